//! The choice of method: what is set aside, whether to reduce, and which route to take.

use std::cmp::Ordering;

use ci_control::Control;
use ci_format::{Constraint, Origin};
use ci_modular::SaturatedIdeal;
use ci_poly::Polynomial;
use ci_reduce::{Quotient, Reduction, with_fewer_poles};
use ci_roots::{Roots, Tracking, Wanted, by_cases, by_representation, ideal_of};

use crate::{Error, Options, Solver, System};

/// What becomes of roots that are not isolated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Curves {
    Refused,
    Skipped,
}

/// The roots of an ideal, and which ideal.
pub(super) struct Found {
    pub(super) roots: Roots,
    pub(super) ideal: SaturatedIdeal,
    pub(super) is_boundary_set_aside: bool,
}

impl System {
    /// The equations off the poles; and, if that is less, off the boundaries of the strict
    /// constraints too.
    pub(super) fn ideals(&self) -> (SaturatedIdeal, Option<SaturatedIdeal>) {
        let strict = |origin| {
            let is_strict = move |constraint: &&Constraint| {
                constraint.origin() == origin && !constraint.relation().holds(Ordering::Equal)
            };
            self.constraints()
                .iter()
                .filter(is_strict)
                .map(|constraint| constraint.polynomial().clone())
        };
        let defined = SaturatedIdeal::new(self.unknowns().len(), self.equations().to_vec())
            .saturated_by(strict(Origin::Pole));
        let inner = defined.clone().saturated_by(strict(Origin::Stated));
        let is_less = inner.nonzero() != defined.nonzero();
        (defined, is_less.then_some(inner))
    }

    /// One of the [`ideals`](Self::ideals) with simpler equations, if they were written as quotients.
    fn with_fewer_poles(
        &self,
        ideal: &SaturatedIdeal,
        control: &Control,
    ) -> Result<Option<SaturatedIdeal>, Error> {
        let Some(chart) = self.as_family().chart() else { return Ok(None) };
        let written: Vec<_> =
            chart.equations().iter().filter(|f| !f.numerator().is_zero()).collect();
        let is_proper = |pole: &(Polynomial, u32)| ideal.nonzero().contains(&pole.0.primitive());
        let mut quotients = Vec::new();
        // The helpers' equations come last, and count as they stand.
        for (index, numerator) in self.equations().iter().cloned().enumerate() {
            let below = written.get(index).map_or(&[][..], |fraction| fraction.denominator());
            let mut denominator: Vec<(Polynomial, u32)> = Vec::new();
            for (pole, exponent) in below.iter().filter(|pole| is_proper(pole)) {
                match denominator.iter_mut().find(|known| known.0 == pole.primitive()) {
                    Some(known) => known.1 += exponent,
                    None => denominator.push((pole.primitive(), *exponent)),
                }
            }
            quotients.push(Quotient { numerator, denominator });
        }
        let combined =
            SaturatedIdeal::new(ideal.variable_count(), with_fewer_poles(quotients, control)?);
        Ok(Some(combined.saturated_by(ideal.nonzero().iter().cloned())))
    }

    /// The roots off the poles. If they are infinitely many, the boundaries are set aside too.
    pub(super) fn find(
        &self,
        wanted: Wanted,
        curves: Curves,
        options: &Options,
    ) -> Result<Found, Error> {
        let solve = |ideal, curves, is_boundary_set_aside| {
            let job = Job { wanted, curves, control: options.control() };
            Ok(Found {
                roots: job.run(self, &ideal, options.solver())?,
                ideal,
                is_boundary_set_aside,
            })
        };
        match self.ideals() {
            (defined, None) => solve(defined, curves, false),
            (defined, Some(inner)) => match solve(defined, Curves::Refused, false) {
                Err(Error::InfinitelyManyRoots) => solve(inner, curves, true),
                finite => finite,
            },
        }
    }
}

#[derive(Clone, Copy)]
struct Job<'a> {
    wanted: Wanted,
    curves: Curves,
    control: &'a Control,
}

