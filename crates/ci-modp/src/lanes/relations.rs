//! Linear relations in a growing list of vectors.

use super::{Accumulator, LaneField, LaneMask, Lanes, SparseRow};

/// The independent vectors so far, in echelon form, each with its expression in the given ones.
pub struct Relations {
    dimension: usize,
    /// Pivot first. Columns from `dimension` on hold the expression.
    rows: Vec<(Vec<u32>, Vec<Lanes>)>,
    /// The columns that are not pivots, ascending.
    open: Vec<u32>,
    accumulator: Accumulator,
}

impl Relations {
    /// For vectors of `dimension` entries.
    pub fn new(dimension: usize) -> Self {
        let open = (0..dimension as u32).collect();
        Self { dimension, rows: Vec::new(), open, accumulator: Accumulator::new(2 * dimension + 1) }
    }

    /// If `vector + c[0] v[0] + c[1] v[1] + ..` is zero for the independent vectors v so far,
    /// returns c. Otherwise `vector` joins them. Lanes in `failed` are ignored, and those that meet
    /// an accidental zero pivot join them.
    pub fn insert(
        &mut self,
        field: &LaneField,
        vector: &[Lanes],
        failed: &mut LaneMask,
    ) -> Option<Vec<Lanes>> {
        let all: Vec<_> = (0..self.dimension as u32).collect();
        self.accumulator.add(field, field.one, SparseRow { columns: &all, coefficients: vector });
        let reducers =
            self.rows.iter().map(|(columns, coefficients)| SparseRow { columns, coefficients });
        self.accumulator.reduce(field, reducers);
        let mut entries = Vec::new();
        self.accumulator.take(field, &self.open, &mut entries);
        let unreduced = self.dimension - self.rows.len();
        let Some(pivot) =
            entries[..unreduced].iter().position(|entry| !entry.nonzero().is_within(*failed))
        else {
            return Some(entries.split_off(unreduced));
        };
        *failed |= entries[pivot].zeros();
        self.open.push((self.dimension + self.rows.len()) as u32);
        entries.push(field.one);
        let inverse = field.inv(entries[pivot]);
        field.scale(&mut entries[pivot..], inverse);
        self.rows.push((self.open[pivot..].to_vec(), entries.split_off(pivot)));
        self.open.remove(pivot);
        None
    }
}
