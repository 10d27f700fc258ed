//! A real root in its box.

use std::cmp::Ordering;
use std::fmt;

use ci_control::Control;
use ci_interval::Enclosure;
use ci_poly::Polynomial;
use ci_roots::{RealBox, is_narrow};

use super::dynamics::{self, Dynamics};
use crate::job::Verdict;
use crate::job::display::tuple;
use crate::{Certainty, ConditionNumbers, Error, System};

/// A real root of a system.
#[derive(Clone, Debug)]
pub struct RealRoot {
    boxed: RealBox,
    /// With the equations that they refer to.
    condition: Option<(ConditionNumbers, Vec<usize>)>,
    is_overdetermined: bool,
    dynamics: Dynamics,
}

impl RealRoot {
    /// The certainty is that of the root's stability.
    pub(super) fn new(
        mut boxed: RealBox,
        system: &System,
        control: &Control,
    ) -> Result<Verdict<Self>, Error> {
        let mut certainty = Certainty::Proved;
        let chart = system.as_family().chart();
        let dynamics = dynamics::at(&mut boxed, chart, control)?.rely(&mut certainty);
        let is_overdetermined = system.written_equation_count() > system.variables().len();
        let mut root = Self { boxed, condition: None, is_overdetermined, dynamics };
        // A radical has no derivative at 0.
        let mut radicals = chart.into_iter().flat_map(|chart| chart.radicals());
        if root.multiplicity() == 1 && !radicals.any(|place| root.ring_box()[place].contains_zero())
        {
            root.condition =
                Some(system.condition_at(|bits| root.enclose(bits, control), control)?);
        }
        Ok(Verdict::new(root, certainty))
    }

    /// A box that holds this root and no other isolated one. Each side has the digits asked for; that
    /// of a coordinate that is zero holds 0 and is narrower than 10^-digits.
    pub fn coordinates(&self) -> &[Enclosure] {
        &self.boxed.shown
    }

    /// The multiplicity: 1 for a simple root.
    pub fn multiplicity(&self) -> usize {
        self.boxed.root.multiplicity()
    }

    /// The local condition numbers, if the root is simple and the equations have derivatives there.
    pub fn condition(&self) -> Option<&ConditionNumbers> {
        self.condition.as_ref().map(|(numbers, _)| numbers)
    }

    /// Where the equations outnumber the variables, the positions of those that the
    /// [`condition`](Self::condition) refers to: the first whose gradients are independent here.
    pub fn condition_equations(&self) -> Option<&[usize]> {
        self.condition.as_ref().filter(|_| self.is_overdetermined).map(|(_, rows)| &rows[..])
    }

    /// Whether a steady state is dynamically stable, by the eigenvalues of the Jacobian of the rates
    /// within the conserved totals: true if all their real parts are negative, false if one is positive.
    ///
    /// `None` if the greatest real part is exactly zero, or [`unstable`](Self::unstable) is `None`.
    pub fn stable(&self) -> Option<bool> {
        let Dynamics::Linearized(inertia) = self.dynamics else { return None };
        (inertia.unstable > 0 || inertia.central == 0).then_some(inertia.unstable == 0)
    }

    /// How many of those eigenvalues have a positive real part. `None` if the system has no rates,
    /// or they have no derivative here.
    pub fn unstable(&self) -> Option<usize> {
        let Dynamics::Linearized(inertia) = self.dynamics else { return None };
        Some(inertia.unstable)
    }

    /// Whether the system has rates, of which this is a steady state.
    pub fn is_steady_state(&self) -> bool {
        self.dynamics != Dynamics::NoRates
    }

    /// The box in the unknowns of the polynomial ring.
    pub(crate) fn ring_box(&self) -> &[Enclosure] {
        &self.boxed.sides
    }

    /// A box in those unknowns, with sides of relative width 2^-bits, or of that absolute width
    /// around a zero.
    pub(crate) fn enclose(&self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        if self.ring_box().iter().all(|x| is_narrow(x, bits)) {
            return Ok(self.ring_box().to_vec());
        }
        Ok(self.boxed.root.clone().enclose(bits, control)?)
    }

    /// The sign of `polynomial` at the root, zero included. Any other sign is proved.
    pub(crate) fn sign_of(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Verdict<Ordering>, Error> {
        Ok(self.boxed.root.clone().sign_of(polynomial, control)?.into())
    }
}

impl fmt::Display for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&tuple(self.coordinates()))?;
        if self.multiplicity() > 1 {
            write!(f, " of multiplicity {}", self.multiplicity())?;
        }
        match self.stable() {
            Some(true) => f.write_str(", stable"),
            Some(false) => f.write_str(", unstable"),
            None => Ok(()),
        }
    }
}
