use ci_control::Rng;
use ci_linalg::{Ball, Exponent, Matrix};
use ci_poly::Monomial;

use super::*;
use crate::{Cause, Enclosure, System, hessian_remainder, taylor_tail};

fn rationals(text: &str) -> Vec<Rational> {
    text.split(',').map(|value| value.parse().unwrap()).collect()
}

fn perturb_in(norm: Norm, text: &str, target: &str) -> Perturbation {
    text.parse::<Family>().unwrap().perturb(&rationals(target), norm, &Options::new()).unwrap()
}

fn perturb(text: &str, target: &str) -> Perturbation {
    perturb_in(Norm::Two, text, target)
}

/// For each root, where it arrives or how it fails to, to two decimals.
fn fates(moved: &Perturbation) -> Vec<String> {
    let short = |x: &Enclosure| format!("{}", (x.to_f64() * 100.0).round() / 100.0 + 0.0);
    let fate = |root: &PerturbedRoot| match root.fate() {
        Fate::Arrives { coordinates, .. } => {
            coordinates.iter().map(short).collect::<Vec<_>>().join(",")
        }
        Fate::Excluded { constraint } => format!("breaks {constraint}"),
        Fate::Lost { fraction } => format!("lost at {}", short(fraction)),
    };
    moved.roots().iter().map(fate).collect()
}

#[test]
fn the_papers_moves() {
    let moved = perturb(include_str!("../../fixtures/ex-3-9.ci"), "-4,9/4,-13");
    assert!(moved.is_admissible());
    assert_eq!(fates(&moved), ["-3,-1.33", "-2,-2", "2,2", "3,1.33"]);
    let example = include_str!("../../fixtures/ex-5-2-f.ci");
    assert!(perturb(example, "1/10").is_admissible());
    let moved = perturb(example, "-1/100");
    assert_eq!((moved.events().len(), moved.real_at_end()), (1, Some(4)));
    assert!((moved.events()[0].point()[0].to_f64() + 0.00743364427754).abs() < 1e-13);
    assert_eq!(fates(&moved).iter().filter(|fate| *fate == "lost at 0.74").count(), 2);
}

#[test]
fn roots_are_lost_exactly_where_they_turn_multiple_or_escape() {
    let cases: [(&str, &str, &[&str]); 9] = [
        ("a = 1\n (x^2 - a)*(x - 5)", "-1", &["lost at 0.5", "lost at 0.5", "5"]),
        ("a = 1\n (x^2 - a)*(x - 5)", "0", &["lost at 1", "lost at 1", "5"]),
        // The real count is the same on both sides of these.
        ("a = 0\n (x - a^2)*(x - 2)*(x + 1)", "2", &["-1", "lost at 0.71", "lost at 0.71"]),
        ("a = 1\n (a*x - 1)*(x^2 + 1)\n y - x", "-1", &["lost at 0.5"]),
        ("a = 1\n (x^2 - a)*((x - 5)^2 + a)", "-1", &["lost at 0.5", "lost at 0.5"]),
        // At a double pole the root comes back on the same side.
        ("a = 1\n 2*y*a^2 - 1\n x^2*y - a*x*y - 5", "-1", &["lost at 0.5", "lost at 0.5"]),
        // Only complex roots meet, or real ones come close without meeting.
        ("a = 1\n (x - 3 - a)*(x^2 + a)", "-1", &["2"]),
        ("a = 1\n x^2 - a^2 - 1/10^40", "-1", &["-1", "1"]),
        // Every member has a double root.
        ("a = 1\n x^2*(x - a)*(x - 4 - a)", "-1", &["lost at 0.5", "3"]),
    ];
    for (text, target, expected) in cases {
        let moved = perturb(&format!("parameters: {text}"), target);
        assert_eq!(fates(&moved), expected, "{text}");
        assert_eq!(moved.is_admissible(), text.contains("10^40"), "{text}");
    }
}

#[test]
fn bad_sets_of_codimension_two_are_met_and_missed() {
    let text = "variables: x, y, z\n parameters: a = 1, b = 1\n z*(z - 1)\n z*x + (1 - z)*a\n z*y + (1 - z)*b";
    assert!(perturb(text, "-1,1").is_admissible());
    let through = perturb(text, "-1,-1");
    assert_eq!(through.events()[0].point(), [Enclosure::ZERO, Enclosure::ZERO]);
    assert_eq!(fates(&through), ["0,0,1"]);
    let onto = perturb(text, "0,0");
    assert_eq!((onto.is_admissible(), onto.real_at_end()), (false, None));
    assert_eq!(onto.roots()[0].distance(), Some(&Enclosure::ZERO));
}

