//! Embedding a system in a family by freeing its coefficients (Definition 2.4).

use std::fmt;

use ci_poly::{Monomial, Polynomial};

use crate::{Constraint, Error, Family, Rational, System};

/// The place of one coefficient in a system: an equation and a monomial, which need not occur in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Coefficient {
    equation: usize,
    monomial: Monomial,
}

impl Coefficient {
    /// The coefficient of `monomial` in the equation with this index.
    pub fn new(equation: usize, monomial: Monomial) -> Self {
        Self { equation, monomial }
    }

    /// The index of the equation.
    pub fn equation(&self) -> usize {
        self.equation
    }

    /// The monomial in the variables.
    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// Prints as `x*y in equation 1`, with `names` for the variables.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        format!("{} in equation {}", self.monomial.display(names), self.equation + 1)
    }
}

/// Prints with the variables named `x0`, `x1` and so on.
impl fmt::Display for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.display(&[] as &[&str]))
    }
}

impl System {
    /// The places of the nonzero coefficients, equation by equation in descending degrevlex order.
    pub(crate) fn coefficients(&self) -> Vec<Coefficient> {
        let places = self.equations().iter().enumerate().flat_map(|(index, equation)| {
            equation
                .terms()
                .iter()
                .map(move |(monomial, _)| Coefficient::new(index, monomial.clone()))
        });
        places.collect()
    }

    /// The family in which every nonzero coefficient is a parameter, as in Example 2.17.
    ///
    /// The parameters are `a1`, `a2` and so on, equation by equation in descending degrevlex order,
    /// and the base point gives this system back.
    ///
    /// ```
    /// use ci_core::{Family, System};
    ///
    /// let system: System = "x^2 - 3x + 2".parse()?;
    /// let family: Family = "parameters: a1 = 1, a2 = -3, a3 = 2\n a1 x^2 + a2 x + a3".parse()?;
    /// assert_eq!(system.free_all_coefficients()?, family);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`free_coefficients`](Self::free_coefficients).
    pub fn free_all_coefficients(&self) -> Result<Family, Error> {
        self.free_coefficients(&self.coefficients())
    }

    /// The family in which the chosen coefficients are the parameters `a1`, `a2` and so on, in the
    /// order given. The base point gives this system back, and the constraints stay.
    ///
    /// The parameters' names take underscores until they differ from the variables'.
    ///
    /// # Errors
    /// [`Error::NoSuchCoefficient`] if an equation does not exist, a monomial is in another ring, or
    /// a coefficient is chosen twice.
    pub fn free_coefficients(&self, chosen: &[Coefficient]) -> Result<Family, Error> {
        let variables = self.unknowns().len();
        let ring = variables + chosen.len();
        let mut terms: Vec<_> = self.equations().iter().map(|f| f.terms().to_vec()).collect();
        let mut values = Vec::new();
        for (position, Coefficient { equation, monomial }) in chosen.iter().enumerate() {
            let repeated = chosen[..position].contains(&chosen[position]);
            if repeated || *equation >= terms.len() || monomial.exponents().len() != variables {
                return Err(Error::NoSuchCoefficient(position));
            }
            values.push(Some(self.equations()[*equation].coefficient(monomial)));
            terms[*equation].retain(|(other, _)| other != monomial);
            terms[*equation]
                .push((monomial.with_exponent(variables + position, 1), Rational::from(1u32)));
        }
        let widen = |constraint: &Constraint| {
            Constraint::new(
                constraint.polynomial() + &Polynomial::zero(ring),
                constraint.relation(),
            )
        };
        Family::new(
            self.unknowns().to_vec(),
            parameter_names(chosen.len(), self.unknowns()).into_iter().zip(values).collect(),
            terms.into_iter().map(|terms| Polynomial::from_terms(ring, terms)).collect(),
            self.constraints().iter().map(widen).collect(),
        )
    }
}

fn parameter_names(count: usize, taken: &[String]) -> Vec<String> {
    let mut stem = String::from("a");
    loop {
        let names: Vec<String> = (1..=count).map(|index| format!("{stem}{index}")).collect();
        if names.iter().all(|name| !taken.contains(name)) {
            return names;
        }
        stem.push('_');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_base_member_is_the_system() {
        let system: System =
            "variables: a1, y\n a1*y - 6\n a1^2 + y^2 - 13\n y > 0".parse().unwrap();
        let all = system.free_all_coefficients().unwrap();
        assert_eq!(all.parameters(), ["a_1", "a_2", "a_3", "a_4", "a_5"]);
        assert_eq!(all.base_member().as_ref(), Ok(&system));
        let absent =
            system.free_coefficients(&[Coefficient::new(0, Monomial::new(&[1, 0]))]).unwrap();
        let expected =
            "variables: a1, y\nparameters: a_1 = 0\n a1*y + a_1*a1 - 6\n a1^2 + y^2 - 13\n y > 0";
        assert_eq!(Ok(absent), expected.parse());
    }

    #[test]
    fn a_coefficient_must_exist_and_be_chosen_once() {
        let system: System = "x^2 - 2".parse().unwrap();
        let good = Coefficient::new(0, Monomial::one(1));
        for bad in [
            good.clone(),
            Coefficient::new(1, Monomial::one(1)),
            Coefficient::new(0, Monomial::one(2)),
        ] {
            assert_eq!(
                system.free_coefficients(&[good.clone(), bad]),
                Err(Error::NoSuchCoefficient(1))
            );
        }
    }
}
