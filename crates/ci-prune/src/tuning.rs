//! The constants that set speed and sharpness. No proof depends on their values.

/// The most terms of an equation that is factored, or divided by another. Longer ones seldom come of
/// multiplying through, and take long to factor.
pub(crate) const MOST_FACTORED_TERMS: usize = 200;

/// An elimination may multiply the terms by this much, up to this many in all. One variable fewer
/// saves more boxes than that, but each term is paid for in every box.
pub(crate) const MOST_GROWTH: usize = 4;
pub(crate) const MOST_REDUCED_TERMS: usize = 1500;

/// The most minors of a sign pattern. A pattern with more is too dense to fix the determinant's sign.
pub(crate) const MOST_MINORS: usize = 1 << 14;

/// The bounds on the roots that are tried, as powers of two, and the tests that each may take.
pub(crate) const ROOT_BOUND_BITS: [i32; 7] = [2, 4, 7, 12, 20, 40, 100];
pub(crate) const CELLS_AT_INFINITY: usize = 4000;

/// A narrowing is repeated if it leaves less than this of some side, but no more often than so.
pub(crate) const WORTHWHILE_SHRINKING: f64 = 0.7;
pub(crate) const MOST_SWEEPS: usize = 6;
pub(crate) const MOST_RERUNS: usize = 3;

/// Rounds of least squares in the search for multipliers; later ones seldom change the verdict.
pub(crate) const REWEIGHTINGS: usize = 5;

/// The least relative pivot of the normal equations, which rounding alone would give.
pub(crate) const RIDGE: f64 = 1e-15;

/// Sweeps that balance a matrix before pivots are chosen; a rough balance serves.
pub(crate) const EQUILIBRATION_SWEEPS: usize = 4;

/// The weight of slopes against curvature in the choice of a side to halve.
pub(crate) const LINEAR_SHARE: f64 = 0.1;

/// A side whose ends differ by more than this factor is cut geometrically.
pub(crate) const WIDE_RATIO: f64 = 8.0;

/// A cell is given up after this many halvings for each input, or with no side relatively wider than
/// this. By then it holds a failure, or doubles cannot tell.
pub(crate) const DEPTH_PER_INPUT: usize = 24;
pub(crate) const FINEST_SIDE: f64 = 1e-11;

/// The cells that threads share in a round, and the tests that each gets before the next round.
pub(crate) const CELLS_PER_ROUND: usize = 32;
pub(crate) const STEPS_PER_CELL: usize = 16;

/// About the nanoseconds that the tests on one cell take, from the `steps` of the program and the
/// interval `products` of one sweep.
pub(crate) fn cell_cost(variables: usize, inputs: usize, steps: usize, products: usize) -> usize {
    2000 + (steps + variables.pow(3) + 2 * variables * inputs) * (15 + inputs / 2) + 20 * products
}
