//! The constants that trade time for sharpness. None bears on whether an enclosure holds.

/// `σ₁ / σₙ` from one decomposition stands as `κ₂` up to this relative width, which leaves the nine
/// digits that callers want.
pub(crate) const SHARP_RATIO: f64 = 1e-10;

/// Each squaring halves the relative width of a spectral radius, so these give about 11 digits.
pub(crate) const RADIUS_SQUARINGS: u32 = 40;

/// The last smoothing power `p` of a common factor is two to this power, which comes within a percent
/// of the least worst condition number.
pub(crate) const SMOOTHING_SQUARINGS: u32 = 12;

/// Doubles are renewed from the balls once they have been changed by a matrix this ill-conditioned,
/// since its square is what they lose.
pub(crate) const DRIFT_LIMIT: f64 = 1e4;

/// A guard against a search for a common factor that does not settle.
pub(crate) const MOST_RENEWALS: usize = 2000;

/// The same guard for the steps of one descent.
pub(crate) const MOST_STEPS: usize = 300;

/// A term of the smoothed sum that is below `exp(-NEGLIGIBLE)` of the greatest cannot steer a step.
pub(crate) const NEGLIGIBLE: f64 = 20.0;
