//! Bisects a cell until all its parts are cleared.
//!
//! The search goes depth first, so that it soon comes to a failure if there is one. It runs in rounds
//! of a fixed size, which makes its outcome the same on any number of threads.

use ci_control::{Control, Interrupted};
use ci_interval::Interval;
use rayon::prelude::*;

use crate::pruner::{Cell, Examined, Pruner};
use crate::tuning::{
    CELLS_PER_ROUND, DEPTH_PER_INPUT, FINEST_SIDE, MOST_RERUNS, STEPS_PER_CELL, WIDE_RATIO,
};

/// The work that is left, in about nanoseconds of one core.
pub(crate) struct Budget<'a> {
    pub(crate) work: u64,
    pub(crate) control: &'a Control,
}

/// What some steps from one cell leave.
struct Progress {
    open: Vec<Cell>,
    tests: usize,
    /// A cell that cannot be cut further.
    stuck: Option<Cell>,
}

/// `None` if `start` is cleared within `most_tests` and the budget; else its most suspect part.
pub(crate) fn search(
    pruner: &Pruner,
    start: Cell,
    mut most_tests: usize,
    budget: &mut Budget,
) -> Result<Option<Cell>, Interrupted> {
    let mut open = vec![start];
    while !open.is_empty() {
        if budget.work == 0 || most_tests == 0 {
            return Ok(open.into_iter().max_by_key(|cell| cell.depth));
        }
        let round = open.split_off(open.len().saturating_sub(CELLS_PER_ROUND));
        let advance = |cell| advance(pruner, cell, budget.control);
        let results: Vec<Progress> =
            round.into_par_iter().map(advance).collect::<Result<_, _>>()?;
        let tests: usize = results.iter().map(|progress| progress.tests).sum();
        budget.work = budget.work.saturating_sub(tests as u64 * pruner.cost() as u64);
        most_tests = most_tests.saturating_sub(tests);
        for progress in results {
            if progress.stuck.is_some() {
                return Ok(progress.stuck);
            }
            open.extend(progress.open);
        }
    }
    Ok(None)
}

fn advance(pruner: &Pruner, start: Cell, control: &Control) -> Result<Progress, Interrupted> {
    let mut progress = Progress { open: vec![start], tests: 0, stuck: None };
    while progress.tests < STEPS_PER_CELL {
        let Some(mut cell) = progress.open.pop() else { break };
        control.check()?;
        let mut reruns = 0;
        let merits = loop {
            progress.tests += 1;
            match pruner.examine(&mut cell) {
                Examined::Cleared => break None,
                Examined::Undecided { has_shrunk: true, .. } if reruns < MOST_RERUNS => reruns += 1,
                Examined::Undecided { merits, .. } => break Some(merits),
            }
        };
        match merits.map(|merits| halves(&cell, &merits)) {
            None => {}
            Some(Some(halves)) => progress.open.extend(halves),
            Some(None) => return Ok(Progress { stuck: Some(cell), ..progress }),
        }
    }
    Ok(progress)
}

fn halves(cell: &Cell, merits: &[f64]) -> Option<[Cell; 2]> {
    if cell.depth >= DEPTH_PER_INPUT * cell.sides.len() {
        return None;
    }
    let is_wide = |&k: &usize| cell.sides[k].width() > FINEST_SIDE * cell.sides[k].magnitude();
    let k = (0..merits.len()).filter(is_wide).max_by(|&a, &b| merits[a].total_cmp(&merits[b]))?;
    let (side, cut) = (cell.sides[k], cut(cell.sides[k]));
    let half = |part: Interval| {
        let mut half = Cell { depth: cell.depth + 1, ..cell.clone() };
        half.sides[k] = part;
        half
    };
    Some([Interval::new(side.lo(), cut)?, Interval::new(cut, side.hi())?].map(half))
}

/// The middle of a side, or of its orders of magnitude if it spans several.
fn cut(side: Interval) -> f64 {
    let (least, most) = (side.abs().lo(), side.magnitude());
    // Outward rounding may have taken an end at 0 a little across it.
    let straddles = side.lo() < -FINEST_SIDE * most && side.hi() > FINEST_SIDE * most;
    if straddles || most < WIDE_RATIO * least {
        return side.midpoint();
    }
    (least * most).sqrt().max(most / WIDE_RATIO).copysign(side.midpoint())
}
