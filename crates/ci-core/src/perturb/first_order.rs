//! The first-order displacement of a root, and the paper's bounds on it (Lemma 3.10 to Theorem 3.15).

use std::fmt;

use ci_control::with_enough_bits;
use ci_interval::{Arithmetic, Ball, Enclosure};
use ci_linalg::{Matrix, Norm};
use ci_poly::{Polynomial, Rational};

use super::change::{Change, Local};
use super::zero::{FIRST_BITS, Precision};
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
    is_defined: bool,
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
    /// At a simple `root` of `system`.
    pub(super) fn new(
        system: &System,
        change: &Change,
        root: &RealRoot,
        norm: Norm,
        options: &Options,
    ) -> Result<Self, Error> {
        let (control, precision) = (options.control(), change.precision(system));
        let undefined =
            || Self { tau: Rational::from(1).into(), is_defined: false, estimate: None };
        if root.condition().is_none() {
            return Ok(undefined());
        }
        with_enough_bits(FIRST_BITS, control, |bits| {
            let Some(local) = change.at(system, root, bits, control)? else {
                return Ok(precision.is_spent(bits).then(undefined));
            };
            let Some(inverse) = local.jacobian.inverse() else {
                // No precision helps with the root of another system, at which this one is singular.
                let is_singular = precision.is_spent(bits)
                    && system.as_family().check_square().is_ok()
                    && root
                        .sign_of(&system.as_family().jacobian_determinant(options)?, control)?
                        .guess()
                        .is_eq();
                return if is_singular { Err(Error::NoSimpleRealRoot) } else { Ok(None) };
            };
            Ok(local.first_order(&inverse, norm, (precision, bits)))
        })
    }

    /// Whether the equations have derivatives at `p`, before and after. If a denominator or a radicand
    /// vanishes there, no estimate exists, and [`tau`](Self::tau) is 1 for want of a value.
    pub fn is_defined(&self) -> bool {
        self.is_defined
    }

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
        if !self.is_defined {
            return write!(f, "the equations have no derivatives there");
        }
        write!(f, "tau in {}", self.tau)?;
        match &self.estimate {
            Some(Estimate { distance, bound, .. }) => {
                write!(f, ", first-order displacement {distance}, bounded by {bound}")
            }
            None => write!(f, ", which is not proved below 1"),
        }
    }
}

impl Local {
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
            return Some(FirstOrder { tau, is_defined: true, estimate: Some(estimate) });
        }
        (*tau.lo() >= 1u32 || precision.is_spent(bits)).then_some(FirstOrder {
            tau,
            is_defined: true,
            estimate: None,
        })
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
        let n = self.variables().len();
        if self.written_equation_count() != n {
            self.as_family().check_square()?;
        }
        let lengths = [epsilon.len(), root.coordinates().len()];
        for found in lengths.into_iter().chain(epsilon.iter().map(Polynomial::variable_count)) {
            Error::check_dimension(n, found)?;
        }
        Error::check_dimension(self.unknowns().len(), root.ring_box().len())?;
        if root.multiplicity() > 1
            || root.condition_equations().is_some_and(|rows| rows.iter().any(|&i| i >= n))
        {
            return Err(Error::NoSimpleRealRoot);
        }
        FirstOrder::new(self, &Change::Added(epsilon.to_vec()), root, norm, options)
    }
}
