//! One real root as a source of boxes and signs, whichever route found it.

use std::cmp::Ordering;
use std::sync::Arc;

use ci_control::Control;
use ci_evaluate::{balls, value_at};
use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use ci_prove::ProvedRoot;
use malachite::base::num::arithmetic::traits::Sign;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use super::exact::RepresentedRoot;
use super::numerical::Census;
use crate::job::Verdict;
use crate::{Certainty, Error};

#[derive(Clone, Debug)]
pub(super) struct Source {
    kind: Kind,
    /// The coordinates that are known to be zero.
    zeros: Vec<usize>,
}

#[derive(Clone, Debug)]
enum Kind {
    Rational(Vec<Rational>),
    /// Without a proof of its own, the representation has been proved by substitution.
    Represented {
        root: RepresentedRoot,
        proof: Option<ProvedRoot>,
    },
    Tracked {
        proof: ProvedRoot,
        census: Arc<Census>,
        index: usize,
    },
}

/// Whether `x` is no wider than 2^-bits times its size or, if it holds 0, than 2^-bits.
pub(super) fn is_narrow(x: &Enclosure, bits: u64) -> bool {
    let width = x.width() << bits;
    if x.contains_zero() { width <= 1u32 } else { width <= *x.abs().lo() }
}

impl Source {
    pub(super) fn represented(root: RepresentedRoot, proof: Option<ProvedRoot>) -> Self {
        Self { kind: Kind::Represented { root, proof }, zeros: Vec::new() }
    }

    pub(super) fn tracked(proof: ProvedRoot, census: Arc<Census>, index: usize) -> Self {
        Self { kind: Kind::Tracked { proof, census, index }, zeros: Vec::new() }
    }

    /// How sure a verdict is that a polynomial vanishes at the root.
    fn certainty_of_zeros(&self) -> Certainty {
        match self.kind {
            Kind::Rational(_) | Kind::Represented { proof: None, .. } => Certainty::Proved,
            Kind::Represented { .. } | Kind::Tracked { .. } => Certainty::Probabilistic,
        }
    }

    /// A box in which each coordinate [is narrow](is_narrow), and holds 0 only if it is zero.
    pub(super) fn enclose(
        &mut self,
        mut bits: u64,
        control: &Control,
    ) -> Result<Vec<Enclosure>, Error> {
        loop {
            let mut coordinates = self.narrow(bits, control)?;
            let n = coordinates.len();
            let doubtful: Vec<_> =
                (0..n).filter(|&index| coordinates[index].sign().is_none()).collect();
            let variables: Vec<_> =
                doubtful.iter().map(|&index| Polynomial::variable(n, index)).collect();
            if doubtful.iter().all(|index| self.zeros.contains(index))
                || self.annuls(&variables, control)?
            {
                if self.certainty_of_zeros() == Certainty::Proved {
                    doubtful
                        .iter()
                        .for_each(|&index| coordinates[index] = Enclosure::point(0.into()));
                }
                self.zeros = doubtful;
                return Ok(coordinates);
            }
            bits *= 2;
        }
    }

    /// The sign of `polynomial` at the root.
    pub(super) fn sign_of(
        &mut self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Verdict<Ordering>, Error> {
        /// A value that this many bits cannot tell from zero is worth the test for zero.
        const SUSPICIOUS: u64 = 128;
        let mut bits = SUSPICIOUS / 4;
        loop {
            if let Kind::Rational(point) = &self.kind {
                return Ok(Verdict::new(polynomial.evaluate(point).sign(), Certainty::Proved));
            }
            let point = balls(&self.narrow(bits, control)?, bits + 32);
            if let Some(sign) = value_at(polynomial, &point, bits + 32).sign() {
                return Ok(Verdict::new(sign, Certainty::Proved));
            }
            if bits == SUSPICIOUS && self.annuls(std::slice::from_ref(polynomial), control)? {
                return Ok(Verdict::new(Ordering::Equal, self.certainty_of_zeros()));
            }
            bits *= 2;
        }
    }

    /// Notices if the root is a point with short rational coordinates. `bounds` holds no other root.
    pub(super) fn recognize(
        &mut self,
        bounds: &[Enclosure],
        equations: &[Polynomial],
    ) -> Option<Vec<Enclosure>> {
        let simplest = |x: &Enclosure| {
            let guess = Rational::simplest_rational_in_closed_interval(x.lo(), x.hi());
            // Any interval holds fractions about as long as this, which mean nothing.
            let is_short = x.width() << (2 * guess.denominator_ref().significant_bits() + 8) < 1u32;
            is_short.then_some(guess)
        };
        let point: Vec<_> = bounds.iter().map(simplest).collect::<Option<_>>()?;
        equations.iter().all(|equation| equation.evaluate(&point) == 0).then(|| {
            self.kind = Kind::Rational(point.clone());
            point.into_iter().map(Enclosure::point).collect()
        })
    }

    fn narrow(&mut self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        match &mut self.kind {
            Kind::Rational(point) => Ok(point.iter().cloned().map(Enclosure::point).collect()),
            Kind::Represented { root, proof: None } => root.narrow(bits, control),
            Kind::Represented { proof: Some(proof), .. } | Kind::Tracked { proof, .. } => {
                proof.refine(bits, control)?;
                Ok(proof.real_parts())
            }
        }
    }

    /// Whether all the `polynomials` vanish at the root.
    fn annuls(&mut self, polynomials: &[Polynomial], control: &Control) -> Result<bool, Error> {
        match &mut self.kind {
            Kind::Rational(point) => {
                Ok(polynomials.iter().all(|polynomial| polynomial.evaluate(point) == 0))
            }
            Kind::Represented { root, .. } => polynomials
                .iter()
                .try_fold(true, |all, polynomial| Ok(all && root.annuls(polynomial, control)?)),
            Kind::Tracked { census, index, .. } => census.vanish_at(polynomials, *index, control),
        }
    }
}
