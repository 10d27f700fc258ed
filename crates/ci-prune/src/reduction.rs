//! Fewer variables and shorter equations, with the same feasible roots.
//!
//! Each step keeps the feasible real roots of every member, and which of them are simple:
//!
//! - a factor that is 0 at no feasible point is divided out of an equation;
//! - a multiple of one equation is taken from another;
//! - an equation `D x = N`, with `D` never 0, gives `x` to the other equations and the inequalities.
//!
//! A variable with a sign is eliminated only if `N / D` shows that sign term by term. The enzyme
//! complexes of a reaction network go this way, and the sums that remain have no cancellation.

use ci_control::{Control, Interrupted};
use ci_poly::{Monomial, Polynomial};

use crate::sign::Signs;
use crate::system::RealSystem;
use crate::tuning::{MOST_FACTORED_TERMS, MOST_GROWTH, MOST_REDUCED_TERMS};

/// `denominator · x = numerator` for the variable with this `index`.
#[derive(Debug)]
pub(crate) struct Eliminated {
    pub(crate) index: usize,
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

/// A system on its way down, still in the ring of all the variables and parameters.
#[derive(Debug)]
pub(crate) struct Reduction {
    pub(crate) system: RealSystem,
    pub(crate) eliminated: Vec<Eliminated>,
    /// The equations of every stage, which all vanish at the feasible roots.
    pub(crate) consequences: Vec<Polynomial>,
    /// The signs at feasible points.
    pub(crate) signs: Signs,
    variables: usize,
    /// Earlier denominators, which come back as factors as they do in Bareiss's elimination.
    pivots: Vec<Polynomial>,
}

impl Reduction {
    /// For members whose parameters have the signs `parameters`.
    pub(crate) fn new(
        system: &RealSystem,
        parameters: &Signs,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let variables = system.equations.len();
        let mut this = Self {
            signs: Signs::new(variables, &system.inequalities, parameters),
            system: system.clone(),
            eliminated: Vec::new(),
            consequences: Vec::new(),
            variables,
            pivots: Vec::new(),
        };
        this.system.inequalities.retain(|inequality| {
            inequality.bounded_variable(variables).is_some() || !this.signs.imply(inequality)
        });
        this.uncover_factors(control)?;
        loop {
            let new = this.system.equations.iter().filter(|f| !this.consequences.contains(f));
            this.consequences.extend(new.cloned().collect::<Vec<_>>());
            let Some((system, step)) = this.best_elimination(control)? else { return Ok(this) };
            this.system = system;
            this.pivots = this.pivots_after(&step);
            this.eliminated.push(step);
        }
    }

    /// The variables that are left.
    pub(crate) fn remaining(&self) -> Vec<usize> {
        (0..self.variables)
            .filter(|&k| self.eliminated.iter().all(|gone| gone.index != k))
            .collect()
    }

    /// Denominators that were multiplied through are factors of an equation, or of its remainder by
    /// another one.
    fn uncover_factors(&mut self, control: &Control) -> Result<(), Interrupted> {
        let count = self.system.equations.len();
        for i in 0..count {
            self.system.equations[i] = self.without_units(&self.system.equations[i], control)?;
        }
        for (i, j) in (0..count).flat_map(|i| (0..count).map(move |j| (i, j))) {
            let (f, divisor) = (&self.system.equations[i], &self.system.equations[j]);
            if let Some(rest) = (i != j).then(|| remainder(f, divisor)).flatten() {
                let bare = self.without_units(&rest, control)?;
                if bare.terms().len() < rest.terms().len().min(f.terms().len()) {
                    self.system.equations[i] = bare;
                }
            }
        }
        Ok(())
    }

    fn without_units(&self, f: &Polynomial, control: &Control) -> Result<Polynomial, Interrupted> {
        if f.is_constant() || f.terms().len() > MOST_FACTORED_TERMS {
            return Ok(f.clone());
        }
        let factors = ci_factor::factor(f, control)?.into_iter().map(|(factor, _)| factor);
        let units: Vec<_> = factors.filter(|factor| self.signs.never_zero(factor)).collect();
        Ok(divided_by(f.clone(), &units))
    }

    /// The elimination that leaves the fewest terms, unless those are too many.
    fn best_elimination(
        &self,
        control: &Control,
    ) -> Result<Option<(RealSystem, Eliminated)>, Interrupted> {
        let mut most = MOST_REDUCED_TERMS.min(MOST_GROWTH * self.system.terms());
        let mut best = None;
        for (position, f) in self.system.equations.iter().enumerate() {
            for step in (0..self.variables).filter_map(|index| self.solve_for(f, index)) {
                control.check()?;
                if let Some(system) = self.substitute(position, &step, most) {
                    most = system.terms().saturating_sub(1);
                    best = Some((system, step));
                }
            }
        }
        Ok(best)
    }

