//! The start system `x_i^d_i = 1`, whose paths reach every isolated root (Sommese and Wampler, *The
//! Numerical Solution of Systems of Polynomials*, 2005, chapter 8).

use ci_control::Rng;
use ci_poly::Polynomial;
use pulp::c64;

use crate::path::{Path, on_unit_circle};

/// The paths of one total-degree homotopy, numbered from 0.
pub(super) struct StartSystem {
    degrees: Vec<u32>,
    gammas: Vec<c64>,
}

impl StartSystem {
    pub(super) fn new(equations: &[Polynomial], rng: &mut Rng) -> Self {
        // Away from the real axis, where real roots of the homotopy would collide.
        let gamma = |_| on_unit_circle(0.1 + 0.3 * rng.unit() + 0.5 * rng.below(2) as f64);
        Self {
            degrees: equations.iter().map(Polynomial::total_degree).collect(),
            gammas: (0..equations.len()).map(gamma).collect(),
        }
    }

    pub(super) fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// The number of paths, or `usize::MAX` if it is greater.
    pub(super) fn bezout_bound(&self) -> usize {
        self.degrees.iter().fold(1, |product, &degree| product.saturating_mul(degree as usize))
    }

    pub(super) fn path(&self, mut number: usize) -> Path<'_> {
        let root_of_unity = |&degree: &u32| {
            let digit = number % degree as usize;
            number /= degree as usize;
            on_unit_circle(digit as f64 / f64::from(degree))
        };
        Path { start: self.degrees.iter().map(root_of_unity).collect(), constants: &self.gammas }
    }
}

/// Whether the supports alone put a root at infinity: on some coordinate line or plane, fewer
/// leading forms survive than it has dimensions.
pub(super) fn has_evident_root_at_infinity(equations: &[Polynomial]) -> bool {
    let n = equations.len();
    // For each equation, the variables (i, j), i <= j, of its leading monomials in at most two.
    let supports: Vec<Vec<(usize, usize)>> = equations.iter().map(small_leading_supports).collect();
    let survivors = |i: usize, j: usize| {
        let inside = |&(a, b): &(usize, usize)| (a == i || a == j) && (b == i || b == j);
        supports.iter().filter(|support| support.iter().any(inside)).take(2).count()
    };
    (0..n).any(|i| survivors(i, i) == 0 || (0..i).any(|j| survivors(i, j) < 2))
}

fn small_leading_supports(equation: &Polynomial) -> Vec<(usize, usize)> {
    let degree = equation.total_degree();
    let leading = equation.terms().iter().take_while(|(monomial, _)| monomial.degree() == degree);
    leading
        .filter_map(|(monomial, _)| {
            let mut used = (0..).zip(monomial.exponents()).filter(|(_, e)| **e > 0).map(|(i, _)| i);
            let first = used.next()?;
            let second = used.next().unwrap_or(first);
            used.next().is_none().then_some((first, second))
        })
        .collect()
}
