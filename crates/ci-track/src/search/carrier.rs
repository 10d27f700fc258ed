//! Takes all the roots of one member of a family to another, by a parameter homotopy.
//!
//! An arc through complex parameters misses the singular members with probability one (Morgan and
//! Sommese, "Coefficient-parameter polynomial continuation", 1989). The straight way is tried first:
//! unless it crosses a wall it is shorter, and conjugate roots share their work.

use std::sync::Arc;

use ci_control::{Control, Interrupted, Rng};
use ci_interval::Arithmetic;
use ci_poly::{Polynomial, Rational};
use ci_prove::{Disc, Equations, prove_distinct};
use pulp::c64;

use super::ProvedRoots;
use super::fibre::Fibre;
use crate::path::{Ending, Homotopy, Pace, Path, Point, track};

/// An arc leaves the straight way by about a quarter to a half of its length.
const BENDS: std::ops::Range<f64> = 1.0..2.0;

/// A square system in variables followed by parameters, ready for tracking.
pub struct Carrier {
    polynomials: Vec<Polynomial>,
    family: Equations,
}

/// Approximations to all the wanted roots of one member, which are simple.
#[derive(Clone, Debug)]
pub struct Start {
    parameters: Point,
    roots: Vec<Point>,
}

/// How to go from one member to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// In a few steps, through real parameters.
    Straight,
    /// Along a random arc.
    Brisk,
    /// Along a random arc, in steps that do not jump between paths.
    Careful,
}

impl Carrier {
    /// The carrier for `equations`, and its start at `parameters`, where they have the `roots` with
    /// these real and imaginary parts. Each variable is scaled to the middle size that it has there.
    pub fn new(
        equations: &[Polynomial],
        parameters: &[Rational],
        roots: &[Vec<[f64; 2]>],
    ) -> (Self, Start) {
        let middle_size = |variable: usize| {
            let sizes = roots.iter().map(|root| root[variable][0].hypot(root[variable][1]));
            let mut sizes: Vec<f64> = sizes.filter(|size| size.is_normal()).collect();
            sizes.sort_by(f64::total_cmp);
            sizes.get(sizes.len() / 2).map_or(0, |size| size.log2().round() as i64)
        };
        let shifts: Vec<i64> = (0..equations.len()).map(middle_size).collect();
        let scaled = |root: &Vec<[f64; 2]>| {
            let scale =
                |(&[re, im], &shift): (&[f64; 2], &i64)| c64::new(re, im) * (-shift as f64).exp2();
            root.iter().zip(&shifts).map(scale).collect()
        };
        let start =
            Start { parameters: doubles(parameters), roots: roots.iter().map(scaled).collect() };
        let family = Equations::scaled(equations, shifts);
        (Self { polynomials: equations.to_vec(), family }, start)
    }

    /// The user's variable `j` is `2^shifts[j]` times that of the roots' discs.
    pub fn shifts(&self) -> &[i64] {
        self.family.shifts()
    }

    /// As many simple roots of the member at `to` as a start has, in disjoint boxes, by the first of
    /// the `ways` that finds them; and a start from there.
    ///
    /// A root costs O(n³) for each step and for its proof, in n variables.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn carry(
        &self,
        ways: &[(&Start, Route)],
        to: &[Rational],
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Option<(ProvedRoots, Start)>, Interrupted> {
        let values: Vec<_> =
            self.shifts().iter().map(|_| None).chain(to.iter().cloned().map(Some)).collect();
        let member: Vec<_> = self.polynomials.iter().map(|f| f.specialize(&values)).collect();
        let member = Arc::new(Equations::scaled(&member, self.shifts().to_vec()));
        let parameters = doubles(to);
        for &(from, route) in ways {
            let ends = self.follow(from, &parameters, route, rng, control)?;
            if ends.points().len() == from.roots.len() {
                let proved = prove_distinct(&member, ends.points(), control)?;
                if proved.len() == from.roots.len() {
                    return Ok(Some((proved, Start { parameters, roots: ends.points().to_vec() })));
                }
            }
        }
        Ok(None)
    }

    fn follow(
        &self,
        from: &Start,
        to: &[c64],
        route: Route,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Fibre, Interrupted> {
        let mut arc = || c64::new(0.0, BENDS.start + (BENDS.end - BENDS.start) * rng.unit());
        let (bend, pace) = match route {
            Route::Straight => (c64::ZERO, Pace::LEAPING),
            Route::Brisk => (arc(), Pace::BRISK),
            Route::Careful => (arc(), Pace::CAREFUL),
        };
        // The way is `to + (from - to)(t + bend t (1 - t))`.
        let moves = || from.parameters.iter().zip(to).map(|(from, to)| from - to);
        let constants: Vec<c64> = (to.iter().copied())
            .chain(moves().map(|step| step * (1.0 + bend)))
            .chain(moves().map(|step| -step * bend))
            .collect();
        let is_upper = |root: &Point| root.iter().find(|x| x.im != 0.0).is_none_or(|x| x.im > 0.0);
        let starts = from.roots.iter().filter(|root| route != Route::Straight || is_upper(root));
        let paths: Vec<Path> =
            starts.map(|start| Path { start: start.clone(), constants: &constants }).collect();
        let mut ends = Fibre::default();
        for ending in track(&self.family, Homotopy::Parameter, &paths, pace, control)? {
            // An end that doubles cannot polish may yet be proved at a higher precision.
            if let Ending::Root(end) | Ending::Unsettled(end) = ending {
                ends.insert(end);
            }
        }
        Ok(ends)
    }
}

fn doubles(point: &[Rational]) -> Point {
    point.iter().map(|value| Disc::enclosing(value, 0).approximation()).collect()
}
