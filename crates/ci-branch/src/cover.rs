//! Encloses a branch over a box of parameters, halving the box until each piece has a chart.
//!
//! Of two halves, the one with the known root is covered first. That gives the root at a point of
//! their common face, from which the other starts; so the pieces agree on the whole face.

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_evaluate::{Evaluator, Program};
use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use ci_prove::{
    Equations, Proof, Rectangle, Region, WIDE_PRECISION, in_scaled_variables, rectangles,
};

use crate::branch::Branch;
use crate::chart::{Atlas, DOUBLE_PRECISION, with_atlas};
use crate::frame::{Frame, Motion, dense_terms, shifted_terms};
use crate::tuning::{DEPTH_PER_PARAMETER, FRAME_TERMS, MOST_DEPTH, STIFF_BITS, WIDE_COST};

impl Branch<'_> {
    /// Proves that the root stays simple and continuous for all parameters in `cell`, and that no
    /// polynomial of `nonzero`, in the variables and parameters, vanishes on it. Gives a box for its
    /// real parts over the whole cell.
    ///
    /// Gives `None` if that takes more than `effort` parametric Krawczyk tests, or if `cell` does
    /// not hold the branch's own member.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn enclose(
        &self,
        cell: &[Enclosure],
        nonzero: &[Polynomial],
        effort: usize,
        control: &Control,
    ) -> Result<Option<Vec<Enclosure>>, Interrupted> {
        let inputs = self.root.len() + self.point.len();
        if cell.len() != self.point.len()
            || !holds(cell, &self.point)
            || nonzero.iter().any(|g| g.variable_count() > inputs)
        {
            return Ok(None);
        }
        let scale = |g| in_scaled_variables(g, self.system.equations.shifts());
        let guards: Vec<_> = nonzero.iter().map(scale).collect();
        let are_short = guards.iter().all(|g| g.total_degree() <= 2)
            || dense_terms(&guards, inputs) <= FRAME_TERMS;
        let boxes = match are_short.then(|| self.frame()).flatten() {
            None => {
                let start = Start {
                    equations: &self.system.equations,
                    root: &self.root,
                    point: &self.point,
                    precision: self.precision,
                };
                self.pieces(start, cell, &guards, effort, control)?
            }
            Some(&(ref frame, precision)) => {
                let origin = vec![Rational::from(0); cell.len()];

                let start = Start {
                    equations: &frame.equations,
                    root: &frame.root,
                    point: &origin,
                    precision,
                };
                let sides = cell.iter().zip(&self.point);
                let cell: Vec<_> = sides.map(|(side, a)| side - &a.clone().into()).collect();
                let guards: Vec<_> = guards.iter().map(|g| frame.rewrite(g)).collect();
                let pieces = self.pieces(start, &cell, &guards, effort, control)?;
                pieces.map(|pieces| pieces.iter().map(|u| frame.restore(u, &[])).collect())
            }
        };
        let real_parts =
            |piece: Vec<_>| self.system.unscaled(&piece).map(|x| x.re.enclosure()).collect();
        let hull = |a: Vec<Enclosure>, b: Vec<Enclosure>| {
            a.iter().zip(&b).map(|(a, b)| a.hull(b)).collect()
        };
        Ok(boxes.and_then(|boxes| boxes.into_iter().map(real_parts).reduce(hull)))
    }

    fn frame(&self) -> Option<&(Arc<Frame>, u64)> {
        let equations = &self.system.equations;
        let build = || {
            if shifted_terms(equations.polynomials()) > FRAME_TERMS || !self.is_stiff(STIFF_BITS) {
                return None;
            }
            let wide = self.precision + WIDE_PRECISION;
            let frame =
                Frame::new(equations, &self.root, &self.point, Motion::Free, wide, FRAME_TERMS)?;
            let origin = vec![Rational::from(0); self.point.len()];
            let suits_doubles = Atlas::in_doubles(&frame.equations).proves(&frame.root, &origin);
            Some((Arc::new(frame), if suits_doubles { DOUBLE_PRECISION } else { self.precision }))
        };
        self.frame.get_or_init(build).as_ref()
    }

    /// Boxes that together hold the root over `cell`.
    fn pieces(
        &self,
        Start { equations, root, point, precision }: Start<'_>,
        cell: &[Enclosure],
        guards: &[Polynomial],
        effort: usize,
        control: &Control,
    ) -> Result<Option<Vec<Vec<Rectangle>>>, Interrupted> {
        let guards = Program::values(guards);
        let effort =
            if precision == DOUBLE_PRECISION { effort } else { effort.div_ceil(WIDE_COST) };
        with_atlas!(equations, self.real, precision, |atlas| {
            let guards = Evaluator::new(&guards, precision);
            let mut cover = Cover { atlas: &atlas, guards, effort, control, pieces: Vec::new() };
            let covered = cover.extend(cell, point, &atlas.root(root), None, 0)?;
            let boxes = cover.pieces.iter().map(|(_, chart)| rectangles(&chart.enclosure));
            Ok(if covered { boxes.collect() } else { None })
        })
    }
}

