//! Moves in parameter space, and how far they displace the real roots (Sections 3 and 5).
//!
//! The segment from the base point to the target is a family in one parameter `t`. Its breakpoints
//! decide admissibility exactly, bad sets of any codimension included, and the root that
//! corresponds to `p` is the one continued from `p` along it.

mod change;
mod events;
mod experiment;
mod fate;
mod first_order;
mod member;
mod result;
mod route;
#[cfg(test)]
mod tests;
mod zero;

use ci_linalg::Norm;
use ci_poly::{Polynomial, Rational};

pub use experiment::{Experiment, Mean, Sample, Sampling};
pub use first_order::FirstOrder;
pub use result::{Event, Fate, Perturbation, PerturbedRoot};

use crate::family::BasePoint;
use crate::{Certainty, Error, Family, Options, RealRoot};
use change::Change;
use events::Course;
use fate::Move;
pub(crate) use member::{Member, Place, in_the_turn_of, written};
use route::Route;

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
    /// Unless the family has enough equations, parameters and a base point with finitely many roots,
    /// and `target` has a value for each parameter; if an angle passes an odd multiple of π; or at a limit.
    pub fn perturb(
        &self,
        target: &[Rational],
        norm: Norm,
        options: &Options,
    ) -> Result<Perturbation, Error> {
        let control = options.control();
        self.check_move()?;
        let route = Route::new(self, target)?;
        let start = self.base_fibre()?.solve(options)?;
        let Course { breakpoints, events, is_inner } = Course::new(self, &route, &start, options)?;
        let moving = Move::new(&route.segment, breakpoints.as_deref(), is_inner, options)?;
        moving.check_start()?;
        let mut path = moving.path()?;
        let simple: Vec<_> =
            start.real_roots().iter().filter(|root| root.multiplicity() == 1).collect();
        let mut roots = Vec::new();
        for &root in &simple {
            control.step("following the roots", roots.len(), Some(simple.len()))?;
            let first_order = self.first_order_of(&moving, &route, root, norm, options)?;
            let (mut fate, certainty) = moving.fate(&mut path, &Place(root.clone()), norm)?;
            if let Fate::Lost { fraction } = &mut fate {
                *fraction = route.fraction(fraction);
            }
            roots.push(PerturbedRoot { root: root.clone(), first_order, fate, certainty });
        }
        // The breakpoints are interpolated from images modulo random primes.
        let mut certainty = Certainty::Probabilistic;
        let real_at_end = match moving.last.admitted(&mut certainty, control)? {
            Some(admitted) => Some(admitted.len()),
            None => match moving.last.system().count_real_roots(options) {
                Err(Error::InfinitelyManyRoots) => None,
                count => Some(count?.real()),
            },
        };
        let (mut stable_at_end, mut hopf_points) = (None, Vec::new());
        if self.chart().is_some_and(|chart| chart.has_rates()) {
            if real_at_end.is_some() {
                let end = moving.last.system().solve(options)?;
                stable_at_end = Some(
                    end.real_roots().iter().filter(|root| root.stable() == Some(true)).count(),
                );
            }
            if breakpoints.is_some() {
                hopf_points = events::hopf_points(&route, options)?;
            }
        }
        Ok(Perturbation {
            target: target.to_vec(),
            epsilon: self.epsilon(target)?,
            is_straight: route.is_straight(),
            norm,
            events,
            start,
            real_at_end,
            stable_at_end,
            hopf_points,
            roots,
            certainty,
        })
    }

    /// The perturbation `ε = F(target, x) - F(base, x)`, one polynomial for each of the
    /// [`equations`](Self::equations).
    ///
    /// # Errors
    /// Unless there is a base point, and `target` has a value for each parameter.
    pub fn epsilon(&self, target: &[Rational]) -> Result<Vec<Polynomial>, Error> {
        let base = BasePoint::new(self)?;
        let (from, to) =
            (self.equations_at(&base.ring)?, self.equations_at(&base.ring_point(target)?)?);
        Ok(to.iter().zip(&from).map(|(to, from)| to - from).collect())
    }

    /// The paper's estimates at a root, for the equations as they were written.
    fn first_order_of(
        &self,
        moving: &Move,
        route: &Route,
        root: &RealRoot,
        norm: Norm,
        options: &Options,
    ) -> Result<FirstOrder, Error> {
        let change =
            match moving.first.as_family().chart().zip(moving.last.system().as_family().chart()) {
                Some((first, last)) => Change::Between { first, last },
                None => {
                    // An equation that vanishes in the first member is not among its own.
                    let (from, to) = (
                        self.equations_at(&self.ring_base_point()?)?,
                        self.equations_at(&route.ring_target)?,
                    );
                    let pairs = to.iter().zip(&from).filter(|(_, from)| !from.is_zero());
                    Change::Added(pairs.map(|(to, from)| to - from).collect())
                }
            };
        FirstOrder::new(&moving.first, &change, root, norm, options)
    }

    fn check_move(&self) -> Result<(), Error> {
        if self.parameters().is_empty() {
            return Err(Error::NoParameters);
        }
        self.check_determined()
    }
}
