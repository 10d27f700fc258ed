//! The exact test for `τ = 1`, which no precision settles.

use ci_control::Control;
use ci_interval::Ball;
use ci_linalg::{Matrix, Norm};
use ci_poly::{Polynomial, Rational, determinant, jacobian};

use crate::stabilize::combination;
use crate::{Error, RealRoot};

/// Tries to prove `τ = ‖J⁻¹E‖ >= 1` by a determinant that vanishes at the root. It succeeds if
/// `τ = 1` and `relative`, which encloses `J⁻¹E`, shows the signs of its nonzero entries.
pub(super) fn reaches_one(
    f: &[Polynomial],
    epsilon: &[Polynomial],
    root: &RealRoot,
    relative: &Matrix<Ball>,
    norm: Norm,
    control: &Control,
) -> Result<bool, Error> {
    let n = f.len();
    // Putting in the coordinates that are known exactly keeps the determinant small.
    let image = |i: usize| match root.coordinates()[i].as_point() {
        Some(value) => Polynomial::constant(n, value.clone()),
        None => Polynomial::variable(n, i),
    };
    let images: Vec<_> = (0..n).map(image).collect();
    let [j, e] = [f, epsilon].map(|polynomials| {
        let row =
            |row: &Vec<Polynomial>| row.iter().map(|g| g.substitute(&images)).collect::<Vec<_>>();
        jacobian(polynomials, n).iter().map(row).collect::<Vec<_>>()
    });
    let is_singular = |entry: &dyn Fn(usize, usize) -> Polynomial| -> Result<bool, Error> {
        Ok(root.sign_of(&determinant(n, entry, control)?, control)?.guess().is_eq())
    };
    if norm == Norm::Two {
        // 1 is a singular value of J⁻¹E exactly where JJᵀ - EEᵀ is singular.
        return is_singular(&|r, c| {
            let term = |k: usize| &(&j[r][k] * &j[c][k]) - &(&e[r][k] * &e[c][k]);
            (0..n).fold(Polynomial::zero(n), |sum, k| &sum + &term(k))
        });
    }
    // A row or column sum is vᵀJ⁻¹Eu, for a unit vector and one of signs; it is 1 exactly where
    // J - Euvᵀ is singular.
    let lines = if norm == Norm::One { relative.transpose() } else { relative.clone() };
    for (index, line) in lines.rows().enumerate() {
        if !line.iter().map(Ball::abs).sum::<Ball>().enclosure().contains(&1.into()) {
            continue;
        }
        let signs: Vec<Rational> =
            line.iter().map(|x| x.sign().map_or(0, |sign| sign as i8).into()).collect();
        let unit: Vec<Rational> = (0..n).map(|k| u32::from(k == index).into()).collect();
        let (u, v) = if norm == Norm::One { (unit, signs) } else { (signs, unit) };
        if is_singular(&|r, c| &j[r][c] - &combination(&u, &e[r]).scale(&v[c]))? {
            return Ok(true);
        }
    }
    Ok(false)
}
