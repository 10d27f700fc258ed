//! Shrinks the interval of a root, on values of adaptive precision (Abbott, "Quadratic interval
//! refinement for real roots", 2006).

use ci_control::{Control, Interrupted};
use ci_interval::{Ball, Enclosure};
use ci_poly::UniPoly;
use malachite::base::num::arithmetic::traits::{
    Abs, CeilingLogBase2, Floor, FloorLogBase2, PowerOf2,
};
use malachite::base::num::basic::traits::{One, OneHalf};
use malachite::{Integer, Rational};

use crate::evaluate::nonzero_value;
use crate::tuning::FIRST_PRECISION;

/// An interval without 0 that holds one root, a simple one, of a polynomial. Unless it is a point,
/// the polynomial has opposite signs at its ends.
#[derive(Clone, Debug)]
pub(crate) struct Bracket {
    pub(crate) span: Enclosure,
    /// The bits that the next secant step tries to gain.
    stride: u64,
    /// The bits that an evaluation loses beyond those that closeness to the root explains.
    cancellation: u64,
}

/// A point and the value there, which is not zero.
struct Probe {
    point: Rational,
    value: Ball,
}

impl Bracket {
    /// `cancellation` is a guess at the bits that an evaluation near `span` loses.
    pub(crate) fn new(span: Enclosure, cancellation: u64) -> Self {
        Self { span, stride: 2, cancellation: cancellation + FIRST_PRECISION }
    }

    /// The same for `p(-x)`.
    pub(crate) fn mirrored(self) -> Self {
        Self { span: -&self.span, ..self }
    }

    /// A `b` such that the width is at most `2^-b` times any member; `u64::MAX` for a point.
    pub(crate) fn known_bits(&self) -> u64 {
        if self.span.as_point().is_some() {
            return u64::MAX;
        }
        let least = self.span.lo().abs().min(self.span.hi().abs());
        u64::try_from(least.floor_log_base_2() - self.span.width().ceiling_log_base_2())
            .unwrap_or(0)
    }

    /// Shrinks the interval until `bits` bits are known.
    pub(crate) fn refine(
        &mut self,
        polynomial: &UniPoly,
        bits: u64,
        control: &Control,
    ) -> Result<(), Interrupted> {
        if self.known_bits() >= bits {
            return Ok(());
        }
        let accuracy = self.stride.min(bits - self.known_bits());
        let low = self.probe(polynomial, self.span.lo().clone(), accuracy, control)?;
        let high = self.probe(polynomial, self.span.hi().clone(), accuracy, control)?;
        let (Some(low), Some(high)) = (low, high) else { return Ok(()) };
        debug_assert_ne!(low.value.sign(), high.value.sign());
        let mut ends = [low, high];
        while self.known_bits() < bits {
            self.step(polynomial, &mut ends, bits - self.known_bits(), control)?;
        }
        Ok(())
    }

    /// Lays a grid of `2^stride` cells over the interval, and tests the cell that the secant picks.
    /// Success doubles the stride and failure halves it, down to plain bisection.
    fn step(
        &mut self,
        polynomial: &UniPoly,
        ends: &mut [Probe; 2],
        missing: u64,
        control: &Control,
    ) -> Result<(), Interrupted> {
        let stride = self.stride.min(missing);
        let cell = self.span.width() >> stride;
        // The new ends must be accurate enough to aim the next step.
        let accuracy = (2 * stride).min(missing - stride);
        let mut point = self.span.lo() + Rational::from(secant_node(ends, stride)) * &cell;
        for _ in 0..2 {
            let Some(probe) = self.probe(polynomial, point, accuracy, control)? else {
                return Ok(());
            };
            let root_is_above = probe.value.sign() == ends[0].value.sign();
            point = if root_is_above { &probe.point + &cell } else { &probe.point - &cell };
            ends[usize::from(!root_is_above)] = probe;
            self.span = Enclosure::between(ends[0].point.clone(), ends[1].point.clone());
            if self.span.width() == cell {
                self.stride = self.stride.max(2 * stride);
                return Ok(());
            }
        }
        self.stride = (stride / 2).max(1);
        Ok(())
    }

    /// Evaluates at `point`; if that is the root, the interval shrinks to it.
    fn probe(
        &mut self,
        polynomial: &UniPoly,
        point: Rational,
        accuracy: u64,
        control: &Control,
    ) -> Result<Option<Probe>, Interrupted> {
        if self.span.as_point().is_some() {
            return Ok(None);
        }
        let closeness = self.known_bits() + self.stride.min(self.known_bits() + FIRST_PRECISION);
        let mut lost = self.cancellation + closeness;
        let value = nonzero_value(polynomial, &point, accuracy + 4, &mut lost, control)?;
        self.cancellation = lost - closeness;
        if value.is_none() {
            self.span = Enclosure::point(point.clone());
        }
        Ok(value.map(|value| Probe { point, value }))
    }
}

/// The inner node of a grid of `2^stride` cells that is nearest to the zero of the secant.
fn secant_node(ends: &[Probe; 2], stride: u64) -> Integer {
    let [low, high] = ends.each_ref().map(|end| end.value.with_precision(stride + 32).center());
    let share = low.checked_div(&(&low - &high)).map_or(Rational::ONE_HALF, |ball| ball.midpoint());
    let node = ((share << stride) + Rational::ONE_HALF).floor();
    node.clamp(Integer::ONE, Integer::power_of_2(stride) - Integer::ONE)
}
