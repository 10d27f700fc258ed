//! Each kind of interval is held against exact rational arithmetic on members of its operands.

use ci_control::Rng;
use malachite::base::num::arithmetic::traits::{Abs, Pow};
use malachite::base::num::conversion::traits::FromSciString;
use proptest::prelude::*;

use crate::magnitude::Magnitude;
use crate::{Ball, Enclosure, Interval, Rational};

/// Zeros, short and long numbers, and exponents on both sides of the range of doubles.
fn number(rng: &mut Rng) -> Rational {
    let numerator = match rng.below(4) {
        0 => Rational::from(rng.between(-2, 2)),
        1 => Rational::from(rng.next_u64() as i64).pow(3u64),
        _ => Rational::from(rng.next_u64() as i64 >> rng.below(64)),
    };
    let denominator = if rng.below(2) == 0 { 1 } else { rng.between(1, 1000) };
    let reach = [0, 3, 70, 1200][rng.below(4) as usize];
    (numerator / Rational::from(denominator)) << rng.between(-reach, reach)
}

fn enclosure(rng: &mut Rng) -> Enclosure {
    let a = number(rng);
    match rng.below(3) {
        0 => Enclosure::point(a),
        1 => Enclosure::between(&a + (&a >> rng.below(100)), a),
        _ => Enclosure::between(a, number(rng)),
    }
}

fn pairs() -> impl Iterator<Item = (Enclosure, Enclosure)> {
    let mut rng = Rng::new(1);
    (0..4000).map(move |_| (enclosure(&mut rng), enclosure(&mut rng)))
}

fn corners(x: &Enclosure, y: &Enclosure, op: fn(&Rational, &Rational) -> Rational) -> Enclosure {
    let edge = |a| Enclosure::between(op(a, y.lo()), op(a, y.hi()));
    edge(x.lo()).hull(&edge(x.hi()))
}

#[test]
fn enclosure_arithmetic_spans_exactly_the_corners() {
    for (x, y) in pairs() {
        assert_eq!(&x + &y, corners(&x, &y, |a, b| a + b));
        assert_eq!(&x - &y, corners(&x, &y, |a, b| a - b));
        assert_eq!(&x * &y, corners(&x, &y, |a, b| a * b));
        assert_eq!(x.checked_div(&y), (!y.contains_zero()).then(|| corners(&x, &y, |a, b| a / b)));
        assert!(x.pow(2).encloses(&Enclosure::between(x.lo().pow(2u64), x.hi().pow(2u64))));
    }
}

#[test]
fn roundings_go_outward_and_stay_close() {
    for (x, _) in pairs() {
        assert!(x.rounded(20).encloses(&x));
        assert!(x.abs().sqrt(40).pow(2).encloses(&x.abs()));
        let point = Enclosure::point(x.lo().abs());
        assert!(point.rounded(40).has_digits(11) && point.sqrt(40).has_digits(11));
        let read = |x: &Enclosure, digits| {
            let (lo, hi) = (x.lo_decimal(digits), x.hi_decimal(digits));
            Enclosure::new(Rational::from_sci_string(&lo)?, Rational::from_sci_string(&hi)?)
        };
        assert!(read(&x, 3).unwrap().encloses(&x));
        assert!(read(&point, 7).unwrap().has_digits(6));
    }
}

#[test]
fn decimals_are_plain_near_one_and_scientific_elsewhere() {
    let shown = |text: &str| format!("{:.3}", Enclosure::point(text.parse().unwrap()));
    assert_eq!(shown("1/8000000"), "[1.25e-7, 1.25e-7]");
    assert_eq!(shown("-1/300"), "[-0.00334, -0.00333]");
    assert_eq!(shown("99999/100"), "[999, 1000]");
    assert_eq!(shown("100000000000000000000"), "[1e20, 1e20]");
}

