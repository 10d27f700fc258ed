use ci_control::Control;
use ci_poly::Polynomial;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{fibre, in_parameters, sorted};

/// The distinct ones among linear polynomials in the parameters, without the constants.
fn walls(texts: impl Iterator<Item = String>) -> Vec<Polynomial> {
    let mut walls = sorted(texts.flat_map(|text| in_parameters(&[&text])).collect());
    walls.retain(|wall| !wall.is_constant());
    walls.dedup();
    walls
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 30, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    /// At the roots y = x, and x is linear in the parameters. One more value of x is a pole, on which
    /// lies a multiple root or a whole line.
    #[test]
    fn roots_meet_and_escape_where_their_values_agree(
        values in prop::collection::btree_map([-1..=1, -1..=1, -1..=1i32], 1..3u32, 2..5),
        has_line: bool,
    ) {
        let control = &Control::new();
        let texts: Vec<_> = values.keys().map(|[p, q, r]| format!("(({p})*a + ({q})*b + ({r}))")).collect();
        let powers = texts.iter().zip(values.values()).map(|(value, e)| format!("(x - {value})^{e}"));
        let (pole, roots) = (format!("(x - {})", texts[0]), &texts[1..]);
        let second = format!("{pole}^{}*(y - x)", u8::from(has_line));
        let family = fibre(&[&powers.collect::<Vec<_>>().join("*"), &second], &[&pole]);

        let numbers = family.roots_over(None, control).unwrap().unwrap();
        prop_assert_eq!((numbers.multiplicity as u32, numbers.distinct), (values.values().skip(1).sum(), roots.len()));
        let escapes = roots.iter().map(|root| format!("{root} - {}", texts[0]));
        prop_assert_eq!(sorted(family.escape_factors(control).unwrap()), walls(escapes));
        let pairs = roots.iter().enumerate().flat_map(|(i, u)| roots[..i].iter().map(move |v| format!("{u} - {v}")));
        let factors = family.discriminant_factors(control).unwrap().into_iter().map(|(factor, _)| factor);
        prop_assert_eq!(sorted(factors.collect()), walls(pairs));
    }
}
