//! What is asked of single members: those at rational points, and those on walls.

use std::cmp::Ordering;

use ci_cells::Wall;
use ci_evaluate::balls;
use ci_hurwitz::unstable_count;
use ci_modular::RootNumbers;
use ci_poly::Polynomial;
use malachite::Rational;

use super::tuning::{SPECTRUM_BITS, WALL_ROOTS};
use crate::{Constraint, Enclosure, Error, Family, Matrix, Options, Relation, System};

/// The feasible real roots of a member, in numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) real: usize,
    /// With rates, how many are stable.
    pub(super) stable: Option<usize>,
    /// The eigenvalues with a positive real part, of all of them together.
    unstable: usize,
}

impl Tally {
    /// The tally at `point` and the numbers of complex roots, with multiplicity and without, unless
    /// those are infinite.
    pub(super) fn at(
        family: &Family,
        point: &[Rational],
        options: &Options,
    ) -> Result<Option<(Self, [usize; 2])>, Error> {
        let member = family.fibre(point)?;
        let found = if family.chart().is_some_and(|chart| chart.has_rates()) {
            member.solve(&options.clone().with_digits(1)).map(|solution| {
                let roots = solution.real_roots();
                let stable = Some(roots.iter().filter(|root| root.stable() == Some(true)).count());
                let unstable = roots.iter().filter_map(|root| root.unstable()).sum();
                let tally = Self { real: roots.len(), stable, unstable };
                (tally, [solution.multiplicity(), solution.distinct()])
            })
        } else {
            member.count_real_roots(options).map(|count| {
                let tally = Self { real: count.real(), stable: None, unstable: 0 };
                (tally, [count.multiplicity(), count.distinct()])
            })
        };
        if_finite(found)
    }

    /// The tally at `point`, if the member there has as many roots as the `generic` one.
    pub(super) fn if_generic(
        family: &Family,
        generic: RootNumbers,
        point: &[Rational],
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let conjugates = family.chart().map_or(1, |chart| chart.conjugates());
        let expected = [generic.multiplicity, generic.distinct].map(|number| number / conjugates);
        Ok(Self::at(family, point, options)?
            .filter(|found| found.1 == expected)
            .map(|(tally, _)| tally))
    }

    /// Whether the two have as many roots, but not as stable.
    pub(super) fn differs_in_stability(self, other: Self) -> bool {
        self.real == other.real && self != other
    }
}

/// A member, as the family gives it at a rational point or where a line crosses a wall.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Point(&'a [Rational]),
    Wall(&'a Wall),
}

/// For each feasible real root its multiplicity and the constraints on whose boundary it lies, sorted.
pub(super) type Profile = Vec<(usize, Vec<usize>)>;

