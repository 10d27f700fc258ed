//! Real roots, regions, conditioning and tolerance of polynomial systems with inexact coefficients.
