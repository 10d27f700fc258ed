//! The search for a witness. Floating point suggests where to look, and solving the member decides.

use ci_branch::{Branch, rung};
use ci_interval::Enclosure;
use ci_poly::Polynomial;
use ci_prune::Requirement;
use ci_witness::{Condition, Failure, FailureSearch, Rays, risky_directions};
use malachite::Rational;

use super::Witness;
use super::findings::Findings;
use super::own_interval::Alone;
use super::problem::{Problem, inequality};
use super::tuning::{
    CHECKED_FAILURES, MEMBERS_BUDGET, MOST_MEMBERS, SHARP_PERCENT, SHORT_STEP, SUSPECT_PAIRS,
};
use crate::{Cause, Error};

pub(super) struct WitnessSearch<'a> {
    problem: &'a Problem<'a>,
    failures: FailureSearch<'a>,
    /// The real roots of the base member, and the real parts of the pairs that are nearly real.
    starts: Vec<Vec<f64>>,
}

impl<'a> WitnessSearch<'a> {
    pub(super) fn new(problem: &'a Problem<'a>) -> Self {
        let real = |counted| {
            problem.real_roots(counted).map(|(base, _)| {
                base.root.ring_box().iter().map(Enclosure::to_f64).collect::<Vec<_>>()
            })
        };
        let mut starts: Vec<Vec<f64>> = real(true).collect();
        starts.extend(real(false).chain(nearly_real(problem.complex.iter().flatten())));
        let boundaries: Vec<_> =
            problem.family.constraints().iter().map(|g| g.polynomial().clone()).collect();
        let failures = failure_search(problem, &boundaries, &starts);
        Self { problem, failures, starts }
    }

    /// Looks for the nearest fold, and the nearest root on a boundary, from each root of the base member.
    pub(super) fn by_optimization(&self, findings: &mut Findings) -> Result<(), Error> {
        self.problem.control().step("looking for the nearest failure", 0, None)?;
        self.optimize(&self.starts, findings)
    }

    /// The nearest points at which a counted root makes one of `polynomials` vanish, or meets another.
    pub(super) fn failures_at(&self, polynomials: &[Polynomial]) -> Result<Vec<Failure>, Error> {
        let counted = &self.starts[..self.problem.base.counted().count()];
        Ok(failure_search(self.problem, polynomials, counted)
            .failures(counted, self.problem.control())?)
    }

    /// Looks near a point of the variables and parameters.
    pub(super) fn near_suspect(
        &self,
        suspect: Vec<f64>,
        findings: &mut Findings,
    ) -> Result<(), Error> {
        self.optimize(&[suspect], findings)
    }

