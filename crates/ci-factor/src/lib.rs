//! Factoring polynomials over the rationals.
