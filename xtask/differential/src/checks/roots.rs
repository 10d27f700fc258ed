//! Claims about single roots, which several commands make.

use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use serde_json::Value;

use crate::answer::{enclosure, sides};
use crate::case::{Case, Helper, power_of_ten};
use crate::failure::{Checked, agree, require};
use crate::linear::Matrix;
use crate::truth::{Point, Root};

/// An ill-conditioned figure is worked out again with more bits before it is called wrong.
const BITS: [u64; 3] = [96, 768, MOST_BITS];
pub(super) const MOST_BITS: u64 = 6144;
/// The digits that an enclosure of a figure must have, and those of ours that are trusted.
const PROMISED_DIGITS: usize = 8;
const TRUSTED_DIGITS: i64 = 13;

/// The one of `roots` that the box holds.
pub(super) fn root_in<'a>(claimed: &Value, roots: &[&'a Root]) -> Checked<&'a Root> {
    let sides = sides(claimed)?;
    let held: Vec<_> = roots.iter().filter(|root| root.point.lies_in(&sides)).collect();
    require!(held.len() == 1, "the box {claimed} holds {} of the roots that it may", held.len());
    Ok(held[0])
}

/// The root in the `box` of each entry. Together they must be all of `roots`.
pub(super) fn matched<'a>(entries: &[Value], roots: &[&'a Root]) -> Checked<Vec<&'a Root>> {
    agree("the number of roots listed", entries.len(), roots.len())?;
    let held: Vec<_> =
        entries.iter().map(|entry| root_in(&entry["box"], roots)).collect::<Checked<_>>()?;
    require!(are_distinct(&held), "two boxes hold the same root");
    Ok(held)
}

pub(super) fn are_distinct(roots: &[&Root]) -> bool {
    roots.iter().enumerate().all(|(i, a)| roots[..i].iter().all(|b| !std::ptr::eq(*a, *b)))
}

/// Requires a narrow enclosure of the figure that `truth` works out from values of so many bits.
pub(super) fn figure(
    what: &str,
    claimed: &Value,
    truth: impl Fn(u64) -> Option<Rational>,
) -> Checked {
    let claimed = enclosure(claimed)?;
    require!(
        claimed.has_digits(PROMISED_DIGITS) || claimed.is_negligible(PROMISED_DIGITS),
        "{what} has too few digits in {claimed}"
    );
    let mut last = None;
    for bits in BITS {
        last = truth(bits).map(|value| {
            let slack = &value * power_of_ten(-TRUSTED_DIGITS);
            Enclosure::between(&value - &slack, value + slack)
        });
        if last.as_ref().is_some_and(|truth| truth.overlaps(&claimed)) {
            return Ok(());
        }
    }
    let truth = last.map_or("not defined".to_owned(), |truth| format!("{truth:.16}"));
    Err(crate::Failure::Wrong(format!("{what} is given as {claimed:.16}, and is {truth}")))
}

/// The Jacobian matrix of `equations` in their `n` variables.
pub(super) fn jacobian(equations: &[Polynomial], n: usize, point: &Point, bits: u64) -> Matrix {
    let row = |f: &Polynomial| (0..n).map(|i| point.value(&f.derivative(i), bits)).collect();
    Matrix(equations.iter().map(row).collect())
}

/// The Jacobian matrix of the base member as it is written, by the chain rule through the helpers.
pub(super) fn jacobian_as_written(case: &Case, point: &Point, bits: u64) -> Matrix {
    let (n, ring) = (case.variables.len(), case.unknowns().len());
    let unit = |i: usize, scale: Rational| {
        (0..n).map(|j| if i == j { scale.clone() } else { 0.into() }).collect()
    };
    let own_slope = |i| point.cosine_of(i).map_or(1.into(), |cosine| point.unknown(cosine, bits));
    // Row k has the derivatives of unknown k by the variables.
    let mut slopes = Matrix((0..n).map(|i| unit(i, own_slope(i))).collect());
    for (index, helper) in case.indexed_helpers() {
        let value = point.unknown(index, bits);
        let through = |inner: &Polynomial, outer: Rational| {
            let inner = case.at(inner, &case.base).scale(&outer);
            jacobian(&[inner], index, point, bits).times(&slopes).0.concat()
        };
        slopes.0.push(match helper {
            Helper::Inverse(divisor) => through(divisor, -&value * &value),
            Helper::SquareRoot(square) => through(square, Rational::from_signeds(1, 2) / value),
            Helper::Cosine(angle) => unit(*angle, -point.unknown(*angle, bits)),
            Helper::Value(inner) => through(inner, 1.into()),
        });
    }
    jacobian(&case.equations_at(&case.base), ring, point, bits).times(&slopes)
}

pub(super) fn coordinates(n: usize, point: &Point, bits: u64) -> Matrix {
    Matrix::column((0..n).map(|i| point.coordinate(i, bits)))
}
