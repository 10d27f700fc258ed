//! A case as polynomials, and as the text that the command reads.

use std::cmp::Ordering;

use ci_poly::{Polynomial, Rational};
use malachite::base::num::arithmetic::traits::Sign;

use super::tower::Tower;

/// A system or family. Its polynomials have the variables first, then the helpers, then the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// How the text spells each of those, such as `sqrt(x + 1)`. An angle stands there as its sine.
    pub(crate) names: Vec<String>,
    pub(crate) variables: Vec<String>,
    pub(crate) helpers: Vec<Helper>,
    pub(crate) base: Vec<Rational>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) constraints: Vec<Constraint>,
    /// The planted roots of every member.
    pub(crate) tower: Option<Tower>,
    /// If present, the text has these in place of the equations.
    pub(crate) rates: Option<Rates>,
}

/// An unknown that stands for a function of earlier ones.
#[derive(Clone, Debug)]
pub(crate) enum Helper {
    Inverse(Polynomial),
    SquareRoot(Polynomial),
    /// Of the variable with this index.
    Cosine(usize),
    /// Has a spelling of its own, as `sin(x + y)` has.
    Value(Polynomial),
}

#[derive(Clone, Debug)]
pub(crate) struct Rates {
    pub(crate) rates: Vec<Polynomial>,
    /// The starting values, if the sum of the first two variables is conserved.
    pub(crate) initial: Option<Vec<Rational>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub(crate) polynomial: Polynomial,
    pub(crate) relation: Relation,
}

/// How a polynomial compares with 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Relation(&'static str);

impl Relation {
    pub(crate) const AT_LEAST: Self = Self(">=");
    pub(super) const ALL: [Self; 5] = [Self(">"), Self(">="), Self("<"), Self("<="), Self("!=")];

    pub(crate) fn holds(self, sign: Ordering) -> bool {
        match sign {
            Ordering::Less => !self.0.starts_with('>'),
            Ordering::Equal => matches!(self.0, ">=" | "<="),
            Ordering::Greater => !self.0.starts_with('<'),
        }
    }
}

impl Case {
    pub(crate) fn unknowns(&self) -> &[String] {
        &self.names[..self.names.len() - self.base.len()]
    }

    pub(crate) fn parameters(&self) -> &[String] {
        &self.names[self.unknowns().len()..]
    }

    pub(crate) fn is_square(&self) -> bool {
        self.equations.len() == self.variables.len()
    }

    /// Whether the text is just the polynomials.
    pub(crate) fn is_plain(&self) -> bool {
        self.helpers.is_empty() && self.rates.is_none()
    }

    /// Each helper with its index in the ring.
    pub(crate) fn indexed_helpers(&self) -> impl Iterator<Item = (usize, &Helper)> {
        (self.variables.len()..).zip(&self.helpers)
    }

    /// The unknowns that are square roots, and so not negative.
    pub(crate) fn radicals(&self) -> Vec<Polynomial> {
        let radicals =
            self.indexed_helpers().filter(|(_, helper)| matches!(helper, Helper::SquareRoot(_)));
        radicals.map(|(index, _)| Polynomial::variable(self.unknowns().len(), index)).collect()
    }

    /// The equations that tie the helpers to the variables.
    pub(crate) fn definitions_at(&self, point: &[Rational]) -> Vec<Polynomial> {
        let ring = self.unknowns().len();
        let (unknown, one) = (|index| Polynomial::variable(ring, index), Polynomial::one(ring));
        let definition = |(index, helper): (usize, &Helper)| match helper {
            Helper::Inverse(divisor) => &(&unknown(index) * &self.at(divisor, point)) - &one,
            Helper::SquareRoot(square) => &unknown(index).pow(2) - &self.at(square, point),
            Helper::Cosine(angle) => &(&unknown(index).pow(2) + &unknown(*angle).pow(2)) - &one,
            Helper::Value(value) => &unknown(index) - &self.at(value, point),
        };
        self.indexed_helpers().map(definition).collect()
    }

    /// `polynomial` in the variables alone, with the parameters at `point`.
    pub(crate) fn at(&self, polynomial: &Polynomial, point: &[Rational]) -> Polynomial {
        let free = self.unknowns().iter().map(|_| None);
        polynomial.specialize(&free.chain(point.iter().cloned().map(Some)).collect::<Vec<_>>())
    }

    pub(crate) fn equations_at(&self, point: &[Rational]) -> Vec<Polynomial> {
        self.equations.iter().map(|equation| self.at(equation, point)).collect()
    }

    /// Whether `point` meets the constraints that are on the parameters alone.
    pub(crate) fn allows(&self, point: &[Rational]) -> bool {
        let n = self.unknowns().len();
        self.constraints.iter().all(|Constraint { polynomial, relation }| {
            (0..n).any(|i| polynomial.degree_in(i) > 0)
                || self
                    .at(polynomial, point)
                    .as_constant()
                    .is_some_and(|c| relation.holds(c.sign()))
        })
    }

    /// The family in one parameter that runs from the base point at 0 to `target` at 1.
    pub(crate) fn segment(&self, target: &[Rational]) -> Self {
        let n = self.unknowns().len();
        let along = |(from, to): (&Rational, &Rational)| {
            &Polynomial::constant(n + 1, from.clone())
                + &Polynomial::variable(n + 1, n).scale(&(to - from))
        };
        let variables = (0..n).map(|i| Polynomial::variable(n + 1, i));
        let images: Vec<_> = variables.chain(self.base.iter().zip(target).map(along)).collect();
        self.reparametrized(vec![0.into()], |polynomial| polynomial.substitute(&images))
    }

    /// The plain family with other parameters, at `base`, and the `image` of each polynomial.
    pub(crate) fn reparametrized(
        &self,
        base: Vec<Rational>,
        image: impl Fn(&Polynomial) -> Polynomial,
    ) -> Self {
        let parameters = (0..base.len()).map(|index| format!("p{index}"));
        let constraint =
            |old: &Constraint| Constraint { polynomial: image(&old.polynomial), ..*old };
        Self {
            names: self.unknowns().iter().cloned().chain(parameters).collect(),
            base,
            equations: self.equations.iter().map(&image).collect(),
            constraints: self.constraints.iter().map(constraint).collect(),
            variables: self.variables.clone(),
            helpers: Vec::new(),
            tower: None,
            rates: None,
        }
    }

    /// `a=1,b=2`, as flags and headers take it.
    pub(crate) fn assignments(&self, values: &[Rational]) -> String {
        let pairs = self.parameters().iter().zip(values);
        pairs.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(",")
    }

    /// The `.ci` file.
    pub(crate) fn text(&self) -> String {
        let mut lines = vec![format!("variables: {}", self.variables.join(", "))];
        if !self.base.is_empty() {
            lines.push(format!("parameters: {}", self.assignments(&self.base)));
        }
        if let Some(Rates { rates, initial }) = &self.rates {
            let values = self.variables.iter().zip(initial.iter().flatten());
            let values: Vec<_> = values.map(|(x, value)| format!("{x} = {value}")).collect();
            lines.extend(initial.as_ref().map(|_| format!("initial: {}", values.join(", "))));
            let rates = self.variables.iter().zip(rates);
            lines.extend(rates.map(|(x, rate)| format!("{x}' = {}", rate.display(&self.names))));
        } else {
            lines.extend(self.equations.iter().map(|f| f.display(&self.names).to_string()));
        }
        lines.extend(self.constraints.iter().map(|Constraint { polynomial, relation }| {
            format!("{} {} 0", polynomial.display(&self.names), relation.0)
        }));
        lines.join("\n") + "\n"
    }
}
