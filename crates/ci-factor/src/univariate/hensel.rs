//! Hensel lifting of a factorization modulo a prime to one modulo its powers (Zassenhaus, *On
//! Hensel factorization I*, 1969).

use ci_control::{Control, Interrupted};
use ci_modp::{DensePoly, Field};
use ci_poly::{Integer, UniPoly};
use malachite::base::num::arithmetic::traits::{DivExact, Pow};

use super::residues::Residues;

/// A product tree of coprime monic factors, known modulo p^`exponent`.
pub(super) struct HenselTree {
    prime: u32,
    exponent: u64,
    root: Node,
}

struct Node {
    product: UniPoly,
    split: Option<Box<Split>>,
}

struct Split {
    children: [Node; 2],
    /// The inverse of the second product modulo the first, which has the lower degree. It is one
    /// step behind the products, since the last step would never be used.
    inverse: UniPoly,
}

/// One step of lifting, from a known modulus to that times at most itself.
struct Step {
    known: Residues,
    /// The ring of the digits that the step adds.
    digits: Residues,
}

impl HenselTree {
    /// The tree of at least one factor, with the lowest degrees multiplied first.
    pub(super) fn new(field: Field, factors: &[DensePoly]) -> Self {
        let lift = |f: &DensePoly| f.coefficients().iter().copied().collect::<UniPoly>();
        let leaf = |f: &DensePoly| Node { product: lift(f), split: None };
        let mut nodes: Vec<Node> = factors.iter().map(leaf).collect();
        while nodes.len() > 1 {
            nodes.sort_by_key(|node| node.product.degree());
            let children = [nodes.remove(0), nodes.remove(0)];
            let [low, high] = children
                .each_ref()
                .map(|child| DensePoly::from_integers(child.product.coefficients(), field));
            let inverse = lift(&high.inverse_mod(&low, field).expect("the factors are coprime"));
            let split = Some(Box::new(Split { children, inverse }));
            nodes.push(Node { product: lift(&low.mul(&high, field)), split });
        }
        Self { prime: field.prime(), exponent: 1, root: nodes.remove(0) }
    }

    /// The monic factors of `f` modulo a power of the prime above 2^`bits`, always in the same order.
    pub(super) fn lift(
        &mut self,
        f: &UniPoly,
        bits: u64,
        control: &Control,
    ) -> Result<(Residues, Vec<UniPoly>), Interrupted> {
        let prime = Integer::from(self.prime);
        let ring = |exponent: u64| Residues::new((&prime).pow(exponent));
        // The square of the prime gives its logarithm to half a bit, rounded down.
        let target =
            self.exponent.max((2 * bits).div_ceil(u64::from(self.prime).pow(2).ilog2().into()));
        let halved = std::iter::successors(Some(target), |exponent| Some(exponent.div_ceil(2)));
        let schedule: Vec<u64> = halved.take_while(|&exponent| exponent > self.exponent).collect();
        let monic = ring(target).monic(f);
        for &exponent in schedule.iter().rev() {
            let step = Step { known: ring(self.exponent), digits: ring(exponent - self.exponent) };
            self.root.lift(ring(exponent).reduce(&monic), &step, control)?;
            self.exponent = exponent;
        }
        let mut factors = Vec::new();
        self.root.collect_leaves(&mut factors);
        Ok((ring(target), factors))
    }
}

impl Node {
    fn lift(
        &mut self,
        product: UniPoly,
        step: &Step,
        control: &Control,
    ) -> Result<(), Interrupted> {
        control.check()?;
        self.product = product;
        let Some(Split { children: [low, high], inverse }) = self.split.as_deref_mut() else {
            return Ok(());
        };
        let (known, digits) = (&step.known, &step.digits);
        // Newton's step v(2 − hv) brings the inverse up to the precision of the products.
        let by_low = known.divisor(&low.product, self.product.coefficients().len());
        let unit = by_low.mul(&by_low.rem(&high.product), inverse);
        *inverse = by_low.mul(inverse, &(&UniPoly::from_iter([2]) - &unit));

        // Solve low·Δhigh + high·Δlow = error, in the new digits.
        let error = (&self.product - &(&low.product * &high.product)).into_coefficients();
        let error =
            digits.reduce(&error.into_iter().map(|c| c.div_exact(known.modulus())).collect());
        let by_low = by_low.modulo(digits);
        let low_change = by_low.mul(&by_low.rem(&error), &digits.reduce(inverse));
        let high_change =
            by_low.quotient(&digits.reduce(&(&error - &(&high.product * &low_change))));
        let lift = |child: &mut Node, change: UniPoly| {
            child.lift(&child.product + &change.scale(known.modulus()), step, control)
        };
        let (first, second) = rayon::join(|| lift(low, low_change), || lift(high, high_change));
        first.and(second)
    }

    fn collect_leaves(&self, leaves: &mut Vec<UniPoly>) {
        match &self.split {
            Some(split) => split.children.iter().for_each(|child| child.collect_leaves(leaves)),
            None => leaves.push(self.product.clone()),
        }
    }
}
