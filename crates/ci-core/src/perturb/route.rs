//! The way from the base point to a target, in the user's terms and the ring's.

use ci_control::with_enough_bits;
use ci_interval::Enclosure;
use ci_poly::Rational;
use ci_sturm::RealAlgebraic;

use crate::family::{ANGLE_BITS, BasePoint};
use crate::{Error, Family, Options};

/// The segment in the ring's parameters. An angle thus moves so that the tangent of its half changes
/// evenly, which gives the straight path in radians only if nothing else moves.
pub(super) struct Route<'a> {
    base: BasePoint<'a>,
    target: &'a [Rational],
    pub(super) ring_target: Vec<Rational>,
    /// The family along it, in one parameter from 0 to 1.
    pub(super) segment: Family,
}

impl<'a> Route<'a> {
    pub(super) fn new(family: &'a Family, target: &'a [Rational]) -> Result<Self, Error> {
        let base = BasePoint::new(family)?;
        let ring_target = base.ring_point(target)?;
        Ok(Self { segment: family.segment(&base.ring, &ring_target)?, base, target, ring_target })
    }

    fn moving(&self) -> Vec<usize> {
        (0..self.target.len()).filter(|&j| self.target[j] != self.base.written[j]).collect()
    }

    pub(super) fn is_straight(&self) -> bool {
        self.moving().len() == 1 || self.moving().iter().all(|&j| !self.base.is_angle(j))
    }

    fn value(&self, j: usize, t: &Enclosure, bits: u64) -> Enclosure {
        if t.as_point().is_some_and(|t| *t == 1) {
            return self.target[j].clone().into();
        }
        let u = &t.scale(&(&self.ring_target[j] - &self.base.ring[j]))
            + &self.base.ring[j].clone().into();
        self.base.written_value(j, &u, bits)
    }

    /// How far along the move the segment's `t` is: in radians, if an angle moves alone.
    pub(super) fn fraction(&self, t: &Enclosure) -> Enclosure {
        let [j] = self.moving()[..] else { return t.clone() };
        let (from, to) = (&self.base.written[j], &self.target[j]);
        (&self.value(j, t, ANGLE_BITS) - &from.clone().into())
            .scale(&(Rational::from(1) / (to - from)))
    }

    /// The parameters at `t`, to the digits that were asked for.
    pub(super) fn point(
        &self,
        t: &mut RealAlgebraic,
        options: &Options,
    ) -> Result<Vec<Enclosure>, Error> {
        let control = options.control();
        let coordinate = |j: usize| {
            let slope = &self.ring_target[j] - &self.base.ring[j];
            let is_in_first_turn = !self.base.is_angle(j)
                || self.base.turn(j)[0].hull(&self.base.turn(j)[1]).contains_zero();
            if slope != 0
                && is_in_first_turn
                && t.compare_rational(&-(&self.base.ring[j] / slope), control)?.is_eq()
            {
                return Ok(Enclosure::ZERO);
            }
            with_enough_bits(64, control, |bits| {
                t.refine(bits, control)?;
                let value = self.value(j, &t.enclosure(), bits);
                Ok(value.has_digits(options.digits() as usize + 1).then_some(value))
            })
        };
        (0..self.target.len()).map(coordinate).collect()
    }
}
