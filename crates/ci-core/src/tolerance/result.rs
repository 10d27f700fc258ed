//! What a tolerance analysis finds.

use std::fmt;

use ci_interval::Enclosure;
use malachite::Rational;

use super::findings::Findings;
use super::own_interval::Alone;
use super::problem::Problem;
use super::{ErrorBar, OwnInterval, StabilityTolerance, ToleranceMethod, Witness};
use crate::{Certainty, Coefficient};

/// How far the parameters may move together, each by at most the radius times its weight.
#[derive(Clone, Debug)]
pub struct Tolerance {
    real: usize,
    radius: Rational,
    method: ToleranceMethod,
    complex: usize,
    generic_multiplicity: usize,
    counts_isolated_roots: bool,
    is_none_safe: bool,
    goal: Option<Rational>,
    witness: Option<Witness>,
    stability: Option<StabilityTolerance>,
    persistence_radius: Rational,
    roots: Vec<ErrorBar>,
    parameters: Vec<ToleratedParameter>,
    certainty: Certainty,
}

/// A parameter that may move.
#[derive(Clone, Debug)]
pub struct ToleratedParameter {
    name: String,
    coefficient: Option<Coefficient>,
    base: Rational,
    weight: Rational,
    interval: Option<OwnInterval>,
}

impl Tolerance {
    pub(super) fn new(
        problem: &Problem,
        findings: &Findings,
        coefficients: &[Coefficient],
    ) -> Self {
        let Findings { radius, witness, ranges, stability, alone } = findings;
        let Problem { units, around, base, .. } = problem;
        let parameter = |(j, alone): (usize, &Alone)| ToleratedParameter {
            name: problem.family.parameters()[j].clone(),
            coefficient: coefficients.get(j).cloned(),
            base: units.base.written[j].clone(),
            weight: units.weights[j].clone(),
            interval: alone.interval().map(|interval| interval.written(&units.base, j)),
        };
        let parameters: Vec<ToleratedParameter> = alone.iter().enumerate().map(parameter).collect();
        let mut safe = units.radius(around, &radius.value);
        if let [ToleratedParameter { interval: Some(own), .. }] = &parameters[..]
            && units.base.is_angle(0)
        {
            safe = safe.max(
                units.clearance(0, own.lower().into_iter().chain(own.upper())).unwrap_or_default(),
            );
        }
        let reach =
            ranges.as_ref().map(|ranges| units.radius(around, &ranges.radius)).unwrap_or_default();
        let conjugates = problem.family.chart().map_or(1, |chart| chart.conjugates());
        Self {
            real: base.counted().count(),
            persistence_radius: if safe > 0 { reach.min(safe.clone()) } else { reach },
            stability: stability.as_ref().map(|own| own.within(&safe)),
            radius: safe,
            method: radius.method,
            complex: base.own.distinct / conjugates,
            generic_multiplicity: base.generic.multiplicity / conjugates,
            counts_isolated_roots: radius.value > 0 && !radius.rules_out_curves,
            is_none_safe: findings.is_none_safe(),
            goal: problem.plan.goal.clone(),
            witness: witness.clone(),
            roots: ErrorBar::all(problem, ranges.as_ref()),
            parameters,
            certainty: findings.certainty(),
        }
    }

    /// The number of distinct real roots of the base member that meet the constraints.
    pub fn real(&self) -> usize {
        self.real
    }

    /// A half-width within which, ends included, that count holds and each such root is simple.
    /// It is 0 if none was proved. Where nothing bounds it, it is where the search ended.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// A half-width that is proved unsafe: that of the [`witness`](Self::witness).
    pub fn breaks_at(&self) -> Option<&Rational> {
        self.witness.as_ref().map(Witness::radius)
    }

    /// Whether the count or the simplicity is proved to fail in every box, however small.
    pub fn is_none_safe(&self) -> bool {
        self.is_none_safe
    }

