use ci_control::Rng;
use ci_poly::Rational;

use super::*;

fn locus(text: &str) -> Locus {
    text.parse::<Family>().unwrap().locus(TermOrder::DegRevLex, &Options::new()).unwrap()
}

/// The free, singular and escape factors.
fn factors(text: &str) -> [String; 3] {
    let locus = locus(text);
    let show = |factor: &Polynomial| factor.display(locus.parameters()).to_string();
    [locus.free(), locus.singular(), locus.escape()]
        .map(|list| list.iter().map(show).collect::<Vec<_>>().join("; "))
}

#[test]
fn each_kind_of_factor_is_told_from_the_others() {
    assert_eq!(factors("parameters: a\na*x - 1"), ["a", "", "a"]);
    assert_eq!(factors("parameters: a\na*x - a\ny - x"), ["", "a", ""]);
    assert_eq!(factors("parameters: a, b\na*x + b"), ["a", "", "a"]);
    // At a = 0 one root escapes while two others meet, and the zero of the norm cancels its pole.
    assert_eq!(factors("parameters: a\n(a*x - 1)*(x^2 - a)"), ["a", "a; a - 1; a^2 + a + 1", "a"]);
    // Here the norm vanishes only because D does at the escaping root.
    assert_eq!(factors("parameters: a\nx*y - 1\ny - a"), ["a", "", "a"]);
    assert_eq!(
        factors("parameters: a, b\nz*(z - 1)\nz*x + (1 - z)*a\nz*y + (1 - z)*b"),
        ["", "", ""]
    );
}

#[test]
fn families_without_a_good_member_say_why() {
    let options = Options::new();
    let double = locus("parameters: a\n(x - a)^2");
    assert_eq!((double.multiplicity(), double.has_smooth_member()), (2, false));
    let curve: Family = "parameters: a\nx*(a*y + 1)\ny*(a*y + 1)".parse().unwrap();
    assert_eq!(curve.locus(TermOrder::Lex, &options), Err(Error::InfinitelyManyRoots));
    let empty = locus("parameters: a\nx - y\nx - y - a");
    assert_eq!((empty.multiplicity(), empty.singular().len()), (0, 1));
    assert_eq!(locus("x^2 - 2\ny^2 - x").multiplicity(), 4);
}

#[test]
fn the_optimal_locus_leaves_out_a_bad_point_of_the_plane() {
    let family: Family =
        "parameters: a, b\nz*(z - 1)\nz*x + (1 - z)*a\nz*y + (1 - z)*b".parse().unwrap();
    let optimal = family.optimal_locus(TermOrder::DegRevLex, &Options::new()).unwrap();
    assert_eq!(optimal.to_string(), "1 != 0 and (b != 0 or a != 0)");
    assert!(
        optimal.contains(&[0, 1].map(Rational::from))
            && !optimal.contains(&[0, 0].map(Rational::from))
    );
}

#[test]
fn the_general_quintic_has_its_discriminant_of_59_terms() {
    let quintic = locus("parameters: a, b, c, d, e, f\na*x^5 + b*x^4 + c*x^3 + d*x^2 + e*x + f");
    assert_eq!(
        quintic.singular().iter().map(|h| (h.total_degree(), h.terms().len())).collect::<Vec<_>>(),
        [(8, 59)]
    );
}

/// Two sparse equations in x, y and the first `m` of a, b, so that special members are common.
fn random_family(m: usize, rng: &mut Rng) -> Family {
    let mut equation = || {
        let term = |_| {
            let exponents: Vec<_> = (0..2 + m)
                .map(|index| rng.below(if index < 2 { 3 } else { 2 }) as u32 * rng.below(2) as u32)
                .collect();
            (Monomial::new(&exponents), Rational::from(rng.between(-2, 2)))
        };
        Polynomial::from_terms(2 + m, (0..5).map(term).collect::<Vec<_>>())
    };
    let parameters = ["a", "b"][..m].iter().map(|&name| (name.into(), None)).collect();
    Family::new(vec!["x".into(), "y".into()], parameters, vec![equation(), equation()], Vec::new())
        .unwrap()
}

#[test]
fn singular_factors_agree_with_elimination_and_across_orders() {
    let (mut rng, options, mut compared) = (Rng::new(1), Options::new(), 0);
    for round in 0..120 {
        let family = random_family(1 + round % 2, &mut rng);
        let Ok(graded) = family.locus(TermOrder::DegRevLex, &options) else { continue };
        let lex = family.locus(TermOrder::Lex, &options).unwrap();
        assert_eq!(
            (graded.singular(), graded.escape()),
            (lex.singular(), lex.escape()),
            "{family}"
        );
        assert!(
            graded
                .escape()
                .iter()
                .all(|factor| graded.free().contains(factor) && lex.free().contains(factor))
        );

        let ideal = family.singular_ideal(&options).unwrap();
        assert_eq!(graded.has_smooth_member(), !ideal.is_empty(), "{family}");
        if let Some(gcd) = ideal.into_iter().reduce(|a, b| a.gcd(&b, options.control()).unwrap()) {
            let mut expected: Vec<_> = ci_factor::factor(&gcd, options.control())
                .unwrap()
                .into_iter()
                .map(|f| f.0)
                .collect();
            expected.sort_by(simplest_first);
            assert_eq!(graded.singular(), expected, "{family}");
            compared += 1;
        }
    }
    assert!(compared > 80, "only {compared} families had a smooth member");
}

#[test]
fn a_surplus_equation_changes_no_factor() {
    let (mut rng, options, mut compared) = (Rng::new(2), Options::new(), 0);
    for round in 0..40 {
        let family = random_family(1 + round % 2, &mut rng);
        let Ok(square) = family.locus(TermOrder::DegRevLex, &options) else { continue };
        let [f, g] = family.equations() else { continue };
        let surplus = &(f * &Polynomial::variable(f.variable_count(), 0)) + g;
        let tall =
            family.with_polynomials(vec![surplus, f.clone(), g.clone()], Vec::new()).unwrap();
        match tall.locus(TermOrder::DegRevLex, &options) {
            Err(Error::TiedParameters { .. }) => continue,
            locus => {
                let locus = locus.unwrap();
                assert_eq!(locus.singular(), square.singular(), "{family}");
                assert_eq!(locus.escape(), square.escape(), "{family}");
            }
        }
        compared += 1;
    }
    assert!(compared > 25, "only {compared} families were compared");
}

#[test]
fn surplus_equations_are_eliminated_with_all_their_minors() {
    let family: Family = "parameters: a\nx^2 - a\n2*x^2 - 2*a\ny - x".parse().unwrap();
    assert_eq!(family.singular_ideal(&Options::new()), Ok(vec![Polynomial::variable(1, 0)]));
    let tied: Family = "parameters: c, s\nx - c\nc^2 + s^2 = 1".parse().unwrap();
    let error = tied.locus(TermOrder::DegRevLex, &Options::new()).unwrap_err();
    assert!(error.to_string().contains("c^2 + s^2 - 1 = 0"), "{error}");
}
