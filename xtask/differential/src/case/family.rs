//! A case as polynomials, and as the text that the command reads.

use std::cmp::Ordering;

use ci_poly::{Polynomial, Rational};
use malachite::base::num::arithmetic::traits::Sign;

use super::tower::Tower;

/// A system or family. Its polynomials have the variables first and then the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) names: Vec<String>,
    pub(crate) base: Vec<Rational>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) constraints: Vec<Constraint>,
    /// The planted roots of every member.
    pub(crate) tower: Option<Tower>,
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
    pub(crate) fn variables(&self) -> &[String] {
        &self.names[..self.names.len() - self.base.len()]
    }

    pub(crate) fn parameters(&self) -> &[String] {
        &self.names[self.variables().len()..]
    }

    pub(crate) fn is_square(&self) -> bool {
        self.equations.len() == self.variables().len()
    }

    /// `polynomial` in the variables alone, with the parameters at `point`.
    pub(crate) fn at(&self, polynomial: &Polynomial, point: &[Rational]) -> Polynomial {
        let free = self.variables().iter().map(|_| None);
        polynomial.specialize(&free.chain(point.iter().cloned().map(Some)).collect::<Vec<_>>())
    }

    pub(crate) fn equations_at(&self, point: &[Rational]) -> Vec<Polynomial> {
        self.equations.iter().map(|equation| self.at(equation, point)).collect()
    }

    /// Whether `point` meets the constraints that are on the parameters alone.
    pub(crate) fn allows(&self, point: &[Rational]) -> bool {
        let n = self.variables().len();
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
        let n = self.variables().len();
        let along = |(from, to): (&Rational, &Rational)| {
            &Polynomial::constant(n + 1, from.clone())
                + &Polynomial::variable(n + 1, n).scale(&(to - from))
        };
        let variables = (0..n).map(|i| Polynomial::variable(n + 1, i));
        let images: Vec<_> = variables.chain(self.base.iter().zip(target).map(along)).collect();
        self.reparametrized(vec![0.into()], |polynomial| polynomial.substitute(&images))
    }

    /// The family with other parameters, at `base`, and the `image` of each polynomial.
    pub(crate) fn reparametrized(
        &self,
        base: Vec<Rational>,
        image: impl Fn(&Polynomial) -> Polynomial,
    ) -> Self {
        let parameters = (0..base.len()).map(|index| format!("p{index}"));
        let constraint =
            |old: &Constraint| Constraint { polynomial: image(&old.polynomial), ..*old };
        Self {
            names: self.variables().iter().cloned().chain(parameters).collect(),
            base,
            equations: self.equations.iter().map(&image).collect(),
            constraints: self.constraints.iter().map(constraint).collect(),
            tower: None,
        }
    }

    /// `a=1,b=2`, as flags and headers take it.
    pub(crate) fn assignments(&self, values: &[Rational]) -> String {
        let pairs = self.parameters().iter().zip(values);
        pairs.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(",")
    }

    /// The `.ci` file.
    pub(crate) fn text(&self) -> String {
        let mut lines = vec![format!("variables: {}", self.variables().join(", "))];
        if !self.base.is_empty() {
            lines.push(format!("parameters: {}", self.assignments(&self.base)));
        }
        lines.extend(self.equations.iter().map(|f| f.display(&self.names).to_string()));
        lines.extend(self.constraints.iter().map(|Constraint { polynomial, relation }| {
            format!("{} {} 0", polynomial.display(&self.names), relation.0)
        }));
        lines.join("\n") + "\n"
    }
}
