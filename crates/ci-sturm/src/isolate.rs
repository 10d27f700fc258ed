//! From any polynomial to its distinct real roots, in order.

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_interval::Enclosure;
use ci_poly::UniPoly;
use malachite::Rational;
use malachite::base::num::basic::traits::Zero;

use crate::RealAlgebraic;
use crate::descartes::{PositiveRoots, positive_roots};
use crate::evaluate::deflate;
use crate::refine::Bracket;

/// The number of distinct real roots, by Descartes' method. The zero polynomial is given none.
///
/// # Errors
/// When `control` stops the work.
pub fn count_real_roots(polynomial: &UniPoly, control: &Control) -> Result<usize, Interrupted> {
    Ok(unordered_roots(polynomial, None, control)?.len())
}

/// The distinct real roots in ascending order. The zero polynomial is given none.
///
/// Their enclosures are disjoint, and only that of the root 0 holds 0.
///
/// Each interval that is tested costs a Taylor shift, `O(n²)` additions at degree `n`, and there are a
/// few for each root near the real axis. With `t` terms, `t` far below `n`, it costs `O(t log n)` products.
///
/// # Errors
/// When `control` stops the work.
pub fn isolate_real_roots(
    polynomial: &UniPoly,
    control: &Control,
) -> Result<Vec<RealAlgebraic>, Interrupted> {
    separated(unordered_roots(polynomial, None, control)?, control)
}

/// As [`isolate_real_roots`], for the roots in the closed interval `window` alone. Their enclosures
/// lie within it.
///
/// # Errors
/// When `control` stops the work.
pub fn isolate_between(
    polynomial: &UniPoly,
    window: &Enclosure,
    control: &Control,
) -> Result<Vec<RealAlgebraic>, Interrupted> {
    let mut inside = Vec::new();
    for mut root in unordered_roots(polynomial, Some(window), control)? {
        if root.separate_from_rational(window.lo(), control)?.is_ge()
            && root.separate_from_rational(window.hi(), control)?.is_le()
        {
            inside.push(root);
        }
    }
    separated(inside, control)
}

fn unordered_roots(
    polynomial: &UniPoly,
    window: Option<&Enclosure>,
    control: &Control,
) -> Result<Vec<RealAlgebraic>, Interrupted> {
    if polynomial.degree().is_none_or(|degree| degree == 0) {
        return Ok(Vec::new());
    }
    let mut rest = polynomial.squarefree_part(control)?;
    let mut roots = Vec::new();
    let mut divide_out = |rest: &mut UniPoly, root: Rational| {
        if let Some(quotient) = deflate(rest, &root) {
            *rest = quotient;
            roots.push(RealAlgebraic::from(root));
        }
    };
    divide_out(&mut rest, Rational::ZERO);
    if let [constant, slope] = rest.coefficients() {
        let root = -Rational::from_integers_ref(constant, slope);
        divide_out(&mut rest, root);
    }
    let PositiveRoots { exact, mut brackets } = positive_roots(rest.clone(), window, control)?;
    let negative = positive_roots(mirrored(&rest), window.map(|w| -w).as_ref(), control)?;
    brackets.extend(negative.brackets.into_iter().map(Bracket::mirrored));
    for root in exact.into_iter().chain(negative.exact.into_iter().map(|root| -root)) {
        divide_out(&mut rest, root);
    }
    let shared = Arc::new(rest);
    roots.extend(
        brackets.into_iter().map(|bracket| RealAlgebraic::isolated(shared.clone(), bracket)),
    );
    Ok(roots)
}

/// `p(-x)`.
fn mirrored(polynomial: &UniPoly) -> UniPoly {
    let terms = polynomial.coefficients().iter().enumerate();
    UniPoly::new(terms.map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c }).collect())
}

/// Sorts roots whose enclosures share at most an end, and shrinks those that do.
fn separated(
    mut roots: Vec<RealAlgebraic>,
    control: &Control,
) -> Result<Vec<RealAlgebraic>, Interrupted> {
    roots.sort_by_cached_key(|root| root.enclosure().midpoint());
    for index in 1..roots.len() {
        let (lower, upper) = roots.split_at_mut(index);
        lower[index - 1].separate_from_distinct(&mut upper[0], control)?;
    }
    Ok(roots)
}
