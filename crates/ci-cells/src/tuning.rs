//! The limits and thresholds of this crate.

/// The most cells in a decomposition.
pub(crate) const MAX_CELLS: u64 = 200_000;

/// How many random directions are tried to step off a seam into a cell; almost every one will do.
pub(crate) const DIRECTIONS: usize = 16;

/// The most polynomials from which one variable is eliminated; the work is quadratic in them.
pub(crate) const MAX_PROJECTED: u64 = 300;

/// The most memory that the resultants of one projection may be bounded by.
pub(crate) const MAX_BYTES: u64 = 1 << 30;

/// The highest total degree of a resultant.
pub(crate) const MAX_DEGREE: u64 = 10_000;

/// The most terms that the degrees of a resultant may allow.
pub(crate) const MAX_TERMS: u64 = 1_000_000;

/// What a term takes besides the digits of its coefficient.
pub(crate) const TERM_BYTES: u64 = 100;

/// A description spells out polynomials of at most this many terms and coefficient bits.
pub(crate) const SPELLED_TERMS: usize = 4;
pub(crate) const SPELLED_BITS: u64 = 100;

/// A given number is drawn with a chance of at most `2^-GENERIC_BITS`.
pub(crate) const GENERIC_BITS: u64 = 24;

/// A root's enclosure is at most `2^-SHARE_BITS` of the gaps beside it, which leaves room for short samples.
pub(crate) const SHARE_BITS: u64 = 4;

/// The bits of the balls on a critical line: enough at once for curves of low degree, then doubled.
pub(crate) const FIRST_PRECISION: u64 = 256;
pub(crate) const MAX_PRECISION: u64 = 1 << 22;

/// The most segments tried from each cell, to the nearest earlier cells of the same signs.
pub(crate) const SEGMENT_TRIES: usize = 12;

/// How many earlier cells are looked through for those, which keeps the work linear in the cells.
pub(crate) const LOOK_BACK: usize = 256;

/// The search for a clearance ends once the bound is within `1 / GAP` of a known zero.
pub(crate) const GAP: i64 = 128;

/// A piece this many times narrower than its distance is taken for a zero without a change of sign.
pub(crate) const RESOLUTION: i64 = 1 << 14;

/// The half-width of the box, in the units of the pieces' corners.
pub(crate) const UNIT: i64 = 1 << 60;

/// The most coefficients of one polynomial, and the most that are halved in all.
pub(crate) const LARGEST_FORM: usize = 1 << 16;
pub(crate) const EFFORT: usize = 1 << 21;

/// The most cases in an argument by signs. Most are forced, so this covers networks of many species.
pub(crate) const CASES: usize = 2_000;

/// How many lines through a point show the cells around it. One does where it lies on a single wall.
pub(crate) const LINES_AROUND: usize = 4;

/// The random lines that vote on the degrees of a resultant and its parts, so that one may be unlucky.
pub(crate) const VOTES: usize = 3;

/// A resultant of a higher degree needs so many primes that the first round may fill all the lanes.
pub(crate) const BATCHED_DEGREE: usize = 40;
