//! The constants that set speed and effort. No proof depends on their values.

use crate::ladder::DECADE;

/// Steps down to `2^-DOUBLE_STEP_BITS` of a segment can be taken in doubles.
pub(crate) const DOUBLE_STEP_BITS: u64 = 32;

/// A root gets a frame over a box where this many bits cancel, and from its first leg where this many do.
pub(crate) const STIFF_BITS: i64 = 10;
pub(crate) const HOPELESS_BITS: i64 = 18;

/// The most terms in a frame that is sure to be needed.
pub(crate) const FRAME_TERMS: usize = 1 << 14;

/// A frame serves while the step stays within this many halvings of its first. Past that, doubles
/// would lose the step in the rounding of the parameter.
pub(crate) const FRAME_HALVINGS: u64 = 24;

/// A leg first tries a step this many doublings above the last, which its new frame may allow.
pub(crate) const FRESH_DOUBLINGS: u64 = 8;

/// How many tests in doubles cost as much as one at a higher precision.
pub(crate) const WIDE_COST: usize = 32;

/// The most halvings of a piece of a box for each parameter, and in all.
pub(crate) const DEPTH_PER_PARAMETER: usize = 24;
pub(crate) const MOST_DEPTH: usize = 160;

/// The multiplications that one attempt on one root may spend, about a tenth of a second's worth.
pub(crate) const WORK_PER_ATTEMPT: usize = 1 << 22;

/// With more parameters than this, halving each of them once is already out of reach, and an attempt
/// gets only the least number of tests.
pub(crate) const MOST_HALVED_PARAMETERS: usize = 10;
pub(crate) const LEAST_TESTS: usize = 8;

/// The tests for a closer range of a root that was carried further than the others.
pub(crate) const TIGHTENING_TESTS: usize = 64;

/// No half-width is tried that is more rungs than this below the limit.
pub(crate) const DEEPEST_RUNG: i64 = 2048 * DECADE;

/// With nothing in the way, a search ends this many powers of ten past the parameters' own size.
pub(crate) const HORIZON_DECADES: i64 = 6;

/// The most legs with steps down to `2^-bits`. A root on its way to infinity may use them all, so
/// they start few; they grow without bound, so that any other root arrives in the end.
pub(crate) fn most_legs(bits: u64) -> u64 {
    bits.max(DOUBLE_STEP_BITS).saturating_mul(4)
}

/// The most charts that are tried in a leg without a frame.
pub(crate) fn most_attempts(bits: u64) -> u64 {
    bits.max(DOUBLE_STEP_BITS).saturating_mul(8)
}

/// The charts that are tried in a frame of so many terms, which cost about as much as a new one. Far
/// from its origin a frame cancels badly, and its steps shrink.
pub(crate) fn attempts_in_frame(terms: usize) -> u64 {
    (terms as u64).max(48)
}

/// The bits of a random factor of a surplus equation. A bad one has a chance of about `2^-MIXING_BITS`.
pub(crate) const MIXING_BITS: u64 = 20;

/// The random square systems that may take turns in following one root of more equations. Each is
/// singular at a few points of its own.
pub(crate) const MIXINGS: u64 = 4;
