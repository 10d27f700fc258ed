//! Open cylindrical decomposition of real space by polynomials.
