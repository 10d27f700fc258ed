//! Follows a branch along a segment, chart by chart.
//!
//! A continuation goes in legs. Where one does not arrive, the next starts in a [`Frame`] about the
//! point reached, with the root's own size and the last step as its units. So doubles serve across any
//! number of orders of magnitude.

use std::fmt;
use std::ops::RangeInclusive;

use ci_control::{Control, Interrupted};
use ci_interval::{Ball, Enclosure};
use ci_poly::{Polynomial, Rational};
use ci_prove::{Equations, Rectangle, Region, WIDE_PRECISION, rectangles};

use crate::branch::Branch;
use crate::chart::{Atlas, with_atlas};
use crate::frame::{Frame, Motion};
use crate::tuning::{
    DOUBLE_STEP_BITS, FRAME_HALVINGS, FRAME_TERMS, FRESH_DOUBLINGS, HOPELESS_BITS,
    attempts_in_frame, most_attempts, most_legs,
};

/// How far a branch was followed. Up to there it is proved to be a simple root, continuous in the
/// parameters, and so real throughout or nowhere.
#[derive(Clone, Debug)]
pub struct Continuation {
    fraction: Rational,
    root: Vec<Enclosure>,
}

impl Continuation {
    /// Whether the end of the segment was reached.
    pub fn arrived(&self) -> bool {
        self.fraction == 1
    }

    /// The part of the segment that was covered, from 0 to 1.
    pub fn fraction(&self) -> &Rational {
        &self.fraction
    }

    /// The real parts of a box for the root at the point reached.
    pub fn root(&self) -> &[Enclosure] {
        &self.root
    }
}

impl fmt::Display for Continuation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "followed for {} of the way", self.fraction)
    }
}

/// How far along a segment the continuation has come.
struct Position<'a> {
    /// The parameters at the fraction 0, and their change up to the fraction 1.
    from: &'a [Rational],
    direction: &'a [Rational],
    fraction: Rational,
    /// The next step is `2^-halvings` of the segment.
    halvings: u64,
    root: Vec<Rectangle>,
}