impl Job<'_> {
    /// A solver that is forced takes the system as it stands, and so checks the automatic one.
    fn run(self, system: &System, ideal: &SaturatedIdeal, solver: Solver) -> Result<Roots, Error> {
        match solver {
            Solver::Numerical => self.or_isolated(ideal, |ideal| self.numerical(system, ideal)),
            Solver::Automatic if ideal.variable_count() > 1 => self
                .automatic(system.with_fewer_poles(ideal, self.control)?.as_ref().unwrap_or(ideal)),
            _ => self.or_isolated(ideal, |ideal| self.exact(ideal)),
        }
    }

    /// The roots by `route`; or, if they are infinitely many and that is allowed, the isolated ones.
    fn or_isolated(
        self,
        ideal: &SaturatedIdeal,
        mut route: impl FnMut(&SaturatedIdeal) -> Result<Roots, Error>,
    ) -> Result<Roots, Error> {
        match route(ideal) {
            Err(Error::InfinitelyManyRoots) if self.curves == Curves::Skipped => {
                Ok(route(&ideal.isolated_part(self.control)?)?.beside_curves())
            }
            roots => roots,
        }
    }

    fn exact(self, ideal: &SaturatedIdeal) -> Result<Roots, Error> {
        Ok(by_representation(ideal, self.wanted, self.control)?)
    }

    fn numerical(self, system: &System, ideal: &SaturatedIdeal) -> Result<Roots, Error> {
        let mut tracking = Tracking::new(ideal, self.control).parting_clusters();
        if let Some(roots) = tracking.up_to_bound()? {
            return Ok(roots);
        }
        let roots = tracking.up_to_count()?;
        roots.map_or_else(
            || system.as_family().check_square().and(Err(Error::NumericalRouteFailed)),
            Ok,
        )
    }

    /// A system that reaches its bound on the number of roots is solved fastest as it stands, unless
    /// it is mostly linear. Any other is reduced, if that takes much away.
    fn automatic(self, ideal: &SaturatedIdeal) -> Result<Roots, Error> {
        let (n, equations) = (ideal.variable_count(), ideal.equations());
        let is_mostly_linear = 2 * equations.iter().filter(|f| f.total_degree() <= 1).count() > n;
        let mut tracking = None;
        if !is_mostly_linear && equations.len() == n {
            let search = tracking.insert(Tracking::new(ideal, self.control));
            if let Some(roots) = search.up_to_bound()? {
                return Ok(roots);
            }
        }
        let reduction = Reduction::new(n, equations, ideal.nonzero(), self.control)?;
        if !reduction.pays(self.control)? {
            return self.or_isolated(ideal, |ideal| match tracking.take() {
                Some(tracking) => self.by_count(ideal, tracking),
                None => self.direct(ideal),
            });
        }
        if is_mostly_linear && let Some(roots) = self.at_bound(&reduction)? {
            return Ok(roots);
        }
        by_cases(
            &reduction,
            &mut |case| self.or_isolated(case, |ideal| self.direct(ideal)),
            self.control,
        )
    }

    fn at_bound(self, reduction: &Reduction) -> Result<Option<Roots>, Error> {
        let map = reduction.back_substitution();
        if reduction.is_inconsistent() || map.kept().len() < 2 {
            return Ok(None);
        }
        let roots = Tracking::new(&ideal_of(reduction), self.control).up_to_bound()?;
        Ok(roots.map(|roots| roots.extended(map)))
    }

    /// By the numerical route where that can succeed and does, and else by the exact one.
    fn direct(self, ideal: &SaturatedIdeal) -> Result<Roots, Error> {
        if ideal.variable_count() == 1 || ideal.equations().len() != ideal.variable_count() {
            return self.exact(ideal);
        }
        let mut tracking = Tracking::new(ideal, self.control);
        tracking.up_to_bound()?.map_or_else(|| self.by_count(ideal, tracking), Ok)
    }

    fn by_count(self, ideal: &SaturatedIdeal, mut tracking: Tracking) -> Result<Roots, Error> {
        tracking.up_to_count()?.map_or_else(|| self.exact(ideal), Ok)
    }
}
