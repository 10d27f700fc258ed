//! Thresholds that change how long the work takes, and never its result.

/// Up to this many bits in the polynomials that it makes, substitution is a cheaper proof than the
/// Krawczyk test.
pub(crate) const CHEAP_SUBSTITUTION: u64 = 1 << 22;

/// How often a box is narrowed for the Krawczyk test before substitution takes over.
pub(crate) const KRAWCZYK_ATTEMPTS: u32 = 5;

/// A value that this many bits cannot tell from zero is worth the test for zero, which costs as
/// much as counting the roots.
pub(crate) const SUSPICIOUS_BITS: u64 = 128;

/// Arithmetic carries this many bits more than its operands, so that its own rounding hardly shows.
pub(crate) const GUARD_BITS: u64 = 32;

/// The precision of radii, and of the sums that only steer an iteration.
pub(crate) const ROUGH_BITS: u64 = 64;

/// Guesses that have not settled after this many sweeps of Aberth's iteration get more bits.
pub(crate) const ABERTH_SWEEPS: usize = 100;

/// A root whose Jacobian shows no full rank at any of these precisions is treated as singular, which
/// is always safe.
pub(crate) const RANK_BITS: [u64; 2] = [96, 512];
