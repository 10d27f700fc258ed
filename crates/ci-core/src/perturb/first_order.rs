//! The first-order displacement of a root, and the paper's bounds on it (Lemma 3.10 to Theorem 3.15).

use std::fmt;

use ci_control::{Control, with_enough_bits};
use ci_evaluate::{balls, value_at};
use ci_interval::{Arithmetic, Ball, Enclosure};
use ci_linalg::{Matrix, Norm};
use ci_poly::{Polynomial, jacobian};

use super::zero::{FIRST_BITS, Precision, is_proved_zero};
use crate::condition::jacobian_at;
use crate::{Error, Options, RealRoot, System};

/// What a perturbation `ε` of `f` does to a simple root `p`, to first order. `J` and `E` are the
/// Jacobians of `f` and `ε` at `p`.
///
/// The bounds hold for the first-order displacement `Δp¹` only: the true one may exceed them. All
/// but `τ` need a proof of `τ < 1`, and are `None` otherwise. Every enclosure is proved. One that
/// holds 0 has no digits, and is the point 0 only if that is proved too.
#[derive(Clone, Debug)]
pub struct FirstOrder {
    tau: Enclosure,
    estimate: Option<Estimate>,
}

#[derive(Clone, Debug)]
struct Estimate {
    lambda: Enclosure,
    displacement: Vec<Enclosure>,
    distance: Enclosure,
    bound: Enclosure,
    relative_bound: Option<Enclosure>,
}

impl FirstOrder {
    /// `τ = ‖J⁻¹E‖`. Below 1 it makes `J + E` invertible (Lemma 3.10).
    pub fn tau(&self) -> &Enclosure {
        &self.tau
    }

    /// `Λ = 1 / (1 - τ)`.
    pub fn lambda(&self) -> Option<&Enclosure> {
        self.estimate.as_ref().map(|estimate| &estimate.lambda)
    }

    /// `Δp¹ = -(J + E)⁻¹ ε(p)`. Its coordinates are accurate relative to its norm.
    pub fn displacement(&self) -> Option<&[Enclosure]> {
        self.estimate.as_ref().map(|estimate| estimate.displacement.as_slice())
    }

    /// `‖Δp¹‖`.
    pub fn distance(&self) -> Option<&Enclosure> {
        self.estimate.as_ref().map(|estimate| &estimate.distance)
    }

    /// The paper's bound (2) on `‖Δp¹‖`: `Λ ‖J⁻¹‖ ‖ε(p)‖`.
    pub fn bound(&self) -> Option<&Enclosure> {
        self.estimate.as_ref().map(|estimate| &estimate.bound)
    }

    /// The paper's bound (3) on `‖Δp¹‖ / ‖p‖`: `Λ κ (‖E‖ / ‖J‖ + ‖ε(p) - Ep‖ / ‖Jp‖)`, since its
    /// `g(0) - g^{≥2}(0, p)` is `g(p) - Jac(p) p`.
    ///
    /// `None` also for a root at the origin; see [`System::translated`].
    pub fn relative_bound(&self) -> Option<&Enclosure> {
        self.estimate.as_ref()?.relative_bound.as_ref()
    }
}

impl fmt::Display for FirstOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "tau in {}", self.tau)?;
        match &self.estimate {
            Some(Estimate { distance, bound, .. }) => {
                write!(f, ", first-order displacement {distance}, bounded by {bound}")
            }
            None => write!(f, ", which is not proved below 1"),
        }
    }
}

/// `p`, `J`, `E` and `ε(p)` at one precision. One that is proved to be zero is made of points 0, so
/// that whatever vanishes with it needs no digits.
struct Local {
    point: Matrix<Ball>,
    jacobian: Matrix<Ball>,
    change: Matrix<Ball>,
    residual: Matrix<Ball>,
}

impl Local {
    fn new(
        f: &[Polynomial],
        epsilon: &[Polynomial],
        root: &RealRoot,
        bits: u64,
        control: &Control,
    ) -> Result<Self, Error> {
        let n = f.len();
        let point = balls(&root.enclose(bits, control)?, bits);
        let values = |polynomials: &[Polynomial]| -> Result<Vec<Ball>, Error> {
            let values: Vec<Ball> = polynomials.iter().map(|g| value_at(g, &point, bits)).collect();
            let mut is_zero = values.iter().all(Ball::contains_zero);
            for g in polynomials {
                is_zero = is_zero && is_proved_zero(g, root, f, control)?;
            }
            Ok(if is_zero { vec![Ball::ZERO; values.len()] } else { values })
        };
        let change = values(&jacobian(epsilon, n).concat())?;
        Ok(Self {
            point: Matrix::column(values(
                &(0..n).map(|i| Polynomial::variable(n, i)).collect::<Vec<_>>(),
            )?),
            jacobian: jacobian_at(f, &point, bits),
            change: Matrix::from_fn(n, n, |i, j| change[i * n + j].clone()),
            residual: Matrix::column(values(epsilon)?),
        })
    }