    /// The half-width that the plan asked about, if it gave a box to stay
    /// [`within`](super::TolerancePlan::within).
    pub fn goal(&self) -> Option<&Rational> {
        self.goal.as_ref()
    }

    /// Whether the count holds within this positive half-width: proved by the radius, refuted by the
    /// witness, or else `None`.
    pub fn holds_within(&self, radius: &Rational) -> Option<bool> {
        let is_refuted =
            self.is_none_safe || self.breaks_at().is_some_and(|failure| failure <= radius);
        (is_refuted || *radius <= self.radius).then_some(!is_refuted)
    }

    /// The nearest point found at which the count or the simplicity fails.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }

    /// For a model with rates, how far the number of stable states holds too.
    pub fn stability(&self) -> Option<&StabilityTolerance> {
        self.stability.as_ref()
    }

    /// What the radius rests on.
    pub fn method(&self) -> ToleranceMethod {
        self.method
    }

    /// The number of distinct complex roots of the base member.
    pub fn complex(&self) -> usize {
        self.complex
    }

    /// The number of complex roots of almost every member.
    pub fn generic_multiplicity(&self) -> usize {
        self.generic_multiplicity
    }

    /// Whether the count is of isolated roots only: some member in the box, on a set of codimension
    /// two or more, might have a curve of roots besides.
    pub fn counts_isolated_roots(&self) -> bool {
        self.counts_isolated_roots
    }

    /// The half-width within which each simple real root persists and keeps to its error bar.
    ///
    /// It is the radius, with two exceptions: it is positive where no radius could be proved, and it
    /// is smaller where enclosing the roots on the whole box took too many pieces.
    pub fn persistence_radius(&self) -> &Rational {
        &self.persistence_radius
    }

    /// The real roots that are counted, in the order of `solve`.
    pub fn roots(&self) -> &[ErrorBar] {
        &self.roots
    }

    /// The parameters of positive weight, in the family's order.
    pub fn parameters(&self) -> &[ToleratedParameter] {
        &self.parameters
    }

    /// For relative errors: the fewest significant digits `k` to which rounding is safe, that is,
    /// with `5·10^-k` at most the radius. `None` if the radius is 0.
    pub fn safe_digits(&self) -> Option<u32> {
        let mut error = Rational::from(5);
        let safe = |_: &u32| {
            error /= Rational::from(10);
            error <= self.radius
        };
        (self.radius > 0).then(|| (1..).find(safe)).flatten()
    }

    /// Whether any part rests on random primes or points.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl ToleratedParameter {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The coefficient that it stands for, if any.
    pub fn coefficient(&self) -> Option<&Coefficient> {
        self.coefficient.as_ref()
    }

    /// Its value at the base point.
    pub fn base(&self) -> &Rational {
        &self.base
    }

    /// How far it moves for a radius of 1.
    pub fn weight(&self) -> &Rational {
        &self.weight
    }

    /// How far it may move alone; `None` where that locus is out of reach, or the base point has no
    /// such interval.
    pub fn interval(&self) -> Option<&OwnInterval> {
        self.interval.as_ref()
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at_most = |value: &Rational| Enclosure::point(value.clone()).lo_decimal(6);
        let at_least = |value: &Rational| Enclosure::point(value.clone()).hi_decimal(6);
        let kind = if self.counts_isolated_roots { "isolated real" } else { "real" };
        if self.radius > 0 {
            write!(
                f,
                "the number of {kind} roots stays {} within {}",
                self.real,
                at_most(&self.radius)
            )?;
        } else {
            let persistence = at_most(&self.persistence_radius);
            write!(
                f,
                "no safe radius is proved; the simple real roots persist within {persistence}"
            )?;
        }
        self.breaks_at().map_or(Ok(()), |radius| write!(f, "; it breaks at {}", at_least(radius)))
    }
}

impl fmt::Display for ToleratedParameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {} with weight {}", self.name, self.base, self.weight)?;
        self.interval.iter().try_for_each(|interval| write!(f, ", safe alone in {interval}"))
    }
}
