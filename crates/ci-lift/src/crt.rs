//! Chinese remaindering on a product tree.

use ci_modp::Field;
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

use crate::big::{Big, from_natural, to_natural};
use crate::tuning::CRT_LEAF;

/// Distinct primes, each with the product of the others modulo it.
#[derive(Clone, Default)]
pub(crate) struct Cofactors {
    fields: Vec<Field>,
    residues: Vec<u32>,
}

impl Cofactors {
    pub(crate) fn len(&self) -> usize {
        self.fields.len()
    }

    pub(crate) fn push(&mut self, new: Field) {
        let mut product = 1;
        for (old, residue) in self.fields.iter().zip(&mut self.residues) {
            *residue = old.mul(*residue, new.prime());
            product = new.mul(product, old.prime());
        }
        self.fields.push(new);
        self.residues.push(product);
    }
}

/// Recovers an integer from its residues, as the sum of residue * weight * (modulus / prime).
pub(crate) struct Crt {
    pub(crate) fields: Vec<Field>,
    weights: Vec<u32>,
    tree: Tree,
    modulus: Natural,
}

struct Tree {
    product: Big,
    branches: Branches,
}

enum Branches {
    /// For each limb, that limb of product / prime for each prime.
    Leaf(Vec<Vec<u64>>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(fields: &[Field]) -> Self {
        if fields.len() > CRT_LEAF {
            let (left, right) = fields.split_at(fields.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            return Self {
                product: halves[0].product.clone() * &halves[1].product,
                branches: Branches::Halves(halves.into()),
            };
        }
        let product = fields
            .iter()
            .fold(Natural::ONE, |product, field| product * Natural::from(field.prime()));
        let mut limbs = vec![vec![0; fields.len()]; product.limb_count() as usize];
        for (index, field) in fields.iter().enumerate() {
            let cofactor = &product / Natural::from(field.prime());
            limbs.iter_mut().zip(cofactor.limbs()).for_each(|(row, limb)| row[index] = limb);
        }
        Self { product: from_natural(product), branches: Branches::Leaf(limbs) }
    }

    fn sum(&self, digits: &[u32]) -> Big {
        match &self.branches {
            Branches::Halves(halves) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                halves[0].sum(left) * &halves[1].product + halves[1].sum(right) * &halves[0].product
            }
            Branches::Leaf(rows) => {
                let (mut limbs, mut carry) = (Vec::with_capacity(rows.len() + 1), 0);
                for row in rows {
                    carry += row
                        .iter()
                        .zip(digits)
                        .map(|(&a, &b)| u128::from(a) * u128::from(b))
                        .sum::<u128>();
                    limbs.push(carry as u64);
                    carry >>= 64;
                }
                limbs.push(carry as u64);
                from_natural(Natural::from_owned_limbs_asc(limbs))
            }
        }
    }
}

impl Crt {
    /// `None` if a prime is repeated.
    pub(crate) fn new(cofactors: &Cofactors) -> Option<Self> {
        let Cofactors { fields, residues } = cofactors;
        let weights = fields
            .iter()
            .zip(residues)
            .map(|(field, &residue)| field.inv(residue))
            .collect::<Option<_>>()?;
        let tree = Tree::new(fields);
        Some(Self {
            fields: fields.clone(),
            weights,
            modulus: to_natural(tree.product.clone()),
            tree,
        })
    }

    pub(crate) fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// The least natural number with `residue(index, field)` at each prime.
    pub(crate) fn natural(&self, residue: impl Fn(usize, Field) -> u32) -> Natural {
        let digit = |(index, (&field, &weight)): (usize, (&Field, &u32))| {
            field.mul(residue(index, field), weight)
        };
        let digits: Vec<u32> =
            self.fields.iter().zip(&self.weights).enumerate().map(digit).collect();
        to_natural(self.tree.sum(&digits) % &self.tree.product)
    }

    /// The integer nearest to zero with `residue(index, field)` at each prime.
    pub(crate) fn integer(&self, residue: impl Fn(usize, Field) -> u32) -> Integer {
        let value = self.natural(residue);
        let complement = self.modulus() - &value;
        if complement < value { -Integer::from(complement) } else { value.into() }
    }
}