/// Equations, and a root of their member at a point.
struct Start<'a> {
    equations: &'a Equations,
    root: &'a [Rectangle],
    point: &'a [Rational],
    precision: u64,
}

fn holds(cell: &[Enclosure], point: &[Rational]) -> bool {
    cell.iter().zip(point).all(|(side, value)| side.contains(value))
}

struct Cover<'a, T: Region> {
    atlas: &'a Atlas<'a, T>,
    guards: Evaluator<'a, T>,
    /// The tests left.
    effort: usize,
    control: &'a Control,
    pieces: Vec<(Vec<Enclosure>, Proof<T>)>,
}

impl<T: Region> Cover<'_, T> {
    /// Covers `cell` with charts of the branch that is in `root` at its point `anchor`. `strains`
    /// say which side to halve.
    fn extend(
        &mut self,
        cell: &[Enclosure],
        anchor: &[Rational],
        root: &[T],
        strains: Option<&[i64]>,
        depth: usize,
    ) -> Result<bool, Interrupted> {
        self.control.check()?;
        if self.effort == 0 || depth > MOST_DEPTH.min(DEPTH_PER_PARAMETER * cell.len()) {
            return Ok(false);
        }
        self.effort -= 1;
        let parameters = self.atlas.cell(cell);
        let guarded = |chart: &Proof<T>| {
            self.guards
                .all(&[&chart.enclosure[..], &parameters].concat())
                .iter()
                .all(T::excludes_zero)
        };
        let chart = self.atlas.chart(root, &parameters);
        let only_guards_failed = chart.is_some();
        if let Some(chart) = chart.filter(guarded) {
            self.pieces.push((cell.to_vec(), chart));
            return Ok(true);
        }
        if self.effort == 0 {
            return Ok(false);
        }

        let strains = strains.map(<[_]>::to_vec).or_else(|| self.atlas.strains(root, anchor, cell));
        let Some(mut strains) = strains else { return Ok(false) };
        let open: Vec<usize> = (0..cell.len()).filter(|&j| cell[j].as_point().is_none()).collect();
        // Strains know nothing of the guards, for which the sides take turns.
        let side = match only_guards_failed {
            true => open.get(depth % open.len().max(1)),
            false => open.iter().max_by_key(|&&j| strains[j]),
        };
        let Some(&side) = side else { return Ok(false) };
        strains[side] = strains[side].saturating_sub(1);
        let face: Vec<Rational> = cell.iter().map(Enclosure::midpoint).collect();
        let mut halves = [cell[side].lo(), cell[side].hi()].map(|end| {
            let mut half = cell.to_vec();
            half[side] = Enclosure::between(end.clone(), face[side].clone());
            half
        });
        if anchor[side] > face[side] {
            halves.reverse();
        }

        let first = self.pieces.len();
        if !self.extend(&halves[0], anchor, root, Some(&strains), depth + 1)? {
            return Ok(false);
        }
        let touching = self.pieces[first..].iter().find(|(piece, _)| holds(piece, &face));
        let Some((_, chart)) = touching else { return Ok(false) };
        let root = self.atlas.root_at(chart, &face);
        self.extend(&halves[1], &face, &root, Some(&strains), depth + 1)
    }
}
