//! Embedding a system in a family by freeing its coefficients (Definition 2.4).

use ci_poly::{Monomial, Polynomial};

use crate::{Constraint, Error, Family, Rational, System};

impl System {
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
        let places = self.equations().iter().enumerate().flat_map(|(index, equation)| {
            equation.terms().iter().map(move |(monomial, _)| (index, monomial.clone()))
        });
        self.free_coefficients(&places.collect::<Vec<_>>())
    }

    /// The family in which the chosen coefficients are the parameters `a1`, `a2` and so on, in the
    /// order given. Each is named by the index of its equation and by its monomial, which need not
    /// occur there. The base point gives this system back, and the constraints stay.
    ///
    /// The parameters' names take underscores until they differ from the variables'.
    ///
    /// # Errors
    /// [`Error::NoSuchCoefficient`] if an equation does not exist, a monomial is in another ring, or
    /// a coefficient is chosen twice.
    pub fn free_coefficients(&self, chosen: &[(usize, Monomial)]) -> Result<Family, Error> {
        let variables = self.variables().len();
        let ring = variables + chosen.len();
        let mut terms: Vec<_> = self.equations().iter().map(|f| f.terms().to_vec()).collect();
        let mut values = Vec::new();
        for (position, (equation, monomial)) in chosen.iter().enumerate() {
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
            self.variables().to_vec(),
            parameter_names(chosen.len(), self.variables()).into_iter().zip(values).collect(),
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
        let absent = system.free_coefficients(&[(0, Monomial::new(&[1, 0]))]).unwrap();
        let expected =
            "variables: a1, y\nparameters: a_1 = 0\n a1*y + a_1*a1 - 6\n a1^2 + y^2 - 13\n y > 0";
        assert_eq!(Ok(absent), expected.parse());
    }

    #[test]
    fn a_coefficient_must_exist_and_be_chosen_once() {
        let system: System = "x^2 - 2".parse().unwrap();
        let good = (0, Monomial::one(1));
        for bad in [good.clone(), (1, Monomial::one(1)), (0, Monomial::one(2))] {
            assert_eq!(
                system.free_coefficients(&[good.clone(), bad]),
                Err(Error::NoSuchCoefficient(1))
            );
        }
    }
}
