//! The exact route: the real roots of a univariate representation.

use std::sync::Arc;

use ci_control::Control;
use ci_evaluate::evaluate_ball;
use ci_gb::Ideal;
use ci_interval::{Ball, Enclosure};
use ci_modular::{Representation, SaturatedIdeal};
use ci_poly::Polynomial;
use ci_prove::{ProvedRoot, prove_real_root};
use ci_sturm::{RealAlgebraic, isolate_real_roots};
use rayon::prelude::*;

use super::source::{Source, is_narrow};
use super::{Found, RootCount, Wanted};
use crate::{Certainty, Error};

/// Up to this many bits in the polynomials that it makes, substitution is the cheaper proof.
const CHEAP_SUBSTITUTION: u64 = 1 << 22;
/// How often a box is narrowed for the Krawczyk test before substitution takes over.
const KRAWCZYK_ATTEMPTS: u32 = 5;

pub(super) fn find(ideal: &Ideal, wanted: Wanted, control: &Control) -> Result<Found, Error> {
    let saturated = SaturatedIdeal::new(ideal.variable_count(), ideal.generators().to_vec());
    let representation = Arc::new(saturated.representation(control)?);
    let (multiplicity, distinct) = (representation.multiplicity(), representation.distinct());
    let is_square = ideal.generators().len() == ideal.variable_count();
    let degrees = || ideal.generators().iter().map(|equation| u64::from(equation.total_degree()));
    let mut is_proved = ideal.variable_count() == 1;
    let mut real = Vec::new();
    for (part, exponent) in representation.parts() {
        control.step("isolating the real roots", real.len(), None)?;
        let start = |t| RepresentedRoot { representation: representation.clone(), t, precision: 0 };
        let mut roots: Vec<_> = isolate_real_roots(part, control)?.into_iter().map(start).collect();
        let mut proofs = vec![None; roots.len()];
        if wanted == Wanted::Boxes && ideal.variable_count() > 1 {
            let size = degrees()
                .max()
                .unwrap_or(0)
                .pow(2)
                .saturating_mul(distinct as u64 * representation.denominator().height_bits());
            let is_cheap = size <= CHEAP_SUBSTITUTION;
            if is_square && *exponent == 1 && !is_cheap {
                proofs = roots
                    .par_iter_mut()
                    .map(|root| root.prove(ideal, control))
                    .collect::<Result<_, _>>()?;
            }
            if is_cheap || proofs.iter().any(Option::is_none) {
                if !representation.solves(&saturated, part, control)? {
                    return Err(Error::Unlucky);
                }
                // By Bézout's theorem, that many distinct roots leave no room for anything else.
                is_proved = is_square
                    && *exponent == 1
                    && degrees().try_fold(1u64, u64::checked_mul)
                        == part.degree().map(|d| d as u64);
            }
        }
        real.extend(
            roots
                .into_iter()
                .zip(proofs)
                .map(|(root, proof)| (Source::represented(root, proof), *exponent)),
        );
    }
    let certainty = if is_proved { Certainty::Proved } else { Certainty::Probabilistic };
    Ok(Found { count: RootCount { multiplicity, distinct, real: real.len(), certainty }, real })
}

/// A real root, as a real value of a representation's variable.
#[derive(Clone, Debug)]
pub(super) struct RepresentedRoot {
    representation: Arc<Representation>,
    t: RealAlgebraic,
    /// The working precision that last sufficed: the numerators cancel heavily.
    precision: u64,
}

impl RepresentedRoot {
    /// A box in which each coordinate [is narrow](is_narrow).
    pub(super) fn narrow(&mut self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        self.precision = self.precision.max(bits + 32);
        loop {
            control.check()?;
            self.t.refine(self.precision, control)?;
            let t = Ball::from_enclosure(&self.t.enclosure(), self.precision + 32);
            let denominator = evaluate_ball(self.representation.denominator(), &t);
            let coordinate = |numerator| {
                Some(evaluate_ball(numerator, &t).checked_div(&denominator)?.enclosure())
                    .filter(|x| is_narrow(x, bits))
            };
            if let Some(coordinates) =
                self.representation.numerators().iter().map(coordinate).collect()
            {
                return Ok(coordinates);
            }
            self.precision *= 2;
        }
    }

    pub(super) fn annuls(
        &mut self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<bool, Error> {
        Ok(self.t.sign_of(&self.representation.pull_back(polynomial, control)?, control)?.is_eq())
    }

    fn prove(&mut self, ideal: &Ideal, control: &Control) -> Result<Option<ProvedRoot>, Error> {
        for attempt in 0..KRAWCZYK_ATTEMPTS {
            if let Some(proof) =
                prove_real_root(ideal.generators(), &self.narrow(64 << attempt, control)?, control)?
            {
                return Ok(Some(proof));
            }
        }
        Ok(None)
    }
}