#[test]
fn intervals_hold_the_exact_result() {
    let holds = |outer: Interval, exact: &Enclosure| {
        assert!(outer.lo() <= *exact.lo() && *exact.hi() <= outer.hi(), "{outer:?} {exact}");
        assert!(Interval::new(outer.lo(), outer.hi()).is_some());
    };
    for (x, y) in pairs() {
        let (a, b) = (Interval::from_enclosure(&x), Interval::from_enclosure(&y));
        holds(Interval::from_rational(x.lo()), &Enclosure::point(x.lo().clone()));
        holds(Interval::around(a.midpoint(), a.radius()), &x);
        holds(a + b, &(&x + &y));
        holds(a - b, &(&x - &y));
        holds(a * b, &(&x * &y));
        holds(a.pow(5), &x.pow(5));
        holds(a.abs().sqrt(), &x.abs().sqrt(200));
        if let Some(quotient) = x.checked_div(&y) {
            holds(a / b, &quotient);
        }
    }
}

#[test]
fn balls_hold_the_exact_result() {
    for ((x, y), precision) in pairs().zip([2, 17, 64, 65, 300].into_iter().cycle()) {
        let (a, b) = (Ball::from_enclosure(&x, precision), Ball::from_enclosure(&y, 64));
        assert!(a.enclosure().encloses(&x));
        let (x, y) = (a.enclosure(), b.enclosure());
        assert_eq!(a.sign(), x.sign());
        assert!((&a + &b).enclosure().encloses(&(&x + &y)));
        assert!((&a - &b).enclosure().encloses(&(&x - &y)));
        assert!((&a * &b).enclosure().encloses(&(&x * &y)));
        assert!(a.pow(3).enclosure().encloses(&x.pow(3)));
        assert!(a.abs().enclosure().encloses(&x.abs()));
        match a.checked_div(&b) {
            Some(quotient) => assert!(quotient.enclosure().encloses(&x.checked_div(&y).unwrap())),
            None => assert!(!b.enclosure().has_digits(1) || y.contains_zero(), "{a} / {b}"),
        }
    }
}

#[test]
fn balls_keep_their_precision() {
    for (x, y) in pairs().filter(|(_, y)| *y.lo() != 0u32) {
        let (a, b) = (Ball::from_rational(x.lo(), 200), Ball::from_rational(y.lo(), 200));
        let result = (&(&a * &a) + &(&b * &b)).checked_div(&b).unwrap();
        assert!(result.enclosure().has_digits(57));
    }
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn read(decimal: &str) -> Rational {
    Rational::from_sci_string(decimal).unwrap()
}

#[test]
fn an_estimate_is_rounded_once() {
    for (value, shown) in
        [("0.12349999999", "0.123"), ("1.2250000001", "1.23"), ("-999.51", "-1000")]
    {
        assert_eq!(Enclosure::point(read(value)).estimate(3), shown);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn decimals_are_the_neighbours_and_the_nearer_of_them(
        figures in 100..1000i64,
        beyond in prop_oneof![1..9i64, 499_990..500_010i64, 999_990..1_000_000i64],
        exponent in -400..400i64,
        sign in prop_oneof![Just(1i64), Just(-1)],
    ) {
        let unit = Rational::from(10).pow(exponent) * Rational::from(sign);
        let [inner, outer] = [figures, figures + 1].map(|k| Rational::from(k) * &unit);
        let x = Enclosure::point(&inner + Rational::from_signeds(beyond, 1_000_000) * &unit);
        let shown = Enclosure::new(read(&x.lo_decimal(3)), read(&x.hi_decimal(3)));
        prop_assert_eq!(shown, Some(Enclosure::between(inner.clone(), outer.clone())));
        if beyond != 500_000 {
            prop_assert_eq!(read(&x.estimate(3)), if beyond < 500_000 { inner } else { outer });
        }
    }

    #[test]
    fn radii_round_in_their_direction(a in 1u128.., b in 1u128.., shift in -40..40i64) {
        let (x, y) = (Magnitude::above(&a.into(), 0), Magnitude::below(&b.into(), shift));
        let (p, q) = (x.to_rational(), y.to_rational());
        prop_assert!(p >= a && q <= Rational::from(b) << shift);
        prop_assert!(x.add(y).to_rational() >= &p + &q);
        prop_assert!(x.mul(y).to_rational() >= &p * &q);
        prop_assert!(x.checked_div(y).unwrap().to_rational() >= &p / &q);
        prop_assert!(x.sub_down(y).to_rational() <= (p - q).max(0.into()));
    }
}
