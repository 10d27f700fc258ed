//! What a perturbation does to the equations at one root: `E` and `ε(p)`, of the equations as written.

use ci_control::Control;
use ci_evaluate::{balls, value_at};
use ci_interval::{Ball, Enclosure};
use ci_linalg::Matrix;
use ci_model::{Chart, Fraction};
use ci_poly::{Polynomial, jacobian};

use super::member::written;
use super::zero::{Precision, is_proved_zero};
use crate::{Error, RealRoot, System};

/// A perturbation `ε` of the written equations of a system.
pub(super) enum Change<'a> {
    /// For each of them a polynomial in the variables.
    Added(Vec<Polynomial>),
    /// The difference between another member of its family and itself, by their charts.
    Between { first: &'a Chart, last: &'a Chart },
}

/// `p`, `J`, `E` and `ε(p)` at one precision. One that is proved to be zero is made of points 0, so
/// that whatever vanishes with it needs no digits.
pub(super) struct Local {
    pub(super) point: Matrix<Ball>,
    pub(super) jacobian: Matrix<Ball>,
    pub(super) change: Matrix<Ball>,
    pub(super) residual: Matrix<Ball>,
}

impl Change<'_> {
    pub(super) fn precision(&self, system: &System) -> Precision {
        let own: Vec<&Polynomial> = match self {
            Self::Added(epsilon) => epsilon.iter().collect(),
            Self::Between { last, .. } => {
                last.equations().iter().map(Fraction::numerator).collect()
            }
        };
        Precision::for_input(system.equations().iter().chain(own))
    }

    /// At a simple `root` of `system`, for the equations that its condition numbers refer to. `None`
    /// if a denominator or a radicand may vanish there, before or after.
    pub(super) fn at(
        &self,
        system: &System,
        root: &RealRoot,
        bits: u64,
        control: &Control,
    ) -> Result<Option<Local>, Error> {
        let n = system.variables().len();
        let rows = root.condition_equations().map_or_else(|| (0..n).collect(), <[_]>::to_vec);
        let sides: Vec<Enclosure> = root.enclose(bits, control)?;
        let (unknowns, point) = (balls(&sides, bits), balls(&written(system, &sides, bits), bits));
        let Some(all) = system.jacobian_as_written(&unknowns, bits) else { return Ok(None) };
        let is_plain = system.as_family().chart().is_none();
        let values = |polynomials: &[Polynomial]| -> Result<Vec<Ball>, Error> {
            let values: Vec<Ball> = polynomials.iter().map(|g| value_at(g, &point, bits)).collect();
            let mut is_zero = is_plain && values.iter().all(Ball::contains_zero);
            for g in polynomials {
                is_zero = is_zero && is_proved_zero(g, root, system.equations(), control)?;
            }
            Ok(if is_zero { vec![Ball::ZERO; values.len()] } else { values })
        };
        let changes = match self {
            Self::Added(epsilon) => {
                let chosen: Vec<_> = rows.iter().map(|&i| epsilon[i].clone()).collect();
                Some((values(&jacobian(&chosen, n).concat())?, values(&chosen)?))
            }
            Self::Between { first, last } => differences([first, last], &rows, &unknowns, bits),
        };
        Ok(changes.map(|(change, residual)| Local {
            point: Matrix::column(point.clone()),
            jacobian: Matrix::from_fn(n, n, |i, j| all[(rows[i], j)].clone()),
            change: Matrix::from_fn(n, n, |i, j| change[i * n + j].clone()),
            residual: Matrix::column(residual),
        }))
    }
}

/// How the derivatives and the values of these `rows` differ at the same variables. The radicals
/// there need not be the same, since they may hold parameters.
fn differences(
    [first, last]: [&Chart; 2],
    rows: &[usize],
    before: &[Ball],
    bits: u64,
) -> Option<(Vec<Ball>, Vec<Ball>)> {
    let is_same_point = first.has_radicals_of(last);
    let after = if is_same_point { before.to_vec() } else { last.with_own_radicals(before, bits)? };
    let difference = |(old, new): (&Fraction, &Fraction)| match is_same_point && old == new {
        true => Some(Ball::ZERO),
        false => Some(&new.enclose(&after, bits)? - &old.enclose(before, bits)?),
    };
    let derivatives =
        rows.iter().flat_map(|&i| first.jacobian()[i].iter().zip(&last.jacobian()[i]));
    let values = rows.iter().map(|&i| (&first.equations()[i], &last.equations()[i]));
    derivatives.map(difference).collect::<Option<_>>().zip(values.map(difference).collect())
}
