//! The thresholds of the maps.

use std::time::Duration;

/// How many random points of a cell are tried when its sample is degenerate; almost any will do.
pub(super) const SAMPLE_TRIES: usize = 8;

/// The most complex roots of a member on a wall, those at the conjugate values included, for which
/// it is solved. Its roots are multiple and its numbers long, so the time grows as the fourth power.
pub(super) const WALL_ROOTS: usize = 300;

/// The bits to which tan(t/2) is rounded for a given angle t: as many as the constants of a model have.
pub(super) const ANGLE_BITS: u64 = 128;

/// For one parameter, two and so on: the steps along each axis of a sampled map, and how often a
/// step is halved. Each comes to a few hundred members.
pub(super) const GRIDS: [(u32, u32); 4] = [(16, 6), (8, 3), (3, 1), (2, 0)];

/// With no range, a positive parameter is sampled from this many times less than its base value to
/// as many times more. A positive range is sampled geometrically if it is half as wide.
pub(super) const SAMPLED_RATIO: u32 = 4;

/// With no deadline, the time allowed to an exact map that has a sampled one to fall back on. Its
/// cost grows so fast with the parameters that without one it might never end.
pub(super) const PATIENCE: Duration = Duration::from_secs(45);

/// The share of the time that goes to the exact map, and that which then goes to the sampled one.
/// The rest is left for the report.
pub(super) const TIME_SHARES: [f64; 2] = [0.75, 0.2];

/// The precisions at which eigenvalues on a wall are tried. What the last cannot tell from the
/// imaginary axis is taken to lie on it, which at worst keeps a wall too many.
pub(super) const SPECTRUM_BITS: [u64; 2] = [128, 2048];