    fn solve_for(&self, f: &Polynomial, index: usize) -> Option<Eliminated> {
        if f.degree_in(index) != 1 {
            return None;
        }
        let [constant, slope] = <[Polynomial; 2]>::try_from(f.coefficients_in(index)).ok()?;
        // A denominator that vanished on the boundary would leave false roots there.
        let sign = self.signs.closed(self.variables).of(&slope).filter(|sign| sign.is_strict)?;
        let (numerator, denominator) =
            if sign.is_negative { (constant, -&slope) } else { (-&constant, slope) };
        let is_harmless = match self.signs.0[index] {
            Some(own) => {
                self.signs.of(&numerator).is_some_and(|s| s.is_negative == own.is_negative)
            }
            None => f.terms().iter().all(|term| degree_below(&term.0, self.variables) <= 1),
        };
        is_harmless.then_some(Eliminated { index, numerator, denominator })
    }

    /// The system without the equation at `position`; `None` if it has more than `most` terms.
    fn substitute(&self, position: usize, step: &Eliminated, most: usize) -> Option<RealSystem> {
        let mut rest = self.system.clone();
        rest.equations.remove(position);
        let polynomials =
            rest.equations.iter().chain(rest.inequalities.iter().map(|g| &g.polynomial));
        if polynomials.map(|f| step.products(f)).fold(0, usize::saturating_add) > 16 * most {
            return None;
        }
        let mut rest = rest.mapped(|f| step.apply(f));
        let ring = self.signs.0.len();
        let mut units = self.pivots_after(step);
        units.extend((0..ring).map(|k| Polynomial::variable(ring, k)));
        units.retain(|unit| self.signs.never_zero(unit));
        for (f, old) in rest.equations.iter_mut().zip(self.others(position)) {
            if old.degree_in(step.index) > 0 {
                *f = divided_by(f.primitive(), &units);
            }
        }
        // The bounds on the other variables are what the signs rest on, and so must stay.
        let mut old = self.system.inequalities.iter();
        rest.inequalities.retain(|new| {
            let bounded = old.next().and_then(|old| old.bounded_variable(self.variables));
            bounded.is_some_and(|k| k != step.index) || !self.signs.imply(new)
        });
        (rest.terms() <= most).then_some(rest)
    }

    fn pivots_after(&self, step: &Eliminated) -> Vec<Polynomial> {
        let is_kept =
            |pivot: &&Polynomial| pivot.degree_in(step.index) == 0 && !pivot.is_constant();
        self.pivots.iter().chain([&step.denominator]).filter(is_kept).cloned().collect()
    }

    fn others(&self, position: usize) -> impl Iterator<Item = &Polynomial> {
        self.system.equations[..position].iter().chain(&self.system.equations[position + 1..])
    }
}

impl Eliminated {
    /// `f` at `x = N / D`, times the power of `D` that clears it. As `D > 0`, the sign is kept.
    fn apply(&self, f: &Polynomial) -> Polynomial {
        if f.degree_in(self.index) == 0 {
            return f.clone();
        }
        let ring = f.variable_count();
        let (mut sum, mut power) = (Polynomial::zero(ring), Polynomial::one(ring));
        for coefficient in f.coefficients_in(self.index).iter().rev() {
            sum = &(&sum * &self.numerator) + &(coefficient * &power);
            power = &power * &self.denominator;
        }
        sum
    }

    /// The terms of [`apply`](Self::apply), before like ones are gathered.
    fn products(&self, f: &Polynomial) -> usize {
        let degree = f.degree_in(self.index);
        let [above, below] = [&self.numerator, &self.denominator].map(|part| part.terms().len());
        let expanded =
            |own: u32| above.saturating_pow(own).saturating_mul(below.saturating_pow(degree - own));
        f.terms()
            .iter()
            .map(|term| expanded(term.0.exponent(self.index)))
            .fold(0, usize::saturating_add)
    }
}

fn degree_below(monomial: &Monomial, variables: usize) -> u32 {
    monomial.exponents()[..variables].iter().sum()
}

fn divided_by(mut f: Polynomial, factors: &[Polynomial]) -> Polynomial {
    for factor in factors.iter().filter(|factor| !factor.is_constant()) {
        while let Some(quotient) = f.div_exact(factor).filter(|quotient| !quotient.is_zero()) {
            f = quotient;
        }
    }
    f
}

/// The remainder of the division by one polynomial; `None` if it is `f` itself, or grows long.
fn remainder(f: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
    let (lead, scale) = divisor.terms().first()?;
    let mut rest = f.clone();
    for steps in 0..MOST_FACTORED_TERMS {
        if rest.terms().len() > MOST_FACTORED_TERMS {
            break;
        }
        let quotient =
            |(monomial, c): &(Monomial, _)| Some((monomial.checked_div(lead)?, c / scale));
        let Some(term) = rest.terms().iter().find_map(quotient) else {
            return (steps > 0).then_some(rest);
        };
        rest = &rest - &(&Polynomial::from_terms(f.variable_count(), [term]) * divisor);
    }
    None
}
