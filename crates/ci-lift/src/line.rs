//! Lines modulo a prime, and black boxes that restrict polynomials to them.

use ci_control::{Control, Interrupted, Rng};
use ci_modp::{DensePoly, Field, LANES};
use rayon::prelude::*;

/// The line `origin + t * direction` modulo a prime. In one variable it is always `0 + t * 1`.
#[derive(Clone, Debug, Hash)]
pub struct Line {
    /// The field of its coordinates.
    pub field: Field,
    /// The point at t = 0.
    pub origin: Vec<u32>,
    /// The step for a unit of t.
    pub direction: Vec<u32>,
}

impl Line {
    /// A random line in `variables` dimensions, whose first coordinate is t itself.
    pub fn random(field: Field, variables: usize, rng: &mut Rng) -> Self {
        let mut draw = |first| {
            (0..variables).map(|i| if i == 0 { first } else { field.random(rng) }).collect()
        };
        Self { field, origin: draw(0), direction: draw(1) }
    }

    /// The parallel line through `origin`.
    #[must_use]
    pub(crate) fn through(&self, origin: Vec<u32>) -> Self {
        Self { field: self.field, origin, direction: self.direction.clone() }
    }

    /// The point at `t`.
    pub fn at(&self, t: u32) -> Vec<u32> {
        self.origin
            .iter()
            .zip(&self.direction)
            .map(|(&o, &d)| self.field.mul_add(t, d, o))
            .collect()
    }
}

/// For each line, the restrictions of some polynomials to it, or `None` if the line is unlucky.
pub type Restrictions = Vec<Option<Vec<DensePoly>>>;

/// A black box that answers for up to [`LANES`] lines at a time, not all modulo the same prime.
pub trait Restrict: Fn(&[Line]) -> Result<Restrictions, Interrupted> + Sync {}
impl<F: Fn(&[Line]) -> Result<Restrictions, Interrupted> + Sync> Restrict for F {}

/// Asks the black box about any number of lines, in parallel: in two batches at least.
pub(crate) fn restrict_all(
    restrict: &dyn Restrict,
    lines: &[Line],
    control: &Control,
) -> Result<Restrictions, Interrupted> {
    let batches = lines
        .par_chunks(lines.len().div_ceil(2).clamp(1, LANES))
        .map(|batch| control.check().and_then(|()| restrict(batch)));
    Ok(batches.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}

/// The value of each monomial at `point`.
pub(crate) fn monomial_values<'a>(
    monomials: impl IntoIterator<Item = &'a Vec<u32>>,
    point: &[u32],
    field: Field,
) -> Vec<u32> {
    let mut powers = vec![vec![1]; point.len()];
    let value = |exponents: &Vec<u32>| {
        exponents.iter().zip(&mut powers).zip(point).fold(1, |value, ((&exponent, powers), &x)| {
            while powers.len() <= exponent as usize {
                powers.push(field.mul(powers[powers.len() - 1], x));
            }
            field.mul(value, powers[exponent as usize])
        })
    };
    monomials.into_iter().map(value).collect()
}
