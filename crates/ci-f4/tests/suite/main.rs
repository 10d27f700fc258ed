//! F4 against Buchberger's algorithm, at primes small enough for accidents to be common.

mod buchberger;

use buchberger::{Terms, reduced_basis};
use ci_control::{Control, Rng};
use ci_f4::{Error, Order, Polynomials, Purpose, Trace, groebner_basis};
use ci_modp::{Field, LANES, LaneField, LaneMask, Primes};
use ci_poly::{Monomial, Polynomial, TermOrder};
use proptest::prelude::*;

/// The same cases in every run.
fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn run(
    input: &Polynomials,
    field: Field,
    purpose: &Purpose,
) -> Result<(Polynomials, Trace), Error> {
    let order = Order::new(TermOrder::DegRevLex, input.supports[0][0].exponents().len());
    groebner_basis(input.clone(), order, field, purpose, &Control::new())
}

fn gather(polynomials: impl IntoIterator<Item = Terms>) -> Polynomials {
    let mut all = Polynomials::default();
    polynomials.into_iter().for_each(|terms| all.push(terms.into_iter().rev()));
    all
}

fn parse(texts: &[&str], field: Field) -> Polynomials {
    gather(texts.iter().map(|text| {
        let polynomial = Polynomial::parse(text, &["x", "y", "z"]).unwrap();
        polynomial.terms().iter().map(|(m, c)| (m.clone(), field.rational(c).unwrap())).collect()
    }))
}

/// Replays `trace` on one input a lane, and gives the coefficients in the lanes that do not fail.
fn replay(trace: &Trace, inputs: &[Polynomials], field: Field) -> Vec<Option<Vec<Vec<u32>>>> {
    let (lanes, mut failed) = (LaneField::new(&[field]), LaneMask::default());
    let entry = |i: usize, j: usize| {
        lanes.element(|lane, _| inputs[lane % inputs.len()].coefficients[i][j])
    };
    let rows = inputs[0].supports.iter().enumerate();
    let slots = rows.map(|(i, row)| (0..row.len()).map(|j| entry(i, j)).collect()).collect();
    let basis = trace.replay(&lanes, slots, &mut failed, &Control::new()).unwrap();
    let in_lane = |lane: usize| basis.iter().map(|row| lanes.unzip(row)[lane].clone()).collect();
    (0..inputs.len()).map(|lane| (!failed.contains(lane)).then(|| in_lane(lane))).collect()
}

/// Sparse polynomials in up to five variables, which take two words, with coefficients below 7.
fn systems() -> impl Strategy<Value = Vec<Terms>> {
    (1..=5usize).prop_flat_map(|n| {
        let monomial = prop::collection::vec(0..n, 0..4).prop_map(move |factors| {
            (0..n)
                .map(|i| factors.iter().filter(|&&factor| factor == i).count() as u32)
                .collect::<Monomial>()
        });
        prop::collection::vec(prop::collection::btree_map(monomial, 1..7u32, 1..4), 1..5)
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn f4_agrees_with_buchberger(system in systems(), prime in prop::sample::select(vec![7, 101, (1 << 29) - 3])) {
        let field = Field::new(prime).unwrap();
        let (basis, _) = run(&gather(system.clone()), field, &Purpose::Learn).unwrap();
        prop_assert_eq!(basis, gather(reduced_basis(system, field)));
    }

    /// Coefficients of ±1 and 0 cancel often, and then the lane must fail or still be right.
    #[test]
    fn a_replay_that_does_not_fail_is_the_basis(system in systems(), seed: u64) {
        let (mut rng, field) = (Rng::new(seed), Primes::new(Rng::new(seed)).draw());
        let inputs: Vec<_> = (0..LANES).map(|lane| {
            let mut input = gather(system.clone());
            for c in input.coefficients.iter_mut().flatten() {
                *c = if lane < 2 { field.random(&mut rng) } else { field.signed(rng.between(-1, 1)) };
            }
            input
        }).collect();
        let (model, trace) = run(&inputs[0], field, &Purpose::Learn).unwrap();
        let replayed = replay(&trace, &inputs, field);
        prop_assert!(replayed[1].is_some());
        for (input, coefficients) in inputs.iter().zip(replayed) {
            let Some(coefficients) = coefficients else { continue };
            let basis = Polynomials { supports: model.supports.clone(), coefficients };
            let nonzero = (0..basis.supports.len()).map(|i| basis.terms(i).filter(|term| term.1 != 0).collect());
            prop_assert_eq!(gather(nonzero), run(input, field, &Purpose::Learn).unwrap().0);
        }
    }
}

#[test]
fn a_replay_fails_where_a_term_survives_that_cancelled_in_the_lesson() {
    let field = Field::new(101).unwrap();
    let inputs = ["x + y + z", "x + 2*y + z", "x + y + 2*z"].map(|f| parse(&["x + y", f], field));
    let (_, trace) = run(&inputs[0], field, &Purpose::Learn).unwrap();
    assert!(replay(&trace, &inputs, field).iter().map(Option::is_some).eq([true, false, true]));
}

#[test]
fn random_combinations_of_rows_miss_no_pivot() {
    let (field, mut rng) = (Primes::new(Rng::new(1)).draw(), Rng::new(2));
    for count in [33, 47, 48, 49, 70] {
        let mut linear =
            || (0..72).map(|i| (Monomial::power(72, i, 1), field.random(&mut rng))).collect();
        let input = gather((0..count).map(|_| linear()));
        let (basis, _) = run(&input, field, &Purpose::Basis(Rng::new(3))).unwrap();
        assert_eq!(basis.supports.len(), count);
        assert_eq!(basis, run(&input, field, &Purpose::Learn).unwrap().0);
    }
}

#[test]
fn an_exponent_that_outgrows_its_bits_is_an_error() {
    let field = Field::new(101).unwrap();
    let mut input = parse(&["y^3 - x^2", "x^2*y - 1"], field);
    for monomial in input.supports.iter_mut().flatten() {
        *monomial =
            monomial.exponents().iter().map(|&e| if e > 1 { e + 20_000 } else { e }).collect();
    }
    assert_eq!(run(&input, field, &Purpose::Learn).err(), Some(Error::ExponentTooLarge));
}
