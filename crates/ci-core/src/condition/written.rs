//! The Jacobian of the equations as they were written, and its condition numbers.

use ci_control::{Control, with_enough_bits};
use ci_evaluate::balls;
use ci_interval::{Ball, Enclosure};
use ci_linalg::{Matrix, Norm};
use ci_poly::Rational;
use ci_roots::independent_rows;

use super::{ConditionNumbers, jacobian_at};
use crate::job::digits::DIGITS;
use crate::{Error, System};

/// Enough for all but ill-conditioned roots.
const FIRST_BITS: u64 = 128;

impl System {
    pub(crate) fn written_equation_count(&self) -> usize {
        self.as_family().chart().map_or(self.equations().len(), |chart| chart.equations().len())
    }

    /// Encloses, over a box of the unknowns, the derivatives of each written equation by the
    /// variables. `None` if a denominator may vanish there.
    pub(crate) fn jacobian_as_written(&self, point: &[Ball], bits: u64) -> Option<Matrix<Ball>> {
        let Some(chart) = self.as_family().chart() else {
            return Some(jacobian_at(self.equations(), point, bits));
        };
        let rows = chart.jacobian().iter();
        let rows = rows.map(|row| row.iter().map(|entry| entry.enclose(point, bits)).collect());
        Matrix::from_rows(rows.collect::<Option<_>>()?)
    }

    /// The condition numbers at a simple root, of which `enclose` gives a box to so many bits, and
    /// the equations that they refer to: the first whose gradients are independent there.
    pub(crate) fn condition_at(
        &self,
        enclose: impl FnMut(u64) -> Result<Vec<Enclosure>, Error>,
        control: &Control,
    ) -> Result<(ConditionNumbers, Vec<usize>), Error> {
        let n = self.variables().len();
        if self.written_equation_count() > n || self.as_family().chart().is_some() {
            return self.changed_condition_at(None, enclose, control);
        }
        Ok((ConditionNumbers::at(self.equations(), enclose, control)?, (0..n).collect()))
    }

    /// As [`condition_at`](Self::condition_at), for the equations multiplied by an invertible `change`.
    pub(crate) fn changed_condition_at(
        &self,
        change: Option<&Matrix<Rational>>,
        mut enclose: impl FnMut(u64) -> Result<Vec<Enclosure>, Error>,
        control: &Control,
    ) -> Result<(ConditionNumbers, Vec<usize>), Error> {
        let n = self.variables().len();
        let is_square = self.written_equation_count() == n;
        with_enough_bits(FIRST_BITS, control, |bits| {
            let point = balls(&enclose(bits)?, bits);
            let Some(mut jacobian) = self.jacobian_as_written(&point, bits) else {
                return Ok(None);
            };
            if let Some(change) = change {
                jacobian = &change.map(|c| Ball::from_rational(c, bits)) * &jacobian;
            }
            let rows = match is_square {
                true => (0..n).collect(),
                false => independent_rows(jacobian.rows().map(<[Ball]>::to_vec)),
            };
            let chosen = Matrix::from_fn(rows.len(), n, |i, j| jacobian[(rows[i], j)].clone());
            let kappas = (rows.len() == n).then(|| chosen.condition_numbers(Norm::ALL)).flatten();
            let sharp = kappas.filter(|kappas| kappas.iter().all(|kappa| kappa.has_digits(DIGITS)));
            Ok(sharp.map(|kappas| (ConditionNumbers(kappas), rows)))
        })
    }
}
