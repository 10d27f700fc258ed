//! Every lane kernel against scalar arithmetic, on every instruction set of this machine.

use ci_control::Rng;

use super::*;
use crate::{DensePoly, Primes};

fn on_each_backend(test: impl Fn(&LaneField, &mut Rng)) {
    let mut fields: Vec<_> = Primes::new(Rng::new(5)).take(LANES).collect();
    fields[3] = Field::new((1 << 29) - 3).unwrap();
    for backend in Backend::all() {
        test(&LaneField { backend, ..LaneField::new(&fields) }, &mut Rng::new(6));
    }
}

fn random(field: &LaneField, rng: &mut Rng, count: usize) -> Vec<Lanes> {
    (0..count).map(|_| field.element(|_, f| f.random(rng))).collect()
}

#[test]
fn arithmetic_agrees_with_scalars() {
    on_each_backend(|field, rng| {
        let largest = vec![Lanes(field.primes.0.map(|p| p - 1)); 200];
        for (a, b) in
            [(random(field, rng, 200), random(field, rng, 200)), (largest.clone(), largest)]
        {
            let mut inverses = a.clone();
            field.invert_all(&mut inverses);
            let mut combined = b[..40].to_vec();
            field.combine(
                &mut combined,
                &a.iter().map(|factor| (factor, &b[..35])).collect::<Vec<_>>(),
            );
            let results = [
                field.add(a[0], b[0]),
                field.sub(a[0], b[0]),
                field.dot(&a, &b),
                inverses[7],
                combined[34],
                combined[39],
            ];
            let (a, b, results) = (field.unzip(&a), field.unzip(&b), field.unzip(&results));
            for lane in 0..LANES {
                let (f, a, b) = (field.field(lane), &a[lane], &b[lane]);
                let dot = a.iter().zip(b).fold(0, |sum, (&x, &y)| f.mul_add(x, y, sum));
                let combined = a.iter().fold(b[34], |sum, &x| f.mul_add(x, b[34], sum));
                let expected = [
                    f.add(a[0], b[0]),
                    f.sub(a[0], b[0]),
                    dot,
                    f.inv(a[7]).unwrap(),
                    combined,
                    b[39],
                ];
                assert_eq!(results[lane], expected);
            }
        }
    });
}

#[test]
fn sparse_reduction_is_polynomial_division() {
    on_each_backend(|field, rng| {
        let (dividend, mut divisor) = (random(field, rng, 150), random(field, rng, 101));
        divisor[0] = field.one();
        let columns: Vec<u32> = (0..150).collect();
        let mut accumulator = Accumulator::new(150);
        accumulator.add(
            field,
            field.one(),
            SparseRow { columns: &columns, coefficients: &dividend },
        );
        accumulator.reduce(
            field,
            columns.windows(101).map(|columns| SparseRow { columns, coefficients: &divisor }),
        );
        let mut remainder = Vec::new();
        accumulator.take(field, &columns[50..], &mut remainder);
        assert_eq!(accumulator.clear(field, &columns), LaneMask::default());
        for lane in 0..LANES {
            let poly = |values: &[Lanes]| {
                DensePoly::new(field.unzip(values)[lane].iter().rev().copied().collect())
            };
            assert_eq!(poly(&remainder), poly(&dividend).rem(&poly(&divisor), field.field(lane)));
        }
    });
}

#[test]
fn shared_coefficients_act_on_every_lane() {
    on_each_backend(|field, rng| {
        let factor = random(field, rng, 1)[0];
        let mut accumulator = Accumulator::new(2);
        accumulator.add(field, factor, SparseRow { columns: &[0, 1], coefficients: &[2u32, 11] });
        accumulator
            .reduce(field, [SparseRow { columns: &[0, 1], coefficients: &[1u32, 3] }].into_iter());
        let mut rest = Vec::new();
        accumulator.take(field, &[0, 1], &mut rest);
        assert_eq!(rest, [Lanes::ZERO, field.mul(factor, field.element(|_, _| 5))]);
    });
}

