//! All the roots of an ideal in terms of the roots of one polynomial (Rouillier, *Solving
//! zero-dimensional systems through the rational univariate representation*, 1999).

use std::fmt;

use ci_control::{Control, Interrupted};
use ci_poly::{Integer, Monomial, Polynomial, UniPoly};
use rayon::prelude::*;

use crate::ideal::SaturatedIdeal;

/// A rational univariate representation of an ideal with finitely many roots.
///
/// A linear [`form`](Self::form) takes a different value at each complex root. Those values are the
/// roots t of the [`parts`](Self::parts), and coordinate i of the root is
/// `numerators[i](t) / denominator(t)`. A root is real exactly when its t is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representation {
    pub(crate) form: Vec<Integer>,
    pub(crate) parts: Vec<(UniPoly, usize)>,
    pub(crate) denominator: UniPoly,
    pub(crate) numerators: Vec<UniPoly>,
}

impl Representation {
    /// The coefficient of each variable in the separating form.
    pub fn form(&self) -> &[Integer] {
        &self.form
    }

    /// Squarefree and coprime polynomials, each with the multiplicity of its roots, ascending.
    pub fn parts(&self) -> &[(UniPoly, usize)] {
        &self.parts
    }

    /// The denominator of the coordinates, which is coprime to the parts.
    pub fn denominator(&self) -> &UniPoly {
        &self.denominator
    }

    /// The numerator of each coordinate.
    pub fn numerators(&self) -> &[UniPoly] {
        &self.numerators
    }

    /// The number of distinct complex roots.
    pub fn distinct(&self) -> usize {
        self.parts.iter().filter_map(|(part, _)| part.degree()).sum()
    }

    /// The number of complex roots, with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.parts
            .iter()
            .filter_map(|(part, multiplicity)| Some(part.degree()? * multiplicity))
            .sum()
    }

    /// A polynomial in t that vanishes at a root's t exactly when `polynomial` vanishes at the root:
    /// a constant times `polynomial` of the coordinates, times a power of the denominator.
    ///
    /// # Errors
    /// If interrupted.
    pub fn pull_back(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<UniPoly, Interrupted> {
        let primitive = polynomial.primitive();
        let integer =
            |c: &ci_poly::Rational| Integer::from_sign_and_abs_ref(*c > 0, c.numerator_ref());
        let mut terms: Vec<_> =
            primitive.terms().iter().map(|(monomial, c)| (monomial, integer(c))).collect();
        terms.sort_unstable_by(|a, b| a.0.exponents().cmp(b.0.exponents()));
        self.horner(&terms, 0, primitive.total_degree(), control)
    }

    /// Whether the roots of `part` stand for distinct roots of `ideal`, by exact substitution.
    ///
    /// # Errors
    /// If interrupted.
    pub fn solves(
        &self,
        ideal: &SaturatedIdeal,
        part: &UniPoly,
        control: &Control,
    ) -> Result<bool, Interrupted> {
        let divides = |polynomial: &UniPoly| polynomial.div_exact(part).is_some();
        let t = [0, 1].into_iter().collect::<UniPoly>();
        let form = self.numerators.iter().zip(&self.form);
        let mismatch = form.fold(&t * &self.denominator, |rest, (numerator, weight)| {
            &rest - &numerator.scale(weight)
        });
        let vanishes = |equation| Ok(divides(&self.pull_back(equation, control)?));
        let vanishing: Vec<bool> =
            ideal.equations().par_iter().map(vanishes).collect::<Result<_, Interrupted>>()?;
        let is_coprime = |polynomial: &UniPoly| Ok(polynomial.gcd(part, control)?.is_constant());
        let is_unit = |h| is_coprime(&self.pull_back(h, control)?);
        let units: Vec<bool> =
            ideal.nonzero().par_iter().map(is_unit).collect::<Result<_, Interrupted>>()?;
        Ok(!vanishing.contains(&false)
            && !units.contains(&false)
            && divides(&mismatch)
            && is_coprime(&self.denominator)?)
    }

    /// Horner's rule from `variable` on, for `terms` in lexicographic order, homogenized to `degree`.
    fn horner(
        &self,
        terms: &[(&Monomial, Integer)],
        variable: usize,
        degree: u32,
        control: &Control,
    ) -> Result<UniPoly, Interrupted> {
        control.check()?;
        let Some(numerator) = self.numerators.get(variable) else {
            return Ok(self.denominator.pow(degree).scale(&terms.iter().map(|term| &term.1).sum()));
        };
        let (mut sum, mut above) = (UniPoly::zero(), None);
        for group in terms.chunk_by(|a, b| a.0.exponent(variable) == b.0.exponent(variable)).rev() {
            let exponent = group[0].0.exponent(variable);
            let shifted =
                &sum * &numerator.pow(above.replace(exponent).unwrap_or(exponent) - exponent);
            sum = &shifted + &self.horner(group, variable + 1, degree - exponent, control)?;
        }
        Ok(&sum * &numerator.pow(above.unwrap_or(0)))
    }
}

/// Prints the coordinates `x0`, `x1` and so on, and then the parts, in the variable `t`.
impl fmt::Display for Representation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_t = |g| Polynomial::from_univariate(1, 0, g).display(&["t"]).to_string();
        let denominator = in_t(&self.denominator);
        let coordinates = (self.numerators.iter().enumerate())
            .map(|(i, numerator)| format!("x{i} = ({})/({denominator})", in_t(numerator)));
        let parts = self.parts.iter().map(|(part, multiplicity)| {
            format!("multiplicity {multiplicity} where {} = 0", in_t(part))
        });
        f.write_str(&coordinates.chain(parts).collect::<Vec<_>>().join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether x = `numerator`/`denominator` at the roots of `part` is believed to solve x = 1.
    fn solves(part: &[i32], numerator: &[i32], denominator: &[i32]) -> bool {
        let [part, numerator, denominator] =
            [part, numerator, denominator].map(|c| UniPoly::from_iter(c.iter().copied()));
        let representation = Representation {
            form: vec![Integer::from(1)],
            parts: vec![(part.clone(), 1)],
            denominator,
            numerators: vec![numerator],
        };
        let ideal = SaturatedIdeal::new(1, vec![Polynomial::parse("x - 1", &["x"]).unwrap()]);
        representation.solves(&ideal, &part, &Control::new()).unwrap()
    }

    #[test]
    fn forged_representations_are_refused() {
        assert!(solves(&[-1, 1], &[1, 2], &[3]));
        assert!(!solves(&[-1, 0, 1], &[1], &[1]), "two values of t stand for one root");
        assert!(!solves(&[-5, 1], &[-5, 1], &[-10, 2]), "the coordinate is 0/0");
    }
}
