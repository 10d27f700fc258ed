//! The thresholds of the maps.

/// How many random points of a cell are tried when its sample is degenerate; almost any will do.
pub(super) const SAMPLE_TRIES: usize = 8;

/// The most complex roots of a member on a wall, those at the conjugate values included, for which
/// it is solved. Its roots are multiple and its numbers long, so the time grows as the fourth power.
pub(super) const WALL_ROOTS: usize = 300;

/// The bits to which tan(t/2) is rounded for a given angle t: as many as the constants of a model have.
pub(super) const ANGLE_BITS: u64 = 128;
