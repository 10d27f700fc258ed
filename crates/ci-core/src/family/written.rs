//! A family's equations as they were written, rather than their numerators.

use ci_linalg::Matrix;
use ci_model::{Expression, Model};
use ci_poly::Polynomial;
use malachite::Rational;

use super::Family;
use crate::Error;

impl Family {
    /// The formulas that vanish at a root, in `.ci` syntax and with definitions written out. With
    /// rates they are the independent rates, and then the conservation laws.
    #[doc(hidden)]
    pub fn spelt_equations(&self) -> Vec<String> {
        let Some(authored) = self.0.authored() else {
            return self.equations().iter().map(|f| f.display(self.names()).to_string()).collect();
        };
        let spell = |formula: &Expression| {
            authored.model.write_out(formula).as_ref().unwrap_or(formula).to_string()
        };
        authored.equations.iter().map(spell).collect()
    }

    /// The family with the equations `CF`. An invertible `C` keeps the roots. Of a model with rates,
    /// `F` is the independent rates and then the conservation laws.
    ///
    /// # Errors
    /// Unless `matrix` has a column for each equation.
    pub fn combined(&self, matrix: &Matrix<Rational>) -> Result<Self, Error> {
        let Some(authored) = self.0.authored() else {
            Error::check_dimension(self.equations().len(), matrix.column_count())?;
            let equations = matrix.rows().map(|row| combination(row, self.equations())).collect();
            return self.with_polynomials(equations, self.constraints().to_vec());
        };
        Error::check_dimension(authored.equations.len(), matrix.column_count())?;
        let combine = |row: &[Rational]| {
            let terms = row.iter().zip(&authored.equations).filter(|(c, _)| **c != 0u32);
            Expression::sum(terms.map(|(c, formula)| formula.clone().times(c)).collect())
        };
        let (old, equations) = (&authored.model, matrix.rows().map(combine).collect());
        let mut model = Model { equations, rates: Vec::new(), initial: Vec::new(), ..old.clone() };
        let family = Self::from_model(model.clone())?;
        if family.constraints().len() == self.constraints().len() {
            return Ok(family);
        }
        // A formula that adds no equation may still be undefined somewhere.
        let all = old.equations.iter().chain(old.rates.iter().map(|(_, rate)| rate));
        let left_out = all.filter(|formula| !authored.equations.contains(formula));
        model
            .equations
            .extend(left_out.map(|formula| formula.clone().times(&Rational::from(0u32))));
        Self::from_model(model)
    }

    /// The equations that [`combined`](Self::combined) combines.
    pub(crate) fn stated_equation_count(&self) -> usize {
        self.0.authored().map_or(self.equations().len(), |authored| authored.equations.len())
    }

    /// For each equation of `member`, the base member, its position among this family's. `None` if
    /// the member has other equations, as when its rates conserve more.
    pub(crate) fn positions_of(&self, member: &Self) -> Result<Option<Vec<usize>>, Error> {
        Ok(match (self.0.authored(), member.0.authored()) {
            (Some(own), Some(member)) => {
                let mut rest = own.equations.iter().enumerate();
                let find = |formula| Some(rest.find(|(_, own)| *own == formula)?.0);
                member.equations.iter().map(find).collect()
            }
            _ if self.chart().is_some() => None,
            _ => {
                let at_base = self.equations_at(&self.ring_base_point()?)?;
                Some((0..at_base.len()).filter(|&i| !at_base[i].is_zero()).collect())
            }
        })
    }
}

/// `Σ cᵢ fᵢ`.
fn combination(coefficients: &[Rational], polynomials: &[Polynomial]) -> Polynomial {
    let terms = coefficients.iter().zip(polynomials).map(|(c, f)| f.scale(c));
    terms.fold(Polynomial::zero(0), |sum, term| &sum + &term)
}
