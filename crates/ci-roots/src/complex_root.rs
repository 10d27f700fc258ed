//! One root, real or not, as a source of complex boxes.

use std::sync::Arc;

use ci_control::{Control, with_enough_bits};
use ci_interval::{Arithmetic, Ball};
use ci_modular::{Error, Representation};
use ci_prove::{ProvedRoot, Rectangle};
use ci_reduce::BackSubstitution;

use crate::aberth::NonrealValue;
use crate::complex::{polynomial_at, quotient, rectangle, univariate_at};
use crate::root::Root;
use crate::tuning::GUARD_BITS;

pub(crate) enum ComplexSource {
    Real(Root),
    Tracked(ProvedRoot),
    Represented(Arc<Representation>, NonrealValue),
}

pub(crate) struct ComplexRoot {
    pub(crate) source: ComplexSource,
    /// From the source's unknowns to all of them, unless it has all.
    pub(crate) map: Option<Arc<BackSubstitution>>,
    pub(crate) multiplicity: usize,
}

impl ComplexRoot {
    /// A box whose sides are no wider than 2^-bits times the coordinate or, around 0, than 2^-bits.
    pub(crate) fn enclose(
        &mut self,
        bits: u64,
        control: &Control,
    ) -> Result<Vec<Rectangle>, Error> {
        let is_narrow = |z: &Rectangle| {
            let holds_zero = z.re.contains_zero() && z.im.contains_zero();
            let size = z.log2_magnitude().filter(|_| !holds_zero).unwrap_or(0);
            // The logarithms are rounded up, and a side is twice its radius.
            z.re.log2_radius().max(z.im.log2_radius()).is_none_or(|r| r + 4 + bits as i64 <= size)
        };
        with_enough_bits(bits + GUARD_BITS / 2, control, |working| {
            let precision = working + GUARD_BITS;
            let kept = self.source.attempt(working, control)?;
            let point = match &self.map {
                None => kept,
                Some(map) => kept.and_then(|kept| {
                    map.extend(kept, Rectangle::zero(), |step, point| {
                        let at = |polynomial| polynomial_at(polynomial, point, precision);
                        quotient(&at(&step.numerator), &at(&step.denominator))
                    })
                }),
            };
            Ok(point.filter(|point| point.iter().all(is_narrow)))
        })
    }
}

impl ComplexSource {
    /// A box from work with `bits` bits, if they suffice for one.
    fn attempt(&mut self, bits: u64, control: &Control) -> Result<Option<Vec<Rectangle>>, Error> {
        let precision = bits + GUARD_BITS;
        Ok(match self {
            Self::Real(root) => {
                let side = |x| Ball::from_enclosure(x, precision).into();
                Some(root.narrow(bits, control)?.iter().map(side).collect())
            }
            Self::Tracked(proof) => {
                proof.refine(bits, control)?;
                Some(
                    proof
                        .coordinates()
                        .iter()
                        .map(|z| rectangle(z.re(), z.im(), precision))
                        .collect(),
                )
            }
            Self::Represented(representation, value) => {
                let t = value.refine(precision);
                let at = |polynomial| univariate_at(polynomial, &t, precision);
                let denominator = at(representation.denominator());
                representation.numerators().iter().map(|g| quotient(&at(g), &denominator)).collect()
            }
        })
    }
}
