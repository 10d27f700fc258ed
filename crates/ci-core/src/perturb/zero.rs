//! Quantities that may be exactly 0, to which no precision gives digits.
//!
//! A test modulo a prime may call a tiny number 0, so none is trusted here. A quantity is the point 0
//! only with a proof. Otherwise the precision rises until it has its digits, or until it is so far
//! past the size of the input that an enclosure of 0 and some tiny numbers is the answer.

use ci_control::Control;
use ci_interval::{Ball, Enclosure};
use ci_poly::Polynomial;
use malachite::base::num::logic::traits::SignificantBits;

use crate::job::digits::settled;
use crate::{Error, RealRoot};

/// The precision of a first attempt, at which little is lost to cancellation.
pub(super) const FIRST_BITS: u64 = 128;

/// The last precision is this many bits, and so many for each bit of the longest coefficient.
const LAST_BITS: u64 = 1024;
const BITS_PER_INPUT_BIT: u64 = 4;

/// The precision at which a quantity that still cannot be told from a given number is left so.
#[derive(Clone, Copy)]
pub(super) struct Precision(u64);

impl Precision {
    pub(super) fn for_input<'a>(polynomials: impl Iterator<Item = &'a Polynomial>) -> Self {
        let sizes = polynomials.flat_map(Polynomial::terms).map(|term| term.1.significant_bits());
        Self(LAST_BITS + BITS_PER_INPUT_BIT * sizes.max().unwrap_or(0))
    }

    pub(super) fn is_spent(self, bits: u64) -> bool {
        bits >= self.0
    }

    /// The enclosure of a quantity that is not negative, if it has its digits or never will.
    pub(super) fn settled(self, value: &Ball, bits: u64) -> Option<Enclosure> {
        let is_tiny = self.is_spent(bits) && value.contains_zero();
        settled(value).or_else(|| is_tiny.then(|| value.enclosure().max(&Enclosure::ZERO)))
    }
}

/// Whether `polynomial` is proved to vanish at a `root` of `equations`.
pub(super) fn is_proved_zero(
    polynomial: &Polynomial,
    root: &RealRoot,
    equations: &[Polynomial],
    control: &Control,
) -> Result<bool, Error> {
    Ok(equations.iter().any(|f| polynomial.div_exact(f).is_some())
        || root.sign_of(polynomial, control)?.if_proved().is_some_and(|sign| sign.is_eq()))
}