impl Branch<'_> {
    /// Follows the root along the straight segment from its member to the parameters `to`, as far as
    /// steps of at least `2^-bits` of the segment take it. The precision rises as they require.
    ///
    /// Stopping short proves nothing, but is what happens just before the root turns multiple or
    /// goes to infinity. With the wrong number of parameters, no step is made.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn follow(
        &self,
        to: &[Rational],
        bits: u64,
        control: &Control,
    ) -> Result<Continuation, Interrupted> {
        let direction: Vec<_> = self.point.iter().zip(to).map(|(from, to)| to - from).collect();
        let mut position = Position {
            from: &self.point,
            direction: &direction,
            fraction: 0.into(),
            halvings: 0,
            root: self.root.clone(),
        };
        let legs = if to.len() == self.point.len() { most_legs(bits) } else { 0 };
        // A root that is lost should cost little, so large frames wait for a harder try, unless the
        // equations as they are will clearly get nowhere.
        let is_hopeless = self.is_stiff(HOPELESS_BITS);
        let most_terms = usize::try_from(bits.saturating_pow(2)).unwrap_or(usize::MAX);
        let most_terms = most_terms.max(if is_hopeless { FRAME_TERMS } else { 0 });
        for leg in 0..legs {
            let start = position.fraction.clone();
            position.halvings = position.halvings.min(bits).saturating_sub(FRESH_DOUBLINGS);
            let wants_frame = is_hopeless || (leg > 0 && self.real);
            let is_framed =
                wants_frame && self.framed_leg(&mut position, bits, most_terms, control)?;
            if !is_framed {
                // Where doubles end, the next leg's frame is cheaper than a higher precision.
                let bits = if leg == 0 && self.real { bits.min(DOUBLE_STEP_BITS) } else { bits };
                self.leg(&mut position, bits, control)?;
            }
            let is_stuck = position.fraction == start && (!is_framed || position.halvings > bits);
            if position.fraction == 1 || (leg > 0 && is_stuck) {
                break;
            }
        }
        let root = self.system.unscaled(&position.root).map(|x| x.re.enclosure()).collect();
        Ok(Continuation { fraction: position.fraction, root })
    }

    /// A leg in a frame of its own; false if there is none.
    fn framed_leg(
        &self,
        position: &mut Position<'_>,
        bits: u64,
        most_terms: usize,
        control: &Control,
    ) -> Result<bool, Interrupted> {
        let size =
            |x: &Rectangle| x.re.log2_magnitude().filter(|_| !x.re.contains_zero()).unwrap_or(0);
        let shifts: Vec<i64> = position.root.iter().map(size).collect();
        let in_units = |root: &[Rectangle], sign: i64| -> Vec<Rectangle> {
            root.iter().zip(&shifts).map(|(x, shift)| x.shifted(sign * shift)).collect()
        };
        // The parameters are shifted first and exactly, since their powers may cancel to any depth.
        let n = shifts.len();
        let along = |(here, change): (Rational, &Rational)| {
            &Polynomial::constant(n + 1, here)
                + &Polynomial::variable(n + 1, n).scale(&(change >> position.halvings))
        };
        let parameters =
            position.point(&position.fraction).into_iter().zip(position.direction).map(along);
        let images: Vec<_> =
            (0..n).map(|k| Polynomial::variable(n + 1, k)).chain(parameters).collect();
        let line: Vec<_> =
            self.system.equations.polynomials().iter().map(|f| f.substitute(&images)).collect();
        let precision = self.precision.max(2 * bits) + 64;
        let Some(frame) = Frame::new(
            &Equations::scaled(&line, shifts.clone()),
            &in_units(&position.root, -1),
            &[0.into()],
            Motion::Along(&[1.into()]),
            precision,
            most_terms,
        ) else {
            return Ok(false);
        };
        let mut local = Position {
            from: &[-(&position.fraction << position.halvings)],
            direction: &[Rational::from(1) << position.halvings],
            fraction: position.fraction.clone(),
            halvings: position.halvings,
            root: frame.root.clone(),
        };
        let halvings = local.halvings.saturating_sub(FRAME_HALVINGS)
            ..=bits.min(local.halvings + FRAME_HALVINGS);
        let attempts =
            attempts_in_frame(frame.equations.polynomials().iter().map(|g| g.terms().len()).sum());
        let in_doubles = Atlas::in_doubles(&frame.equations);
        if in_doubles.proves(&local.root, &[0.into()]) {
            local.advance(&in_doubles, halvings, attempts, control)?;
        } else {
            local.advance(
                &Atlas::<Ball>::new(&frame.equations, precision),
                halvings,
                most_attempts(bits),
                control,
            )?;
        }
        let alpha = local.point(&local.fraction);
        position.root = in_units(&frame.restore(&frame.narrowed(local.root, &alpha), &alpha), 1);
        (position.fraction, position.halvings) = (local.fraction, local.halvings);
        Ok(true)
    }

    /// A leg in the equations as they are, at a precision that rises as its steps require.
    fn leg(
        &self,
        position: &mut Position<'_>,
        bits: u64,
        control: &Control,
    ) -> Result<(), Interrupted> {
        let (equations, mut precision) = (&self.system.equations, self.precision);
        loop {
            // A step must stay well above the rounding of the parameters.
            let finest = bits.min(precision * 2 / 3);
            position.halvings = position.halvings.min(finest);
            let too_coarse = with_atlas!(equations, self.real, precision, |atlas| {
                position.advance(&atlas, 0..=finest, most_attempts(bits), control)?;
                position.fraction < 1
                    && ((finest < bits && position.halvings > finest)
                        || !atlas.proves(&position.root, &position.point(&position.fraction)))
            });
            if !too_coarse || precision > 4 * self.precision + 2 * bits {
                return Ok(());
            }
            precision = WIDE_PRECISION.max(2 * precision);
        }
    }
}

impl Position<'_> {
    fn point(&self, fraction: &Rational) -> Vec<Rational> {
        self.from
            .iter()
            .zip(self.direction)
            .map(|(from, change)| from + change * fraction)
            .collect()
    }

    /// Takes steps for as long as their `halvings` stay in this range.
    fn advance<T: Region>(
        &mut self,
        atlas: &Atlas<T>,
        halvings: RangeInclusive<u64>,
        attempts: u64,
        control: &Control,
    ) -> Result<(), Interrupted> {
        let mut root = atlas.root(&self.root);
        let mut here = self.point(&self.fraction);
        let (start, mut succeeded) = (self.fraction.clone(), false);
        for _ in 0..attempts {
            if self.fraction == 1 || !halvings.contains(&self.halvings) {
                break;
            }
            control.check()?;
            let next = (&self.fraction + (Rational::from(1) >> self.halvings)).min(1.into());
            let there = self.point(&next);
            let side = |(a, b): (&Rational, &Rational)| Enclosure::between(a.clone(), b.clone());
            let cell: Vec<Enclosure> = here.iter().zip(&there).map(side).collect();
            if let Some(chart) = atlas.chart(&root, &atlas.cell(&cell)) {
                root = atlas.root_at(&chart, &there);
                (here, self.fraction) = (there, next);
                // Every second success in a row doubles the step.
                self.halvings = self.halvings.saturating_sub(succeeded.into());
                succeeded = !succeeded;
            } else {
                self.halvings += 1;
                succeeded = false;
            }
        }
        match rectangles(&root).filter(|_| self.fraction > start) {
            Some(root) => self.root = root,
            None => self.fraction = start,
        }
        Ok(())
    }
}
