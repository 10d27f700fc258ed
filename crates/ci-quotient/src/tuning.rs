//! Limits on size, and thresholds that decide the time taken.

/// The most monomials that a basis of a quotient algebra may have.
pub(crate) const MOST_MONOMIALS: usize = 1 << 20;
/// The most entries, of 64 bytes each, in the tables of one algebra.
pub(crate) const MOST_ENTRIES: usize = 1 << 26;
/// In a smaller algebra, a product takes less time than reading the clock.
pub(crate) const INTERRUPTIBLE_DIMENSION: usize = 100;
