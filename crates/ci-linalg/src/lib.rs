//! Norms, singular values and condition numbers, with proved enclosures.
//!
//! A [`Matrix`] of [`Interval`]s or [`Ball`]s stands for every real matrix with entries in them, and
//! each result holds for all of those. Intervals are fast and give about `14 - log₁₀ κ` digits;
//! balls take any conditioning and any exponent. Floating point guesses, and a residual proves:
//!
//! - **Inverse.** If `E = I - RA` has `‖E‖ < 1`, then `A` is invertible and `A⁻¹ = R + EA⁻¹`.
//! - **Singular values.** faer gives `A ≈ UΣVᵀ`. By Weyl's inequality each singular value is within
//!   `‖A - UΣVᵀ‖₂` of one of `UΣVᵀ`, so clustered values are no harder than separate ones.
//! - **Condition numbers.** `κ = ‖A‖ ‖A⁻¹‖`, in a [`Norm`]; for any other [`Exponent`], bounds.
//! - **Better rows.** With `AAᵀ = RRᵀ` and `R` lower triangular, `R⁻¹A` is orthogonal.
//!   [`Matrix::short_inverse`] rounds `R⁻¹` to short rationals, and [`common_factor`] finds one `R`
//!   for many matrices.
//!
//! ```
//! use ci_linalg::{Ball, Matrix, Norm, Rational};
//!
//! let hilbert = Matrix::from_fn(30, 30, |i, j| Rational::from_unsigneds(1, i + j + 1));
//! let balls = hilbert.map(|entry| Ball::from_rational(entry, 256));
//! let [kappa] = balls.condition_numbers([Norm::Two]).expect("256 bits are enough");
//! assert_eq!(format!("{kappa:.3}"), "[4.22e43, 4.23e43]");
//! ```

mod common_factor;
mod exponent;
mod inverse;
mod matrix;
mod norm;
mod singular_values;
mod spectral_radius;
mod triangular;
mod tuning;

pub use ci_control::{Control, Interrupted, Progress};
pub use ci_interval::{Arithmetic, Ball, Enclosure, Integer, Interval, Rational, Scalar};
pub use common_factor::{Shape, common_factor};
pub use exponent::Exponent;
pub use malachite;
pub use matrix::Matrix;
pub use norm::Norm;

#[cfg(test)]
mod tests;
