//! The constants that steer paths and searches. None bears on what is proved.

/// Corrections shorter than this, relative to the point, may be rounding noise.
pub(crate) const NOISE: f64 = 1e-9;

/// Short enough to be accepted on most paths; a few steps make up for it on the easy ones.
pub(crate) const FIRST_STEP: f64 = 0.01;

/// A path that has come this close to `t = 0` without landing will not land.
pub(crate) const LEAST_TIME: f64 = 1e-24;

/// Relative to `t`, the shortest step worth trying.
pub(crate) const LEAST_STEP: f64 = 1e-9;

/// Rounds of corrections at `t = 0`.
pub(crate) const POLISHES: u32 = 3;

/// A step is kept up to so many times the error aimed for, since doing it again costs more.
pub(crate) const TOLERATED_ERROR: f64 = 8.0;

/// The cubic predicts badly further ahead than so many times the step before.
pub(crate) const MOST_GROWTH: f64 = 2.5;

/// A step over this part of the time left goes all the way, rather than leave a sliver.
pub(crate) const LANDING: f64 = 0.8;

/// Only below this `t` does a path go like a power of `t`, which tells how it ends.
pub(crate) const ENDGAME_TIME: f64 = 1e-4;

/// A path with a lower exponent diverges: that allows winding numbers up to 50.
pub(crate) const DIVERGENT_EXPONENT: f64 = -0.02;

/// A path with a smaller exponent has all but reached a finite limit.
pub(crate) const SETTLED_EXPONENT: f64 = 1e-3;

/// Fewer paths than this do not pay for another thread.
pub(crate) const PATHS_PER_WORKER: usize = 24;

/// A row displaces the pivot only if its squared entry is this many times greater. Lanes that
/// choose different rows each cost a pass over the row, so the diagonal is preferred.
pub(crate) const PIVOT_ADVANTAGE: f64 = 256.0;

/// The arcs to the first node, and to each later one.
pub(crate) const FIRST_ARCS: usize = 4;
pub(crate) const LATER_ARCS: usize = 2;

/// The sizes of the random points whose values make the nodes. Roots far from the others join in
/// only at a node of their own scale.
pub(crate) const SCALES: [f64; 7] = [1.0, 4.0, 16.0, 0.5, 8.0, 200.0, 2.0];

/// No scale makes a monomial greater than this, or paths could not leave the target in doubles.
pub(crate) const LARGEST_VALUE: f64 = 1e7;

/// The search ends after this many nodes in a row that bring no new root.
pub(crate) const PATIENCE: usize = 6;

/// The search ends after this many paths for each root wanted.
pub(crate) const PATHS_PER_ROOT: usize = 40;

/// No search is made for more roots than this.
pub(crate) const MOST_ROOTS: usize = 1 << 20;

/// The paths that are tried before trusting that none diverges.
pub(crate) const FIRST_BATCH: usize = 16;

/// Larger batches would only delay the news that the search is failing.
pub(crate) const LARGEST_BATCH: usize = 4096;

/// Newton's method starts this many times near each path that may end in a cluster, this far away.
pub(crate) const STARTS_PER_PATH: usize = 8;
pub(crate) const SCATTER: f64 = 1e-3;

/// After this many starts that lead to no simple root, the clusters are taken for multiple roots.
pub(crate) const MOST_FAILED_STARTS: usize = 4;

/// While most roots are still to be found, monodromy takes fewer paths than this for each.
pub(crate) const FRUITFUL_PATHS_PER_ROOT: usize = 3;

/// A round of monodromy has at least so many paths, to keep the lanes full.
pub(crate) const LEAST_ROUND: usize = 32;

/// Below this Bézout number, a count by F4 is cheaper than a search that has no count to stop at.
pub(crate) const FEW_PATHS: usize = 512;

/// So it is with fewer roots than this, whatever the Bézout number.
pub(crate) const FEW_ROOTS: usize = 48;

/// A search without a count stops here, since the system may have curves of roots and no answer.
pub(crate) const MOST_EXPLORED: usize = 1 << 16;
