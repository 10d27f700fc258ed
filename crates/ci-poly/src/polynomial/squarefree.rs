//! Squarefree decomposition in several variables.

use std::collections::BTreeMap;

use crate::{Control, Interrupted, Polynomial};

impl Polynomial {
    /// Primitive, squarefree, coprime and nonconstant parts with their exponents, ascending, whose
    /// product is this polynomial up to a constant. A constant, zero included, has none. The result
    /// is proved. It takes a number of gcds linear in the variables and the highest exponent.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn squarefree_decomposition(
        &self,
        control: &Control,
    ) -> Result<Vec<(Self, usize)>, Interrupted> {
        let mut parts: BTreeMap<usize, Self> = BTreeMap::new();
        let mut rest = self.clone();
        // Yun's algorithm in one variable finds the factors that involve it, and leaves the others.
        while let Some(&index) = rest.occurring_variables().first() {
            if let Some(univariate) = rest.to_univariate(index) {
                for (part, exponent) in univariate.squarefree_decomposition(control)? {
                    include(
                        &mut parts,
                        Self::from_univariate(self.variables, index, &part),
                        exponent,
                    );
                }
                break;
            }
            let [repeated, mut distinct, mut weighted] =
                rest.gcd_with_cofactors(&rest.derivative(index), control)?;
            rest = repeated;
            let mut exponent = 0;
            while !distinct.is_constant() {
                exponent += 1;
                let part;
                [part, distinct, weighted] = distinct
                    .gcd_with_cofactors(&(&weighted - &distinct.derivative(index)), control)?;
                if !part.is_constant() {
                    rest = rest.quotient(&part.pow(exponent - 1));
                    include(&mut parts, part, exponent as usize);
                }
            }
        }
        Ok(parts.into_iter().map(|(exponent, part)| (part, exponent)).collect())
    }

    /// The primitive product of the distinct irreducible factors. Zero stays zero.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn squarefree_part(&self, control: &Control) -> Result<Self, Interrupted> {
        let parts = self.squarefree_decomposition(control)?.into_iter().map(|(part, _)| part);
        Ok(parts.reduce(|product, part| &product * &part).unwrap_or_else(|| self.primitive()))
    }
}

fn include(parts: &mut BTreeMap<usize, Polynomial>, part: Polynomial, exponent: usize) {
    parts.entry(exponent).and_modify(|known| *known = &*known * &part).or_insert(part);
}
