//! Shrinks the box of a proved root.
//!
//! The cheap way needs many digits only in the residual `F(c)`: the Jacobian stays in doubles, and
//! each pass gains some 40 bits. Where that is slow, Newton's method and a new Krawczyk test run
//! wholly at the higher precision.

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_evaluate::Evaluator;
use ci_interval::Arithmetic;

use crate::disc::Disc;
use crate::equations::Equations;
use crate::krawczyk::{contraction, product, prove_near};
use crate::rectangle::Rectangle;
use crate::region::{Region, rectangles, regions};
use crate::tuning::{GUARD_BITS, LEAST_GAIN, LINEAR_REACH, WIDE_PRECISION};

/// A box for the root in `enclosure` that is good to `bits`, with `T` the root's arithmetic.
pub(crate) fn refine<T: Region>(
    equations: &Equations,
    mut enclosure: Vec<Rectangle>,
    bits: u64,
    control: &Control,
) -> Result<Vec<Rectangle>, Interrupted> {
    let missing = |enclosure: &[Rectangle]| missing_bits(enclosure, equations.shifts(), bits);
    if missing(&enclosure) <= 0 {
        return Ok(enclosure);
    }
    let held = enclosure.iter().map(|x| x.re.precision()).fold(WIDE_PRECISION, u64::max);
    let precision = held.max(bits + GUARD_BITS);
    while (1..=LINEAR_REACH).contains(&missing(&enclosure)) {
        let gains = |next: &Vec<_>| missing(next) <= (missing(&enclosure) - LEAST_GAIN).max(0);
        match contract::<T>(equations, &enclosure, precision).filter(gains) {
            Some(next) => enclosure = next,
            None => break,
        }
    }
    if missing(&enclosure) <= 0 {
        return Ok(enclosure);
    }
    let mut guess = enclosure.clone();
    with_enough_bits(precision, control, |precision| {
        // The new box is the same root's if the old one holds it, or lies in its region.
        let inside =
            |next: &[Rectangle]| enclosure.iter().zip(next).all(|(old, new)| holds(old, new));
        if let Some(next) = prove_near::<T>(equations, &guess, false, precision) {
            guess.clone_from(&next);
            if inside(&next)
                || prove_near::<T>(equations, &hull(&enclosure, &next), true, precision).is_some()
            {
                enclosure = next;
            }
        }
        Ok((missing(&enclosure) <= 0).then(|| enclosure.clone()))
    })
}

fn holds(outer: &Rectangle, inner: &Rectangle) -> bool {
    outer.re.enclosure().encloses(&inner.re.enclosure())
        && outer.im.enclosure().encloses(&inner.im.enclosure())
}

/// A box around the centre of `inner` that holds both.
fn hull(outer: &[Rectangle], inner: &[Rectangle]) -> Vec<Rectangle> {
    let join = |(a, b): (&Rectangle, &Rectangle)| {
        let center = b.middle();
        center.plus(&a.minus(&center).reach(&b.minus(&center)))
    };
    outer.iter().zip(inner).map(join).collect()
}

/// How many more bits the worst coordinate needs.
fn missing_bits(enclosure: &[Rectangle], shifts: &[i64], bits: u64) -> i64 {
    let missing = |(x, shift): (&Rectangle, &i64)| {
        let radius = x.re.log2_radius().max(x.im.log2_radius())?;
        // The least member is at least 1/16 of the bound on the greatest, once the box is narrow.
        let size = if x.excludes_zero() { x.log2_size() - 4 } else { -shift };
        Some(radius + 1 + bits as i64 - size)
    };
    enclosure.iter().zip(shifts).filter_map(missing).max().unwrap_or(0)
}

/// One pass of `c - Y F(c) + (I - Y J)(E - c)` on the box `E`, with the small quantities scaled
/// into the range of doubles.
fn contract<T: Region>(
    equations: &Equations,
    enclosure: &[Rectangle],
    precision: u64,
) -> Option<Vec<Rectangle>> {
    let n = equations.len();
    let enclosure: Vec<T> = regions(enclosure, precision);
    let center: Vec<T> = enclosure.iter().map(T::middle).collect();
    let offsets: Vec<T> = enclosure.iter().zip(&center).map(|(x, c)| x.minus(c)).collect();
    let scale = offsets.iter().map(T::log2_size).max().filter(|&size| size > i64::MIN)?;
    let discs = |values: &[T], shift: i64| -> Option<Vec<Disc>> {
        Some(
            rectangles(values)?
                .iter()
                .map(|x| Disc::from_rectangle(&x.shifted(shift), 0))
                .collect(),
        )
    };
    let [inverse, residual] = contraction(&equations.in_doubles(), &discs(&enclosure, 0)?)?;
    let values = Evaluator::for_outputs(equations.program(), n, precision).outputs(&center, 0..n);
    let step = product(&inverse, &discs(&values, -scale)?);
    let spill = product(&residual, &discs(&offsets, -scale)?);
    let moved = |i: usize| {
        let correction = spill[i].minus(&step[i]).to_rectangle()?.shifted(scale);
        let correction = T::from_rectangle(&correction, precision);
        // Boxes only shrink, so they stay apart from other roots.
        let inside = offsets[i].surrounds(&correction);
        if inside { center[i].plus(&correction) } else { enclosure[i].clone() }.to_rectangle()
    };
    (0..n).map(moved).collect()
}
