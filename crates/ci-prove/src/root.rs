//! A root with a proof, which can be refined to any precision.

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_evaluate::{Evaluator, Program};
use ci_interval::{Arithmetic, Ball, Enclosure};
use ci_poly::Polynomial;
use malachite::base::num::logic::traits::SignificantBits;
use pulp::c64;

use crate::complex_enclosure::ComplexEnclosure;
use crate::disc::Disc;
use crate::equations::{Equations, is_square};
use crate::krawczyk::{Proof, krawczyk, prove_near};
use crate::rectangle::Rectangle;
use crate::refinement;
use crate::region::{Region, rectangles};
use crate::tuning::WIDE_PRECISION;

/// A simple root of a square system, in a box that is proved to hold it and no other.
#[derive(Clone, Debug)]
pub struct ProvedRoot {
    equations: Arc<Equations>,
    real: bool,
    /// Holds the root, in the scaled variables. It is unbounded where doubles overflow.
    discs: Vec<Disc>,
    /// A better box, once there is one.
    refined: Option<Vec<Rectangle>>,
}

impl ProvedRoot {
    /// Proves a root near `point`: a real one if the point is exactly real, else one that is not.
    pub(crate) fn near(equations: &Arc<Equations>, point: &[c64]) -> Option<Self> {
        let real = point.iter().all(|x| x.im == 0.0);
        let center: Vec<Disc> = point.iter().copied().map(Disc::point).collect();
        // A region that is its own mirror image holds the conjugate of its only root.
        let root = match krawczyk(&equations.in_doubles(), &center, &[], &center) {
            Some(Proof { enclosure, .. }) => {
                Self { equations: equations.clone(), real, discs: enclosure, refined: None }
            }
            None => {
                let start = rectangles(&center)?;
                let prove = if real { prove_near::<Ball> } else { prove_near::<Rectangle> };
                Self::from_box(equations, real, prove(equations, &start, false, WIDE_PRECISION)?)
            }
        };
        (real || root.discs.iter().any(|x| x.minus(&x.conjugate()).inflated(0).excludes_zero()))
            .then_some(root)
    }

    pub(crate) fn from_box(
        equations: &Arc<Equations>,
        real: bool,
        enclosure: Vec<Rectangle>,
    ) -> Self {
        let discs = enclosure.iter().map(|x| Disc::from_rectangle(x, 0)).collect();
        Self { equations: equations.clone(), real, discs, refined: Some(enclosure) }
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self {
            equations: self.equations.clone(),
            real: self.real,
            discs: self.discs.iter().map(Disc::conjugate).collect(),
            refined: self.refined.as_ref().map(|x| x.iter().map(Rectangle::conjugate).collect()),
        }
    }

    /// The box in doubles, in the scaled variables.
    pub fn discs(&self) -> &[Disc] {
        &self.discs
    }

    /// The best box known, in the scaled variables.
    fn scaled_box(&self) -> Vec<Rectangle> {
        self.refined.clone().unwrap_or_else(|| {
            let rectangles = rectangles(&self.discs).expect("a proof in doubles has finite discs");
            if self.real {
                rectangles.into_iter().map(|x| x.re.into()).collect()
            } else {
                rectangles
            }
        })
    }

    /// The best box known, in the user's variables.
    pub(crate) fn unscaled_box(&self) -> Vec<Rectangle> {
        self.scaled_box().iter().zip(self.equations.shifts()).map(|(x, &s)| x.shifted(s)).collect()
    }

    /// Whether the root is real. Either answer is proved.
    pub fn is_real(&self) -> bool {
        self.real
    }

    /// The box. For a real root the imaginary parts are exactly 0.
    pub fn coordinates(&self) -> Vec<ComplexEnclosure> {
        self.unscaled_box().iter().map(ComplexEnclosure::new).collect()
    }

    /// The real parts of the box.
    pub fn real_parts(&self) -> Vec<Enclosure> {
        self.unscaled_box().iter().map(|x| x.re.enclosure()).collect()
    }

