//! Where each variable stands in a polynomial: all that the cost of a step depends on.

use std::collections::BTreeMap;

use ci_poly::Polynomial;

/// The terms in which a variable has one exponent.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slice {
    pub(crate) terms: usize,
    /// Their greatest degree in the other variables.
    pub(crate) degree: u32,
}

/// A polynomial with its terms counted by the powers of each variable.
#[derive(Debug)]
pub(crate) struct Shaped {
    pub(crate) polynomial: Polynomial,
    pub(crate) degree: u32,
    /// For each variable that occurs, the slice at each of its exponents.
    pub(crate) slices: BTreeMap<usize, BTreeMap<u32, Slice>>,
}

impl Shaped {
    /// Only the first `unknowns` variables count, in degrees too.
    pub(crate) fn new(polynomial: Polynomial, unknowns: usize) -> Self {
        let mut slices = BTreeMap::<_, BTreeMap<u32, Slice>>::new();
        let occurring: Vec<_> =
            polynomial.occurring_variables().into_iter().filter(|&v| v < unknowns).collect();
        let mut highest = 0;
        for (monomial, _) in polynomial.terms() {
            let degree: u32 = occurring.iter().map(|&v| monomial.exponent(v)).sum();
            highest = highest.max(degree);
            for &variable in &occurring {
                let exponent = monomial.exponent(variable);
                let slice = slices.entry(variable).or_default().entry(exponent).or_default();
                *slice =
                    Slice { terms: slice.terms + 1, degree: slice.degree.max(degree - exponent) };
            }
        }
        Self { polynomial, degree: highest, slices }
    }

    pub(crate) fn len(&self) -> usize {
        self.polynomial.terms().len()
    }

    /// The slices `[a, b]`, if the polynomial is `a x + b` in this variable.
    pub(crate) fn as_linear_in(&self, variable: usize) -> Option<[Slice; 2]> {
        let slices = self.slices.get(&variable)?;
        let (&degree, &pivot) = slices.last_key_value()?;
        (degree == 1).then(|| [pivot, slices.get(&0).copied().unwrap_or_default()])
    }

    /// Bounds on the number of terms and on the degree, once the variable is replaced by `-b/a`.
    pub(crate) fn after(&self, variable: usize, [a, b]: [Slice; 2]) -> (f64, f64) {
        let slices = &self.slices[&variable];
        let top = slices.last_key_value().map_or(0, |(&exponent, _)| exponent);
        let surviving = slices.iter().filter(|&(&exponent, _)| exponent == 0 || b.terms > 0);
        surviving.fold((0.0, 0.0), |(terms, degree), (&exponent, slice)| {
            let powers = [(b, exponent), (a, top - exponent)];
            let size: f64 = powers.iter().map(|&(base, e)| terms_of_power(base.terms, e)).product();
            let rise: f64 =
                powers.iter().map(|&(base, e)| f64::from(base.degree) * f64::from(e)).sum();
            (terms + size * slice.terms as f64, f64::max(degree, rise + f64::from(slice.degree)))
        })
    }
}

/// The most terms in a power of a polynomial with so many.
fn terms_of_power(terms: usize, exponent: u32) -> f64 {
    let [few, many] = [terms.saturating_sub(1), exponent as usize];
    (1..=few.min(many)).map(|k| (few.max(many) + k) as f64 / k as f64).product()
}
