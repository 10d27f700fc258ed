//! Thresholds that decide the time taken, and never the result.

/// Below this many matrix entries, work is not worth handing to another thread.
pub(crate) const PARALLEL_ENTRIES: usize = 20_000;
/// The same for tests of divisibility, most of which one comparison of signatures decides.
pub(crate) const PARALLEL_DIVISIONS: usize = 4 * PARALLEL_ENTRIES;
/// Fewer monomials are sorted before another thread wakes.
pub(crate) const PARALLEL_SORT: usize = 4096;
/// Enough rows to share between threads.
pub(crate) const ROWS_AT_ONCE: usize = 2048;
/// Rows whose monomials are looked up together: few enough that most came with an earlier batch.
pub(crate) const LOOK_UP_BATCH: usize = 512;
/// Random combinations take a block more than the rank, so fewer blocks are reduced as they are.
pub(crate) const FEWEST_MIXED_BLOCKS: usize = 3;
/// A narrower matrix is replayed sooner than the clock is read.
pub(crate) const INTERRUPTIBLE_WIDTH: usize = 256;