    /// Encloses the value at the root of a polynomial in the same variables.
    ///
    /// # Panics
    /// If the polynomial involves a variable that the system does not have.
    pub fn enclose(&self, polynomial: &Polynomial) -> ComplexEnclosure {
        let inputs = self.unscaled_box();
        let precision = inputs.iter().map(|x| x.re.precision()).fold(WIDE_PRECISION, u64::max);
        let program = Program::values(std::slice::from_ref(polynomial));
        ComplexEnclosure::new(&Evaluator::new(&program, precision).all(&inputs)[0])
    }

    /// Whether the box leaves open that a polynomial in the same variables vanishes at the root.
    pub fn may_annul(&self, polynomial: &Polynomial) -> bool {
        // Most questions are about a coordinate, and doubles settle those far sooner.
        if let [(monomial, _)] = polynomial.terms()
            && self
                .discs
                .iter()
                .zip(monomial.exponents())
                .all(|(x, &power)| power == 0 || x.excludes_zero())
        {
            return false;
        }
        self.enclose(polynomial).contains_zero()
    }

    /// Shrinks the box until each coordinate has a width of at most `2^-bits` times its size, or, if
    /// its enclosure holds 0, of at most `2^-bits`.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn refine(&mut self, bits: u64, control: &Control) -> Result<(), Interrupted> {
        let refine =
            if self.real { refinement::refine::<Ball> } else { refinement::refine::<Rectangle> };
        let refined = refine(&self.equations, self.scaled_box(), bits, control)?;
        // A box that is exact already stays as it is, yet values over it must now be computed to `bits` bits.
        let widen = |x: &Ball| x.with_precision(x.precision().max(bits));
        self.refined = Some(
            refined.iter().map(|x| Rectangle { re: widen(&x.re), im: widen(&x.im) }).collect(),
        );
        Ok(())
    }
}

/// Proves a simple real root of a square system in or next to `bounds`, at whatever precision the
/// box calls for. The root's box meets `bounds`, and `bounds` holds no other root.
///
/// Gives `None` if the test fails, as it does at a multiple root and on a box that is not well
/// inside the root's basin; a narrower box around a simple root will succeed.
///
/// # Errors
/// If the control stops the work.
pub fn prove_real_root(
    equations: &[Polynomial],
    bounds: &[Enclosure],
    control: &Control,
) -> Result<Option<ProvedRoot>, Interrupted> {
    if !is_square(equations, 0) || bounds.len() != equations.len() {
        return Ok(None);
    }
    let equations = Arc::new(Equations::new(equations));
    let called_for = bounds.iter().map(significant_bits).fold(WIDE_PRECISION, u64::max);
    let scale = |(x, shift): (&Enclosure, &i64)| {
        Ball::from_enclosure(x, 4 * called_for).shifted(-shift).into()
    };
    let start: Vec<Rectangle> = bounds.iter().zip(equations.shifts()).map(scale).collect();
    let mut enclosure = prove_near::<Disc>(&equations, &start, true, f64::MANTISSA_DIGITS.into());
    for precision in [called_for + 64, 4 * called_for] {
        control.check()?;
        enclosure = enclosure.or_else(|| prove_near::<Ball>(&equations, &start, true, precision));
    }
    let real = |enclosure: Vec<Rectangle>| enclosure.into_iter().map(|x| x.re.into()).collect();
    let root = enclosure.map(|enclosure| ProvedRoot::from_box(&equations, true, real(enclosure)));
    Ok(root.filter(|root| root.real_parts().iter().zip(bounds).all(|(a, b)| a.overlaps(b))))
}

/// How many bits of its members an enclosure fixes; for a point, how many it takes to write.
pub fn significant_bits(enclosure: &Enclosure) -> u64 {
    match enclosure.as_point() {
        Some(point) => 2 * point.significant_bits(),
        None => (enclosure.magnitude() / enclosure.width()).floor_log_base_2_abs().max(0) as u64,
    }
}
