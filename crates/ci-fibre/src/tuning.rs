//! Thresholds that decide the time taken, and never the result.

/// The samples on a line grow by this many and by half, until they fix a fraction.
pub(crate) const FIRST_SAMPLES: usize = 16;
/// With up to this many roots, fixing the matrix along a line costs more than its determinants.
pub(crate) const BATCHED_ROOTS: usize = 32;
/// Each pass over the differences yields this many matrices, which spares memory traffic.
pub(crate) const MATRICES_AT_ONCE: usize = 2;
/// The sixteen points that show a generic rank are spread over this many primes.
pub(crate) const RANK_PRIMES: usize = 4;