#[test]
fn determinants_match_vandermonde_products() {
    on_each_backend(|field, rng| {
        for n in [0, 1, 2, 7, 40] {
            let mut nodes = random(field, rng, n);
            // With the powers descending, a zero node in front forces row exchanges.
            nodes.iter_mut().take(1).for_each(|node| *node = Lanes::ZERO);
            let power = |node, k| (0..k).fold(field.one(), |power, _| field.mul(power, node));
            let mut matrix: Vec<_> =
                nodes.iter().flat_map(|&node| (0..n).rev().map(move |k| power(node, k))).collect();
            let pairs = (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
            let expected = pairs.fold(field.one(), |product, (i, j)| {
                field.mul(product, field.sub(nodes[i], nodes[j]))
            });
            let (mut determinants, mut failed) = (Determinants::new(n), LaneMask::default());
            determinants.push(field, &mut matrix, &mut failed);
            determinants.push(field, &mut vec![field.one(); n * n], &mut failed);
            assert_eq!(
                determinants.take(field),
                [expected, if n < 2 { field.one() } else { Lanes::ZERO }]
            );
            assert_eq!(failed, LaneMask::default());
        }
    });
}

#[test]
fn symmetric_determinants_match_general_ones() {
    on_each_backend(|field, rng| {
        // With a zero in front, the first pivot needs an exchange.
        for (n, zeros) in [(1, 0), (2, 1), (7, 0), (7, 3), (40, 0)] {
            let mut entries = random(field, rng, 2 * n);
            entries[..zeros].fill(Lanes::ZERO);
            let places: Vec<u32> = (0..n * n).map(|at| (at / n + at % n) as u32).collect();
            let mut matrix: Vec<_> = places.iter().map(|&at| entries[at as usize]).collect();
            let (mut determinants, mut failed) = (Determinants::new(n), LaneMask::default());
            determinants.push_symmetric(field, &entries, &places, &mut failed);
            determinants.push(field, &mut matrix, &mut failed);
            let found = determinants.take(field);
            assert!(found[0] == found[1] && found[0].zeros() == LaneMask::default());
            assert_eq!(failed, LaneMask::default());
        }
    });
}

#[test]
fn an_accidental_zero_pivot_fails_its_lane_alone() {
    on_each_backend(|field, rng| {
        let mut matrix = random(field, rng, 4);
        matrix[0] = field.element(|lane, _| u32::from(lane != 9));
        let mut failed = LaneMask::default();
        Determinants::new(2).push(field, &mut matrix, &mut failed);
        assert_eq!(failed, LaneMask(1 << 9));
    });
}

#[test]
fn differences_recover_and_extend_a_polynomial() {
    on_each_backend(|field, rng| {
        let coefficients = random(field, rng, 9);
        let value = |t| {
            coefficients
                .iter()
                .rev()
                .fold(Lanes::ZERO, |value, &c| field.add(field.mul(value, t), c))
        };
        let (mut differences, mut t) = (Differences::new(1), random(field, rng, 1)[0]);
        for known in 0..10 {
            t = field.add(t, field.one());
            assert_eq!(differences.push(field, &[value(t)], LaneMask::default()), known == 9);
        }
        assert_eq!(
            differences.polynomials(field, t),
            [field.unzip(&coefficients).map(DensePoly::new)]
        );
        let mut next = [Lanes::ZERO; 3];
        differences.extrapolation(LaneMask::default()).advance(field, &mut next);
        assert_eq!(next[2], value(field.add(t, field.element(|_, _| 3))));
    });
}

#[test]
fn a_planted_relation_is_found() {
    on_each_backend(|field, rng| {
        let mut vectors = [(); 3].map(|()| random(field, rng, 5));
        vectors[0][0] = Lanes::ZERO;
        let (mut relations, mut failed) = (Relations::new(5), LaneMask::default());
        assert!(
            vectors.iter().all(|vector| relations.insert(field, vector, &mut failed).is_none())
        );
        let factors = random(field, rng, 3);
        let mut dependent = vec![Lanes::ZERO; 5];
        let terms: Vec<_> = factors.iter().zip(&vectors).map(|(c, v)| (c, &v[..])).collect();
        field.combine(&mut dependent, &terms);
        field.negate(&mut dependent);
        assert_eq!(relations.insert(field, &dependent, &mut failed), Some(factors));
    });
}
