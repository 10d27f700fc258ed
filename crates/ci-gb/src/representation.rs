//! All the roots of an ideal in terms of the roots of one polynomial (Rouillier).

use std::fmt;

use ci_control::{Control, Interrupted, Rng};
use ci_lift::{Image, lift_vectors};
use ci_modp::{DensePoly, Field, LANES, LaneField, LaneMask, Lanes};
use ci_poly::{Integer, Monomial, Polynomial, TermOrder, UniPoly};
use rayon::prelude::*;

use crate::error::retry;
use crate::f4::Trace;
use crate::modular::{Input, in_lanes, learn, random_field};
use crate::quotient::{Algebra, Staircase};
use crate::{Error, Ideal};

/// A rational univariate representation of an ideal with finitely many roots.
///
/// A linear [`form`](Self::form) takes a different value at each complex root. Those values are the
/// roots t of the [`parts`](Self::parts), and coordinate i of the root is
/// `numerators[i](t) / denominator(t)`. A root is real exactly when its t is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnivariateRepresentation {
    form: Vec<Integer>,
    parts: Vec<(UniPoly, usize)>,
    denominator: UniPoly,
    numerators: Vec<UniPoly>,
}

impl UnivariateRepresentation {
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
    #[doc(hidden)]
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
    #[doc(hidden)]
    pub fn solves(
        &self,
        ideal: &Ideal,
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
            ideal.generators().par_iter().map(vanishes).collect::<Result<_, Interrupted>>()?;
        Ok(!vanishing.contains(&false)
            && divides(&mismatch)
            && self.denominator.gcd(part, control)?.is_constant())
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
impl fmt::Display for UnivariateRepresentation {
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

impl Ideal {
    /// The roots, with their multiplicities, in terms of one variable. Probabilistic, except in a
    /// ring of one variable. The ideal need be neither radical nor in shape position.
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn univariate_representation(
        &self,
        control: &Control,
    ) -> Result<UnivariateRepresentation, Error> {
        if self.variable_count() == 1 && !self.generators().is_empty() {
            return Ok(self.represent_by_gcd(control)?);
        }
        let (input, mut rng) = (self.input(), control.rng(&("representation", self)));
        retry(|| {
            let program = learn(&input, TermOrder::DegRevLex, &mut rng, control)?;
            let staircase = Staircase::new(input.variables, program.supports())?;
            let images =
                Images { input: &input, trace: program.graded(), staircase: &staircase, control };
            let separation = images.separate(&mut rng)?;
            let image = |fields: &[Field]| images.modulo(fields, &separation);
            let mut lifted =
                lift_vectors(image, Rng::new(rng.next_u64()), "lifting the roots", control)?;

            let distinct: usize = separation.pattern.iter().map(|&(degree, _)| degree).sum();
            let mut coefficients =
                lifted.pop().into_iter().flat_map(|fractions| fractions.numerators);
            let mut next = || UniPoly::new(coefficients.by_ref().take(distinct).collect());
            let parts = lifted.into_iter().zip(&separation.pattern);
            Ok(UnivariateRepresentation {
                form: separation.form.iter().map(|&weight| weight.into()).collect(),
                parts: parts
                    .map(|(part, &(_, multiplicity))| (UniPoly::new(part.numerators), multiplicity))
                    .collect(),
                denominator: next(),
                numerators: (0..input.variables).map(|_| next()).collect(),
            })
        })
    }

    fn represent_by_gcd(&self, control: &Control) -> Result<UnivariateRepresentation, Interrupted> {
        let mut generators =
            self.generators().iter().filter_map(|generator| generator.to_univariate(0));
        let gcd =
            generators.try_fold(UniPoly::zero(), |gcd, generator| gcd.gcd(&generator, control))?;
        Ok(UnivariateRepresentation {
            form: vec![Integer::from(1)],
            parts: gcd.squarefree_decomposition(control)?,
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
    trace: &'a Trace,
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
            self.trace.replay(field, self.input.reduce(field).at(&[]), failed, self.control)?;
        Algebra::new(self.staircase, field, &basis, self.control)
    }

    /// Tries a form in each lane, the simplest first. A few with weights as large as the prime show
    /// how many values a separating one takes.
    fn separate(&self, rng: &mut Rng) -> Result<Separation, Error> {
        const LONE_VARIABLES: usize = 3;
        const FULL_SIZE: usize = 3;
        let (n, prime) = (self.input.variables, random_field(rng));
        let form = |lane: usize| match lane.checked_sub(LONE_VARIABLES.min(n)) {
            None => (0..n).map(|variable| i64::from(variable + lane + 1 == n)).collect(),
            Some(step) => {
                let bits =
                    if lane + FULL_SIZE < LANES { 1 + step as u32 * 3 / 2 } else { Field::BITS };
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
