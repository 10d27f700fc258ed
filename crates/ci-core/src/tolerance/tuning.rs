//! The constants that choose among the methods and set their effort. No proof depends on them.

use ci_branch::DECADE;

/// The widths, in bits, at which a real root's box is offered as the start of a branch.
pub(super) const START_BITS: [u64; 5] = [56, 160, 640, 2560, 10240];

/// The most that all the loci in one parameter may cost, with each taken as its degree in the
/// parameter times the fourth power of the number of roots.
pub(super) const LINES_BUDGET: usize = 1 << 25;

/// The most coefficients of a dense locus, and the most of those times the cube of the root count.
pub(super) const LARGEST_LOCUS: usize = 1 << 13;
pub(super) const LOCUS_BUDGET: usize = 1 << 24;

/// The ideal H takes an elimination, which is tried only up to this many roots, and variables and
/// parameters.
pub(super) const ELIMINATION_ROOTS: usize = 6;
pub(super) const ELIMINATION_NAMES: usize = 7;

/// The percentage of the distance to a failure that is claimed. Roots move ever faster towards it, so
/// the last part of the way would take most of the work on their error bars, and spoil them.
pub(super) const CLAIMED_PERCENT: u32 = 97;

/// A radius of this percentage of the witness's distance is left as it is.
pub(super) const SHARP_PERCENT: u32 = 90;

/// Single tests that carry all roots this percentage of the way promise more from subdividing.
pub(super) const PROMISING_PERCENT: u32 = 3;

/// The percentages of the witness's distance that branch and prune tries in turn. Its cost rises
/// steeply along them, so the earlier ones add little to the last.
pub(super) const PRUNING_PERCENTS: [u32; 5] = [25, 55, 80, 92, CLAIMED_PERCENT];

/// The work of branch and prune at an effort of 1, in about nanoseconds of one core, and the most
/// boxes of parameters that share it.
pub(super) const PRUNING_WORK: u64 = 16_000_000_000;
pub(super) const MOST_PRUNING_ATTEMPTS: usize = 16;

/// Each unknown short of this many leaves half of that work. A small problem that needs more is
/// degenerate, and would only use it up.
pub(super) const FULL_WORK_UNKNOWNS: usize = 8;

/// The part of it for errors in all coefficients, which are too many to halve and leave no structure.
pub(super) const COEFFICIENTS_PART: f64 = 0.125;

/// A radius is fair from the first percentage of the witness's distance with few parameters, and from
/// the second with more. To better a fair one, an attempt gets only this part of the work.
pub(super) const FEW_PARAMETERS: usize = 4;
pub(super) const FAIR_PERCENTS: [u32; 2] = [50, 20];
pub(super) const POLISHING_PART: u64 = 16;

/// The most complex roots of a system that is solved to look at the member of a breakpoint.
pub(super) const LARGEST_INSPECTION: usize = 256;

/// A point past the end of an own interval lies within `2^-CLOSENESS` of its distance from the base.
pub(super) const CLOSENESS: u64 = 13;

/// The conjugate pairs, nearest to the real space, from which a birth of real roots is sought.
pub(super) const SUSPECT_PAIRS: usize = 16;

/// The most failures of one optimization whose members are solved.
pub(super) const CHECKED_FAILURES: usize = 4;

/// The most members solved along rays, and the most of those times the roots and the cube of the
/// variables.
pub(super) const MOST_MEMBERS: usize = 256;
pub(super) const MEMBERS_BUDGET: usize = 1 << 20;

/// With no radius to start from, members are solved this many rungs below a half-width of 1.
pub(super) const SHORT_STEP: i64 = -6 * DECADE;

/// A root is followed to a witness in steps down to `2^-bits` of the way. The finer steps are tried
/// only while the witness has a root that it might arrive at.
pub(super) const FOLLOW_BITS: [u64; 2] = [30, 64];

/// The base member's roots get at least these digits, which is what a branch needs to start from.
pub(super) const LEAST_DIGITS: u32 = 20;

/// The significant digits of a radius that is converted to radians, and of a witness's move in an angle.
pub(super) const RADIUS_DIGITS: i64 = 4;
pub(super) const ANGLE_DIGITS: i64 = 5;

/// The most rows of a block of the Jacobian whose Hurwitz determinant is expanded. Its degree grows
/// with their square.
pub(super) const LARGEST_HURWITZ_BLOCK: usize = 3;

/// The precision of a Jacobian that is enclosed over a box, and the Krawczyk tests for that box.
pub(super) const SPECTRUM_BITS: u64 = 64;
pub(super) const SPECTRUM_TESTS: usize = 16;
