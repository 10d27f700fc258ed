//! Bounds on the variables from terms that outgrow all others.
//!
//! A conserved total bounds its species this way, a circle its cosine and sine, and a rate with decay
//! and saturating production its own variable.

use std::collections::BTreeMap;

use ci_interval::Interval;
use ci_poly::Polynomial;

use crate::sign::{Sign, Signs};
use crate::{Inequality, Requirement};

pub(crate) fn is_bounded(side: Interval) -> bool {
    side.magnitude().is_finite()
}

/// Narrows `sides` by the inequalities that compare one of these variables with a constant.
pub(crate) fn bound_by_inequalities(inequalities: &[Inequality], sides: &mut [Interval]) {
    for inequality in inequalities.iter().filter(|g| g.requirement != Requirement::NonZero) {
        let Some(k) = inequality.bounded_variable(sides.len()) else { continue };
        let terms = inequality.polynomial.terms();
        let end = terms
            .get(1)
            .map_or(Interval::ZERO, |offset| Interval::from_rational(&-(&offset.1 / &terms[0].1)));
        let beyond = end + Sign { is_negative: terms[0].1 < 0, is_strict: false }.half_line();
        sides[k] = sides[k].intersect(beyond).unwrap_or(sides[k]);
    }
}

/// Narrows the unbounded `sides` to ones that hold all common zeros of `polynomials` within them.
pub(crate) fn bound(polynomials: &[Polynomial], sides: &mut [Interval]) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (k, is_down) in (0..sides.len()).flat_map(|k| [(k, false), (k, true)]) {
            let side = if is_down { -sides[k] } else { sides[k] };
            if side.hi().is_finite() {
                continue;
            }
            let limits = polynomials.iter().filter_map(|f| limit(f, k, is_down, sides));
            let narrowed = |limit: f64| Interval::new(side.lo(), limit.max(side.lo()));
            if let Some(side) = limits.reduce(f64::min).and_then(narrowed) {
                sides[k] = if is_down { -side } else { side };
                has_changed = true;
            }
        }
    }
}

/// A size past which input `k`, positive unless `is_down`, keeps `f` from vanishing.
///
/// `f` is a sum of polynomials in that input, each times a monomial in the other unbounded inputs.
/// All these products must come to have one sign, and that with the monomial 1 strictly so.
fn limit(f: &Polynomial, k: usize, is_down: bool, sides: &[Interval]) -> Option<f64> {
    let degree = f.degree_in(k) as usize;
    if degree == 0 {
        return None;
    }
    let mut signs = Signs(sides.iter().map(|&side| Sign::over(side)).collect());
    signs.0[k] = Some(Sign { is_negative: is_down, is_strict: true });
    let mut groups = BTreeMap::<Vec<u32>, Vec<Interval>>::new();
    for term in f.terms() {
        let (mut unbounded, mut value) = (vec![0; sides.len()], Interval::from_rational(&term.1));
        for (j, &exponent) in term.0.exponents().iter().enumerate().filter(|(_, e)| **e > 0) {
            if j != k && is_bounded(sides[j]) {
                value = value * sides[j].pow(exponent);
                continue;
            }
            unbounded[j] = if j == k { 0 } else { exponent };
            if exponent % 2 == 1 && signs.0[j]?.is_negative {
                value = -value;
            }
        }
        // Outward rounding must not take a product with 0 across it.
        let value =
            signs.of_term(term).and_then(|s| value.intersect(s.half_line())).unwrap_or(value);
        let group = groups.entry(unbounded).or_insert_with(|| vec![Interval::ZERO; degree + 1]);
        let power = term.0.exponent(k) as usize;
        group[power] = group[power] + value;
    }
    let plain = groups.get(&vec![0; sides.len()])?;
    [1.0, -1.0].into_iter().find_map(|sign: f64| {
        let lowest = |group: &[Interval]| -> Vec<f64> {
            group.iter().map(|c| if sign > 0.0 { c.lo() } else { -c.hi() }).collect()
        };
        lowest(plain).iter().any(|&c| c > 0.0).then_some(())?;
        groups
            .values()
            .try_fold(0.0, |all: f64, group| Some(all.max(positive_past(&lowest(group))?)))
    })
}

/// A number past which the polynomial with these coefficients, from the constant up, is positive
/// unless it is 0.
fn positive_past(coefficients: &[f64]) -> Option<f64> {
    let Some(degree) = coefficients.iter().rposition(|&c| c != 0.0) else { return Some(0.0) };
    let top = Some(coefficients[degree]).filter(|&top| top > 0.0)?;
    let negative = || (0..degree).filter(|&j| coefficients[j] < 0.0);
    // Kioustelidis's bound on the positive roots, as a guess that is then checked.
    let sizes = negative().map(|j| (-coefficients[j] / top).powf(1.0 / (degree - j) as f64));
    let Some(guess) = sizes.reduce(f64::max).map(|size| (2.0 * size).max(1e-100)) else {
        return Some(0.0);
    };
    let share = |j: usize| {
        Interval::point(coefficients[j]) / Interval::point(guess).pow((degree - j) as u32)
    };
    ((Interval::point(top) + negative().map(share).sum()).lo() > 0.0).then_some(guess)
}
