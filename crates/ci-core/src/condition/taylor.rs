//! Taylor expansions at a point, and a system's derivatives there (Definition 3.5 to Corollary 3.8).

use ci_evaluate::balls;
use ci_interval::{Ball, Enclosure};
use ci_linalg::Matrix;
use ci_poly::{Polynomial, Rational, jacobian};

use crate::condition::jacobian_at;
use crate::{Error, System};

/// The precision of a Hessian remainder, whose width comes from its segment and not from rounding.
const REMAINDER_BITS: u64 = 128;

/// `g(x + offset)`.
fn shifted(g: &Polynomial, offset: impl ExactSizeIterator<Item = Rational>) -> Polynomial {
    let n = offset.len();
    let image = |(i, c)| &Polynomial::variable(n, i) + &Polynomial::constant(n, c);
    g.substitute(&offset.enumerate().map(image).collect::<Vec<_>>())
}

/// The terms of order `degree` and higher in the Taylor expansion of `g` at `point`: the paper's
/// `g^{≥d}(x, p)`.
///
/// ```
/// use ci_core::{Polynomial, taylor_tail};
///
/// let parse = |text| Polynomial::parse(text, &["x"]).unwrap();
/// assert_eq!(taylor_tail(&parse("x^3"), &[1.into()], 2)?, parse("3*(x - 1)^2 + (x - 1)^3"));
/// # Ok::<(), ci_core::Error>(())
/// ```
///
/// # Errors
/// Unless `point` has a coordinate for each variable.
pub fn taylor_tail(g: &Polynomial, point: &[Rational], degree: u32) -> Result<Polynomial, Error> {
    Error::check_dimension(g.variable_count(), point.len())?;
    let expansion = shifted(g, point.iter().cloned());
    let tail =
        expansion.terms().iter().filter(|(monomial, _)| monomial.degree() >= degree).cloned();
    Ok(shifted(&Polynomial::from_terms(point.len(), tail), point.iter().map(|c| -c)))
}

/// Encloses `½ (q - p)ᵀ H(ξ) (q - p)`, where `H` is the Hessian of `g`, for all `p` and `q` in the
/// two boxes and `ξ` between them. It holds `g(q) - g(p) - Jac(p) (q - p)` (Proposition 3.6).
///
/// # Errors
/// Unless both boxes have a side for each variable.
pub fn hessian_remainder(
    g: &Polynomial,
    p: &[Enclosure],
    q: &[Enclosure],
) -> Result<Enclosure, Error> {
    let n = g.variable_count();
    Error::check_dimension(n, p.len())?;
    Error::check_dimension(n, q.len())?;
    let sides = |side: fn(&Enclosure, &Enclosure) -> Enclosure| {
        balls(&p.iter().zip(q).map(|(p, q)| side(p, q)).collect::<Vec<_>>(), REMAINDER_BITS)
    };
    let gradient: Vec<_> = (0..n).map(|i| g.derivative(i)).collect();
    let hessian: Matrix<Ball> = jacobian_at(&gradient, &sides(Enclosure::hull), REMAINDER_BITS);
    let step = Matrix::column(sides(|p, q| q - p));
    Ok((&step.transpose() * &(&hessian * &step))[(0, 0)].clone().shifted(-1).enclosure())
}

impl System {
    /// Encloses the Jacobian matrix over a box, in balls of `bits` bits.
    ///
    /// Its [`unitary_divisors`](Matrix::unitary_divisors) are the norms of the equations at the
    /// point (Definition 3.5), and its [`condition_bounds`](Matrix::condition_bounds) give `κᵣ`.
    ///
    /// # Errors
    /// Unless the box has a side for each variable.
    pub fn jacobian_over(&self, sides: &[Enclosure], bits: u64) -> Result<Matrix<Ball>, Error> {
        Error::check_dimension(self.unknowns().len(), sides.len())?;
        Ok(jacobian_at(self.equations(), &balls(sides, bits), bits))
    }

    /// The Jacobian matrix at a rational point, exactly.
    ///
    /// # Errors
    /// Unless `point` has a coordinate for each variable.
    pub fn jacobian_at(&self, point: &[Rational]) -> Result<Matrix<Rational>, Error> {
        Error::check_dimension(self.unknowns().len(), point.len())?;
        let rows = jacobian(self.equations(), point.len());
        Ok(Matrix::from_fn(rows.len(), point.len(), |i, j| rows[i][j].evaluate(point)))
    }

    /// The system `f(x - offset)`, whose roots are moved by `offset` and keep their condition
    /// numbers. It gives a root at the origin a relative error (Remark 3.16).
    ///
    /// # Errors
    /// Unless `offset` has a coordinate for each variable.
    pub fn translated(&self, offset: &[Rational]) -> Result<Self, Error> {
        Error::check_dimension(self.unknowns().len(), offset.len())?;
        self.as_family().mapped(|g| shifted(g, offset.iter().map(|c| -c))).map(Self)
    }
}
