//! Whether every matrix within a matrix of affine forms has full column rank.

use crate::affine::Affine;
use crate::tuning::EQUILIBRATION_SWEEPS;

/// What Gaussian elimination in affine arithmetic shows.
pub(crate) enum Rank {
    Full,
    /// The rank is full wherever this last pivot is not 0.
    FullUnlessZero(Affine),
    Unknown,
}

/// Entries by rows, with `None` for one that is identically 0.
pub(crate) type Entries = Vec<Vec<Option<Affine>>>;

/// Factors for the rows and columns that bring all their sums of magnitudes near 1, so that the
/// choice of pivots does not depend on units.
fn equilibrate(rows: &Entries, columns: usize) -> (Vec<f64>, Vec<f64>) {
    let size = |i: usize, j: usize| rows[i][j].as_ref().map_or(0.0, Affine::magnitude);
    let (mut by_row, mut by_column) = (vec![1.0; rows.len()], vec![1.0; columns]);
    let inverse = |sum: f64| if sum > 0.0 { 1.0 / sum } else { 1.0 };
    for _ in 0..EQUILIBRATION_SWEEPS {
        for (i, factor) in by_row.iter_mut().enumerate() {
            *factor = inverse((0..columns).map(|j| size(i, j) * by_column[j]).sum());
        }
        for (j, factor) in by_column.iter_mut().enumerate() {
            *factor = inverse((0..rows.len()).map(|i| size(i, j) * by_row[i]).sum());
        }
    }
    (by_row, by_column)
}

/// Eliminates with complete pivoting, in `O(n³)` operations on forms. That leaves a near dependence
/// to the last pivot, whose form is then exact to first order.
pub(crate) fn rank(mut rows: Entries, columns: usize) -> Rank {
    let (mut by_row, by_column) = equilibrate(&rows, columns);
    let mut open: Vec<usize> = (0..columns).collect();
    while !open.is_empty() {
        let merit = |&(i, j): &(usize, usize)| {
            let least = |entry: &Affine| entry.center().abs() - entry.radius();
            rows[i][j].as_ref().map_or(f64::MIN, |entry| least(entry) * by_row[i] * by_column[j])
        };
        let places = (0..rows.len()).flat_map(|i| open.iter().map(move |&j| (i, j)));
        let Some((_, (i, j))) =
            places.map(|at| (merit(&at), at)).max_by(|a, b| a.0.total_cmp(&b.0))
        else {
            return Rank::Unknown;
        };
        let mut pivot_row = rows.swap_remove(i);
        by_row.swap_remove(i);
        open.retain(|&column| column != j);
        let Some(pivot) = pivot_row[j].take() else { return Rank::Unknown };
        let Some(reciprocal) = pivot.reciprocal() else {
            return if open.is_empty() { Rank::FullUnlessZero(pivot) } else { Rank::Unknown };
        };
        let zero = Affine::combination(pivot.slopes().len(), std::iter::empty());
        for row in &mut rows {
            let Some(ratio) = row[j].take().map(|entry| entry.times(&reciprocal)) else { continue };
            for &k in &open {
                if let Some(above) = &pivot_row[k] {
                    row[k] = Some(row[k].as_ref().unwrap_or(&zero).minus(&ratio.times(above)));
                }
            }
        }
    }
    Rank::Full
}
