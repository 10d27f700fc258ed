//! Finds the mixed cells by moving the heights (Jensen, "Tropical homotopy continuation", 2016).
//!
//! A point `a` of height `h` is the function `h + a·x`. An edge from each support makes a mixed cell if
//! at some `x` both ends of each are the least of their support, and the volumes of those cells add up to
//! the mixed volume. Unit simplices have one cell. In stage `i`, simplex `i` grows to hold the exponents
//! of equation `i`, and its heights rise by a time `t` from -∞ to ∞, which leaves those exponents alone.
//! A cell changes only when a third point becomes as low as an edge. All arithmetic is in integers.

use std::cmp::Ordering;
use std::ops::Range;

use ci_control::{Control, Interrupted};
use ci_poly::Polynomial;

use crate::cell::Cell;
use crate::support::{Point, Support};

/// A cell's integers times the degree stay below this, so that nothing overflows.
const GREATEST_ENTRY: i64 = 1 << 28;

/// So many steps take well under a millisecond.
const STEPS_PER_CHECK: u64 = 256;

/// Finding and proving a root costs about as much as this many steps.
const STEPS_PER_ROOT: u64 = 256;

/// Where [`root_bound`] gives up.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The greatest bound that is of use.
    pub volume: usize,
    /// The most changes of cells.
    pub steps: u64,
}

impl Limits {
    /// A bound of at most `count`, for about the cost of finding as many roots.
    pub fn for_roots(count: usize) -> Self {
        Self { volume: count, steps: STEPS_PER_ROOT.saturating_mul(count as u64) }
    }
}

/// The mixed volume of the supports of a square system, each with the origin added.
///
/// It is exact. `None` beyond the `limits`, and for a system that is not square or has a constant
/// equation. A step takes `O(n² + m)` operations for `m` terms, and there are some tens of them for each
/// unit of volume.
///
/// # Errors
/// If the control stops the work.
pub fn root_bound(
    equations: &[Polynomial],
    limits: Limits,
    control: &Control,
) -> Result<Option<usize>, Interrupted> {
    let (mut rng, mut steps) = (control.rng(&("mixed volume", equations)), 0);
    loop {
        let Some(supports) = Support::of_system(equations, &mut rng) else { return Ok(None) };
        match Homotopy::new(&supports).volume(limits, &mut steps, control) {
            Ok(volume) => return Ok(Some(volume)),
            Err(Halt::Limit) => return Ok(None),
            Err(Halt::Interrupted(cause)) => return Err(cause),
            Err(Halt::Tie) => {}
        }
    }
}

enum Halt {
    Limit,
    /// The heights were not generic.
    Tie,
    Interrupted(Interrupted),
}

struct Homotopy<'a> {
    supports: &'a [Support],
    /// The number of vertices of a simplex.
    vertices: usize,
    greatest_entry: i64,
}

/// At the time `slack / fall`, this point of this support becomes as low as the cell's edge there.
struct Event {
    support: usize,
    point: usize,
    slack: i128,
    fall: i128,
}

impl<'a> Homotopy<'a> {
    fn new(supports: &'a [Support]) -> Self {
        let degree = supports.iter().map(|support| support.degree).fold(1, i64::max);
        Self { vertices: supports.len() + 1, greatest_entry: GREATEST_ENTRY / degree, supports }
    }

    /// Follows every cell through all stages, depth first.
    fn volume(&self, limits: Limits, steps: &mut u64, control: &Control) -> Result<usize, Halt> {
        let n = self.supports.len();
        let mut first = Cell::unit(n);
        first.stretch(0, self.supports[0].degree);
        let (mut pending, mut volume, mut place) = (vec![(0, first)], 0usize, vec![0; n]);
        while let Some((stage, mut cell)) = pending.pop() {
            *steps += 1;
            if *steps > limits.steps || cell.height() > self.greatest_entry {
                return Err(Halt::Limit);
            }
            if steps.is_multiple_of(STEPS_PER_CHECK) {
                control.check().map_err(Halt::Interrupted)?;
            }
            if cell.edges[stage].iter().any(|&end| end < self.vertices) {
                // Without an event, the cell goes to infinity.
                if let Some(event) = self.next_event(stage, &cell, &mut place)? {
                    self.pass(stage, cell, &event, &mut pending);
                }
            } else if let Some(next) = self.supports.get(stage + 1) {
                cell.stretch(stage + 1, next.degree);
                pending.push((stage + 1, cell));
            } else {
                volume = volume.saturating_add(cell.volume as usize);
                if volume > limits.volume {
                    return Err(Halt::Limit);
                }
            }
        }
        Ok(volume)
    }