#[test]
fn a_move_is_judged_by_its_own_members() {
    let text = "parameters: a = 0, b = 1\n a*x^2 + b*x - 2";
    assert!(perturb(text, "0,2").is_admissible() && perturb(text, "0,1").is_admissible());
    let born = perturb(text, "1,1");
    assert_eq!((born.events()[0].causes(), fates(&born)), (&[Cause::Escape][..], vec!["1".into()]));
}

#[test]
fn constraints_stop_a_move_and_exclude_a_root() {
    let moved = perturb("parameters: a = 1\n (x - a)*(x - 5)\n x > 0", "-1");
    assert_eq!(moved.events()[0].causes(), [Cause::Crossing(0)]);
    assert_eq!(
        (fates(&moved), moved.real_at_end()),
        (vec!["breaks 0".into(), "5".into()], Some(1))
    );
}

#[test]
fn exact_zeros_and_a_tau_of_exactly_one_are_settled() {
    for norm in Norm::ALL {
        let scaled = "parameters: a = 1\n a*(x^2 - 2)\n y^2 - x - 3";
        let tiny = format!("1{0}1/1{0}0", "0".repeat(60));
        let first = |text: &str, target: &str| {
            perturb_in(norm, text, target).roots()[0].first_order().clone()
        };
        let both = "parameters: a = 1\n a*(x^2 - 2)\n a*(y^2 - x - 3)";
        let doubled = first(both, "2");
        assert!(doubled.tau().contains(&1.into()) && doubled.bound().is_none());
        let nearly = first(both, &format!("1{}/1{}", "9".repeat(30), "0".repeat(30)));
        assert!(nearly.lambda().unwrap().contains(&rationals(&format!("1{}", "0".repeat(30)))[0]));
        let still = perturb_in(norm, scaled, &tiny);
        assert!(still.roots().iter().all(|root| root.distance() == Some(&Enclosure::ZERO)));
        assert_eq!(still.roots()[0].first_order().bound(), Some(&Enclosure::ZERO));
        let shifted = perturb_in(norm, "parameters: a = 1\n x^2 - 2*a", &tiny);
        assert_eq!(shifted.roots()[0].first_order().tau(), &Enclosure::ZERO);
        assert!(shifted.roots()[0].distance().is_some_and(|d| d.has_digits(8) && *d.lo() > 0u32));
    }
}

#[test]
fn a_root_at_the_origin_gets_a_relative_bound_by_translation() {
    let (system, options) = ("x^3 + x".parse::<System>().unwrap(), Options::new());
    let epsilon = [Polynomial::constant(1, rationals("1/10").remove(0))];
    let bound = |system: &System| {
        let root = system.solve(&options).unwrap().real_roots()[0].clone();
        system.first_order(&epsilon, &root, Norm::Two, &options).unwrap().relative_bound().cloned()
    };
    assert_eq!(bound(&system), None);
    assert!(
        bound(&system.translated(&[2.into()]).unwrap()).unwrap().contains(&rationals("1/20")[0])
    );
}

fn random_cubic(rng: &mut Rng, denominator: i64) -> Polynomial {
    let exponents = (0..4).flat_map(|i| (0..4 - i).map(move |j| Monomial::new(&[i, j])));
    Polynomial::from_terms(
        2,
        exponents.map(|m| (m, Rational::from_signeds(rng.between(-99, 99), denominator))),
    )
}

fn random_system(rng: &mut Rng) -> System {
    System::new(
        vec!["x".into(), "y".into()],
        vec![random_cubic(rng, 1), random_cubic(rng, 7)],
        Vec::new(),
    )
    .unwrap()
}

