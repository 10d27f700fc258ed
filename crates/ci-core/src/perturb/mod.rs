//! Moves in parameter space, and how far they displace the real roots (Sections 3 and 5).
//!
//! The segment from the base point to the target is a family in one parameter `t`. Its breakpoints
//! decide admissibility exactly, bad sets of any codimension included, and the root that
//! corresponds to `p` is the one continued from `p` along it.

mod experiment;
mod fate;
mod first_order;
mod member;
mod result;
#[cfg(test)]
mod tests;
mod zero;

use std::cmp::Ordering;

use ci_branch::sample_between;
use ci_control::with_enough_bits;
use ci_interval::Enclosure;
use ci_linalg::Norm;
use ci_poly::{Polynomial, Rational, TermOrder};
use malachite::base::num::arithmetic::traits::Sign;

pub use experiment::{Experiment, Mean, Sample, Sampling};
pub use first_order::FirstOrder;
pub use result::{Event, Fate, Perturbation, PerturbedRoot};

use crate::{Breakpoint, Cause, Certainty, Error, Family, Options, System};
use fate::Move;
pub(crate) use member::{Member, Place};

impl Family {
    /// Moves the parameters straight from the base point to `target`: decides whether that is
    /// admissible, bounds each simple real root's first-order displacement in `norm`, and follows
    /// it to its true end. A move that is not admissible is an answer too.
    ///
    /// ```
    /// use ci_core::{Family, Norm, Options};
    ///
    /// let family: Family = "parameters: a = 1\n (x^2 - a)*(x - 5 - a)".parse()?;
    /// let moved = family.perturb(&[(-1).into()], Norm::Two, &Options::new())?;
    /// assert!(!moved.is_admissible() && moved.real_at_end() == Some(1));
    /// assert!(moved.roots()[0].moved_to().is_none());
    /// assert!(moved.roots()[2].moved_to().unwrap()[0].contains(&4.into()));
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the family is square, has parameters and a base point with finitely many roots, and
    /// `target` has a value for each parameter; or at a limit.
    pub fn perturb(
        &self,
        target: &[Rational],
        norm: Norm,
        options: &Options,
    ) -> Result<Perturbation, Error> {
        let control = options.control();
        let (base, member) = self.start_of_move()?;
        let (segment, epsilon) = (self.segment(&base, target)?, self.epsilon(target)?);
        let start = member.solve(options)?;
        let breakpoints = match fate::breakpoints(&segment, options) {
            Err(Error::NoSmoothMember | Error::InfinitelyManyRoots) => None,
            found => Some(self.without_idle_crossings(&segment, found?, options)?),
        };
        let events = breakpoints
            .as_ref()
            .map(|found| events(&segment, found, [&base, target], options))
            .transpose()?;

        let moving = Move::new(&segment, breakpoints.as_deref(), options)?;
        let mut path = moving.path()?;
        let simple: Vec<_> =
            start.real_roots().iter().filter(|root| root.multiplicity() == 1).collect();
        let mut roots = Vec::new();
        for &root in &simple {
            control.step("following the roots", roots.len(), Some(simple.len()))?;
            let first_order = member.first_order(&epsilon, root, norm, options)?;
            let (fate, certainty) = moving.fate(&mut path, &Place(root.clone()), norm)?;
            roots.push(PerturbedRoot { root: root.clone(), first_order, fate, certainty });
        }
        // The breakpoints are interpolated from images modulo random primes.
        let mut certainty = Certainty::Probabilistic;
        let real_at_end =
            moving.last.admitted(&mut certainty, control)?.map(|admitted| admitted.len());
        Ok(Perturbation {
            target: target.to_vec(),
            epsilon,
            norm,
            events,
            start,
            real_at_end,
            roots,
            certainty,
        })
    }

    /// The perturbation `ε = F(target, x) - F(base, x)`, one polynomial for each equation.
    ///
    /// # Errors
    /// Unless there is a base point, and `target` has a value for each parameter.
    pub fn epsilon(&self, target: &[Rational]) -> Result<Vec<Polynomial>, Error> {
        let (from, to) = (self.equations_at(&self.ring_base_point()?)?, self.equations_at(target)?);
        Ok(to.iter().zip(&from).map(|(to, from)| to - from).collect())
    }

