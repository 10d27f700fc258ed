//! Gröbner bases, elimination, ideal operations and quotient algebras over the rationals.
