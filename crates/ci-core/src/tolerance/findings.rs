//! What is known so far.

use ci_branch::Ranges;
use malachite::Rational;

use super::own_interval::Alone;
use super::problem::Problem;
use super::radius::{Radius, percent};
use super::{StabilityTolerance, ToleranceMethod, Witness};
use crate::Certainty;

pub(super) struct Findings {
    pub(super) radius: Radius,
    pub(super) witness: Option<Witness>,
    /// The ranges of the counted simple roots come first.
    pub(super) ranges: Option<Ranges>,
    pub(super) stability: Option<StabilityTolerance>,
    /// For each parameter, what it does alone.
    pub(super) alone: Vec<Alone>,
}

impl Findings {
    /// A radius of 0, with the reason that holds if nothing raises it.
    pub(super) fn new(problem: &Problem) -> Self {
        let base = &problem.base;
        let (method, certainty) = match () {
            () if base.has_failed_already() => (ToleranceMethod::MultipleRoot, base.certainty),
            () if base.has_root_on_boundary() => (ToleranceMethod::OnBoundary, base.certainty),
            () if base.is_generic() => (ToleranceMethod::Intervals, base.certainty),
            () => (ToleranceMethod::Special, base.generic_certainty),
        };
        Self {
            radius: Radius { value: 0.into(), method, rules_out_curves: true, certainty },
            witness: None,
            ranges: None,
            stability: None,
            alone: vec![Alone::Unknown; problem.around.center().len()],
        }
    }

    pub(super) fn breaks_at(&self) -> Option<&Rational> {
        self.witness.as_ref().map(Witness::reach)
    }

    /// Takes a radius if it is better.
    pub(super) fn raise(&mut self, mut radius: Radius) {
        self.breaks_at().into_iter().for_each(|failure| radius.stop_before(failure));
        if radius.value > self.radius.value {
            self.radius = radius;
        }
    }

    /// Takes a witness if it is nearer, and says whether it did.
    ///
    /// One within a radius that rules out curves has only complex or infeasible ones, and is none.
    pub(super) fn lower(&mut self, witness: Witness) -> bool {
        self.radius.stop_before(witness.reach());
        if witness.real().is_some() && *witness.reach() <= self.radius.value {
            // Only an unlucky prime can bring this about, and then the radius is worth nothing.
            self.radius.value = 0.into();
        }
        let is_outside = *witness.reach() > self.radius.value || self.radius.value == 0;
        let is_better = is_outside && self.breaks_at().is_none_or(|known| witness.reach() < known);
        if is_better {
            self.witness = Some(witness);
        }
        is_better
    }

    /// Whether the radius reaches this percentage of the witness's distance, or the question is settled.
    pub(super) fn reaches(&self, percentage: u32, problem: &Problem) -> bool {
        let is_near = |failure: &Rational| match &problem.plan.goal {
            Some(goal) => failure <= goal,
            None => self.radius.value >= percent(failure, percentage),
        };
        self.radius.value
            >= percent(&problem.limit(), if problem.plan.goal.is_some() { 100 } else { percentage })
            || self.breaks_at().is_some_and(is_near)
            || self.is_none_safe()
    }

    /// The least certainty of any part. An own interval rests on a locus.
    pub(super) fn certainty(&self) -> Certainty {
        if self.alone.iter().any(|alone| !matches!(alone, Alone::Unknown)) {
            return Certainty::Probabilistic;
        }
        let parts = self.witness.iter().map(|witness| witness.certainty);
        parts
            .chain(self.stability.iter().map(|own| own.certainty))
            .fold(self.radius.certainty, Certainty::and)
    }

    /// Whether the count is proved to fail in every box, however small.
    pub(super) fn is_none_safe(&self) -> bool {
        self.breaks_at().is_some_and(|radius| *radius == 0)
            || self.alone.iter().any(|alone| matches!(alone, Alone::BreaksAtOnce))
    }
}