    /// The points of support `k`, and which of them take part in `stage`.
    fn points(&self, stage: usize, k: usize) -> (&[Point], Range<usize>) {
        let support = &self.supports[k];
        match k.cmp(&stage) {
            Ordering::Less => (&support.points, self.vertices..support.points.len()),
            Ordering::Equal => (&support.points, 0..support.points.len()),
            Ordering::Greater => (&support.unit, 0..self.vertices),
        }
    }

    /// The first point to come down to its edge. Values are all times the cell's volume; `place` is
    /// room for `x` at time 0.
    fn next_event(
        &self,
        stage: usize,
        cell: &Cell,
        place: &mut [i128],
    ) -> Result<Option<Event>, Halt> {
        place.fill(0);
        for (k, &[a, b]) in cell.edges.iter().enumerate() {
            let (points, _) = self.points(stage, k);
            let drop = i128::from(points[a].height - points[b].height);
            place
                .iter_mut()
                .zip(cell.normal(k))
                .for_each(|(x, &entry)| *x += drop * i128::from(entry));
        }
        let rises = |k: usize, point: usize| i64::from(k == stage && point < self.vertices);
        // The velocity of `x` is this multiple of the stage's normal.
        let speed = rises(stage, cell.edges[stage][0]) - rises(stage, cell.edges[stage][1]);
        let moving = if speed == 0 { stage..stage + 1 } else { 0..cell.edges.len() };
        let (normal, mut first, mut is_tied) = (cell.normal(stage), None::<Event>, false);
        for k in moving {
            let (points, range) = self.points(stage, k);
            let rate = |j: usize| cell.volume * rises(k, j) + speed * points[j].dot(normal);
            let value = |j: usize| {
                i128::from(cell.volume) * i128::from(points[j].height) + points[j].wide_dot(place)
            };
            let (edge_rate, edge_value) = (rate(cell.edges[k][0]), value(cell.edges[k][0]));
            for point in range {
                let fall = i128::from(edge_rate - rate(point));
                if fall <= 0 {
                    continue;
                }
                let slack = value(point) - edge_value;
                match first.as_ref().map(|first| (slack * first.fall).cmp(&(first.slack * fall))) {
                    Some(Ordering::Greater) => {}
                    Some(Ordering::Equal) => is_tied = true,
                    _ => (first, is_tied) = (Some(Event { support: k, point, slack, fall }), false),
                }
            }
        }
        if is_tied { Err(Halt::Tie) } else { Ok(first) }
    }

    /// Adds the cells that `cell` becomes.
    ///
    /// The other edges leave `x` a line, along which the three points are three linear functions. The one
    /// of middle slope either appears, and splits the cell, or disappears, and two cells become one.
    fn pass(&self, stage: usize, mut cell: Cell, event: &Event, pending: &mut Vec<(usize, Cell)>) {
        let &Event { support: k, point, .. } = event;
        let (points, _) = self.points(stage, k);
        // Two cells that merge must agree on the direction of the line, so that just one goes on.
        if cell.normal(k).iter().find(|&&entry| entry != 0) < Some(&0) {
            cell.reverse(k);
        }
        let slope =
            points[point].dot(cell.normal(k)) - points[cell.edges[k][0]].dot(cell.normal(k));
        if slope < 0 {
            return;
        }
        let mut go_on = |mut cell: Cell, keeps_start: bool| {
            if !keeps_start {
                cell.reverse(k);
            }
            cell.redirect(k, point, points);
            pending.push((stage, cell));
        };
        if 0 < slope && slope < cell.volume {
            go_on(cell.clone(), false);
        }
        go_on(cell, slope > 0);
    }
}
