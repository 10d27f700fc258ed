use std::collections::BTreeSet;

use ci_control::{Control, Rng};
use ci_modp::{Field, Primes};
use ci_modular::Program;
use ci_poly::TermOrder;

use crate::ideal;

#[test]
fn the_primes_depend_on_the_whole_question() {
    let first = |equations, nonzero, question: &str, seed| {
        ideal(equations, nonzero).primes(&question, &Control::new().with_seed(seed)).draw()
    };
    let fields = [
        first(&["x", "y"], &["z"], "", 0),
        first(&["x", "y"], &["z"], "", 1),
        first(&["x", "y"], &["z"], "?", 0),
        first(&["x", "y"], &["z - 1"], "", 0),
        first(&["x", "2*y"], &["z"], "", 0),
        first(&["x"], &["y", "z"], "", 0),
    ];
    assert!((0..fields.len()).all(|i| !fields[..i].contains(&fields[i])));
    assert_eq!(fields[0], first(&["x", "y"], &["z"], "", 0));
}

#[test]
fn no_prime_divides_a_coefficient() {
    // One prime in 13,000 divides these numbers, so a few of 40,000 draws would.
    let planted: BTreeSet<u32> = Primes::new(Rng::new(1)).take(1000).map(Field::prime).collect();
    let product = planted.iter().map(u32::to_string).collect::<Vec<_>>().join("*");
    let (times, over) = (format!("{product}*x - 1"), format!("x - 1/({product})"));
    for ideal in [ideal(&[&times], &[]), ideal(&[&over], &[]), ideal(&[], &[&times])] {
        assert!(
            ideal
                .primes(&"", &Control::new())
                .take(40_000)
                .all(|field| !planted.contains(&field.prime()))
        );
    }
}

#[test]
fn a_program_learnt_at_an_unlucky_prime_is_not_kept() {
    // Modulo the first prime, the two planes are parallel.
    let primes = || Primes::new(Rng::new(1));
    let tilted = format!("x + {}*y", primes().draw().prime() + 1);
    let input = ideal(&["x + y - 1", &tilted, "z"], &[]).input(3);
    let program =
        Program::learn(&input, TermOrder::DegRevLex, &mut primes(), &Control::new()).unwrap();
    assert_eq!(program.supports().len(), 3);
}
