//! The inner loops. An element of throughput is one multiplication and addition modulo a prime.

use std::hint::black_box;

use ci_control::{Control, Rng};
use ci_modp::{Accumulator, Determinants, LANES, LaneField, LaneMask, Lanes, Primes, SparseRow};
use ci_poly::UniPoly;
use criterion::{Criterion, Throughput};

fn lanes(criterion: &mut Criterion) {
    let field = LaneField::new(&Primes::new(Rng::new(1)).take(LANES).collect::<Vec<_>>());
    let mut rng = Rng::new(2);
    let mut random = |count: usize| -> Vec<Lanes> {
        (0..count).map(|_| field.element(|_, f| f.random(&mut rng))).collect()
    };
    let products = |count: usize| Throughput::Elements((count * LANES) as u64);
    let mut group = criterion.benchmark_group("lanes");

    let (a, b) = (random(256), random(256));
    group.throughput(products(a.len()));
    group.bench_function("dot product of 256", |bencher| {
        bencher.iter(|| field.dot(black_box(&a), &b))
    });

    let (row, mut reducer) = (random(300), random(101));
    reducer[0] = field.one();
    let columns: Vec<u32> = (0..300).collect();
    let mut accumulator = Accumulator::new(columns.len());
    group.throughput(products(200 * 100));
    group.bench_function("row reduction by 200 rows of 100", |bencher| {
        bencher.iter(|| {
            accumulator.add(
                &field,
                field.one(),
                SparseRow { columns: &columns, coefficients: &row },
            );
            accumulator.reduce(
                &field,
                columns.windows(101).map(|columns| SparseRow { columns, coefficients: &reducer }),
            );
            accumulator.clear(&field, &columns[200..])
        });
    });

    for size in [16, 64] {
        let matrix = random(size * size);
        let (mut copy, mut determinants) = (matrix.clone(), Determinants::new(size));
        group.throughput(products(size.pow(3) / 3));
        group.bench_function(format!("determinant of {size}"), |bencher| {
            bencher.iter(|| {
                copy.copy_from_slice(&matrix);
                determinants.push(&field, &mut copy, &mut LaneMask::default());
                determinants.take(&field)
            });
        });
        let places: Vec<u32> = (0..size * size).map(|at| (at / size + at % size) as u32).collect();
        group.throughput(products(size.pow(3) / 6));
        group.bench_function(format!("symmetric determinant of {size}"), |bencher| {
            bencher.iter(|| {
                determinants.push_symmetric(&field, &matrix, &places, &mut LaneMask::default());
                determinants.take(&field)
            });
        });
    }
    group.finish();
}

fn univariate(criterion: &mut Criterion) {
    let (mut rng, control) = (Rng::new(3), Control::new());
    let mut random =
        |degree| (0..=degree).map(|_| rng.between(-1 << 60, 1 << 60)).collect::<UniPoly>();
    let (irreducible, product) = (random(256), &random(64) * &random(64));
    criterion.bench_function("isolate, degree 256", |bencher| {
        bencher.iter(|| ci_sturm::isolate_real_roots(&irreducible, &control).unwrap());
    });
    criterion.bench_function("factor, degrees 64 and 64", |bencher| {
        bencher.iter(|| ci_factor::factor_univariate(&product, &control).unwrap());
    });
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    lanes(&mut criterion);
    univariate(&mut criterion);
    criterion.final_summary();
}
