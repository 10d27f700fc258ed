//! Whole jobs, inside one process.

use ci_core::{Family, Options, Solver, TermOrder};
use criterion::Criterion;

/// Katsura's spin system with 64 roots, with its normalization as the parameter.
const KATSURA: &str = "variables: u0, u1, u2, u3, u4, u5, u6
parameters: a = 1
u0 + 2*(u1 + u2 + u3 + u4 + u5 + u6) = a
u0^2 + 2*(u1^2 + u2^2 + u3^2 + u4^2 + u5^2 + u6^2) = u0
2*(u0*u1 + u1*u2 + u2*u3 + u3*u4 + u4*u5 + u5*u6) = u1
u1^2 + 2*(u0*u2 + u1*u3 + u2*u4 + u3*u5 + u4*u6) = u2
2*(u1*u2 + u0*u3 + u1*u4 + u2*u5 + u3*u6) = u3
u2^2 + 2*(u1*u3 + u0*u4 + u1*u5 + u2*u6) = u4
2*(u2*u3 + u1*u4 + u0*u5 + u1*u6) = u5";

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let options = Options::new();
    for (name, text) in [
        ("analyze Example 5.1", include_str!("../fixtures/paper/systems/ex-5-1-f.ci")),
        ("analyze Example 5.2", include_str!("../fixtures/paper/systems/ex-5-2-f.ci")),
    ] {
        let family: Family = text.parse().unwrap();
        criterion.bench_function(name, |bencher| bencher.iter(|| family.analyze(&options)));
    }

    let family: Family = KATSURA.parse().unwrap();
    let system = family.base_member().unwrap();
    for solver in [Solver::Exact, Solver::Numerical] {
        let options = Options::new().with_solver(solver);
        criterion.bench_function(&format!("solve Katsura 6, {solver:?}"), |bencher| {
            bencher.iter(|| system.solve(&options).unwrap())
        });
    }
    criterion.bench_function("locus of Katsura 6", |bencher| {
        bencher.iter(|| family.locus(TermOrder::DegRevLex, &options).unwrap())
    });
    criterion.final_summary();
}
