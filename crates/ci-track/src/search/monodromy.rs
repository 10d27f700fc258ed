//! Finds roots of `F(x) = 0` by moving them around loops of the systems `F(x) = c`.
//!
//! The graph of `F` is irreducible, so loops in `c` take any simple root to any other. The systems
//! are the nodes of a star around `c = 0`, joined to it by complex arcs. Every node is real, so
//! each root found brings its conjugate. The graph of systems is that of Duff, Hill, Jensen, Lee, Leykin
//! and Sommars, "Solving polynomial systems via homotopy continuation and monodromy" (2019).

use ci_control::{Control, Interrupted, Rng};
use ci_prove::{Disc, Equations};
use pulp::c64;

use super::fibre::Fibre;
use crate::path::{Ending, Homotopy, Pace, Path, Point, on_unit_circle, track};
use crate::tuning::{
    FIRST_ARCS, FRUITFUL_PATHS_PER_ROOT, LARGEST_VALUE, LATER_ARCS, LEAST_ROUND, PATHS_PER_ROOT,
    PATIENCE, SCALES,
};

/// One direction of an arc.
struct Passage {
    constants: Vec<c64>,
    /// The roots at its start whose other end is known or was tried.
    done: Vec<bool>,
}

/// An arc between a node and the target.
struct Arc {
    node: usize,
    /// Towards the target, and away from it.
    passages: [Passage; 2],
}

/// A root to send along a passage.
#[derive(Clone, Copy)]
struct Task {
    arc: usize,
    outward: bool,
    root: usize,
}

/// The nodes and arcs so far, which a later search goes on from.
pub(super) struct Graph {
    nodes: Vec<Fibre>,
    arcs: Vec<Arc>,
    /// How many paths have been followed.
    paths: usize,
    rng: Rng,
}

impl Graph {
    pub(super) fn new(rng: Rng) -> Self {
        Self { nodes: Vec::new(), arcs: Vec::new(), paths: 0, rng }
    }
}

/// When a search ends short of its count.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    /// Once new roots have become rare: the count is only a limit.
    WhileFruitful,
    /// After twice as many paths as most roots take: the count is a bound, and may be too high.
    Hopeful,
    /// When nothing more helps: the count is right.
    Full,
}

pub(super) struct Monodromy<'a> {
    pub(super) equations: &'a Equations,
    /// The greatest degree of an equation.
    pub(super) degree: u32,
    pub(super) target: &'a mut Fibre,
    pub(super) graph: &'a mut Graph,
}

