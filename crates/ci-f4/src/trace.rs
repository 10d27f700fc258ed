//! The record of a run of F4, and its replay on sixteen other primes or points at once.
//!
//! A trace keeps only the rows that did not reduce to zero. If it was learnt at a generic prime and
//! point, the others reduce to zero wherever its pivots are nonzero, so a replay that passes its
//! checks gives the reduced Gröbner basis there (Traverso, *Gröbner trace algorithms*, 1988).

use ci_control::{Control, Interrupted};
use ci_modp::{Accumulator, LaneField, LaneMask, Lanes};

use crate::basis::Slot;
use crate::matrix::{Matrix, Row};
use crate::tuning::INTERRUPTIBLE_WIDTH;

/// One matrix. Each target is reduced by the reducers and by the results before it, and made monic.
pub(crate) struct Step {
    reducers: Vec<Row>,
    targets: Vec<Row>,
    results: Vec<Row>,
    free: Vec<u32>,
}

impl Step {
    /// Keeps the `useful` targets of `matrix`, and the reducers that they can reach.
    pub(crate) fn new(
        matrix: Matrix,
        useful: impl Iterator<Item = usize>,
        results: Vec<Row>,
    ) -> Self {
        let Matrix { monomials, mut reducers, targets, mut free } = matrix;
        let targets: Vec<Row> = useful.map(|index| targets[index].clone()).collect();
        let mut is_reached = vec![false; monomials.len()];
        targets
            .iter()
            .flat_map(|row| &row.columns)
            .for_each(|&column| is_reached[column as usize] = true);
        reducers.retain(|row| {
            let is_needed = is_reached[row.columns[0] as usize];
            if is_needed {
                row.columns.iter().for_each(|&column| is_reached[column as usize] = true);
            }
            is_needed
        });
        free.retain(|&column| is_reached[column as usize]);
        Self { reducers, targets, results, free }
    }

    fn replay(
        &self,
        field: &LaneField,
        slots: &mut Vec<Vec<Lanes>>,
        accumulator: &mut Accumulator,
        failed: &mut LaneMask,
    ) {
        for (index, (target, result)) in self.targets.iter().zip(&self.results).enumerate() {
            accumulator.add(field, field.one(), target.with(slots));
            accumulator.reduce(
                field,
                self.reducers.iter().chain(&self.results[..index]).map(|row| row.with(slots)),
            );
            let mut row = Vec::new();
            accumulator.take(field, &result.columns, &mut row);
            *failed |= accumulator.clear(field, &self.free) | row[0].zeros();
            if row[0] != field.one() {
                let inverse = field.inv(row[0]);
                field.scale(&mut row, inverse);
            }
            slots.push(row);
        }
    }
}

/// The useful reductions of a run. A replay takes time linear in their entries, for each row kept.
#[derive(Default)]
pub struct Trace {
    steps: Vec<Step>,
    width: usize,
    /// For each step, the slots that no later one reads.
    released: Vec<Vec<Slot>>,
    /// How many of the last slots are the result.
    outputs: usize,
}

impl Trace {
    pub(crate) fn push(&mut self, step: Step, width: usize) {
        self.width = self.width.max(width);
        self.steps.push(step);
    }

    /// Closes the trace, whose last step gave the result.
    pub(crate) fn finish(mut self, slots: usize) -> Self {
        self.outputs = self.steps.last().map_or(0, |step| step.results.len());
        let mut last_read = vec![None; slots];
        for (index, step) in self.steps.iter().enumerate() {
            step.reducers
                .iter()
                .chain(&step.targets)
                .for_each(|row| last_read[row.slot] = Some(index));
        }
        self.released = vec![Vec::new(); self.steps.len()];
        for (slot, step) in last_read.into_iter().enumerate() {
            step.into_iter().for_each(|step| self.released[step].push(slot));
        }
        self
    }

    /// The coefficients of the result, from those of the input. Lanes that stray from the trace join `failed`.
    pub fn replay(
        &self,
        field: &LaneField,
        mut slots: Vec<Vec<Lanes>>,
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        let mut accumulator = Accumulator::new(self.width);
        for (step, released) in self.steps.iter().zip(&self.released) {
            if self.width > INTERRUPTIBLE_WIDTH {
                control.check()?;
            }
            step.replay(field, &mut slots, &mut accumulator, failed);
            released.iter().for_each(|&slot| slots[slot] = Vec::new());
        }
        Ok(slots.split_off(slots.len() - self.outputs))
    }
}
