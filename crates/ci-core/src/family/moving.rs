//! What the questions that move parameters need of a family: its angles in radians, the part of it
//! that is defined, and as many equations as unknowns.

use std::cmp::Ordering;

use ci_format::Origin;
use ci_interval::Enclosure;
use ci_model::Fraction;
use ci_model::angle::{from_half_tangent, pi};
use ci_poly::Polynomial;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Floor};

use crate::regions::to_ring;
use crate::{Constraint, Error, Family, Relation};

/// The bits to which angles are converted, a few more than base values are rounded to.
pub(crate) const ANGLE_BITS: u64 = 128;

/// The parameters of a family about its base point, as the user has them and as the ring does.
///
/// The ring has tan(t/2) for an angle t, and so sees the one turn between odd multiples of π that
/// holds the base value.
pub(crate) struct BasePoint<'a> {
    family: &'a Family,
    pub(crate) written: Vec<Rational>,
    pub(crate) ring: Vec<Rational>,
}

impl<'a> BasePoint<'a> {
    pub(crate) fn new(family: &'a Family) -> Result<Self, Error> {
        Ok(Self { family, written: family.base_point()?, ring: family.ring_base_point()? })
    }

    pub(crate) fn is_angle(&self, j: usize) -> bool {
        self.family.is_angle_parameter(j)
    }

    /// The whole turns in the base value of an angle, free of the rounding of the ring's base value.
    fn turns(&self, j: usize, bits: u64) -> Enclosure {
        let within = from_half_tangent(&self.ring[j].clone().into(), ANGLE_BITS).midpoint();
        let half_turns = (&self.written[j] - within) / pi(ANGLE_BITS).midpoint();
        pi(bits).scale(&(half_turns + Rational::from_unsigneds(1u32, 2)).floor().into())
    }

    /// The user's values for the ring's values `u` of parameter `j`.
    pub(crate) fn written_value(&self, j: usize, u: &Enclosure, bits: u64) -> Enclosure {
        match u.as_point() {
            _ if !self.is_angle(j) => u.clone(),
            Some(u) if *u == self.ring[j] => self.written[j].clone().into(),
            _ => &self.turns(j, bits) + &from_half_tangent(u, bits),
        }
    }

    /// The ends of the turn that the ring sees of an angle.
    pub(crate) fn turn(&self, j: usize) -> [Enclosure; 2] {
        let middle = self.turns(j, ANGLE_BITS);
        [&middle - &pi(ANGLE_BITS), &middle + &pi(ANGLE_BITS)]
    }

    /// The ring's value for `x`, rounded for an angle; `None` if that lies in another turn.
    pub(crate) fn ring_value(&self, j: usize, x: &Rational) -> Option<Rational> {
        if *x == self.written[j] {
            return Some(self.ring[j].clone());
        }
        let u = to_ring(self.family, j, x);
        let miss = self.written_value(j, &u.clone().into(), ANGLE_BITS).midpoint() - x;
        (miss.abs() < 1).then_some(u)
    }

    /// The ring's point for a point of the user's.
    pub(crate) fn ring_point(&self, point: &[Rational]) -> Result<Vec<Rational>, Error> {
        self.family.check_point(point)?;
        let passes = |j: usize| Error::AnglePassesPi(self.family.parameters()[j].clone());
        point
            .iter()
            .enumerate()
            .map(|(j, x)| self.ring_value(j, x).ok_or_else(|| passes(j)))
            .collect()
    }
}

impl Family {
    /// The bare polynomials off the poles, whose real roots are the feasible ones and all that may
    /// turn so. With `is_inner` the boundaries of the strict constraints count as poles too.
    pub(crate) fn relaxed(&self, is_inner: bool) -> Result<Self, Error> {
        let is_pole = |constraint: &&Constraint| match constraint.origin() {
            Origin::Stated => is_inner && !constraint.relation().holds(Ordering::Equal),
            origin => origin == Origin::Pole,
        };
        let pole = |constraint: &Constraint| {
            Constraint::new(constraint.polynomial().clone(), Relation::NotEqual)
                .because_of(Origin::Pole)
        };
        let (unknowns, parameters) = self.names().split_at(self.unknowns().len());
        Self::new(
            unknowns.to_vec(),
            parameters.iter().map(|name| (name.clone(), None)).collect(),
            self.equations().to_vec(),
            self.constraints().iter().filter(is_pole).map(pole).collect(),
        )
    }

    /// The equations without those that, as they are written, are constant combinations of earlier
    /// ones. The rates of a network with a conserved total have such.
    pub(crate) fn independent_equations(&self) -> Vec<Polynomial> {
        let (equations, unknowns) = (self.equations(), self.unknowns().len());
        if equations.len() <= unknowns {
            return equations.to_vec();
        }
        let (own, helpers) =
            equations.split_at(equations.len() - (unknowns - self.variables().len()));
        let written: Vec<Fraction> = match self.chart() {
            Some(chart) => chart.equations().to_vec(),
            None => own.iter().cloned().map(Fraction::from).collect(),
        };
        let mut echelon: Vec<Polynomial> = Vec::new();
        let mut kept = Vec::new();
        for (fraction, mut rest) in written.iter().zip(Fraction::over_one_denominator(&written)) {
            for row in &echelon {
                let (lead, scale) = &row.terms()[0];
                rest = &rest - &row.scale(&(rest.coefficient(lead) / scale));
            }
            if !rest.is_zero() {
                echelon.push(rest);
                kept.push(fraction.numerator().clone());
            }
        }
        [&kept, helpers].concat()
    }
}
