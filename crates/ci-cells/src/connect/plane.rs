//! Which cells of the plane meet across the vertical lines between its strips.
//!
//! The curves cut such a line `x = α` into open segments, and each segment has one cell to its left
//! and one to its right. So it is enough to take one height in each segment, and to step left and
//! right from there by too little to meet a curve. Nothing is assumed about how the curves behave
//! at `α`: asymptotes, cusps, isolated points and several of them at once are all the same to this.

use std::sync::atomic::{AtomicUsize, Ordering};

use ci_control::{Control, with_enough_bits};
use ci_poly::{Polynomial, UniPoly};
use ci_sturm::{Enclosure, RealAlgebraic, enclose_value};
use malachite::Rational;
use malachite::base::num::basic::traits::Zero;
use rayon::prelude::*;

use super::fibre::heights_between_roots;
use super::wall::{Face, Wall};
use crate::cell::Sector;
use crate::line::{along_axis, simplest_in};
use crate::{Decomposition, Error};

impl Decomposition {
    /// The segments of the vertical lines whose polynomial has a `wanted` label.
    pub(super) fn critical_lines(
        &self,
        wanted: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<Vec<Face>, Error> {
        let base = self.stack(0, &[], control)?;
        let is_wanted =
            |strips: &&[Sector]| strips[0].upper().is_some_and(|line| wanted(line.label));
        let lines: Vec<&[Sector]> = base.sectors.windows(2).filter(is_wanted).collect();
        let done = AtomicUsize::new(0);
        let segments = lines.par_iter().map(|strips| {
            control.step(
                "joining cells",
                done.fetch_add(1, Ordering::Relaxed),
                Some(lines.len()),
            )?;
            self.segments_between(&strips[0], &strips[1], &control.quiet())
        });
        Ok(segments.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn segments_between(
        &self,
        left: &Sector,
        right: &Sector,
        control: &Control,
    ) -> Result<Vec<Face>, Error> {
        let Some(line) = left.upper() else { return Ok(Vec::new()) };
        let curves: Vec<&Polynomial> =
            self.projection.level(1).map(|(_, curve)| &**curve).collect();
        let mut abscissa = line.value.clone();
        let minimal = along_axis(&line.polynomial, &[Rational::ZERO, Rational::ZERO], 0);
        let heights = heights_between_roots(&curves, &minimal, &mut abscissa, control)?;

        let across = |height: &Rational| {
            let point = [Rational::ZERO, height.clone()];
            curves.iter().map(move |curve| along_axis(curve, &point, 0))
        };
        let horizontals: Vec<UniPoly> = heights.iter().flat_map(across).collect();
        let reach = left.room().width().min(right.room().width());
        let sides = step_aside(&mut abscissa, &reach, &horizontals, control)?;
        let stack = |x: &Rational| self.stack(1, &[x.clone(), Rational::ZERO], control);
        let stacks = [stack(&sides[0])?, stack(&sides[1])?];

        let mut faces = Vec::new();
        for height in heights {
            let positions =
                [stacks[0].position(&height, control)?, stacks[1].position(&height, control)?];
            // A height outside the window has no cells beside it.
            if let [Some(on_left), Some(on_right)] = positions {
                let cells = [
                    self.index(&[left.position, on_left])?,
                    self.index(&[right.position, on_right])?,
                ];
                let point = vec![sides[0].clone(), height];
                let across = Some(Wall { point, axis: 0, crossing: line.value.clone() });
                faces.push(Face { cells, label: line.label, across });
            }
        }
        Ok(faces)
    }
}

/// Rationals on both sides of `abscissa`, less than `reach` from its enclosure, with no root of
/// `polynomials` between them. None of these vanishes at `abscissa`.
fn step_aside(
    abscissa: &mut RealAlgebraic,
    reach: &Rational,
    polynomials: &[UniPoly],
    control: &Control,
) -> Result<[Rational; 2], Error> {
    with_enough_bits(8, control, |bits| {
        abscissa.refine(bits, control)?;
        let (span, margin) = (abscissa.enclosure(), reach >> bits);
        let beside =
            |end: &Rational, far: Rational| simplest_in(&Enclosure::between(end.clone(), far));
        let sides = [beside(span.lo(), span.lo() - &margin), beside(span.hi(), span.hi() + margin)];
        let hull = Enclosure::between(sides[0].clone(), sides[1].clone());
        let is_clear = |p| !enclose_value(p, &hull, 2 * bits + 64).contains_zero();
        Ok(polynomials.iter().all(is_clear).then_some(sides))
    })
}
