//! Exact counting and isolation of the real roots of polynomials.
