//! Angles in radians, from and to the algebraic quantities that stand for them.

use ci_interval::{Ball, Enclosure};
use malachite::Rational;

use crate::constant::elementary;

/// Working bits beyond those asked for, which the argument reductions use up.
const GUARD_BITS: u64 = 32;

/// Encloses π to `bits` bits.
pub fn pi(bits: u64) -> Enclosure {
    elementary::pi(bits + GUARD_BITS).enclosure()
}

/// The arctangent is increasing, so its values at the ends bound it however wide `x` is.
fn atan(x: &Enclosure, bits: u64) -> Enclosure {
    let at = |end: &Rational| {
        let value = elementary::atan(&Ball::from_rational(end, bits + GUARD_BITS));
        value.map_or_else(|| Enclosure::between((-2).into(), 2.into()), |value| value.enclosure())
    };
    at(x.lo()).hull(&at(x.hi()))
}

/// Encloses 2 arctan(u): the angle in (−π, π) for which a ring's parameter u stands.
pub fn from_half_tangent(u: &Enclosure, bits: u64) -> Enclosure {
    atan(u, bits).scale(&Rational::from(2u32))
}

/// Encloses tan(t/2). `None` if t is π, or too near for `bits` bits, modulo 2π.
pub fn half_tangent(t: &Rational, bits: u64) -> Option<Enclosure> {
    let (cos, sin) = elementary::cos_sin(&Ball::from_rational(t, bits + GUARD_BITS).shifted(-1))?;
    Some(sin.checked_div(&cos)?.enclosure())
}

/// Encloses the angles of the points of a box, in (−π, π]. Where the box lies across the negative
/// axis the enclosure goes on past π, and holds the angles modulo 2π.
pub(crate) fn of_point(cos: &Enclosure, sin: &Enclosure, bits: u64) -> Enclosure {
    let quarter_turns = |count: i32| pi(bits).scale(&Rational::from_signeds(count, 2));
    // Near the positive axis only sin/cos keeps the digits of a small angle.
    let is_flat = sin.contains_zero() || *cos.lo() > sin.magnitude();
    match (sin.checked_div(cos).filter(|_| is_flat), cos.checked_div(sin)) {
        (Some(slope), _) if *cos.lo() > 0u32 => atan(&slope, bits),
        (Some(slope), _) => &quarter_turns(2) + &atan(&slope, bits),
        (None, Some(slope)) => {
            &quarter_turns(if *sin.lo() > 0u32 { 1 } else { -1 }) - &atan(&slope, bits)
        }
        (None, None) => quarter_turns(-2).hull(&quarter_turns(2)),
    }
}

/// Encloses the real and imaginary part of the angle t with a complex cosine and sine, from
/// exp(it) = cos t + i sin t. `None` if that is not known to half the `bits`.
pub(crate) fn of_complex_point(
    [cos_re, cos_im]: &[Enclosure; 2],
    [sin_re, sin_im]: &[Enclosure; 2],
    bits: u64,
) -> Option<[Enclosure; 2]> {
    if [cos_im, sin_im] == [&Enclosure::ZERO; 2] {
        return Some([of_point(cos_re, sin_re, bits), Enclosure::ZERO]);
    }
    let (re, im) = (cos_re - sin_im, cos_im + sin_re);
    let norm = &re.pow(2) + &im.pow(2);
    let is_sharp = norm.width() << (bits / 2) < *norm.lo();
    let logarithm =
        elementary::ln(&Ball::from_enclosure(&norm, bits + GUARD_BITS)).filter(|_| is_sharp)?;
    Some([of_point(&re, &im, bits), -&logarithm.shifted(-1).enclosure()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_are_right_in_every_octant_and_on_the_axes() {
        for cos in [-3i32, -1, 0, 1, 3] {
            for sin in [-2i32, -1, 0, 1, 2].into_iter().filter(|&sin| (cos, sin) != (0, 0)) {
                let [c, s] = [cos, sin].map(|x| Enclosure::point(x.into()));
                let angle = of_point(&c, &s, 100);
                assert!((angle.to_f64() - f64::from(sin).atan2(cos.into())).abs() < 1e-15);
                assert!(angle.has_digits(28), "{angle}");
            }
        }
    }

    #[test]
    fn half_tangents_lead_back_to_their_angles() {
        for tenths in [-31, -3, 0, 1, 20] {
            let t = Rational::from_signeds(tenths, 10);
            assert!(from_half_tangent(&half_tangent(&t, 80).unwrap(), 80).contains(&t));
        }
    }
}
