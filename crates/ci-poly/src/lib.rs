//! Exact polynomials and rational functions over the rationals, with parsing and printing.
