//! Conservation laws: the constant linear combinations of the rates that vanish identically.
//!
//! Non-negative ones are the extreme rays of a cone, found by the double description method
//! (Schuster and Höfer, *Determining all extreme semi-positive conservation relations*, 1991).

use ci_poly::Polynomial;
use malachite::Rational;

use super::ring::{Ring, Value, common};
use crate::chart::Dynamics;
use crate::echelon::{Echelon, Sparse, add_multiple};
use crate::error::Error;
use crate::tuning::{MAX_COMMON_TERMS, MAX_RAYS};

/// The coefficient of each variable in a conserved total.
pub(super) type Law = Sparse<usize>;

/// A basis of the laws. Each has the coefficient 1 at a dependent variable that no other has.
pub(super) struct Laws(Vec<(usize, Law)>);

impl Laws {
    pub(super) fn of(rates: &[Value], ring: &mut Ring) -> Result<Self, Error> {
        // The longest rates come last, and so are the ones that laws replace.
        let mut independent: Vec<usize> = (0..rates.len()).collect();
        let length = |rate: &Value| rate.0.values().map(|above| above.terms().len()).sum::<usize>();
        independent.sort_by_key(|&i| (rates[i].common_denominator().len(), length(&rates[i])));
        let mut laws = Self(Vec::new());
        laws.sift(&mut independent, |i| {
            let parts = rates[i].0.iter().flat_map(|(below, above)| {
                above.terms().iter().map(|(m, c)| ((below.clone(), m.clone()), c.clone()))
            });
            Ok(parts.collect())
        })?;
        // Fractions over different denominators may cancel too.
        let all = common(rates.iter().flat_map(|rate| rate.0.keys()));
        let terms = all.iter().map(|(&pole, &k)| ring.poles[pole].terms().len().saturating_pow(k));
        if !all.is_empty() && terms.fold(1, usize::saturating_mul) <= MAX_COMMON_TERMS {
            laws.sift(&mut independent, |i| {
                Ok(ring.numerator_over(&rates[i], &all)?.terms().iter().cloned().collect())
            })?;
        }
        Ok(laws)
    }

    /// Takes out of `independent` the rates whose vectors depend on earlier ones.
    fn sift<K: Ord + Clone>(
        &mut self,
        independent: &mut Vec<usize>,
        mut vector: impl FnMut(usize) -> Result<Sparse<K>, Error>,
    ) -> Result<(), Error> {
        let mut span = Echelon::new();
        for rate in std::mem::take(independent) {
            let Some(law) = span.insert(rate, vector(rate)?) else {
                independent.push(rate);
                continue;
            };
            for (_, earlier) in &mut self.0 {
                if let Some(factor) = earlier.get(&rate).map(|c| -c) {
                    add_multiple(earlier, &factor, &law);
                }
            }
            self.0.push((rate, law));
        }
        Ok(())
    }

    pub(super) fn contains(&self, candidate: &Law) -> bool {
        let mut rest = candidate.clone();
        for (dependent, law) in &self.0 {
            if let Some(coefficient) = candidate.get(dependent) {
                add_multiple(&mut rest, &-coefficient, law);
            }
        }
        rest.is_empty()
    }

    pub(super) fn dynamics(&self, variables: usize) -> Dynamics {
        let is_independent = |i: &usize| self.0.iter().all(|(dependent, _)| dependent != i);
        let independent: Vec<usize> = (0..variables).filter(is_independent).collect();
        let link = |i: &usize| {
            self.0.iter().filter_map(|(dependent, law)| Some((*dependent, -law.get(i)?))).collect()
        };
        Dynamics { links: independent.iter().map(link).collect(), independent }
    }

    /// Laws that span all, best first: the non-negative ones by their number of terms, then the rest.
    pub(super) fn candidates(&self, variables: usize) -> Vec<Law> {
        let basis = || self.0.iter().map(|(_, law)| law.clone());
        let mut rays: Vec<Law> = basis().collect();
        let mut settled = vec![false; variables];
        self.0.iter().for_each(|(dependent, _)| settled[*dependent] = true);
        for variable in 0..variables {
            if !settled[variable] {
                rays = cut(rays, variable, &settled);
                settled[variable] = true;
            }
        }
        rays.sort_by_cached_key(|ray| (ray.len(), ray.keys().copied().collect::<Vec<_>>()));
        rays.into_iter().chain(basis()).map(|law| shortest(&law)).collect()
    }
}

/// The extreme rays of what is left of a cone when `variable` must be non-negative too.
fn cut(rays: Vec<Law>, variable: usize, settled: &[bool]) -> Vec<Law> {
    let is_negative = |ray: &Law| ray.get(&variable).is_some_and(|c| *c < 0u32);
    let mut kept: Vec<Law> = rays.iter().filter(|ray| !is_negative(ray)).cloned().collect();
    for below in rays.iter().filter(|ray| is_negative(ray)) {
        for above in rays.iter().filter(|ray| ray.get(&variable).is_some_and(|c| *c > 0u32)) {
            let is_between = |ray: &&Law| {
                ray.keys().all(|i| !settled[*i] || below.contains_key(i) || above.contains_key(i))
            };
            if kept.len() < MAX_RAYS && rays.iter().filter(is_between).count() == 2 {
                let mut ray = below.clone();
                add_multiple(&mut ray, &-(&below[&variable] / &above[&variable]), above);
                kept.push(ray);
            }
        }
    }
    kept
}

/// The multiple with coprime whole coefficients, the first of them positive.
fn shortest(law: &Law) -> Law {
    let term = |(i, c): (usize, &Rational)| (ci_poly::Monomial::power(1, 0, i as u32), c.clone());
    let content = Polynomial::from_terms(1, law.values().rev().enumerate().map(term)).content();
    law.iter().map(|(&variable, coefficient)| (variable, coefficient / &content)).collect()
}
