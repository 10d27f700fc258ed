//! Finding a representation from traces in the quotient algebra, modulo primes.

use ci_control::{Control, Interrupted};
use ci_lift::{Image, lift_vectors};
use ci_modp::{DensePoly, Field, LANES, LaneField, LaneMask, Lanes, Primes};
use ci_poly::{Integer, TermOrder, UniPoly};
use ci_quotient::{Algebra, Staircase};

use crate::error::{Error, retry};
use crate::ideal::SaturatedIdeal;
use crate::input::Input;
use crate::lanes::in_lanes;
use crate::program::Program;
use crate::representation::Representation;
use crate::tuning::{FULL_SIZE_FORMS, LONE_VARIABLES};

impl SaturatedIdeal {
    /// The roots, with their multiplicities, in terms of one variable. Probabilistic, except in a
    /// ring of one variable. The ideal need be neither radical nor in shape position. A prime
    /// costs a replay of F4 and O(nD³), for D roots.
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn representation(&self, control: &Control) -> Result<Representation, Error> {
        if self.variable_count() == 1 && !self.equations().is_empty() {
            return Ok(self.represent_by_gcd(control)?);
        }
        let input = self.input(self.variable_count());
        let mut primes = self.primes(&"representation", control);
        retry(|| {
            let program = Program::learn(&input, TermOrder::DegRevLex, &mut primes, control)?;
            let staircase = Staircase::new(input.variables, program.supports())?;
            let images =
                Images { input: &input, program: &program, staircase: &staircase, control };
            let separation = images.separate(&mut primes)?;
            let image = |fields: &[Field]| images.modulo(fields, &separation);
            let mut lifted = lift_vectors(image, &mut primes, "lifting the roots", control)?;

            let distinct: usize = separation.pattern.iter().map(|&(degree, _)| degree).sum();
            let mut coefficients =
                lifted.pop().into_iter().flat_map(|fractions| fractions.numerators);
            let mut next = || UniPoly::new(coefficients.by_ref().take(distinct).collect());
            let parts = lifted.into_iter().zip(&separation.pattern);
            Ok(Representation {
                form: separation.form.iter().map(|&weight| weight.into()).collect(),
                parts: parts
                    .map(|(part, &(_, multiplicity))| (UniPoly::new(part.numerators), multiplicity))
                    .collect(),
                denominator: next(),
                numerators: (0..input.variables).map(|_| next()).collect(),
            })
        })
    }

    fn represent_by_gcd(&self, control: &Control) -> Result<Representation, Interrupted> {
        let mut generators =
            self.equations().iter().filter_map(|generator| generator.to_univariate(0));
        let gcd =
            generators.try_fold(UniPoly::zero(), |gcd, generator| gcd.gcd(&generator, control))?;
        let mut parts = gcd.squarefree_decomposition(control)?;
        for h in self.nonzero().iter().filter_map(|h| h.to_univariate(0)) {
            for (part, _) in &mut parts {
                *part = part.div_exact(&part.gcd(&h, control)?).expect("a gcd divides");
            }
        }
        parts.retain(|(part, _)| !part.is_constant());
        Ok(Representation {
            form: vec![Integer::from(1)],
            parts,
            denominator: UniPoly::one(),
            numerators: vec![[0, 1].into_iter().collect()],
        })
    }
}

/// A separating form, with the degree and multiplicity of each part.
struct Separation {
    form: Vec<i64>,
    pattern: Vec<(usize, usize)>,
}

fn pattern(parts: &[(DensePoly, usize)]) -> Vec<(usize, usize)> {
    parts.iter().map(|(part, multiplicity)| (part.degree().unwrap_or(0), *multiplicity)).collect()
}

/// Representations modulo primes.
struct Images<'a> {
    input: &'a Input,
    program: &'a Program,
    staircase: &'a Staircase,
    control: &'a Control,
}

