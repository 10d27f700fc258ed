//! Bounds on the variables from a search near the hyperplane at infinity.
//!
//! A point whose largest unbounded coordinate is `x_k`, of size at least `R`, is `y / h` with
//! `y_k = ±1`, the other `|y_j| <= 1`, and `0 < h <= 1 / R`. These boxes are compact.

use ci_control::Interrupted;
use ci_interval::Interval;
use ci_poly::{Monomial, Polynomial};

use crate::dominance::is_bounded;
use crate::pruner::Pruner;
use crate::search::{Budget, search};
use crate::system::RealSystem;
use crate::tuning::{CELLS_AT_INFINITY, ROOT_BOUND_BITS};

/// Narrows the unbounded `sides` to hold every feasible root; false if no bound is proved.
pub(crate) fn bound(
    system: &RealSystem,
    sides: &mut [Interval],
    budget: &mut Budget,
) -> Result<bool, Interrupted> {
    let unbounded: Vec<usize> = (0..sides.len()).filter(|&k| !is_bounded(sides[k])).collect();
    let mut size: f64 = 0.0;
    for (&k, is_down) in unbounded.iter().flat_map(|k| [(k, false), (k, true)]) {
        let chart = system.mapped(|f| in_chart(f, &unbounded, k, is_down));
        let pruner = Pruner::new(&chart, sides.len());
        let mut is_empty = |reach: f64| {
            let mut near = sides.to_vec();
            unbounded.iter().for_each(|&j| near[j] = Interval::ONE.hull(-Interval::ONE));
            near[k] = Interval::ZERO.hull(Interval::point(reach));
            let cell = pruner.for_exclusion(near);
            Ok(search(&pruner, cell, CELLS_AT_INFINITY, budget)?.is_none())
        };
        if !is_empty(0.0)? {
            return Ok(false);
        }
        let mut sizes = ROOT_BOUND_BITS.map(|bits| 2f64.powi(bits)).into_iter();
        size = loop {
            let Some(next) = sizes.next() else { return Ok(false) };
            if next >= size && is_empty(1.0 / next)? {
                break next;
            }
        };
    }
    for &k in &unbounded {
        let within = Interval::point(-size).hull(Interval::point(size));
        sides[k] = sides[k].intersect(within).unwrap_or(within);
    }
    Ok(true)
}

/// `f(y / h)` times a power of `h`, with `h` in the place of input `k`.
fn in_chart(f: &Polynomial, unbounded: &[usize], k: usize, is_down: bool) -> Polynomial {
    let degree = |monomial: &Monomial| unbounded.iter().map(|&j| monomial.exponent(j)).sum::<u32>();
    let top = f.terms().iter().map(|term| degree(&term.0)).max().unwrap_or(0);
    let terms = f.terms().iter().map(|(monomial, c)| {
        let is_negated = is_down && monomial.exponent(k) % 2 == 1;
        (monomial.with_exponent(k, top - degree(monomial)), if is_negated { -c } else { c.clone() })
    });
    Polynomial::from_terms(f.variable_count(), terms)
}
