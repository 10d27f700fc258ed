//! Equations and inequations modulo one prime.

use ci_f4::Polynomials;
use ci_modp::Field;
use ci_poly::Monomial;

/// The image of a saturated ideal at one prime and one value of its parameters.
#[derive(Clone, Debug)]
pub struct Member {
    /// The field of the coefficients.
    pub field: Field,
    /// The number of variables.
    pub variables: usize,
    /// The polynomials that vanish at a root.
    pub equations: Polynomials,
    /// The polynomials that do not.
    pub nonzero: Polynomials,
}

impl Member {
    /// The equations, and then tᵢh - 1 for the i-th of the `inverted` nonzero polynomials h
    /// (Rabinowitsch). The new variables come first.
    pub(crate) fn with_inverses(&self, inverted: &[usize]) -> Polynomials {
        if inverted.is_empty() {
            return self.equations.clone();
        }
        let (count, mut polynomials) = (inverted.len(), Polynomials::default());
        for index in 0..self.equations.supports.len() {
            polynomials.push(self.equations.terms(index).map(|(m, c)| (shifted(&m, count), c)));
        }
        for (t, &index) in inverted.iter().enumerate() {
            let terms = self.nonzero.terms(index);
            let product = terms.map(|(m, c)| (shifted(&m, count).with_exponent(t, 1), c));
            polynomials
                .push(product.chain([(Monomial::one(count + self.variables), self.field.neg(1))]));
        }
        polynomials
    }
}

/// `monomial` in a ring that has `count` more variables before its own.
pub(crate) fn shifted(monomial: &Monomial, count: usize) -> Monomial {
    std::iter::repeat_n(0, count).chain(monomial.exponents().iter().copied()).collect()
}
