//! Greatest common divisors and squarefree parts: guessed modulo primes, and checked exactly.

use ci_lift::{LiftError, lift_vectors};
use ci_modp::{DensePoly, Field, Primes};

use super::images::Images;
use crate::{Control, Interrupted, UniPoly};

impl UniPoly {
    /// The [primitive](Self::primitive) greatest common divisor over Q, which is zero only for two
    /// zeros. It is proved, and takes a single prime when it is 1. Of degree n, each prime costs
    /// O(n²), and the primes grow with the bits of the result.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn gcd(&self, other: &Self, control: &Control) -> Result<Self, Interrupted> {
        let (long, short) =
            if self.degree() < other.degree() { (other, self) } else { (self, other) };
        if short.is_zero() {
            return Ok(long.primitive());
        }
        let mut primes = Primes::new(control.rng(&("gcd", long, short)));
        loop {
            control.check()?;
            let field = primes.draw();
            let [Some(a), Some(b)] = [long, short].map(|f| f.full_image(field)) else { continue };
            // No common divisor over Q has a higher degree than this one.
            let common = a.gcd(&b, field);
            let candidate = if common.is_constant() {
                return Ok(Self::one());
            } else if common.degree() == short.degree() {
                Some(short.primitive())
            } else {
                let parts = |images: &[DensePoly], field| vec![images[0].gcd(&images[1], field)];
                lift_parts(&[long, short], parts, &[common], &mut primes, control)?
                    .and_then(|mut lifted| lifted.pop())
            };
            if let Some(gcd) =
                candidate.filter(|g| [short, long].iter().all(|f| f.div_exact(g).is_some()))
            {
                return Ok(gcd);
            }
        }
    }

    /// Primitive, squarefree, coprime and nonconstant parts with their exponents, ascending, whose
    /// product is this polynomial up to a constant. A constant, zero included, has none. The result
    /// is proved, and takes a single prime when the polynomial is squarefree.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn squarefree_decomposition(
        &self,
        control: &Control,
    ) -> Result<Vec<(Self, usize)>, Interrupted> {
        if self.is_constant() {
            return Ok(Vec::new());
        }
        let f = self.primitive();
        let mut primes = Primes::new(control.rng(&("squarefree", &f)));
        let repeated_parts = |image: &DensePoly, field| -> (Vec<DensePoly>, Vec<usize>) {
            image.squarefree_parts(field).into_iter().filter(|&(_, exponent)| exponent > 1).unzip()
        };
        loop {
            control.check()?;
            let field = primes.draw();
            let Some(image) = f.full_image(field) else { continue };
            let (model, exponents) = repeated_parts(&image, field);
            if model.is_empty() {
                return Ok(vec![(f, 1)]);
            }
            let parts = |images: &[DensePoly], field| repeated_parts(&images[0], field).0;
            let Some(lifted) = lift_parts(&[&f], parts, &model, &mut primes, control)? else {
                continue;
            };
            let mut parts: Vec<(Self, usize)> = lifted.into_iter().zip(exponents).collect();
            let product =
                parts.iter().fold(Self::one(), |product, (g, e)| &product * &g.pow(*e as u32));
            // The degrees of the parts add up to the number of distinct roots modulo the prime. There
            // are no fewer over Q, so parts with the right product are squarefree and coprime.
            if let Some(simple) = f.div_exact(&product) {
                parts.splice(..0, (!simple.is_constant()).then_some((simple, 1)));
                return Ok(parts);
            }
        }
    }

    /// The primitive polynomial with the same roots, each of them simple. Zero stays zero.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn squarefree_part(&self, control: &Control) -> Result<Self, Interrupted> {
        let parts = self.squarefree_decomposition(control)?.into_iter().map(|(part, _)| part);
        Ok(parts.reduce(|product, part| &product * &part).unwrap_or_else(|| self.primitive()))
    }

    fn full_image(&self, field: Field) -> Option<DensePoly> {
        Some(DensePoly::from_integers(self.coefficients(), field))
            .filter(|image| image.degree() == self.degree())
    }
}

/// A guess at the primitive polynomials whose monic images `parts` computes from those of `inputs`.
/// They have the degrees of `model`, the result modulo one prime; there are none if that was unlucky.
fn lift_parts(
    inputs: &[&UniPoly],
    parts: impl Fn(&[DensePoly], Field) -> Vec<DensePoly> + Sync,
    model: &[DensePoly],
    primes: &mut Primes,
    control: &Control,
) -> Result<Option<Vec<UniPoly>>, Interrupted> {
    let degrees: Vec<_> = model.iter().map(DensePoly::degree).collect();
    let inputs: Vec<Images> = inputs.iter().map(|f| Images::new(f)).collect();
    let images = |fields: &[Field]| {
        let reduced: Vec<Vec<DensePoly>> =
            inputs.iter().map(|input| input.modulo(fields)).collect();
        let image = |(index, &field): (usize, &Field)| {
            control.check()?;
            let parts =
                parts(&reduced.iter().map(|all| all[index].clone()).collect::<Vec<_>>(), field);
            let fits = parts.iter().map(DensePoly::degree).eq(degrees.iter().copied());
            Ok(fits.then(|| parts.iter().map(|part| part.coefficients().to_vec()).collect()))
        };
        fields.iter().enumerate().map(image).collect()
    };
    match lift_vectors(images, primes, "common factors", &control.quiet()) {
        Ok(lifted) => Ok(Some(
            lifted.into_iter().map(|part| UniPoly::new(part.numerators).primitive()).collect(),
        )),
        Err(LiftError::Interrupted(cause)) => Err(cause),
        Err(_) => Ok(None),
    }
}