    /// `None` until there are bits enough.
    fn first_order(
        &self,
        inverse: &Matrix<Ball>,
        norm: Norm,
        (precision, bits): (Precision, u64),
    ) -> Option<FirstOrder> {
        let relative = inverse * &self.change;
        let size = if bits == FIRST_BITS { relative.norm(norm) } else { relative.sharp_norm(norm) };
        let tau = precision.settled(&size, bits)?;
        if *tau.hi() < 1u32 {
            let estimate = self.estimate(inverse, &size, norm, (precision, bits))?;
            return Some(FirstOrder { tau, estimate: Some(estimate) });
        }
        (*tau.lo() >= 1u32 || precision.is_spent(bits))
            .then_some(FirstOrder { tau, estimate: None })
    }

    fn estimate(
        &self,
        inverse: &Matrix<Ball>,
        tau: &Ball,
        norm: Norm,
        (precision, bits): (Precision, u64),
    ) -> Option<Estimate> {
        let settled = |value: &Ball| precision.settled(value, bits);
        let Self { point, jacobian, change, residual } = self;
        let one = Ball::one(bits);
        let lambda = one.checked_div(&(&one - tau))?;
        let step = &(jacobian + change).inverse()? * residual;
        let amplification = &lambda * &inverse.norm(norm);
        let relative_bound = if point.entries().iter().all(Ball::contains_zero) {
            None
        } else {
            let constant = (residual - &(change * point)).norm(norm);
            let share = constant.checked_div(&(jacobian * point).norm(norm))?;
            Some(settled(
                &(&amplification * &(&change.norm(norm) + &(&jacobian.norm(norm) * &share))),
            )?)
        };
        Some(Estimate {
            lambda: settled(&lambda)?,
            displacement: step.entries().iter().map(|x| (-x).enclosure()).collect(),
            distance: settled(&step.norm(norm))?,
            bound: settled(&(&amplification * &residual.norm(norm)))?,
            relative_bound,
        })
    }
}

impl System {
    /// `τ`, `Λ`, `Δp¹` and bounds (2) and (3) for the perturbation `epsilon` at one of the real roots
    /// that [`solve`](Self::solve) gave for this system.
    ///
    /// ```
    /// use ci_core::{Norm, Options, Polynomial, Rational, System};
    ///
    /// let (system, options) = ("x^2 = 4".parse::<System>()?, Options::new());
    /// let solution = system.solve(&options)?;
    /// let epsilon = [Polynomial::parse("x", &["x"]).unwrap()];
    /// let first = system.first_order(&epsilon, &solution.real_roots()[1], Norm::Two, &options)?;
    /// assert!(first.tau().contains(&Rational::from_signeds(1, 4)));
    /// assert!(first.displacement().unwrap()[0].contains(&Rational::from_signeds(-2, 5)));
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the system is square, `epsilon` has a polynomial in its variables for each equation,
    /// and `root` is a simple root of it; or at a limit.
    pub fn first_order(
        &self,
        epsilon: &[Polynomial],
        root: &RealRoot,
        norm: Norm,
        options: &Options,
    ) -> Result<FirstOrder, Error> {
        self.as_family().check_square()?;
        let (f, control) = (self.equations(), options.control());
        let lengths = [epsilon.len(), root.coordinates().len()];
        for found in lengths.into_iter().chain(epsilon.iter().map(Polynomial::variable_count)) {
            Error::check_dimension(f.len(), found)?;
        }
        if root.multiplicity() > 1 {
            return Err(Error::NoSimpleRealRoot);
        }
        let precision = Precision::for_input(f.iter().chain(epsilon));
        with_enough_bits(FIRST_BITS, control, |bits| {
            let local = Local::new(f, epsilon, root, bits, control)?;
            let Some(inverse) = local.jacobian.inverse() else {
                // No precision helps with the root of another system, at which this one is singular.
                let is_singular = precision.is_spent(bits)
                    && root
                        .sign_of(&self.as_family().jacobian_determinant(options)?, control)?
                        .guess()
                        .is_eq();
                return if is_singular { Err(Error::NoSimpleRealRoot) } else { Ok(None) };
            };
            Ok(local.first_order(&inverse, norm, (precision, bits)))
        })
    }
}
