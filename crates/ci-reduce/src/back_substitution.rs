//! The way back from the unknowns that are kept to all of them.

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_poly::malachite::base::num::arithmetic::traits::Pow;
use ci_poly::{Monomial, Polynomial, Rational};

/// `variable = numerator / denominator`, in the whole ring. The denominator vanishes at no root.
#[derive(Debug)]
pub struct Step {
    /// The unknown that is solved for.
    pub variable: usize,
    /// In the variables that are kept or solved for later.
    pub numerator: Polynomial,
    /// Likewise.
    pub denominator: Polynomial,
}

impl Step {
    /// The numerator of `polynomial` after the substitution, over a power of the denominator.
    pub(crate) fn apply(&self, polynomial: &Polynomial) -> Polynomial {
        let ring = polynomial.variable_count();
        let mut coefficients = polynomial.coefficients_in(self.variable).into_iter().rev();
        let mut sum = coefficients.next().unwrap_or_else(|| Polynomial::zero(ring));
        let mut power = Polynomial::one(ring);
        for coefficient in coefficients {
            power = &power * &self.denominator;
            sum = &(&sum * &self.numerator) + &(&coefficient * &power);
        }
        sum
    }
}

/// All the variables of a ring as rational functions of some of them.
#[derive(Clone, Debug)]
pub struct BackSubstitution {
    kept: Vec<usize>,
    steps: Vec<Arc<Step>>,
}

impl BackSubstitution {
    /// The map that keeps all of so many variables.
    pub fn identity(variables: usize) -> Self {
        Self { kept: (0..variables).collect(), steps: Vec::new() }
    }

    pub(crate) fn push(&mut self, step: Step) {
        self.kept.retain(|&variable| variable != step.variable);
        self.steps.push(Arc::new(step));
    }

    /// The variables that are kept, ascending: the ring of the reduced system. Parameters are last.
    pub fn kept(&self) -> &[usize] {
        &self.kept
    }

    /// The number of variables of the whole ring.
    pub fn variable_count(&self) -> usize {
        self.kept.len() + self.steps.len()
    }

    /// The point with these `kept` coordinates, in any arithmetic. `quotient` evaluates a step at the
    /// coordinates known so far, among which the others are `unknown`; where it fails, this does.
    pub fn extend<T: Clone>(
        &self,
        kept: Vec<T>,
        unknown: T,
        quotient: impl Fn(&Step, &[T]) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut point = vec![unknown; self.variable_count()];
        self.kept.iter().zip(kept).for_each(|(&variable, value)| point[variable] = value);
        for step in self.steps.iter().rev() {
            point[step.variable] = quotient(step, &point)?;
        }
        Some(point)
    }

    /// The rational point with these `kept` coordinates, unless a denominator vanishes there.
    pub fn extend_exactly(&self, kept: Vec<Rational>) -> Option<Vec<Rational>> {
        self.extend(kept, Rational::from(0), |step, point| {
            let denominator =
                Some(sparse_value(&step.denominator, point)).filter(|value| *value != 0)?;
            Some(sparse_value(&step.numerator, point) / denominator)
        })
    }

    /// A polynomial in the kept variables that vanishes at the same roots as `polynomial`.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn pull_back(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Polynomial, Interrupted> {
        let mut image = polynomial.clone();
        for step in &self.steps {
            control.check()?;
            if image.degree_in(step.variable) > 0 {
                image = step.apply(&image).primitive();
            }
        }
        Ok(image.in_variables(&self.kept))
    }
}

/// Touches only the coordinates that occur, which in a long chain are few of many.
fn sparse_value(polynomial: &Polynomial, point: &[Rational]) -> Rational {
    let term = |(monomial, coefficient): &(Monomial, Rational)| {
        let powers = point.iter().zip(monomial.exponents()).filter(|(_, exponent)| **exponent > 0);
        powers.fold(coefficient.clone(), |product, (x, &exponent)| {
            product * x.pow(u64::from(exponent))
        })
    };
    polynomial.terms().iter().map(term).sum()
}
