//! Planted roots, and each method against the others.

mod corners;
mod counting;
mod isolation;
mod sparse;

use ci_control::Rng;
use ci_sturm::{Integer, UniPoly};

fn poly(coefficients: &[i64]) -> UniPoly {
    UniPoly::new(coefficients.iter().map(|&c| c.into()).collect())
}

/// Small coefficients, many of them zero, so that multiple roots and degree gaps are common.
fn corner_heavy(rng: &mut Rng) -> UniPoly {
    let mut factor = |degree: u64| {
        let lower = (0..rng.below(degree + 1)).map(|_| rng.between(-3, 3) * rng.between(0, 1));
        let mut coefficients: Vec<Integer> = lower.map(Integer::from).collect();
        coefficients.push([-2, -1, 1, 4][rng.below(4) as usize].into());
        UniPoly::new(coefficients)
    };
    &factor(7) * &factor(2).pow(2)
}
