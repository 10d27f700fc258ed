use ci_control::Rng;
use ci_factor::{Control, Polynomial, factor};
use ci_poly::{Monomial, Rational};

fn assert_recovers(planted: &[(Polynomial, usize)], seed: u64) {
    let scalar = Polynomial::constant(0, Rational::from_signeds(-3, 7));
    let f = planted.iter().fold(scalar, |f, (g, e)| &f * &g.pow(*e as u32));
    let found = factor(&f, &Control::new().with_seed(seed)).unwrap();
    assert_eq!(found.len(), planted.len(), "{f}");
    assert!(planted.iter().all(|(g, e)| found.contains(&(g.primitive(), *e))), "{f}");
}

/// a·x + a·b + 1 for a random variable x and random a and b without it: linear and primitive in x.
fn irreducible(variables: usize, degree: u64, terms: usize, rng: &mut Rng) -> Polynomial {
    let x = rng.below(variables as u64) as usize;
    let [a, b] = [(); 2].map(|()| {
        let term = |_| {
            let monomial: Monomial = (0..variables).map(|_| rng.below(degree + 1) as u32).collect();
            (monomial.with_exponent(x, 0), Rational::from(rng.between(1, 1 << 20)))
        };
        Polynomial::from_terms(variables, (0..terms).map(term))
    });
    &(&a * &(&Polynomial::variable(variables, x) - &b)) + &Polynomial::one(variables)
}

#[test]
fn planted_sparse_factors_are_recovered() {
    let mut rng = Rng::new(2);
    for (variables, degree, terms, count) in
        [(2, 4, 3, 4), (3, 2, 3, 3), (5, 1, 2, 3), (10, 1, 2, 2)]
    {
        for seed in 0..6 {
            let factor = |i| {
                (
                    irreducible(variables, degree, terms, &mut rng),
                    if (i, seed) == (0, 0) { 2 } else { 1 },
                )
            };
            assert_recovers(&(0..count).map(factor).collect::<Vec<_>>(), seed);
        }
    }
}

#[test]
fn structured_products_are_recovered_at_any_seed() {
    let cubic = "b^2*c^2 - 4*a*c^3 - 4*b^3*d - 27*a^2*d^2 + 18*a*b*c*d";
    let cases: [&[(&str, usize)]; 8] = [
        &[(cubic, 1)],
        &[(cubic, 1), ("b^2 - 4*a*c", 1), ("a*d - b*c", 2), ("a", 3)],
        &[("a - b", 1), ("a - c", 1), ("a - d", 1), ("b - c", 1), ("b - d", 1), ("c - d", 1)],
        &[("a + b", 1), ("a^2 + b^2", 1), ("a^2 - a*b + b^2", 1), ("a^4 - a^2*b^2 + b^4", 1)],
        &[("a^2 - b", 1), ("a^2 - b - 1", 1), ("a^2 + 1", 2), ("b^3 - 2", 1)],
        &[("6*a*b*c + 1", 1), ("4*a*b*c - 1", 1), ("a*b^2*c + a + c", 1)],
        &[("(b + c)*a^2 + b^3 + c^3 + 1", 1), ("(b + c)^2*(b - c)*a + 5", 1), ("b + c", 1)],
        &[("a^4 - 2*a^2*(b + c) + (b - c)^2", 1), ("a^2 - 2*b^2", 1)],
    ];
    for case in cases {
        let parse = |&(text, e)| (Polynomial::parse(text, &["a", "b", "c", "d"]).unwrap(), e);
        (0..8).for_each(|seed| assert_recovers(&case.iter().map(parse).collect::<Vec<_>>(), seed));
    }
}

#[test]
fn an_image_that_splits_further_is_not_believed() {
    // The image in x is x² − y² for the small y that are tried first.
    let parse = |text: &str| Polynomial::parse(text, &["x", "y"]).unwrap();
    let vanishing =
        (2..=64).fold(parse("1"), |product, root| &product * &parse(&format!("y - {root}")));
    let f = &parse("x^2 - y^2") + &vanishing;
    assert_recovers(&[(f.clone(), 1)], 0);
    assert_recovers(&[(f, 1), (parse("x*y + 3"), 1)], 0);
}

#[test]
fn a_large_coefficient_that_looks_small_at_one_prime_is_not_believed() {
    // That happens at about one prime in two hundred.
    let parse = |text| (Polynomial::parse(text, &["x", "y"]).unwrap(), 1);
    let planted = ["x + y + 10^15", "x - y + 1"].map(parse);
    (0..1000).for_each(|seed| assert_recovers(&planted, seed));
}
