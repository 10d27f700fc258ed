//! The constants that set how hard the searches try.

use ci_branch::DECADE;

/// Newton steps towards a failure, from a root of the base member and from a failure nearby.
pub(crate) const LANDING_STEPS: usize = 60;
pub(crate) const CORRECTING_STEPS: usize = 12;

/// A Newton step moves no variable by more than this part of its size, so it keeps to its branch.
pub(crate) const LONGEST_STEP: f64 = 0.35;

/// A variable near 0 has this part of its largest value among the starts as its size.
pub(crate) const LEAST_SIZE: f64 = 0.2;

/// A Newton step this short, relative to the sizes, ends the iteration.
pub(crate) const CONVERGED: f64 = 1e-8;

/// The relative step of the difference that stands for a second derivative.
pub(crate) const DIFFERENCE: f64 = 1e-6;

/// The most steps along the failures, and the least gain that is worth another.
pub(crate) const DESCENT_STEPS: usize = 60;
pub(crate) const LEAST_GAIN: f64 = 1e-4;

/// An inequality counts as met up to this part of its terms' size.
pub(crate) const SLACK: f64 = 1e-6;

/// A witness is tried this far past a failure, as parts of its distance. A wider margin serves where
/// doubles placed the failure badly.
pub(crate) const MARGINS: [f64; 2] = [1e-5, 1e-2];

/// The significant digits of a witness's distance.
pub(crate) const WITNESS_DIGITS: i64 = 4;

/// The roots whose ways towards trouble are tried as rays.
pub(crate) const SUSPECT_ROOTS: usize = 4;

/// A ray is tried at half-widths this many rungs apart, up to this many rungs past the radius.
pub(crate) const STRIDE: i64 = 6;
pub(crate) const RAY_LENGTH: i64 = 5 * DECADE;
