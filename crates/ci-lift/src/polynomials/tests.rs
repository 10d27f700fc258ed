use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use malachite::Rational;

use super::*;

type Terms = BTreeMap<Vec<u32>, Integer>;

fn restriction(terms: &Terms, line: &Line) -> DensePoly {
    let field = line.field;
    terms.iter().fold(DensePoly::default(), |sum, (exponents, coefficient)| {
        let factors = exponents.iter().enumerate().flat_map(|(i, &e)| (0..e).map(move |_| i));
        let monomial = factors.fold(DensePoly::one(), |p, i| {
            p.mul(&DensePoly::new(vec![line.origin[i], line.direction[i]]), field)
        });
        sum.add_multiple(field.integer(coefficient), &monomial, field)
    })
}

/// Lifts the planted polynomials, compares, and returns the number of lines asked for.
fn round_trip(planted: &[Terms], variables: usize, scaling: Scaling) -> usize {
    let asked = AtomicUsize::new(0);
    let restrict = |lines: &[Line]| {
        asked.fetch_add(lines.len(), Ordering::Relaxed);
        let answer = |line: &Line| {
            let scale = if scaling == Scaling::Exact {
                1
            } else {
                line.field.random(&mut Rng::new(0).split(line))
            };
            Some(
                planted
                    .iter()
                    .map(|terms| restriction(terms, line).scale(scale, line.field))
                    .collect(),
            )
        };
        Ok(lines.iter().map(answer).collect())
    };
    let degrees = generic_degrees(restrict, variables, 3, &mut Primes::new(Rng::new(1))).unwrap();
    let target = Target { variables, degrees: &degrees, scaling, is_batched: false, phase: "" };
    let lifted =
        lift_polynomials(restrict, target, &mut Primes::new(Rng::new(2)), &Control::new()).unwrap();
    assert_eq!(lifted.len(), planted.len());
    for (lifted, planted) in lifted.into_iter().zip(planted) {
        let terms: Terms = lifted.terms.into_iter().collect();
        assert!(terms.keys().eq(planted.keys()));
        let ratios: Vec<_> = terms
            .values()
            .zip(planted.values())
            .map(|(a, b)| Rational::from_integers_ref(a, b))
            .collect();
        assert!(ratios.iter().all(|ratio| *ratio == ratios[0]));
        assert!(
            scaling == Scaling::UpToConstant
                || ratios.iter().all(|ratio| *ratio == lifted.denominator)
        );
    }
    asked.into_inner()
}

fn random_terms(
    variables: usize,
    count: usize,
    degree: u64,
    homogeneous: bool,
    rng: &mut Rng,
) -> Terms {
    let term = |_| {
        let mut exponents = vec![0; variables];
        for _ in 0..if homogeneous { degree } else { rng.below(degree + 1) } {
            exponents[rng.below(variables as u64) as usize] += 1;
        }
        (exponents, Integer::from(rng.between(-1 << 40, 1 << 40) | 1))
    };
    (0..count).map(term).collect()
}

#[test]
fn planted_polynomials_are_lifted_densely_and_sparsely() {
    let mut rng = Rng::new(3);
    for (variables, count, degree) in
        [(1, 9, 30), (2, 40, 9), (3, 60, 5), (3, 900, 11), (4, 6, 12), (7, 20, 9)]
    {
        let mut planted = vec![
            random_terms(variables, count, degree, false, &mut rng),
            random_terms(variables, 3, 2, true, &mut rng),
        ];
        round_trip(&planted, variables, Scaling::UpToConstant);
        planted.push(Terms::new());
        round_trip(&planted, variables, Scaling::Exact);
    }
}

#[test]
fn sparsity_saves_lines() {
    let planted = random_terms(10, 12, 20, true, &mut Rng::new(4));
    assert!(round_trip(&[planted], 10, Scaling::UpToConstant) < 1000);
}

#[test]
fn restrictions_of_no_polynomial_are_refused() {
    let noise = |line: &Line| {
        Some(vec![DensePoly::new(vec![line.field.random(&mut Rng::new(0).split(line)), 1])])
    };
    let target = Target {
        variables: 2,
        degrees: &[1],
        scaling: Scaling::Exact,
        is_batched: false,
        phase: "",
    };
    let lifted = lift_polynomials(
        |lines: &[Line]| Ok(lines.iter().map(noise).collect()),
        target,
        &mut Primes::new(Rng::new(5)),
        &Control::new(),
    );
    assert_eq!(lifted, Err(LiftError::Inconsistent));
}