impl Monodromy<'_> {
    /// Adds roots to the target until it has `count` or the effort is spent. Gives `false` if it
    /// meets a singular root.
    pub(super) fn fill(
        mut self,
        count: usize,
        effort: Effort,
        control: &Control,
    ) -> Result<bool, Interrupted> {
        let mut idle_nodes = 0;
        while self.target.wanted() < count {
            let known = self.target.wanted();
            let (expected, most_paths) = match effort {
                Effort::WhileFruitful => (None, FRUITFUL_PATHS_PER_ROOT * (known + LEAST_ROUND)),
                Effort::Hopeful => {
                    (Some(count), 2 * FRUITFUL_PATHS_PER_ROOT * (count + LEAST_ROUND))
                }
                Effort::Full => (Some(count), PATHS_PER_ROOT * (count + 8)),
            };
            if self.graph.paths >= most_paths {
                break;
            }
            control.step("tracking paths", known, expected)?;
            let tasks = self.pending((expected.unwrap_or(2 * known) / 6).max(LEAST_ROUND));
            if tasks.is_empty() {
                if idle_nodes == PATIENCE {
                    break;
                }
                idle_nodes += 1;
                self.add_node();
            } else if !self.run(&tasks, control)? {
                return Ok(false);
            }
            self.graph.paths += tasks.len();
            if self.target.wanted() > known {
                idle_nodes = 0;
            }
        }
        Ok(true)
    }

    /// `F` at a random point of the given size, and that point.
    fn random_value(&mut self, scale: f64) -> (Point, Point) {
        let n = self.equations.len();
        let coordinate = |_| {
            let sign = if self.graph.rng.below(2) == 0 { 1.0 } else { -1.0 };
            (sign * scale * (2.0 * self.graph.rng.unit() - 1.0).exp2()).into()
        };
        let point: Point = (0..n).map(coordinate).collect();
        let discs: Vec<Disc> = point.iter().copied().map(Disc::point).collect();
        let values = self.equations.in_doubles().outputs(&discs, 0..n);
        (values.iter().map(Disc::approximation).collect(), point)
    }

    fn add_node(&mut self) {
        let node = self.graph.nodes.len();
        let scale =
            SCALES[node % SCALES.len()].min(LARGEST_VALUE.powf(f64::from(self.degree).recip()));
        let (value, root) = self.random_value(scale);
        let mut fibre = Fibre::default();
        fibre.insert(root);
        self.graph.nodes.push(fibre);
        for _ in 0..if node == 0 { FIRST_ARCS } else { LATER_ARCS } {
            // The arc is `t c + t (1 - t) b` inwards, and the same with `1 - t` for `t` outwards.
            let (other, _) = self.random_value(scale);
            let mut bend = |(c, other): (&c64, &c64)| {
                let size = 2.0 * (c.l1_norm() + other.l1_norm());
                size * on_unit_circle(self.graph.rng.unit())
            };
            let bends: Point = value.iter().zip(&other).map(&mut bend).collect();
            let passage = |start: f64, slope: f64| {
                let constants = (value.iter().map(|c| start * c))
                    .chain(value.iter().zip(&bends).map(|(c, b)| slope * c + b))
                    .chain(bends.iter().map(|b| -b));
                Passage { constants: constants.collect(), done: Vec::new() }
            };
            self.graph.arcs.push(Arc { node, passages: [passage(0.0, 1.0), passage(1.0, -1.0)] });
        }
    }

    /// Up to `limit` tasks, oldest arcs first: the fuller an arc's matching, the likelier that a
    /// root not yet matched leads to a new one.
    fn pending(&self, limit: usize) -> Vec<Task> {
        let of_arc = |(index, arc): (usize, &Arc)| {
            let undone = |outward: bool| {
                let done = &arc.passages[usize::from(outward)].done;
                (0..self.source(arc, outward).points().len())
                    .filter(|&root| done.get(root) != Some(&true))
                    .map(|root| Task { arc: index, outward, root })
                    .collect::<Vec<_>>()
            };
            // One direction at a time, or the same path might be followed from both ends.
            let (inward, outward) = (undone(false), undone(true));
            if outward.len() > 2 * inward.len() { outward } else { inward }
        };
        self.graph.arcs.iter().enumerate().flat_map(of_arc).take(limit).collect()
    }

    fn source(&self, arc: &Arc, outward: bool) -> &Fibre {
        if outward { self.target } else { &self.graph.nodes[arc.node] }
    }

    /// Gives `false` if a path ends at a singular root of the target.
    fn run(&mut self, tasks: &[Task], control: &Control) -> Result<bool, Interrupted> {
        let path = |task: &Task| {
            let arc = &self.graph.arcs[task.arc];
            Path {
                start: self.source(arc, task.outward).points()[task.root].clone(),
                constants: &arc.passages[usize::from(task.outward)].constants,
            }
        };
        let paths: Vec<Path> = tasks.iter().map(path).collect();
        let endings = track(self.equations, Homotopy::Translation, &paths, Pace::BRISK, control)?;
        for (task, ending) in tasks.iter().zip(endings) {
            let arc = &mut self.graph.arcs[task.arc];
            arc.passages[usize::from(task.outward)].mark(task.root);
            match ending {
                Ending::Root(point) => {
                    let end = if task.outward {
                        &mut self.graph.nodes[arc.node]
                    } else {
                        &mut *self.target
                    };
                    arc.passages[usize::from(!task.outward)].mark(end.insert(point));
                }
                Ending::Singular(_) if !task.outward && self.target.avoided.is_empty() => {
                    return Ok(false);
                }
                _ => {}
            }
        }
        Ok(true)
    }
}

impl Passage {
    fn mark(&mut self, root: usize) {
        self.done.resize(self.done.len().max(root + 1), false);
        self.done[root] = true;
    }
}
