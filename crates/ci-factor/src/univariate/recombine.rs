//! From factors modulo a prime to factors over the integers.

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_modp::{DensePoly, Field};
use ci_poly::{Integer, UniPoly};
use malachite::base::num::logic::traits::{BitBlockAccess, SignificantBits};
use rayon::prelude::*;

use super::hensel::HenselTree;
use super::knapsack::{Knapsack, WINDOW_BITS};
use super::residues::Residues;

/// The irreducible factors of a primitive `f`, given coprime monic factors modulo a prime of which
/// none is split between two of them.
pub(super) fn recombine(
    f: &UniPoly,
    field: Field,
    modular: &[DensePoly],
    control: &Control,
) -> Result<Vec<UniPoly>, Interrupted> {
    // For a root α, a coefficient of f/(x − α) is a sum of coefficients of f times powers of α, and
    // equally of 1/α. So it is at most n·height, and one of f·g′/g is at most n²·height.
    let noise_bits = f.height_bits() + 2 * f.coefficients().len().significant_bits();
    let first = noise_bits + 2 * WINDOW_BITS + 4 * modular.len() as u64;
    let mut tree = HenselTree::new(field, modular);
    let mut knapsack = Knapsack::new(modular.len());
    with_enough_bits(first, control, |precision| {
        Lifted::new(f, &mut tree, precision, control)?.solve(&mut knapsack, noise_bits, control)
    })
}

/// A polynomial with its monic factors modulo a prime power.
struct Lifted<'a> {
    f: &'a UniPoly,
    ring: Residues,
    factors: Vec<UniPoly>,
}

impl<'a> Lifted<'a> {
    fn new(
        f: &'a UniPoly,
        tree: &mut HenselTree,
        bits: u64,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let (ring, factors) = tree.lift(f, bits, control)?;
        Ok(Self { f, ring, factors })
    }

    /// Feeds the lattice until its classes are the factors, or this precision has no more to tell.
    fn solve(
        &self,
        knapsack: &mut Knapsack,
        noise_bits: u64,
        control: &Control,
    ) -> Result<Option<Vec<UniPoly>>, Interrupted> {
        let mut tried = knapsack.classes();
        if let Some(factors) = tried.as_ref().and_then(|classes| self.assemble(classes)) {
            return Ok(Some(factors));
        }
        let derivatives = self.logarithmic_derivatives(control)?;
        // To this many binary digits, the noise is less than one unit.
        let depth = self.ring.modulus().significant_bits() - 1 - noise_bits;
        for power in 0..self.f.coefficients().len() - 1 {
            control.check()?;
            let fraction = |derivative: &UniPoly| match derivative.coefficients().get(power) {
                Some(coefficient) => (coefficient << depth) / self.ring.modulus(),
                None => Integer::default(),
            };
            let fractions: Vec<Integer> = derivatives.iter().map(fraction).collect();
            for taken in 0..depth / WINDOW_BITS {
                let end = depth - taken * WINDOW_BITS;
                let window = |x: &Integer| i64::try_from(&x.get_bits(end - WINDOW_BITS, end));
                let digits: Vec<i64> = fractions.iter().flat_map(window).collect();
                let feed = if taken == 0 { Knapsack::open } else { Knapsack::deepen };
                if !feed(knapsack, &digits, control)? {
                    break;
                }
                let classes = knapsack.classes();
                if classes != tried
                    && let Some(factors) =
                        classes.as_ref().and_then(|classes| self.assemble(classes))
                {
                    return Ok(Some(factors));
                }
                tried = classes;
            }
        }
        Ok(None)
    }

    /// f·gᵢ′/gᵢ for each modular factor.
    fn logarithmic_derivatives(&self, control: &Control) -> Result<Vec<UniPoly>, Interrupted> {
        let derivative = |g: &UniPoly| {
            control.check()?;
            let cofactor = self.ring.divisor(g, self.f.coefficients().len()).quotient(self.f);
            Ok(self.ring.mul(&cofactor, &g.derivative()))
        };
        self.factors.par_iter().map(derivative).collect()
    }

    /// The factors that the classes stand for, if all of them divide f. They are then irreducible,
    /// since no irreducible factor splits a class.
    fn assemble(&self, classes: &[Vec<usize>]) -> Option<Vec<UniPoly>> {
        let degree = |class: &[usize]| -> usize {
            class.iter().filter_map(|&i| self.factors[i].degree()).sum()
        };
        let mut classes = classes.to_vec();
        classes.sort_by_key(|class| degree(class));
        // The largest factor is what remains, so it needs no precision.
        classes.pop();
        let mut rest = self.f.clone();
        let mut factors = Vec::new();
        for class in classes {
            let leading = UniPoly::new(vec![rest.leading_coefficient().clone()]);
            let product = class.iter().fold(leading, |p, &i| self.ring.mul(&p, &self.factors[i]));
            let factor = self.ring.balanced(&product).primitive();
            rest = rest.div_exact(&factor)?;
            factors.push(factor);
        }
        factors.push(rest);
        Some(factors)
    }
}