#[test]
fn proposition_3_13_and_theorem_3_15_hold_on_random_systems() {
    let (mut rng, options) = (Rng::new(1), Options::new());
    let mut checked = 0;
    for _ in 0..25 {
        let system = random_system(&mut rng);
        let epsilon = [random_cubic(&mut rng, 300), random_cubic(&mut rng, 300)];
        for root in system.solve(&options).unwrap().real_roots() {
            for norm in Norm::ALL {
                let first = system.first_order(&epsilon, root, norm, &options).unwrap();
                let Some(distance) = first.distance() else { continue };
                let length = Matrix::column(ci_evaluate::balls(root.coordinates(), 64)).norm(norm);
                assert!(distance.lo() <= first.bound().unwrap().hi());
                assert!(
                    first.bound().unwrap().lo()
                        <= (first.relative_bound().unwrap() * &length.enclosure()).hi()
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 100);
}

#[test]
fn proposition_4_1_holds_on_random_systems() {
    let mut rng = Rng::new(2);
    for _ in 0..20 {
        let system = random_system(&mut rng);
        let root = system.solve(&Options::new()).unwrap().real_roots()[0].clone();
        let jacobian = system.jacobian_over(root.coordinates(), 64).unwrap();
        let other = [0; 2].map(|_| Ball::from_integer(&rng.between(1, 20).into(), 64));
        for r in Norm::ALL.map(Exponent::from).into_iter().chain(Exponent::new(&3.into())) {
            let kappa = |divisors: &[Ball]| {
                (&Matrix::diagonal(divisors).inverse().unwrap() * &jacobian)
                    .condition_bounds(&r)
                    .unwrap()
            };
            assert!(
                kappa(&jacobian.unitary_divisors(&r)).lo()
                    <= (&kappa(&other) * &r.root_of(2, 64)).hi()
            );
        }
    }
}

#[test]
fn the_hessian_remainder_holds_the_taylor_tail() {
    let mut rng = Rng::new(3);
    for _ in 0..50 {
        let g = random_cubic(&mut rng, 1);
        let [p, q] =
            [0; 2].map(|_| [0; 2].map(|_| Rational::from_signeds(rng.between(90, 110), 100)));
        let linear: Rational = (0..2).map(|i| g.derivative(i).evaluate(&p) * (&q[i] - &p[i])).sum();
        let tail = taylor_tail(&g, &p, 2).unwrap().evaluate(&q);
        assert_eq!(tail, g.evaluate(&q) - g.evaluate(&p) - linear);
        let remainder =
            hessian_remainder(&g, &p.map(Enclosure::point), &q.map(Enclosure::point)).unwrap();
        assert!(remainder.contains(&tail) && remainder.width() < 10u32);
    }
}

#[test]
fn sampling_tells_the_nearest_root_from_the_continued_one() {
    let family: Family = "parameters: a = 0\n (x - 1 - a)*(x + 1 - a)".parse().unwrap();
    let window = Enclosure::between(rationals("3/2").remove(0), 2.into());
    let experiment = family
        .sample(&Sampling::new(rationals("1"), vec![window]).with_count(10), &Options::new())
        .unwrap();
    for sample in experiment.samples() {
        let a = &sample.point()[0];
        assert!(sample.continued().unwrap().contains(a));
        assert!(sample.nearest().unwrap().contains(&(Rational::from(2) - a)));
    }
    let [nearest, continued] =
        [experiment.mean_nearest(), experiment.mean_continued()].map(Option::unwrap);
    assert!((nearest.value() + continued.value()).contains(&2.into()) && nearest.count() == 10);
}

#[test]
fn constraints_that_degenerate_along_a_move_are_judged_by_what_they_do() {
    assert!(!perturb("parameters: a = 0, b = 0\n x - 1 - a\n b >= a^2", "1,0").is_admissible());
    assert!(perturb("parameters: a = -1, b = 0\n x - 1 - a\n b <= a^2", "1,0").is_admissible());
    for (equation, is_admissible) in [("x^2 + 1", true), ("x^2 - 1", false)] {
        let moved =
            perturb(&format!("parameters: a = 0, b = 1\n {equation}\n a*x + b > 0"), "0,-1");
        assert_eq!(moved.is_admissible(), is_admissible, "{equation}");
    }
}

#[test]
fn a_root_is_followed_far_towards_a_pole() {
    let moved = perturb("parameters: a = 1\n a*x^2 + x - 1", "1/1000000000");
    assert!(
        moved.is_admissible() && *moved.roots()[0].moved_to().unwrap()[0].hi() < -1_000_000_000
    );
}

#[test]
fn ill_conditioned_moves_are_followed() {
    let lines = "variables: x, y\nparameters: a = 1\na*x + y - 1\n(a + 1e-7)*x + y - 1 - 1e-7";
    assert_eq!(fates(&perturb(lines, "2")), ["1,-1"]);
    assert_eq!(fates(&perturb("parameters: a = 0\n(x - a^2)*(x - a^2 - 1e-12)", "1")), ["1", "1"]);
    let valley = |second| {
        perturb(&format!("variables: x, y\nparameters: a = 0\n(x + y)^2 - 1 - a\n{second}"), "3")
    };
    assert_eq!(fates(&valley("x + 0.999*y")), ["-1998,2000", "1998,-2000"]);
    let nearly_the_same = "(x + y)^2 - 1 - a + 1e-14*(y/100 - x - y)";
    assert_eq!(fates(&valley(nearly_the_same)), ["-198,200", "198,-200"]);
}

#[test]
fn wilkinsons_polynomial_loses_ten_roots_to_his_perturbation() {
    let product: String = (1..=20).map(|k| format!("(x - {k})*")).collect();
    let fates = fates(&perturb(&format!("parameters: a = 0\n{product}1 - a*x^19"), "1/8388608"));
    assert!(fates[9..19].iter().all(|fate| fate.starts_with("lost")));
    assert_eq!([&fates[7], &fates[8], &fates[19]], ["8.01", "8.92", "20.85"]);
}

#[test]
fn a_move_may_touch_a_closed_bound_on_the_parameters() {
    let is_admissible = |bound: &str, to| {
        perturb(&format!("parameters: a = 0\nx^2 - 4 - a\n{bound}"), to).is_admissible()
    };
    assert!(
        is_admissible("a >= 0", "1")
            && is_admissible("a <= 1", "1")
            && is_admissible("(a - 1)^2 >= 0", "2")
    );
    assert!(!is_admissible("a >= 0", "-1") && !is_admissible("a < 1", "1"));
    assert!(!is_admissible("(a - 1)*(a - 2) >= 0", "2"));
}

#[test]
fn no_prime_makes_a_tiny_bound_zero() {
    // With this seed, a test for zero modulo a prime would draw 367270577.
    let options =
        Options::new().with_control(crate::Control::new().with_seed(1_412_366_726_854_479_679));
    let family: Family =
        "variables: x, y\nparameters: a = 0\nx^2 - 2 + a*(x^2 - 2 + 367270577e-200)\ny - x"
            .parse()
            .unwrap();
    for root in family.perturb(&rationals("1/2"), Norm::Two, &options).unwrap().roots() {
        assert_eq!(root.first_order().bound().unwrap().estimate(6), "6.69535e-192");
        assert!(*root.distance().unwrap().lo() > 0);
    }
}

#[test]
fn roots_are_followed_across_many_orders_of_magnitude() {
    let text = "parameters: a = 1e-8\na^4*y^2 - 1\n3*x + y + 3*z\n(a + 2)*z^2 + a*z + 2*x";
    for target in ["1/50000000", "1/100000000000000000000", "1/2"] {
        let moved = perturb(text, target);
        assert!(
            moved.is_admissible()
                && moved.roots().iter().filter_map(PerturbedRoot::moved_to).count() == 2
        );
    }
}

#[test]
fn crossings_that_lie_1e_60_apart_are_told_apart() {
    let text = "variables: x, y\nparameters: a = 1, b = 0\n(1 - y)*(2*x*a*b^2 + 2*y*a + 1)\n(x - 1)*(x + 3*a^2*b^2)";
    let moved = perturb_in(Norm::Infinity, text, &format!("-2,3/1{}", "0".repeat(30)));
    assert_eq!(fates(&moved), ["lost at 0.33", "lost at 0.5", "lost at 0.33", "lost at 0.5"]);
    assert!(moved.roots().iter().all(|root| root.certainty() == Certainty::Probabilistic));
}

#[test]
fn a_plane_of_roots_is_not_called_a_meeting() {
    let text = "variables: x, y, z\nparameters: a = -1, b = -1\nz*(z - 1)\nz*x + (1 - z)*a\nz*y + (1 - z)*b";
    assert!(perturb(text, "1,1").events()[0].has_infinitely_many_roots());
    assert!(!perturb("parameters: a = 1\nx^2 - a", "-1").events()[0].has_infinitely_many_roots());
}

const TOGGLE: &str = "variables: u, v\nparameters: a = 3, b = 3\na/(1 + v^2) - u\nb/(1 + u^2) - v";

#[test]
fn the_estimates_are_those_of_the_equations_as_written() {
    let moved = perturb_in(Norm::Infinity, TOGGLE, "31/10,3");
    assert!(moved.is_admissible() && moved.roots().len() == 3);
    for root in moved.roots() {
        let [u, v] = [0, 1].map(|i| root.root().coordinates()[i].to_f64());
        // J = [[-1, p], [q, -1]], and E has only the change of p.
        let slope = |size: f64, x: f64| -2.0 * size * x / (1.0 + x * x).powi(2);
        let (p, q, change, residual) =
            (slope(3.0, v), slope(3.0, u), slope(0.1, v), 0.1 / (1.0 + v * v));
        let tau = change.abs() * q.abs().max(1.0) / (1.0 - p * q).abs();
        let bound = (1.0 + p.abs().max(q.abs())) / (1.0 - p * q).abs() * residual / (1.0 - tau);
        let first = root.first_order();
        assert!((first.tau().to_f64() / tau - 1.0).abs() < 1e-8);
        assert!((first.bound().unwrap().to_f64() / bound - 1.0).abs() < 1e-8);
        assert!(
            (first.displacement().unwrap()[0].to_f64() * (1.0 - (p + change) * q) / residual - 1.0)
                .abs()
                < 1e-8
        );
    }
    // The radical at the old root changes with the parameter: sqrt(4 + 1) - 2, over the slope there.
    let radical = perturb("parameters: a = 0\nsqrt(x + a) - 2", "1");
    let step = radical.roots()[0].first_order().displacement().unwrap()[0].to_f64();
    assert!(
        (step + (5f64.sqrt() - 2.0) * 2.0 * 5f64.sqrt()).abs() < 1e-9 && fates(&radical) == ["3"]
    );
}

#[test]
fn a_root_that_runs_into_a_pole_is_lost_there() {
    let moved = perturb("parameters: a = 0\n(x - a)*(x - 5)/(x - 1)", "2");
    assert!(matches!(moved.events()[0].causes(), [Cause::Pole(_)]));
    assert_eq!(
        (fates(&moved), moved.real_at_end()),
        (vec!["lost at 0.5".into(), "5".into()], Some(2))
    );
    // The pole comes to lie where the root was.
    let onto = perturb("parameters: a = 0\n1/(x - a) - 1", "1");
    assert!(!onto.roots()[0].first_order().is_defined() && fates(&onto) == ["2"]);
}

#[test]
fn angles_move_in_radians() {
    let moved = perturb("parameters: a = 0\nsin(x) - a", "-1/2");
    assert_eq!(fates(&moved), ["-0.52", "-2.62"]);
    assert!(
        moved
            .roots()
            .iter()
            .all(|root| (root.distance().unwrap().to_f64() - 0.5f64.asin()).abs() < 1e-9)
    );
    // The roots meet where sin t = 0, here in the second turn.
    let text = "variables: x\nparameters: t = 7\nx^2 - sin(t)";
    let turned = perturb(text, "6");
    assert!((turned.events()[0].point()[0].to_f64() - std::f64::consts::TAU).abs() < 1e-12);
    assert_eq!(fates(&turned), ["lost at 0.72"; 2]);
    let too_far = text.parse::<Family>().unwrap().perturb(&[3.into()], Norm::Two, &Options::new());
    assert_eq!(too_far.err(), Some(Error::AnglePassesPi("t".into())));
}

#[test]
fn surplus_equations_and_excluded_double_roots_block_nothing() {
    let redundant = "parameters: a = 1\nx^2 - a*y\na*y - x^2\nx + y - 2";
    assert_eq!(fates(&perturb(redundant, "4")), ["-5.46,7.46", "1.46,0.54"]);
    let overdetermined = "parameters: a = 1\nx^2 - a\ny^2 - a\nx*y - a";
    assert_eq!(fates(&perturb(overdetermined, "4")), ["-2,-2", "2,2"]);
    assert_eq!(fates(&perturb(overdetermined, "-1")), ["lost at 0.5"; 2]);
    assert!(perturb("parameters: a = 1\nx^2*(x - a)\nx > 0", "2").is_admissible());
}

#[test]
fn a_hopf_point_changes_stability_but_not_admissibility() {
    let moved = perturb("parameters: b = 1\nx' = 1 - (b + 1)*x + x^2*y\ny' = b*x - x^2*y", "3");
    assert!(moved.is_admissible() && moved.stable_at_end() == Some(0));
    assert!(matches!(moved.hopf_points(), [hopf] if hopf.point()[0].contains(&2.into())));
}