impl Place<'_> {
    /// The number of real roots that also solve `extra`, under these `constraints` in place of the
    /// family's. `None` if there are infinitely many complex ones.
    pub(super) fn count(
        self,
        family: &Family,
        extra: Option<&Polynomial>,
        constraints: &[Constraint],
        options: &Options,
    ) -> Result<Option<usize>, Error> {
        let count = self.system(family, extra, constraints)?.count_real_roots(&plain(options));
        Ok(if_finite(count)?.map(|count| count.real()))
    }

    /// `None` if there are infinitely many complex roots.
    pub(super) fn profile(
        self,
        family: &Family,
        options: &Options,
    ) -> Result<Option<Profile>, Error> {
        let system = self.system(family, None, family.constraints())?;
        let Some(solution) = if_finite(system.solve(&plain(options)))? else { return Ok(None) };
        let mut profile = Vec::new();
        for root in solution.real_roots() {
            let mut tight = Vec::new();
            for (index, constraint) in
                system.constraints()[..family.constraints().len()].iter().enumerate()
            {
                if constraint.relation().holds(Ordering::Equal)
                    && root.sign_of(constraint.polynomial(), options.control())?.guess().is_eq()
                {
                    tight.push(index);
                }
            }
            profile.push((root.multiplicity(), tight));
        }
        profile.sort();
        Ok(Some(profile))
    }

    /// Whether the member is small enough to solve, in a family with these `generic` roots.
    pub(super) fn is_within_reach(self, generic: RootNumbers) -> bool {
        let Self::Wall(wall) = self else { return true };
        let degree = wall.crossing.polynomial().degree().unwrap_or(1);
        degree == 1 || degree * generic.multiplicity <= WALL_ROOTS
    }

    /// The feasible steady states whose eigenvalues cannot all be told from the imaginary axis.
    pub(super) fn on_axis(self, family: &Family, options: &Options) -> Result<usize, Error> {
        let Some(jacobian) = family.chart().and_then(|chart| chart.rate_jacobian()) else {
            return Ok(0);
        };
        let system = self.system(family, None, family.constraints())?;
        let Some(solution) = if_finite(system.solve(&plain(options)))? else { return Ok(0) };
        let (unknowns, mut count) = (family.unknowns().len(), 0);
        'roots: for root in solution.real_roots() {
            for bits in SPECTRUM_BITS {
                let mut sides = root.enclose(bits, options.control())?;
                let pinned = sides.split_off(unknowns).pop();
                sides.extend(self.point().iter().cloned().map(Enclosure::point));
                if let Self::Wall(wall) = self {
                    sides[unknowns + wall.axis] =
                        pinned.unwrap_or_else(|| wall.crossing.enclosure());
                }
                let point = balls(&sides, bits);
                let rows = jacobian
                    .iter()
                    .map(|row| row.iter().map(|entry| entry.enclose(&point, bits)).collect());
                // A state on a branch point has no Jacobian, and so no Hopf point.
                let matrix = rows.collect::<Option<_>>().and_then(Matrix::from_rows);
                if matrix.is_none_or(|matrix| unstable_count(&matrix).is_some()) {
                    continue 'roots;
                }
            }
            count += 1;
        }
        Ok(count)
    }

    fn point(&self) -> &[Rational] {
        match self {
            Self::Point(point) => point,
            Self::Wall(wall) => &wall.point,
        }
    }

    /// An irrational parameter becomes a last variable, pinned by its polynomial and its enclosure.
    fn system(
        self,
        family: &Family,
        extra: Option<&Polynomial>,
        constraints: &[Constraint],
    ) -> Result<System, Error> {
        let (mut names, last) = (family.unknowns().to_vec(), family.unknowns().len());
        let mut values = vec![None; last];
        values.extend(self.point().iter().cloned().map(Some));
        let (mut pin, mut within) = (None, Vec::new());
        if let Self::Wall(Wall { axis, crossing, .. }) = self {
            let span = crossing.enclosure();
            values[last + axis] = span.as_point().cloned();
            if span.as_point().is_none() {
                names.push(family.names()[last + axis].clone());
                pin = Some(Polynomial::from_univariate(last + 1, last, crossing.polynomial()));
                let beyond = |end: &Rational, relation| {
                    let end = Polynomial::constant(last + 1, end.clone());
                    Constraint::new(&Polynomial::variable(last + 1, last) - &end, relation)
                };
                within.push(beyond(span.lo(), Relation::GreaterOrEqual));
                within.push(beyond(span.hi(), Relation::LessOrEqual));
            }
        }
        let equations = family.equations().iter().chain(extra).map(|f| f.specialize(&values));
        let constraints = constraints.iter().map(|constraint| {
            Constraint::new(constraint.polynomial().specialize(&values), constraint.relation())
                .because_of(constraint.origin())
        });
        System::new(names, equations.chain(pin).collect(), constraints.chain(within).collect())
    }
}

/// These systems have multiple roots or surplus equations, which no forced solver should stop.
fn plain(options: &Options) -> Options {
    Options::new().with_digits(1).with_control(options.control().quiet())
}

fn if_finite<T>(answer: Result<T, Error>) -> Result<Option<T>, Error> {
    match answer {
        Err(Error::InfinitelyManyRoots) => Ok(None),
        answer => answer.map(Some),
    }
}

/// Whether more steady states have an eigenvalue on the imaginary axis at the first place than at the second.
pub(super) fn has_hopf_point(
    family: &Family,
    places: [Place; 2],
    options: &Options,
) -> Result<bool, Error> {
    let found = places[0].on_axis(family, options)?;
    Ok(found > 0 && found > places[1].on_axis(family, options)?)
}
