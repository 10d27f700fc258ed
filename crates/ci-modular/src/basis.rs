//! Lifting a reduced Gröbner basis to the rationals.

use ci_control::Control;
use ci_lift::{Fractions, lift_vectors};
use ci_modp::Field;
use ci_poly::{Monomial, Polynomial, TermOrder};

use crate::error::{Error, retry};
use crate::ideal::SaturatedIdeal;
use crate::lanes::in_lanes;
use crate::program::Program;

impl SaturatedIdeal {
    /// The reduced Gröbner basis in `order`: monic, by ascending leading monomial.
    pub fn basis(&self, order: TermOrder, control: &Control) -> Result<Vec<Polynomial>, Error> {
        self.basis_without(0, order, control)
    }

    /// The elements of the reduced basis whose leading monomials are free of the first `count` variables.
    pub fn basis_without(
        &self,
        count: usize,
        order: TermOrder,
        control: &Control,
    ) -> Result<Vec<Polynomial>, Error> {
        let n = self.variable_count();
        let (input, mut primes) = (self.input(n), self.primes(&("basis", order), control));
        retry(|| {
            let program = Program::learn(&input, order, &mut primes, control)?;
            let supports = program.supports();
            let is_wanted =
                |&index: &usize| (0..count).all(|i| supports[index][0].exponent(i) == 0);
            let wanted: Vec<_> = (0..supports.len()).filter(is_wanted).collect();
            let images = |fields: &[Field]| {
                in_lanes(fields, |field, failed| {
                    let basis =
                        program.replay(field, input.reduce(field).at(&[]), failed, control)?;
                    let mut residues: Vec<_> =
                        wanted.iter().map(|&index| field.unzip(&basis[index])).collect();
                    Ok(move |lane: usize| {
                        Some(
                            residues
                                .iter_mut()
                                .map(|lanes| std::mem::take(&mut lanes[lane]))
                                .collect(),
                        )
                    })
                })
            };
            let lifted = lift_vectors(images, &mut primes, "lifting the basis", control)?;
            Ok(wanted
                .iter()
                .zip(lifted)
                .map(|(&index, c)| polynomial(n, &supports[index], c))
                .collect())
        })
    }
}

pub(crate) fn polynomial(
    variables: usize,
    support: &[Monomial],
    coefficients: Fractions,
) -> Polynomial {
    Polynomial::from_terms(variables, support.iter().cloned().zip(coefficients.into_rationals()))
}
