//! A real root as a value of the variable of a rational univariate representation.

use std::sync::Arc;

use ci_control::{Control, with_enough_bits};
use ci_evaluate::evaluate_ball;
use ci_interval::{Ball, Enclosure};
use ci_modular::{Error, Representation};
use ci_poly::{Polynomial, Rational, UniPoly};
use ci_prove::{ProvedRoot, prove_real_root};
use ci_sturm::{RealAlgebraic, isolate_real_roots};

use crate::tuning::{GUARD_BITS, KRAWCZYK_ATTEMPTS};
use crate::width::is_narrow;

#[derive(Clone, Debug)]
pub(crate) struct RepresentedRoot {
    representation: Arc<Representation>,
    t: RealAlgebraic,
    /// The working precision that last sufficed: the numerators cancel heavily.
    precision: u64,
}

impl RepresentedRoot {
    /// The real roots of one of the representation's parts.
    pub(crate) fn all(
        representation: &Arc<Representation>,
        part: &UniPoly,
        control: &Control,
    ) -> Result<Vec<Self>, Error> {
        let start = |t| Self { representation: representation.clone(), t, precision: 0 };
        Ok(isolate_real_roots(part, control)?.into_iter().map(start).collect())
    }

    /// A box in which each coordinate [is narrow](is_narrow).
    pub(crate) fn narrow(&mut self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        with_enough_bits(self.precision.max(bits + GUARD_BITS), control, |precision| {
            self.precision = precision;
            self.t.refine(precision, control)?;
            let t = Ball::from_enclosure(&self.t.enclosure(), precision + GUARD_BITS);
            let denominator = evaluate_ball(self.representation.denominator(), &t);
            let coordinate = |numerator| {
                Some(evaluate_ball(numerator, &t).checked_div(&denominator)?.enclosure())
                    .filter(|x| is_narrow(x, bits))
            };
            Ok(self.representation.numerators().iter().map(coordinate).collect())
        })
    }

    /// Whether the root is `point`, exactly.
    pub(crate) fn is_at(&self, point: &[Rational]) -> bool {
        let representation = &self.representation;
        let t = representation.form().iter().zip(point).map(|(c, x)| Rational::from(c) * x).sum();
        self.t.enclosure().contains(&t) && self.t.polynomial().sign_at(&t).is_eq() && {
            let denominator = representation.denominator().evaluate(&t);
            let mut coordinates = representation.numerators().iter().zip(point);
            coordinates.all(|(numerator, x)| numerator.evaluate(&t) == x * &denominator)
        }
    }

    pub(crate) fn annuls(
        &mut self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<bool, Error> {
        Ok(self.t.sign_of(&self.representation.pull_back(polynomial, control)?, control)?.is_eq())
    }

    /// A proof by the Krawczyk test that does not rest on the representation.
    pub(crate) fn prove(
        &mut self,
        equations: &[Polynomial],
        control: &Control,
    ) -> Result<Option<ProvedRoot>, Error> {
        for attempt in 0..KRAWCZYK_ATTEMPTS {
            if let Some(proof) =
                prove_real_root(equations, &self.narrow(64 << attempt, control)?, control)?
            {
                return Ok(Some(proof));
            }
        }
        Ok(None)
    }
}
