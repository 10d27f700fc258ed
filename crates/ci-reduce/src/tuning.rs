//! Thresholds that decide how much is solved here, and never what the roots are.

/// A step may write this many terms. Beyond that the system is dense, and floating point or
/// arithmetic modulo a prime does the same elimination far sooner than rationals do.
pub(crate) const MOST_TERMS_WRITTEN: f64 = 400.0;

/// A step may add this many terms to the equations: each is paid for at every point of every path.
pub(crate) const MOST_FILL: f64 = 60.0;

/// A longer polynomial, or one of higher degree, may take longer to factor than to solve. It only
/// loses its monomial factor.
pub(crate) const MOST_TERMS_FACTORED: usize = 1000;
pub(crate) const HIGHEST_DEGREE_FACTORED: u32 = 64;

/// No step raises a degree past this, where a sparse system has become one long polynomial.
pub(crate) const HIGHEST_DEGREE: u32 = 256;

/// With fewer steps than one to so many unknowns, the terms that they add cost more than they save.
pub(crate) const UNKNOWNS_PER_STEP: usize = 4;

/// A numerator with more terms is not multiplied out to be combined with another: the system would be
/// out of reach even so.
pub(crate) const MOST_TERMS_COMBINED: usize = 5000;
