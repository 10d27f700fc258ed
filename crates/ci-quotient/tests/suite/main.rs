//! Leading monomials against enumeration, and algebras against their planted roots.

use ci_control::{Control, Rng};
use ci_f4::{Order, Polynomials, Purpose, groebner_basis};
use ci_modp::{DensePoly, Field, LaneField, LaneMask, Lanes, Primes};
use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use ci_quotient::{Algebra, Annihilator, Leads, Staircase};
use proptest::prelude::*;

/// The same cases in every run.
fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn field() -> Field {
    Primes::new(Rng::new(1)).draw()
}

/// The degrevlex basis of polynomials in x and y.
fn basis(texts: &[&str]) -> Polynomials {
    let mut input = Polynomials::default();
    for text in texts {
        let polynomial = Polynomial::parse(text, &["x", "y"]).unwrap();
        let residue = |(m, c): &(Monomial, Rational)| (m.clone(), field().rational(c).unwrap());
        input.push(polynomial.terms().iter().map(residue));
    }
    let order = Order::new(TermOrder::DegRevLex, 2);
    groebner_basis(input, order, field(), &Purpose::Learn, &Control::new()).unwrap().0
}

fn in_every_lane(basis: &Polynomials, lanes: &LaneField) -> Vec<Vec<Lanes>> {
    let spread = |row: &Vec<u32>| row.iter().map(|&c| lanes.element(|_, _| c)).collect();
    basis.coefficients.iter().map(spread).collect()
}

/// The roots (x, y) with x - y among `first` and x + 2y among `second`, each of which may repeat.
fn skew_grid(first: &[i64], second: &[i64]) -> Polynomials {
    let product = |form: &str, values: &[i64]| {
        values.iter().fold("1".to_string(), |product, v| format!("{product}*({form} - ({v}))"))
    };
    basis(&[&product("x - y", first), &product("x + 2*y", second)])
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn dimension_and_standard_monomials_are_those_of_enumeration(
        leads in prop::collection::vec(prop::array::uniform4(prop::sample::select(vec![0, 0, 0, 1, 2u32])), 0..6),
        bounded: bool,
    ) {
        let mut monomials: Vec<_> = leads.iter().map(|exponents| Monomial::new(exponents)).collect();
        monomials.extend((0..4).filter(|_| bounded).map(|i| Monomial::power(4, i, 3)));
        let is_standard = |m: &Monomial| !monomials.iter().any(|lead| lead.divides(m));
        let is_free = |set: &u32| is_standard(&(0..4).map(|i| 3 * (set >> i & 1)).collect());
        let dimension = (0..16).filter(is_free).map(|set| set.count_ones() as usize).max();
        let leads = Leads::new(4, monomials.clone());
        prop_assert_eq!(leads.dimension(), dimension);
        let all = (0..81).map(|k| (0..4).map(|i| k / 3u32.pow(i) % 3).collect());
        let mut standard: Vec<Monomial> = all.filter(is_standard).collect();
        standard.sort();
        prop_assert_eq!(leads.standard_monomials(TermOrder::DegRevLex).ok(), (dimension <= Some(0)).then_some(standard));
    }

    #[test]
    fn a_linear_form_has_its_values_at_the_roots_and_splits_off_its_zeros(
        first in prop::collection::vec(-1..=2i64, 1..5),
        second in prop::collection::vec(-2..=2i64, 1..4),
    ) {
        let (basis, field, control) = (skew_grid(&first, &second), field(), Control::new());
        let (staircase, lanes) = (Staircase::new(2, &basis.supports).unwrap(), LaneField::new(&[field]));
        let algebra = Algebra::new(&staircase, &lanes, &in_every_lane(&basis, &lanes), &control).unwrap();
        let number = |n| lanes.element(|_, field| field.signed(n));

        // 5 + 2x + y is 5 + (x - y) + (x + 2y).
        let form = algebra.linear_form(number(5), &[number(2), number(1)]);
        let values = first.iter().flat_map(|u| second.iter().map(move |v| field.signed(5 + u + v)));
        prop_assert_eq!(&algebra.characteristic_polynomials(&form).unwrap()[0], &DensePoly::from_roots(values, field));

        let support = [0, 1].map(|i| Monomial::power(2, i, 1));
        let times = |w: &[Lanes]| algebra.times_polynomial(&support, &[number(1), number(-1)], w);
        let exponent = algebra.saturation_exponent(&algebra.monomial(0), times).unwrap();
        let others: Vec<i64> = first.iter().copied().filter(|&u| u != 0).collect();
        prop_assert_eq!(exponent, first.len() - others.len());
        let power = (0..exponent).fold(algebra.monomial(0), |w, _| times(&w).unwrap());
        let (_, saturated) = Annihilator::learn(&algebra, &power, Order::new(TermOrder::DegRevLex, 2)).unwrap();
        prop_assert_eq!(saturated, skew_grid(&others, &second));
    }
}

#[test]
fn a_change_of_order_fails_where_its_relations_have_other_terms() {
    let (lanes, control) = (LaneField::new(&[field()]), Control::new());
    // The eliminant is y⁴ - 2cy² - y + c², which for c = 1 has more terms than for c = 0.
    let general = basis(&["y^2 - x - 1", "x^2 - y"]);
    let mut special = general.clone();
    special.coefficients[0][2] = 0;
    let staircase = Staircase::new(2, &general.supports).unwrap();
    let [general, special] = [general, special].map(|basis| {
        Algebra::new(&staircase, &lanes, &in_every_lane(&basis, &lanes), &control).unwrap()
    });
    let (one, lex) = (general.monomial(0), Order::new(TermOrder::Lex, 2));
    let fails = |lesson, other| {
        let mut failed = LaneMask::default();
        Annihilator::learn(lesson, &one, lex).unwrap().0.replay(other, &one, &mut failed).unwrap();
        failed == LaneMask::ALL
    };
    assert!(fails(&special, &general) && !fails(&general, &special));
}