    /// A constraint may lose its variables along a `segment`. Its boundary then counts only if there is a
    /// real root to cross it. Nor does it count where a constraint allows it, and holds all the way.
    fn without_idle_crossings(
        &self,
        segment: &Family,
        found: Vec<Breakpoint>,
        options: &Options,
    ) -> Result<Vec<Breakpoint>, Error> {
        let is_on_roots = |cause: &Cause| {
            let Cause::Parameter(index) = cause else { return false };
            (0..self.unknowns().len())
                .any(|i| self.constraints()[*index].polynomial().degree_in(i) > 0)
        };
        let free = segment.with_polynomials(segment.equations().to_vec(), Vec::new())?;
        let mut kept = Vec::new();
        let samples = samples(&found);
        let is_only_touched = |cause: &Cause| {
            let Cause::Parameter(index) = cause else { return false };
            let (constraint, n) = (&segment.constraints()[*index], self.unknowns().len());
            let line = constraint.polynomial().in_variables(&[n]);
            let holds = |t: &Rational| {
                constraint.relation().holds(line.evaluate(std::slice::from_ref(t)).sign())
            };
            constraint.relation().holds(Ordering::Equal) && samples.iter().all(holds)
        };
        for breakpoint in found {
            if breakpoint.causes().iter().all(is_only_touched) {
                continue;
            }
            let nearby = [breakpoint.value().enclosure().midpoint()];
            if !breakpoint.causes().iter().all(is_on_roots)
                || free.fibre(&nearby)?.count_real_roots(options)?.real() > 0
            {
                kept.push(breakpoint);
            }
        }
        Ok(kept)
    }

    /// The base point and its member.
    fn start_of_move(&self) -> Result<(Vec<Rational>, System), Error> {
        if self.parameters().is_empty() {
            return Err(Error::NoParameters);
        }
        self.check_square()?;
        Ok((self.ring_base_point()?, self.base_fibre()?))
    }
}

/// The ends of the move, and a value of `t` in each gap between its `breakpoints`.
fn samples(breakpoints: &[Breakpoint]) -> Vec<Rational> {
    let between = |pair: &[Breakpoint]| {
        sample_between(&pair[0].value().enclosure(), &pair[1].value().enclosure())
    };
    breakpoints.windows(2).map(between).filter(|t| *t < 1).chain([0.into(), 1.into()]).collect()
}

/// The breakpoints up to `t = 1`, with the parameters there.
fn events(
    segment: &Family,
    breakpoints: &[Breakpoint],
    [from, to]: [&[Rational]; 2],
    options: &Options,
) -> Result<Vec<Event>, Error> {
    let control = options.control();
    let mut events = Vec::new();
    let is_singular = |breakpoint: &Breakpoint| breakpoint.causes().contains(&Cause::Singular);
    let vertical = match breakpoints.iter().any(is_singular) {
        true => segment.generic_fibre(TermOrder::DegRevLex, options)?.vertical_factors(control)?,
        false => Vec::new(),
    };
    for breakpoint in breakpoints {
        let mut t = breakpoint.value().clone();
        if t.compare_rational(&1.into(), control)?.is_gt() {
            break;
        }
        let mut parameter = |(from, to): (&Rational, &Rational)| {
            let slope = to - from;
            if slope != 0u32 && t.compare_rational(&-(from / &slope), control)?.is_eq() {
                return Ok(Enclosure::ZERO);
            }
            with_enough_bits(64, control, |bits| {
                t.refine(bits, control)?;
                let value = &t.enclosure().scale(&slope) + &from.clone().into();
                Ok(value.has_digits(options.digits() as usize + 1).then_some(value))
            })
        };
        let point = from.iter().zip(to).map(&mut parameter).collect::<Result<_, Error>>()?;
        let minimal = Polynomial::from_univariate(1, 0, t.polynomial());
        events.push(Event {
            fraction: t.enclosure(),
            point,
            causes: breakpoint.causes().to_vec(),
            has_infinitely_many_roots: vertical
                .iter()
                .any(|factor| factor.div_exact(&minimal).is_some()),
        });
    }
    Ok(events)
}