impl Images<'_> {
    fn algebra<'a>(
        &'a self,
        field: &'a LaneField,
        failed: &mut LaneMask,
    ) -> Result<Algebra<'a>, Interrupted> {
        let basis =
            self.program.replay(field, self.input.reduce(field).at(&[]), failed, self.control)?;
        Algebra::new(self.staircase, field, &basis, self.control)
    }

    /// Tries a form in each lane, the simplest first. A few with weights as large as the prime show
    /// how many values a separating one takes.
    fn separate(&self, primes: &mut Primes) -> Result<Separation, Error> {
        let (n, prime, mut rng) = (self.input.variables, primes.draw(), primes.rng());
        let form = |lane: usize| match lane.checked_sub(LONE_VARIABLES.min(n)) {
            None => (0..n).map(|variable| i64::from(variable + lane + 1 == n)).collect(),
            Some(step) => {
                let bits = if lane + FULL_SIZE_FORMS < LANES {
                    1 + step as u32 * 3 / 2
                } else {
                    Field::BITS
                };
                (0..n).map(|_| rng.between(-1 << bits, 1 << bits)).collect()
            }
        };
        let forms: Vec<Vec<i64>> = (0..LANES).map(form).collect();
        let (field, mut failed) = (LaneField::new(&[prime]), LaneMask::default());
        let algebra = self.algebra(&field, &mut failed)?;
        let weights: Vec<_> = (0..n)
            .map(|variable| field.element(|lane, f| f.signed(forms[lane][variable])))
            .collect();
        let polynomials =
            algebra.characteristic_polynomials(&algebra.linear_form(Lanes::ZERO, &weights))?;
        let patterns =
            polynomials.iter().map(|polynomial| pattern(&polynomial.squarefree_parts(prime)));
        let separations =
            forms.into_iter().zip(patterns).map(|(form, pattern)| Separation { form, pattern });
        let best = separations.min_by_key(|separation| {
            std::cmp::Reverse(separation.pattern.iter().map(|part| part.0).sum::<usize>())
        });
        best.filter(|_| failed == LaneMask::default()).ok_or(Error::Unlucky)
    }

    fn modulo(
        &self,
        fields: &[Field],
        separation: &Separation,
    ) -> Result<Vec<Option<Image>>, Interrupted> {
        in_lanes(fields, |field, failed| {
            let algebra = self.algebra(field, failed)?;
            let elements = [vec![algebra.monomial(0)], algebra.variables()].concat();
            let occurring: Vec<_> =
                separation.form.iter().enumerate().filter(|(_, weight)| **weight != 0).collect();
            let sums = if let [(variable, 1)] = occurring[..] {
                algebra.power_sums(&elements, |functional| {
                    algebra.after_variable(variable, functional)
                })?
            } else {
                let weights: Vec<_> = separation
                    .form
                    .iter()
                    .map(|&weight| field.element(|_, f| f.signed(weight)))
                    .collect();
                let matrix =
                    algebra.multiplication_matrix(&algebra.linear_form(Lanes::ZERO, &weights))?;
                algebra
                    .power_sums(&elements, |functional| algebra.after_matrix(&matrix, functional))?
            };
            let sums: Vec<_> = sums.iter().map(|sums| field.unzip(sums)).collect();
            Ok(move |lane: usize| {
                image(sums.iter().map(|sums| &sums[lane][..]).collect(), separation, fields[lane])
            })
        })
    }
}

/// The parts, then the denominator and numerators end to end, from the traces of v t^k for v = 1 and
/// each variable.
///
/// Let w be the product of the parts. The polynomial part of w(T) times the series of those traces
/// over T^(k+1) is the sum over the roots of multiplicity * v * w(T) / (T - t).
fn image(sums: Vec<&[u32]>, separation: &Separation, field: Field) -> Option<Image> {
    let parts = DensePoly::from_power_sums(sums[0], field).squarefree_parts(field);
    if pattern(&parts) != separation.pattern {
        return None;
    }
    let product =
        parts.iter().fold(DensePoly::one(), |product, (part, _)| product.mul(part, field));
    let product = product.coefficients();
    let coordinates =
        sums.iter().flat_map(|sums| (1..product.len()).map(|k| field.dot(&product[k..], sums)));
    Some(
        parts
            .iter()
            .map(|(part, _)| part.coefficients().to_vec())
            .chain([coordinates.collect()])
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prime_at_which_two_values_of_the_form_meet_gives_no_image() {
        let (field, separation) =
            (Field::new(7).unwrap(), Separation { form: vec![1], pattern: vec![(2, 1)] });
        // The power sums of 1 and 2, and of 1 and 8.
        assert_eq!(
            image(vec![&[2, 3, 5]], &separation, field),
            Some(vec![vec![2, 4, 1], vec![4, 2]])
        );
        assert_eq!(image(vec![&[2, 2, 2]], &separation, field), None);
    }
}