    fn optimize(&self, starts: &[Vec<f64>], findings: &mut Findings) -> Result<(), Error> {
        let problem = self.problem;
        let (safe, horizon) = (findings.radius.value.clone(), problem.around.horizon());
        let failures = self.failures.failures(starts, problem.control())?;
        let possible = failures
            .iter()
            .filter(|failure| safe < failure.distance() && horizon > failure.distance());
        for failure in possible.take(CHECKED_FAILURES) {
            for point in failure.points(&problem.around) {
                let Some(witness) = self.if_nearer(point, findings)? else { continue };
                let cause = match failure.condition {
                    Condition::Fold => Cause::Singular,
                    Condition::Boundary(index) => problem.cause_at_boundary(index),
                };
                if findings.lower(witness.explained(cause, &failure.normal)) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    fn if_nearer(
        &self,
        point: Vec<Rational>,
        findings: &Findings,
    ) -> Result<Option<Witness>, Error> {
        let distance = self.problem.around.distance(&point);
        if findings.breaks_at().is_some_and(|known| *known <= distance) {
            return Ok(None);
        }
        Witness::at(self.problem, point)
    }

    /// Takes the nearest of `points` that is a witness.
    pub(super) fn among(
        &self,
        mut points: Vec<Vec<Rational>>,
        findings: &mut Findings,
    ) -> Result<(), Error> {
        points.sort_by_cached_key(|point| self.problem.around.distance(point));
        for point in points {
            if let Some(witness) = self.if_nearer(point, findings)? {
                findings.lower(witness);
            }
        }
        Ok(())
    }

    /// Looks at the ends of the own interval of parameter `j`.
    pub(super) fn on_axis(&self, j: usize, findings: &mut Findings) -> Result<(), Error> {
        let center = self.problem.around.center();
        let moved = |value| [&center[..j], &[value], &center[j + 1..]].concat();
        let step = &self.problem.around.weights()[j] * rung(SHORT_STEP);
        let points = match &findings.alone[j] {
            Alone::Within(interval) => interval.suspects().map(moved).collect(),
            Alone::BreaksAtOnce => vec![moved(&center[j] + &step), moved(&center[j] - &step)],
            Alone::Unknown => Vec::new(),
        };
        // A point that is hardly nearer would displace a witness that has an explanation.
        let is_worthwhile = |point: &Vec<Rational>| {
            let distance =
                self.problem.around.distance(point) * Rational::from_unsigneds(1001u32, 1000);
            findings.breaks_at().is_none_or(|known| distance < *known)
        };
        self.among(points.into_iter().filter(is_worthwhile).collect(), findings)
    }

    /// Looks at points of the locus, and beyond them.
    pub(super) fn near_obstacles(
        &self,
        obstacles: Vec<Vec<Rational>>,
        findings: &mut Findings,
    ) -> Result<(), Error> {
        if findings.reaches(SHARP_PERCENT, self.problem) {
            return Ok(());
        }
        let around = &self.problem.around;
        let towards = |point: &Vec<Rational>| {
            let length = Some(around.distance(point)).filter(|length| *length > 0)?;
            Some(around.offsets(point).into_iter().map(|offset| offset / &length).collect())
        };
        let directions: Vec<Vec<Rational>> = obstacles.iter().filter_map(towards).collect();
        self.among(obstacles, findings)?;
        self.bisect(&directions, findings)
    }

    /// Looks where no optimization does: for roots from infinity, and past a change of a parameter's sign.
    pub(super) fn along_rays(&self, findings: &mut Findings) -> Result<(), Error> {
        let problem = self.problem;
        let (center, m) = (problem.around.center(), problem.around.center().len());
        let mut points: Vec<Vec<Rational>> = Vec::new();
        if findings.radius.value == 0 {
            // No ray starts at a radius of 0, so a short step is tried along the diagonal and the axes.
            let axes = (0..m).map(|j| (0..m).map(|i| Rational::from(i32::from(i == j))).collect());
            for direction in [vec![Rational::from(1); m]].into_iter().chain(axes) {
                points.extend(
                    [rung(SHORT_STEP), -rung(SHORT_STEP)]
                        .map(|step| problem.around.along(&direction, &step)),
                );
            }
        }
        let mut reversed: Vec<Vec<Rational>> = (0..m)
            .filter(|&j| center[j] != 0)
            .map(|j| {
                [&center[..j], &[-&center[j] / Rational::from(1000)], &center[j + 1..]].concat()
            })
            .collect();
        reversed.sort_by_cached_key(|point| problem.around.distance(point));
        points.truncate(self.affordable_members() / 4);
        points.extend(reversed.into_iter().take(CHECKED_FAILURES));
        self.among(points, findings)?;
        let branches: Vec<&Branch> =
            problem.real.iter().flatten().chain(problem.complex.iter().flatten()).collect();
        self.bisect(&risky_directions(&branches, &problem.weights_in_doubles()), findings)
    }

    /// How many members a search may solve.
    pub(super) fn affordable_members(&self) -> usize {
        let variables = self.problem.family.unknowns().len();
        let cost = self.problem.base.generic.multiplicity.max(1).saturating_mul(variables.pow(3));
        (MEMBERS_BUDGET / cost).clamp(2 * CHECKED_FAILURES, MOST_MEMBERS)
    }

    fn bisect(&self, directions: &[Vec<Rational>], findings: &mut Findings) -> Result<(), Error> {
        let problem = self.problem;
        let mut rays = Rays::new(&problem.around, self.affordable_members());
        let differs = |point: &[Rational]| {
            problem.control().step("looking for a witness", 0, None)?;
            match problem.family.fibre(point)?.count_real_roots(&problem.quiet) {
                Ok(count) => Ok(count.real() != problem.base.counted().count()),
                Err(Error::InfinitelyManyRoots) => Ok(true),
                Err(error) => Err(error),
            }
        };
        for direction in directions {
            if findings.radius.value == 0 || findings.reaches(SHARP_PERCENT, problem) {
                break;
            }
            let point = rays.first_change(
                direction,
                &findings.radius.value,
                findings.breaks_at(),
                differs,
            )?;
            self.among(point.into_iter().collect(), findings)?;
        }
        Ok(())
    }
}

/// The counted roots, which come first among the `starts`, give the scales if there are any.
fn failure_search<'a>(
    problem: &'a Problem,
    boundaries: &[Polynomial],
    starts: &[Vec<f64>],
) -> FailureSearch<'a> {
    let signed = problem
        .family
        .constraints()
        .iter()
        .map(inequality)
        .filter(|g| g.requirement != Requirement::NonZero);
    let nonnegative: Vec<_> = signed.map(|g| g.polynomial).collect();
    let counted = problem.base.counted().count();
    let scales = if counted > 0 { &starts[..counted] } else { starts };
    FailureSearch::new(
        &problem.equations.square,
        [boundaries, &nonnegative],
        &problem.around,
        scales,
    )
}

/// The real parts of the pairs whose imaginary parts are relatively least.
fn nearly_real<'a>(pairs: impl Iterator<Item = &'a Branch<'a>>) -> impl Iterator<Item = Vec<f64>> {
    let mut roots: Vec<Vec<[f64; 2]>> = pairs.map(Branch::approximation).collect();
    let tilt =
        |root: &Vec<[f64; 2]>| root.iter().map(|[re, im]| im.abs().atan2(re.abs())).sum::<f64>();
    roots.sort_by(|a, b| tilt(a).total_cmp(&tilt(b)));
    roots.into_iter().take(SUSPECT_PAIRS).map(|root| root.iter().map(|x| x[0]).collect())
}
