//! Reduced Gröbner bases over the rationals.

use std::fmt;

use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use ci_quotient::Leads;

use crate::Error;

/// The reduced Gröbner basis of an ideal: monic polynomials, by ascending leading monomial.
///
/// Two ideals are equal exactly when their bases in one order are. The methods here are exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroebnerBasis {
    variables: usize,
    order: TermOrder,
    polynomials: Vec<Polynomial>,
    leads: Leads,
}

impl GroebnerBasis {
    pub(crate) fn new(variables: usize, order: TermOrder, polynomials: Vec<Polynomial>) -> Self {
        let leads: Vec<_> = polynomials
            .iter()
            .filter_map(|p| Some(vec![p.leading_term(order)?.0.clone()]))
            .collect();
        Self { variables, order, leads: Leads::of(variables, &leads), polynomials }
    }

    /// The number of variables of the ring.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The term order.
    pub fn order(&self) -> TermOrder {
        self.order
    }

    /// The elements: none for the zero ideal, and 1 alone for the whole ring.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The dimension of the set of complex roots, or `None` if there is no root.
    pub fn dimension(&self) -> Option<usize> {
        self.leads.dimension()
    }

    /// The monomials that no leading monomial divides, ascending. They are a basis of the quotient
    /// algebra, and as many as the complex roots with multiplicity.
    ///
    /// # Errors
    /// If there are infinitely many, or more than 2^20.
    pub fn monomial_basis(&self) -> Result<Vec<Monomial>, Error> {
        Ok(self.leads.standard_monomials(self.order).map_err(ci_modular::Error::from)?)
    }

    /// The one polynomial that is congruent to `polynomial` and has no term that a leading monomial
    /// divides. It is zero exactly for the members of the ideal.
    pub fn normal_form(&self, polynomial: &Polynomial) -> Polynomial {
        let variables = self.variables.max(polynomial.variable_count());
        let mut rest = polynomial + &Polynomial::zero(variables);
        // Each pass cancels every reducible term at once, and so lowers the greatest of them.
        loop {
            let mut quotients = vec![Vec::new(); self.polynomials.len()];
            for (monomial, coefficient) in rest.terms() {
                let mut leads = self.leads.monomials().iter().enumerate();
                if let Some((index, quotient)) =
                    leads.find_map(|(index, lead)| Some((index, monomial.checked_div(lead)?)))
                {
                    quotients[index].push((quotient, coefficient.clone()));
                }
            }
            if quotients.iter().all(Vec::is_empty) {
                return rest;
            }
            for (terms, element) in
                quotients.into_iter().zip(&self.polynomials).filter(|(terms, _)| !terms.is_empty())
            {
                rest = &rest - &(&Polynomial::from_terms(variables, terms) * element);
            }
        }
    }

    /// The matrix of multiplication by `polynomial` on the quotient algebra, as rows. Column j holds
    /// the coordinates of its product with monomial j of the [`monomial_basis`](Self::monomial_basis).
    /// The eigenvalues are the polynomial's values at the roots.
    ///
    /// # Errors
    /// As [`monomial_basis`](Self::monomial_basis).
    pub fn multiplication_matrix(
        &self,
        polynomial: &Polynomial,
    ) -> Result<Vec<Vec<Rational>>, Error> {
        let (basis, reduced) = (self.monomial_basis()?, self.normal_form(polynomial));
        let as_polynomial = |monomial: &Monomial| {
            Polynomial::from_terms(self.variables, [(monomial.clone(), Rational::from(1))])
        };
        let columns: Vec<_> = basis
            .iter()
            .map(|monomial| self.normal_form(&(&reduced * &as_polynomial(monomial))))
            .collect();
        Ok(basis
            .iter()
            .map(|monomial| columns.iter().map(|column| column.coefficient(monomial)).collect())
            .collect())
    }

    /// The elements, separated by commas, with these names for the variables.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        listed(&self.polynomials, names)
    }
}

/// Prints in brackets, with the variables named `x0`, `x1` and so on.
impl fmt::Display for GroebnerBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.display(&[] as &[&str]))
    }
}

pub(crate) fn listed(polynomials: &[Polynomial], names: &[impl AsRef<str>]) -> String {
    polynomials.iter().map(|f| f.display(names).to_string()).collect::<Vec<_>>().join(", ")
}
