//! From a system and a box of parameters to a verdict.

use ci_control::{Control, Interrupted};
use ci_evaluate::value_at;
use ci_interval::{Enclosure, Interval};
use ci_poly::Polynomial;

use crate::pruner::Pruner;
use crate::reduction::Reduction;
use crate::search::{Budget, search};
use crate::sign::{Sign, Signs};
use crate::sign_pattern::is_sign_nonsingular;
use crate::system::RealSystem;
use crate::{Inequality, dominance, infinity};

/// What became of an attempt on one box of parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// All members have equally many feasible real roots. Each is simple and moves continuously.
    Proved,
    /// The roots could not be bounded, so one may come from infinity.
    Unbounded,
    /// The work ran out, or the tests failed on a tiny box. The variables and parameters of the place
    /// that was hardest to clear are a good start in the search for a failure.
    Undecided(Vec<f64>),
}

/// Proves that the feasible real roots of a square system keep their number over boxes of parameters.
///
/// ```
/// use ci_prune::{Control, Enclosure, Outcome, Polynomial, Prover};
///
/// // Complex roots meet at a = 0, but real ones only at a = 1.
/// let equation = Polynomial::parse("(x^2 + 1)^2 - a", &["x", "a"])?;
/// let mut prover = Prover::new(vec![equation], Vec::new());
/// let mut attempt = |to: i32| {
///     prover.prove(&[Enclosure::between((-5).into(), to.into())], &mut 1_000_000, &Control::new())
/// };
/// assert_eq!(attempt(0)?, Outcome::Proved);
/// assert_ne!(attempt(2)?, Outcome::Proved);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Prover {
    system: RealSystem,
    /// The work on the system for the last box, which serves all boxes with the same signs.
    prepared: Option<Prepared>,
}

struct Prepared {
    parameters: Signs,
    reduction: Reduction,
    /// The inputs that the reduction leaves, and the system in the ring of those.
    kept: Vec<usize>,
    reduced: RealSystem,
    pruner: Pruner,
    is_regular_inside: bool,
}

impl Prover {
    /// The variables are the first inputs of the polynomials' ring, one for each equation.
    pub fn new(equations: Vec<Polynomial>, inequalities: Vec<Inequality>) -> Self {
        Self { system: RealSystem { equations, inequalities }, prepared: None }
    }

    /// Tries the closed box `cell`, which has a side for each parameter, and takes what that costs
    /// from `work`. A unit of work is about a nanosecond of one core.
    ///
    /// The work needed is exponential in the variables that the reduction leaves, at worst, and grows
    /// without bound as the box nears a failure.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn prove(
        &mut self,
        cell: &[Enclosure],
        work: &mut u64,
        control: &Control,
    ) -> Result<Outcome, Interrupted> {
        let parameters: Vec<Interval> = cell.iter().map(Interval::from_enclosure).collect();
        let signs = Signs(parameters.iter().map(|&side| Sign::over(side)).collect());
        let prepared = match self.prepared.take().filter(|known| known.parameters == signs) {
            Some(known) => known,
            None => Prepared::new(&self.system, signs, control)?,
        };
        let mut budget = Budget { work: *work, control };
        let outcome = self.prepared.insert(prepared).prove(&parameters, &mut budget);
        *work = budget.work;
        outcome
    }
}

impl Prepared {
    fn new(system: &RealSystem, parameters: Signs, control: &Control) -> Result<Self, Interrupted> {
        let reduction = Reduction::new(system, &parameters, control)?;
        let mut kept = reduction.remaining();
        kept.extend(system.equations.len()..reduction.signs.0.len());
        let reduced = reduction.system.mapped(|f| f.in_variables(&kept));
        let signs = Signs(kept.iter().map(|&k| reduction.signs.0[k]).collect());
        Ok(Self {
            is_regular_inside: is_sign_nonsingular(&reduced.equations, &signs),
            pruner: Pruner::new(&reduced, kept.len()),
            parameters,
            reduction,
            kept,
            reduced,
        })
    }

    fn prove(&self, parameters: &[Interval], budget: &mut Budget) -> Result<Outcome, Interrupted> {
        let signs = &self.reduction.signs.0;
        let variables = signs[..signs.len() - parameters.len()].iter();
        let mut all: Vec<Interval> = (variables
            .map(|sign| sign.map_or(Interval::ENTIRE, Sign::half_line)))
        .chain(parameters.iter().copied())
        .collect();
        if !parameters.iter().all(|&side| dominance::is_bounded(side)) {
            return Ok(Outcome::Unbounded);
        }
        dominance::bound_by_inequalities(
            &self.reduction.system.inequalities,
            &mut all[..signs.len() - parameters.len()],
        );
        dominance::bound(&self.reduction.consequences, &mut all);
        let mut sides: Vec<Interval> = self.kept.iter().map(|&k| all[k]).collect();
        if !infinity::bound(&self.reduced, &mut sides, budget)? {
            return Ok(Outcome::Unbounded);
        }
        let start = self.pruner.for_regularity(sides, self.is_regular_inside);
        let Some(suspect) = search(&self.pruner, start, usize::MAX, budget)? else {
            return Ok(Outcome::Proved);
        };
        self.kept
            .iter()
            .zip(suspect.sides)
            .for_each(|(&k, side)| all[k] = Interval::point(side.midpoint()));
        for gone in self.reduction.eliminated.iter().rev() {
            all[gone.index] =
                value_at(&gone.numerator, &all, 0) / value_at(&gone.denominator, &all, 0);
        }
        Ok(Outcome::Undecided(all.into_iter().map(Interval::midpoint).collect()))
    }
}
