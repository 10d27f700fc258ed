//! The dynamic stability of a steady state: `ci-hurwitz`, on the Jacobian of the rates at a root.

use std::cmp::Ordering;

use ci_control::Control;
use ci_evaluate::balls;
use ci_hurwitz::{Inertia, MatrixAtPoint, inertia};
use ci_interval::Ball;
use ci_linalg::Matrix;
use ci_model::{Chart, Fraction, Fractions};
use ci_poly::Polynomial;
use ci_roots::RealBox;

use crate::job::Verdict;
use crate::{Certainty, Error};

/// What the rates, to first order, do near a root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dynamics {
    NoRates,
    NoJacobian,
    Linearized(Inertia),
}

pub(super) fn at(
    boxed: &mut RealBox,
    chart: Option<&Chart>,
    control: &Control,
) -> Result<Verdict<Dynamics>, Error> {
    let certainty = Certainty::Proved;
    let Some((chart, entries)) = chart.and_then(|it| Some((it, it.rate_jacobian()?))) else {
        return Ok(Verdict::new(Dynamics::NoRates, certainty));
    };
    let mut jacobian = Jacobian { boxed, chart, entries, control, certainty };
    let found = inertia(&mut jacobian, control)?;
    Ok(Verdict::new(found.map_or(Dynamics::NoJacobian, Dynamics::Linearized), jacobian.certainty))
}

struct Jacobian<'a> {
    boxed: &'a mut RealBox,
    chart: &'a Chart,
    entries: &'a Fractions,
    control: &'a Control,
    certainty: Certainty,
}

impl MatrixAtPoint for Jacobian<'_> {
    type Error = Error;

    fn enclose(&mut self, bits: u64) -> Result<Option<Matrix<Ball>>, Error> {
        let point = balls(&self.boxed.root.enclose(bits, self.control)?, bits);
        let row = |row: &Vec<Fraction>| row.iter().map(|it| it.enclose(&point, bits)).collect();
        Ok(self.entries.iter().map(row).collect::<Option<_>>().and_then(Matrix::from_rows))
    }

    /// The coordinates that are known exactly are put in, which on the boundary removes most terms.
    fn fractions(&mut self) -> Result<Vec<Vec<ci_hurwitz::Fraction>>, Error> {
        let ring = self.boxed.sides.len();
        let mut images = Vec::new();
        for (index, side) in self.boxed.sides.clone().iter().enumerate() {
            let unknown = Polynomial::variable(ring, index);
            images.push(match side.as_point() {
                Some(value) => Polynomial::constant(ring, value.clone()),
                None if side.contains_zero() && self.sign_of(&unknown)?.is_eq() => {
                    Polynomial::zero(ring)
                }
                None => unknown,
            });
        }
        let entry = |entry: &Fraction| {
            let powers = entry.denominator().iter().map(|(f, k)| f.substitute(&images).pow(*k));
            let below = powers.fold(Polynomial::one(ring), |product, power| &product * &power);
            (entry.numerator().substitute(&images), below)
        };
        Ok(self.entries.iter().map(|row| row.iter().map(entry).collect()).collect())
    }

    fn sign_of(&mut self, polynomial: &Polynomial) -> Result<Ordering, Error> {
        let sign = Verdict::from(self.boxed.root.sign_of(polynomial, self.control)?);
        Ok(sign.rely(&mut self.certainty))
    }

    /// The multiplicity is one of the counts, and as certain as they are.
    fn is_known_singular(&mut self) -> bool {
        self.boxed.root.multiplicity() > 1
            && !self.chart.radicals().any(|place| self.boxed.sides[place].contains_zero())
    }
}
