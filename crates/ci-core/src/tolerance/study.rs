//! Chooses the method for the radius, and gathers the error bars and the witness around it.

use ci_branch::{Branch, ParametricSystem};
use ci_interval::Enclosure;
use malachite::Rational;

use super::base::{Base, BaseRoot};
use super::locus::{self, Bound};
use super::neighbourhood::{DECADE, Neighbourhood, decimal_below, rung};
use super::persistence::{Carried, Persistence, Ranges};
use super::witness::{Hunt, risky_directions};
use super::{ErrorBar, OwnInterval, Tolerance, ToleranceMethod, ToleratedParameter, Witness};
use crate::{Certainty, Error, Family, Options};

/// The most members solved next to a base point that has no safe radius, times their complex roots.
const MOST_ROOTS_ON_AXES: usize = 1024;

pub(super) fn run(
    family: &Family,
    around: &Neighbourhood,
    options: &Options,
) -> Result<Tolerance, Error> {
    family.check_square()?;
    let control = options.control();
    let base = Base::new(family, around, options)?;
    let system = ParametricSystem::new(family.equations()).ok_or(Error::InfinitelyManyRoots)?;
    let branch = |root: &BaseRoot| root.branch(&system, &around.center, control);
    let study = Study {
        family,
        around,
        options,
        real: base.roots.iter().map(branch).collect::<Result<_, _>>()?,
        complex: if base.is_generic() {
            base.complex_branches(&system, &around.center, control)?
        } else {
            None
        },
        weights: around
            .weights
            .iter()
            .map(|weight| Enclosure::point(weight.clone()).to_f64())
            .collect(),
        base: &base,
    };
    study.conclude()
}

struct Study<'a> {
    family: &'a Family,
    around: &'a Neighbourhood,
    options: &'a Options,
    base: &'a Base,
    /// For each real root of the base member, its branch if it is simple.
    real: Vec<Option<Branch<'a>>>,
    /// One of each conjugate pair, if the base member is generic and all were found.
    complex: Option<Vec<Branch<'a>>>,
    weights: Vec<f64>,
}

