//! Factorizations against planted factors that are irreducible by construction.

mod multivariate;
mod univariate;
