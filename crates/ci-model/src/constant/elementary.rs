//! Elementary functions of balls: the argument is made small, and a series is cut off with a bound
//! on its tail (Brent and Zimmermann, *Modern Computer Arithmetic*, chapter 4).
//!
//! Each result has about the precision of its argument. `None` means that the argument is too wide,
//! too large or outside the domain.

use ci_interval::Ball;
use malachite::{Integer, Rational};

/// Series start from arguments below 2^-SMALL.
const SMALL: i64 = 4;
/// Past e^(2^17) a value passes the limit on the digits of a number.
const MAX_EXP_LOG2: i64 = 17;
/// Each bit of an angle's size costs a doubling and two bits of accuracy.
const MAX_ANGLE_LOG2: i64 = 256;
/// So many square roots bring any number within the limits near 1.
const MAX_SQUARE_ROOTS: i64 = 32;

fn whole(value: i64, precision: u64) -> Ball {
    Ball::from_integer(&Integer::from(value), precision)
}

/// The sum of t₀ = `first` and tₖ = tₖ₋₁ · `x` · `ratio(k)`, for |x| < 2^-SMALL and |ratio| ≤ 1.
/// The terms more than halve, so the tail is below the last term taken.
fn series(first: Ball, x: &Ball, ratio: impl Fn(i64) -> (i64, i64)) -> Ball {
    let precision = x.precision();
    let Some(log2) = x.log2_magnitude() else { return first };
    debug_assert!(log2 < 0, "the terms must halve");
    let (mut sum, mut term) = (first.clone(), first);
    for k in 1..=precision as i64 / -log2 + 1 {
        let (above, below) = ratio(k);
        let ratio = Ball::from_rational(&Rational::from_signeds(above, below), precision);
        term = &(&term * x) * &ratio;
        sum = &sum + &term;
    }
    sum.widened(&term)
}

/// `x / 2^k` below 2^-SMALL, and k, if |x| < 2^`most`.
fn halved(x: &Ball, most: i64) -> Option<(Ball, i64)> {
    let log2 = x.log2_magnitude().unwrap_or(-SMALL);
    let halvings = (log2 + SMALL).max(0);
    (log2 <= most).then(|| (x.clone().shifted(-halvings), halvings))
}

fn is_small(x: &Ball) -> bool {
    x.log2_magnitude().is_none_or(|log2| log2 <= -SMALL)
}

pub(crate) fn exp(x: &Ball) -> Option<Ball> {
    let (small, halvings) = halved(x, MAX_EXP_LOG2)?;
    let root = series(whole(1, x.precision()), &small, |k| (1, k));
    Some((0..halvings).fold(root, |power, _| &power * &power))
}

/// By ln y = 2 artanh((y − 1)/(y + 1)).
pub(crate) fn ln(x: &Ball) -> Option<Ball> {
    x.sign().filter(|sign| sign.is_gt())?;
    let (one, mut y) = (whole(1, x.precision()), x.clone());
    for roots in 0..MAX_SQUARE_ROOTS {
        let z = (&y - &one).checked_div(&(&y + &one))?;
        if is_small(&z) {
            let artanh = series(z.clone(), &(&z * &z), |k| (2 * k - 1, 2 * k + 1));
            return Some(artanh.shifted(roots + 1));
        }
        y = y.sqrt();
    }
    None
}

pub(crate) fn cos_sin(x: &Ball) -> Option<(Ball, Ball)> {
    let (small, halvings) = halved(x, MAX_ANGLE_LOG2)?;
    let square = &small * &small;
    let cos = series(whole(1, x.precision()), &square, |k| (-1, (2 * k - 1) * (2 * k)));
    let sin = series(small, &square, |k| (-1, (2 * k) * (2 * k + 1)));
    let double =
        |(cos, sin): (Ball, Ball), _| (&cos.pow(2) - &sin.pow(2), (&cos * &sin).shifted(1));
    Some((0..halvings).fold((cos, sin), double))
}

/// By tan(t/2) = tan t / (1 + √(1 + tan² t)).
pub(crate) fn atan(x: &Ball) -> Option<Ball> {
    let (one, mut y) = (whole(1, x.precision()), x.clone());
    for halvings in 0..MAX_SQUARE_ROOTS {
        if is_small(&y) {
            let small = series(y.clone(), &(&y * &y), |k| (1 - 2 * k, 2 * k + 1));
            return Some(small.shifted(halvings));
        }
        y = y.checked_div(&(&one + &(&one + &y.pow(2)).sqrt()))?;
    }
    None
}

/// By Machin's formula, π/4 = 4 arctan(1/5) − arctan(1/239).
pub(crate) fn pi(precision: u64) -> Ball {
    let arccot = |n: i64| {
        let x = Ball::from_rational(&Rational::from_signeds(1, n), precision);
        series(x.clone(), &(&x * &x), |k| (1 - 2 * k, 2 * k + 1))
    };
    (&arccot(5).shifted(2) - &arccot(239)).shifted(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coarse_results_hold_fine_ones_and_agree_with_doubles() {
        type Pair = (fn(&Ball) -> Option<Ball>, fn(f64) -> f64);
        let functions: [Pair; 5] = [
            (exp, f64::exp),
            (|x| ln(&x.abs()), |x| x.abs().ln()),
            (atan, f64::atan),
            (|x| Some(cos_sin(x)?.0), f64::cos),
            (|x| Some(cos_sin(x)?.1), f64::sin),
        ];
        for (enclose, estimate) in functions {
            for x in [-300.0, -2.5, -0.03125, 1e-30, 0.06, 0.75, 1.0, 1.125, 3.125, 40.0] {
                let at = |bits| enclose(&Ball::from_f64(x, bits).unwrap()).unwrap().enclosure();
                let fine = at(400);
                assert!(fine.has_digits(100), "{x}: {fine}");
                assert!((fine.to_f64() - estimate(x)).abs() <= 1e-14 * estimate(x).abs(), "{x}");
                assert!([40, 53, 90].iter().all(|&bits| at(bits).encloses(&fine)), "{x}");
            }
        }
    }

    #[test]
    fn pi_is_found_two_ways() {
        let machin = pi(300).enclosure();
        assert_eq!(machin.estimate(36), "3.14159265358979323846264338327950288");
        assert!(machin.overlaps(&atan(&whole(1, 300)).unwrap().shifted(2).enclosure()));
    }

    #[test]
    fn the_tail_of_a_series_is_bounded() {
        // Every term is exact here, so only the bound on the tail reaches the sum 32/31.
        let sum = series(whole(1, 200), &Ball::from_f64(1.0 / 32.0, 8).unwrap(), |_| (1, 1));
        assert!(sum.enclosure().contains(&Rational::from_signeds(32, 31)));
    }
}
