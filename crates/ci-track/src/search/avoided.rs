//! Polynomials at whose zeros no root is wanted.

use ci_control::{Control, Interrupted};
use ci_interval::Arithmetic;
use ci_poly::{Monomial, Polynomial, TermOrder};
use ci_prove::{Disc, Equations, ProvedRoot, WIDE_PRECISION, in_scaled_variables};
use pulp::c64;

/// A value seems zero below this part of the sum of its terms, in which each coordinate counts as no
/// smaller than [`FLOOR`].
const TOLERANCE: f64 = 1e-8;
const FLOOR: f64 = 1e-4;

#[derive(Default)]
pub(super) struct Avoided {
    polynomials: Vec<Polynomial>,
    /// Their terms in doubles, in the scaled variables.
    scaled: Vec<Vec<(Monomial, c64)>>,
}

impl Avoided {
    pub(super) fn new(polynomials: &[Polynomial], equations: &Equations) -> Self {
        let scale = |h: &Polynomial| {
            let h = in_scaled_variables(h, equations.shifts()).monic(TermOrder::DegRevLex);
            h.terms()
                .iter()
                .map(|(m, c)| (m.clone(), Disc::enclosing(c, 0).approximation()))
                .collect()
        };
        Self { polynomials: polynomials.to_vec(), scaled: polynomials.iter().map(scale).collect() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.polynomials.is_empty()
    }

    /// A guess, which only tells the search when to stop.
    pub(super) fn seems_off(&self, point: &[c64]) -> bool {
        self.scaled.iter().all(|terms| {
            let (mut value, mut size) = (c64::ZERO, 0.0);
            for (monomial, coefficient) in terms {
                let powers = || point.iter().zip(monomial.exponents()).filter(|(_, e)| **e > 0);
                value += powers().fold(*coefficient, |term, (x, &e)| term * x.powu(e));
                let bound = |(x, &e): (&c64, &u32)| (x.l1_norm() + FLOOR).powi(e as i32);
                size += coefficient.l1_norm() * powers().map(bound).product::<f64>();
            }
            value.l1_norm() > TOLERANCE * size
        })
    }

    /// The roots at which none of the polynomials vanishes, as far as their boxes show.
    pub(super) fn off(
        &self,
        roots: Vec<ProvedRoot>,
        control: &Control,
    ) -> Result<Vec<ProvedRoot>, Interrupted> {
        let is_off = |root: &ProvedRoot| !self.polynomials.iter().any(|h| root.may_annul(h));
        let mut kept = Vec::new();
        for mut root in roots {
            if is_off(&root) || root.refine(2 * WIDE_PRECISION, control).map(|()| is_off(&root))? {
                kept.push(root);
            }
        }
        Ok(kept)
    }
}
