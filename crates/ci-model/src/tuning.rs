//! The limits and thresholds of lowering.

/// Constants that cannot stay exact keep this many digits: the 30 promised, and two to spare.
pub(crate) const ROUNDED_DIGITS: usize = 32;
/// The precisions at which a constant is sought. One that the last cannot tell from 0 rounds to 0.
pub(crate) const CONSTANT_BITS: [u64; 4] = [160, 640, 2560, 10_240];
/// The algebraic constants stay exact while they span a field of at most this degree, by which
/// they multiply the number of roots to find. It holds √2, √3 and √5 together.
pub(crate) const MAX_FIELD_DEGREE: usize = 8;
/// No cos(kπ/n) in lowest terms with a greater n has a degree within [`MAX_FIELD_DEGREE`].
pub(crate) const MAX_TURN_DENOMINATOR: u32 = 30;

/// Lowering recurses this deep, which fits the stack of any thread.
pub(crate) const MAX_DEPTH: usize = 400;
/// The nodes of a model's formulas with the definitions written out.
pub(crate) const MAX_SIZE: usize = 4_000_000;
/// The limits on degrees and numbers are those of polynomial texts.
pub(crate) const MAX_DEGREE: u64 = 32_767;
pub(crate) const MAX_NUMBER_BITS: u64 = 332_200;
/// Each helper variable lengthens every monomial.
pub(crate) const MAX_HELPERS: usize = 1024;
/// The work of multiplying out, in units of about a nanosecond. No clock is read, so every machine
/// refuses the same models.
pub(crate) const MAX_WORK: u64 = 2_000_000_000;
pub(crate) const WORK_PER_TERM: u64 = 200;
pub(crate) const TERMS_PER_CONSTANT: usize = 1000;

/// A divisor of a greater degree or more bits is left whole, as factoring it has no price known
/// beforehand. That only costs a cancellation.
pub(crate) const MAX_FACTORED_DEGREE: u32 = 64;
pub(crate) const MAX_FACTORED_BITS: u64 = 20_000;
/// Rates are also compared over one denominator if that has at most this many terms.
pub(crate) const MAX_COMMON_TERMS: usize = 256;
/// The search for non-negative conservation laws, which can grow exponentially, keeps this many.
pub(crate) const MAX_RAYS: usize = 200;