impl Study<'_> {
    fn conclude(&self) -> Result<Tolerance, Error> {
        let multiple = self.base.counted().any(|root| root.root.multiplicity() > 1);
        let intervals = match multiple {
            true => vec![None; self.weights.len()],
            false => locus::own_intervals(self.family, self.around, self.base, self.options)?,
        };
        let from_locus = match &intervals[..] {
            _ if multiple => None,
            [interval] => interval.as_ref().map(|interval| locus::on_line(interval, self.around)),
            _ => locus::in_space(self.family, self.around, self.base, self.options)?,
        };
        let method = match &from_locus {
            Some(_) => ToleranceMethod::Locus,
            None if multiple => ToleranceMethod::MultipleRoot,
            None if self.base.is_generic() => ToleranceMethod::Intervals,
            None => ToleranceMethod::Special,
        };
        let (mut bound, ranges) = match from_locus {
            Some(bound) => {
                let ranges = self.carry(false, &bound.radius)?;
                (bound, ranges)
            }
            None => self.by_intervals()?,
        };
        let witness = self.witness(&bound, &intervals, multiple)?;
        if !bound.rules_out_curves {
            // The radius is about isolated roots, but must not pass a curve of roots that is known.
            let axes = intervals.iter().zip(self.around.center.iter().zip(&self.around.weights));
            let ends = axes.filter_map(|(interval, (base, weight))| {
                let interval = interval.as_ref().filter(|interval| interval.is_maximal())?;
                Some(interval.clearance(base)? / weight)
            });
            let nearest = ends.chain(witness.iter().map(|witness| witness.radius().clone())).min();
            if let Some(nearest) = nearest.filter(|nearest| *nearest <= bound.radius) {
                bound.radius = decimal_below(&nearest, 2);
            }
        }

        let uses_locus = method == ToleranceMethod::Locus || intervals.iter().any(Option::is_some);
        let certainty = if uses_locus { Certainty::Probabilistic } else { self.base.certainty };
        let parameter = |(j, interval): (usize, Option<OwnInterval>)| ToleratedParameter {
            name: self.family.parameters()[j].clone(),
            coefficient: None,
            base: self.around.center[j].clone(),
            weight: self.around.weights[j].clone(),
            interval,
        };
        let (persistence_radius, ranges) = ranges.unwrap_or_default();
        Ok(Tolerance {
            real: self.base.counted().count(),
            method,
            complex: self.base.distinct,
            generic_multiplicity: self.base.generic_multiplicity,
            counts_isolated_roots: bound.radius > 0 && !bound.rules_out_curves,
            radius: bound.radius,
            certainty: witness.iter().fold(certainty, |all, witness| all.and(witness.certainty)),
            witness,
            persistence_radius,
            roots: self.error_bars(ranges),
            parameters: intervals.into_iter().enumerate().map(parameter).collect(),
        })
    }

    /// The real roots that are counted, or those that are not, with their branches.
    fn real_roots(&self, counted: bool) -> impl Iterator<Item = (&BaseRoot, &Option<Branch<'_>>)> {
        self.base.roots.iter().zip(&self.real).filter(move |(root, _)| root.counted == counted)
    }

    fn carried(&self, counted: bool, guarded: bool) -> impl Iterator<Item = Carried<'_>> {
        self.real_roots(counted).filter_map(move |(root, branch)| {
            Some(Carried {
                branch: branch.as_ref()?,
                guards: if guarded { &root.guards } else { &[] },
            })
        })
    }

    fn persistence(&self) -> Persistence<'_> {
        Persistence::new(self.family, self.around, self.options.control())
    }

    /// How far, up to `limit`, the counted simple roots can be carried.
    fn carry(&self, guarded: bool, limit: &Rational) -> Result<Option<Ranges>, Error> {
        Ok(self.persistence().widest(&self.carried(true, guarded).collect::<Vec<_>>(), limit)?)
    }

    /// Carries all the complex roots. They are as many as a member can have isolated, so no other
    /// can appear, and a pair cannot turn real without meeting.
    fn by_intervals(&self) -> Result<(Bound, Option<Ranges>), Error> {
        let horizon = self.around.horizon();
        let mut all = None;
        if let Some(complex) =
            self.complex.as_ref().filter(|_| self.real.iter().all(Option::is_some))
        {
            let complex = complex.iter().map(|branch| Carried { branch, guards: &[] });
            let roots: Vec<Carried> =
                self.carried(true, true).chain(self.carried(false, true)).chain(complex).collect();
            all = self.persistence().widest(&roots, &horizon)?;
        }
        let radius = all.as_ref().map(|(radius, _)| radius.clone()).unwrap_or_default();
        let ranges = if all.is_some() { all } else { self.carry(true, &horizon)? };
        Ok((
            Bound { radius, rules_out_curves: self.base.meets_bezout, obstacles: Vec::new() },
            ranges,
        ))
    }

    fn witness(
        &self,
        bound: &Bound,
        intervals: &[Option<OwnInterval>],
        multiple: bool,
    ) -> Result<Option<Witness>, Error> {
        let center = &self.around.center;
        let mut suspects = bound.obstacles.clone();
        suspects.extend(multiple.then(|| center.clone()));
        for (j, interval) in intervals.iter().enumerate() {
            let moved = |value| [&center[..j], &[value], &center[j + 1..]].concat();
            suspects.extend(interval.iter().flat_map(OwnInterval::suspects).map(moved));
        }
        if bound.radius == 0 {
            // No ray starts at a radius of 0, so a short step is tried along some axes.
            let steps = (0..center.len()).flat_map(|j| [(j, 1), (j, -1)]);
            let affordable = MOST_ROOTS_ON_AXES / self.base.generic_multiplicity.max(32);
            suspects.extend(steps.take(affordable).map(|(j, sign)| {
                let axis: Vec<_> =
                    (0..center.len()).map(|i| Rational::from(sign * i32::from(i == j))).collect();
                self.around.along(&axis, &rung(-6 * DECADE))
            }));
        }
        let towards = |point: &Vec<Rational>| {
            let length = Some(self.around.distance(point)).filter(|length| *length > 0)?;
            Some(self.around.offsets(point).into_iter().map(|offset| offset / &length).collect())
        };
        let mut directions: Vec<Vec<Rational>> =
            bound.obstacles.iter().filter_map(towards).collect();
        if !matches!(intervals, [Some(_)]) {
            let branches: Vec<&Branch> =
                self.real.iter().flatten().chain(self.complex.iter().flatten()).collect();
            directions.extend(risky_directions(&branches, &self.weights));
        }
        let options = &self.options.clone().with_control(self.options.control().quiet());
        Hunt { family: self.family, around: self.around, base: self.base, options }.nearest(
            suspects,
            &directions,
            &bound.radius,
        )
    }

    /// `ranges` begins with one for each counted root that has a branch, unless it is empty.
    fn error_bars(&self, ranges: Vec<Vec<Enclosure>>) -> Vec<ErrorBar> {
        let mut ranges = ranges.into_iter();
        let sensitivity = |(column, weight): (&Vec<[f64; 2]>, &f64)| {
            weight * column.iter().fold(0.0, |norm: f64, velocity| norm.hypot(velocity[0]))
        };
        let bar = |(root, branch): (&BaseRoot, &Option<Branch>)| ErrorBar {
            root: root.root.coordinates().to_vec(),
            range: branch.as_ref().and_then(|_| ranges.next()),
            sensitivities: (branch.as_ref().and_then(Branch::velocities))
                .map(|velocities| velocities.iter().zip(&self.weights).map(sensitivity).collect()),
        };
        self.real_roots(true).map(bar).collect()
    }
}
