use ci_control::Rng;
use ci_poly::{Monomial, Polynomial};
use malachite::Rational;

use super::{Tolerance, ToleranceMethod, TolerancePlan};
use crate::{Cause, Coefficient, Error, Family, Options, System};

fn tolerance_of(text: &str) -> (Family, Tolerance) {
    let family: Family = text.parse().unwrap();
    let tolerance = family.tolerance(&Options::new()).unwrap();
    (family, tolerance)
}

fn without_pruning(family: &Family, plan: TolerancePlan) -> Tolerance {
    family.tolerance_with(&plan.with_effort(0.0), &Options::new(), |_| {}).unwrap()
}

/// Solves members at corners and inner points of the box, and the member of the witness.
fn check_against_members(family: &Family, tolerance: &Tolerance, members: usize) {
    let (mut rng, options) = (Rng::new(5), Options::new());
    let radius =
        if *tolerance.radius() > 0 { tolerance.radius() } else { tolerance.persistence_radius() };
    for (member, radius) in
        (0..members).zip([radius, tolerance.persistence_radius()].into_iter().cycle())
    {
        let mut part = || match member % 4 {
            0 | 1 => Rational::from(2 * rng.between(0, 1) - 1),
            _ => Rational::from_signeds(rng.between(-16, 16), 16),
        };
        let point: Vec<Rational> = tolerance
            .parameters()
            .iter()
            .map(|a| a.base() + a.weight() * radius * part())
            .collect();
        let solution = family.member(&point).unwrap().solve(&options).unwrap();
        let roots = solution.real_roots();
        if *tolerance.radius() > 0 {
            assert_eq!(roots.len(), tolerance.real(), "{family} at {point:?}");
            assert!(roots.iter().all(|root| root.multiplicity() == 1));
        }
        let ranges = tolerance.roots().iter().filter_map(|bar| bar.range());
        for range in ranges.filter(|_| radius <= tolerance.persistence_radius()) {
            let inside = |root: &crate::RealRoot| {
                let turn = ci_model::angle::pi(64).scale(&2.into());
                let is_angle = |i| family.chart().is_some_and(|chart| chart.sine_of(i).is_some());
                (root.coordinates().iter().zip(range).enumerate())
                    .all(|(i, (x, r))| x.overlaps(r) || (is_angle(i) && (x + &turn).overlaps(r)))
            };
            assert!(roots.iter().any(inside), "{family} at {point:?}");
        }
    }
    if let Some(witness) = tolerance.witness() {
        assert!(witness.radius() > tolerance.radius() || *witness.radius() == 0);
        let solution = family.member(witness.point()).unwrap().solve(&options);
        assert_eq!(solution.ok().map(|solution| solution.real_roots().len()), witness.real());
    }
}

fn assert_sharp(text: &str, exact: f64) -> Tolerance {
    let (family, tolerance) = tolerance_of(text);
    assert!(
        *tolerance.radius() < exact && *tolerance.radius() > 0.9 * exact,
        "{text}: {tolerance}"
    );
    let breaks_at = tolerance.breaks_at().unwrap();
    assert!(*breaks_at >= exact * (1.0 - 1e-9) && *breaks_at < 1.12 * exact, "{text}: {tolerance}");
    assert_eq!(tolerance.persistence_radius(), tolerance.radius(), "{text}");
    assert!(!tolerance.counts_isolated_roots());
    check_against_members(&family, &tolerance, 8);
    tolerance
}

#[test]
fn the_radius_is_sharp_on_the_examples_of_the_paper() {
    let one = assert_sharp(include_str!("../../fixtures/ex-5-1-f.ci"), 6.712_227_598_44e-5);
    assert_eq!(one.parameters()[0].interval().unwrap().to_string()[..14], *"(-6.7122275984");
    let witness = one.witness().unwrap();
    assert_eq!(one.real() + witness.born().len() - witness.lost().len(), witness.real().unwrap());
    assert_eq!(witness.born().len() + witness.lost().len(), 2);
    assert_sharp(include_str!("../../fixtures/ex-3-9.ci"), 0.111_732_690_501);
    assert_sharp(include_str!("../../fixtures/ex-2-22.ci"), 0.821_679_781_024);
}

#[test]
fn every_way_of_breaking_bounds_the_radius() {
    // A pair is born, a root escapes, roots cross, a root meets a constraint, so does a parameter.
    let born = assert_sharp("parameters: a = 1, b = 2\n x^2 + a + b", 1.5);
    assert!(born.witness().unwrap().lost().is_empty());
    assert_sharp("parameters: a = 1, b = 3\n a*x - b", 1.0);
    assert_sharp("parameters: a = 1\n x^2 - a^2", 1.0);
    assert_sharp("parameters: a = 1, b = 4\n (x - a)*(x - b)", 1.5);
    assert_sharp("parameters: a = 1/4\n x^2 - 2*x + a\n x > 0", 0.25);
    assert_sharp("parameters: a = 1, b = 5\n x^2 - a - b\n a > 0", 1.0);
}

#[test]
fn a_plane_of_roots_over_one_point_bounds_the_radius() {
    let text = "variables: x, y, z\n parameters: a = 1, b = 1\n z*(z - 1)\n z*x + (1 - z)*a\n z*y + (1 - z)*b";
    assert_eq!(assert_sharp(text, 1.0).witness().unwrap().real(), None);
}

#[test]
fn one_parameter_passes_what_touches_no_counted_root() {
    // Complex pairs meet at a = 0; negative roots meet at a = 0.
    assert_sharp("parameters: a = 1/10\n (x^2 + 1)^2 - a", 0.9);
    assert_sharp("parameters: a = 1/10\n (x - 1)*((x + 1)^2 - a)\n x > 0", 0.9);
    assert_sharp("parameters: a = 0\n (x^2 + 1)^2 - a", 1.0);
}

#[test]
fn weights_stretch_the_box_and_name_the_parameter_that_matters() {
    let family: Family = "parameters: a = 2, b = 4, c = 1\n x^2 - a - b*c".parse().unwrap();
    let weights = [("b", Rational::from(5)), ("c", Rational::from(0))];
    let tolerance = family.weighted_tolerance(&weights, &Options::new()).unwrap();
    assert!(*tolerance.radius() < 1 && *tolerance.radius() > 0.9);
    assert_eq!(tolerance.parameters().len(), 2);
    assert_eq!(tolerance.roots()[0].most_sensitive_to(), Some(1));
    assert_eq!(tolerance.parameters()[0].interval().unwrap().to_string(), "(-4, inf)");
    let unknown = family.weighted_tolerance(&[("x", Rational::from(1))], &Options::new());
    assert_eq!(unknown.err(), Some(Error::UnknownParameter("x".into())));
}

#[test]
fn special_members_claim_no_radius_but_their_simple_roots_persist() {
    let (family, multiple) = tolerance_of("parameters: a = 0\n (x^2 - a)*(x - 5)");
    assert_eq!(
        (multiple.method(), multiple.breaks_at()),
        (ToleranceMethod::MultipleRoot, Some(&0.into()))
    );
    assert!(*multiple.radius() == 0 && *multiple.persistence_radius() > 1);
    check_against_members(&family, &multiple, 4);

    let system: System = "x^2 - y^2 - 3\n x - y - 1".parse().unwrap();
    let special = system.coefficient_tolerance(&Options::new()).unwrap();
    assert_eq!(
        (special.method(), special.complex(), special.generic_multiplicity()),
        (ToleranceMethod::Special, 1, 2)
    );
    assert!(special.safe_digits().is_none() && *special.persistence_radius() > 0.01);
    check_against_members(&system.free_all_coefficients().unwrap(), &special, 8);
}

#[test]
fn intervals_respect_constraints_and_a_root_that_stays_on_one() {
    let system: System =
        "x*(3 - x - 2*y - z/3)\n y*(2 - x - y - z/5)\n z*(1 - x/7 - y/3 - z)\n x > 0\n y >= 0"
            .parse()
            .unwrap();
    let tolerance = without_pruning(system.as_family(), TolerancePlan::new().with_coefficients());
    assert_eq!(tolerance.method(), ToleranceMethod::Intervals);
    assert!(tolerance.safe_digits().unwrap() <= 4, "{tolerance}");
    check_against_members(&system.free_all_coefficients().unwrap(), &tolerance, 12);
}

#[test]
fn random_members_keep_the_count_and_the_error_bars() {
    let mut rng = Rng::new(11);
    for round in 0..6 {
        let mut conic = || {
            let exponents = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
            let sizes =
                exponents.map(|e| (Monomial::new(&e), Rational::from(2 * rng.between(-9, 9) + 1)));
            Polynomial::from_terms(2, sizes)
        };
        let system =
            System::new(vec!["x".into(), "y".into()], vec![conic(), conic()], vec![]).unwrap();
        let chosen = [
            Coefficient::new(0, Monomial::new(&[1, 1])),
            Coefficient::new(1, Monomial::new(&[0, 0])),
        ];
        let (family, method) = match round % 2 {
            0 => (system.free_coefficients(&chosen).unwrap(), ToleranceMethod::Locus),
            _ => (system.free_all_coefficients().unwrap(), ToleranceMethod::Intervals),
        };
        let plain = without_pruning(&family, TolerancePlan::new());
        assert!(plain.method() == method && *plain.radius() > 0, "{family}: {plain}");
        check_against_members(&family, &plain, 12);
        let plan = TolerancePlan::new().with_effort(0.01);
        let pruned = family.tolerance_with(&plan, &Options::new(), |_| {}).unwrap();
        check_against_members(&family, &pruned, 12);
    }
}

#[test]
fn degenerate_equations_and_tangent_constraints_are_not_called_safe() {
    let (_, plane) = tolerance_of("variables: x, y, z\nparameters: a = 1, b = 1\nx + y + z\na\nb");
    assert!(*plane.radius() < 1u32 || plane.counts_isolated_roots());
    for parameters in ["a = 0", "a = 0, b = 0"] {
        let (_, alone) =
            tolerance_of(&format!("parameters: {parameters}\nx - 1 - a\na^2*(a - 1) >= 0"));
        assert_eq!(*alone.radius(), 0u32, "{parameters}");
    }
}

#[test]
fn the_radius_stops_before_a_known_curve_of_roots() {
    let text = "z^2 - z\nx - 1 + z*y + z*x + z + z*y^2\nx - 1.01 + 2*z*y + 3*z + 5*z*x";
    let system = text.parse::<Family>().unwrap().base_member().unwrap();
    let tolerance = without_pruning(system.as_family(), TolerancePlan::new().with_coefficients());
    assert!(*tolerance.radius() > 0 && tolerance.radius() < tolerance.witness().unwrap().radius());
    assert!(tolerance.counts_isolated_roots());
}

#[test]
fn a_root_on_a_closed_boundary_has_a_witness() {
    let (_, tolerance) = tolerance_of("parameters: a = 1\nx - a\nx >= 1");
    let witness = tolerance.witness().unwrap();
    assert!(*tolerance.radius() == 0 && witness.point()[0] < 1 && witness.real() == Some(0));
}

#[test]
fn only_the_roots_that_meet_are_lost_from_an_ill_conditioned_polynomial() {
    let wilkinson: String = (1..=10).map(|k| format!("(x - {k})*")).collect();
    let (_, tolerance) = tolerance_of(&format!("parameters: a = 0\n{wilkinson}1 - a*x^9"));
    let witness = tolerance.witness().unwrap();
    assert!(witness.lost() == [7, 8] && witness.born().is_empty());
    let (_, valley) = tolerance_of(
        "variables: x, y\nparameters: a = 0\n(x + y)^2 - 1 - a^2\n0.999*y + x\nx + y < 2",
    );
    assert_eq!(valley.witness().map(|w| (w.lost(), w.born().len())), Some((&[0][..], 0)));
    let (_, close) =
        tolerance_of("parameters: a = 1\n(x - a^2)*(x - a^2 - 1e-7)*(x - 10)\nx + a < 23/2");
    assert_eq!(close.witness().map(|w| (w.lost(), w.born().len())), Some((&[2][..], 0)));
}

#[test]
fn error_bars_stop_where_one_root_leaves_and_another_enters() {
    let (family, swap) =
        tolerance_of("parameters: a = 0.1\n(x - a)*(x - a - 10)\n0 <= x < 10\na < 1");
    assert!(
        *swap.radius() > 0.89
            && *swap.persistence_radius() < 0.1
            && *swap.persistence_radius() > 0.08
    );
    check_against_members(&family, &swap, 8);
    let text = "variables: x, y\nparameters: a = 1\n-2*x*y*a - x + 2*y^2*a^2 + 3*y*a + 1\nx*y - y^2 - a^4\na >= y";
    let (family, second) = tolerance_of(text);
    check_against_members(&family, &second, 8);
}

#[test]
fn roots_that_pass_a_near_miss_are_not_called_lost() {
    let near_miss = "z*(x^2 - (a - 1/3)^2 - 1e-40) + (1 - z)*(a - 1)";
    let (_, tolerance) =
        tolerance_of(&format!("variables: z, x\nparameters: a = 0\nz*(z - 1)\n{near_miss}"));
    let witness = tolerance.witness().unwrap();
    assert!(witness.point() == [1] && witness.real().is_none() && witness.lost().is_empty());
}

#[test]
fn no_family_can_aim_at_the_generic_point() {
    // This leading coefficient vanishes at the point that a hash of the base point alone would give.
    let text = "variables: x\nparameters: a = 0, b = 0\na*(a - 22989403154)*b*(b - 1)*x^2 + x - 1";
    let (_, tolerance) = tolerance_of(text);
    assert!(*tolerance.radius() == 0 && tolerance.generic_multiplicity() == 2);
    assert_eq!(tolerance.witness().unwrap().real(), Some(2));
}

#[test]
fn a_root_on_a_boundary_leaves_no_safe_radius_unless_it_turns_back() {
    for parameters in ["a = 0", "a = 0, b = 1"] {
        let (_, crossing) = tolerance_of(&format!("parameters: {parameters}\nx - a\nx > 0"));
        assert!(crossing.method() == ToleranceMethod::OnBoundary && crossing.is_none_safe());
    }
    let (_, touching) = tolerance_of("parameters: a = 0\nx + a^2\nx > 0");
    assert!(*touching.radius() > 1000 && !touching.is_none_safe());
}

#[test]
fn walls_of_complex_or_infeasible_roots_stop_nothing() {
    // Complex pairs meet, negative roots meet, and a negative root is double throughout.
    assert_sharp("parameters: a = 1/10, b = 0\n(x^2 + 1)^2 - a - b", 0.45);
    assert_sharp("parameters: a = 1/10, b = 0\n(x - 1)*((x + 1)^2 - a - b)\nx > 0", 0.45);
    let (family, double) = tolerance_of("parameters: a = 1, b = 2\n(x + 1)^2*(x - a*b)\nx > 0");
    assert!(*double.radius() > 0.9 && *double.radius() < 1 && *double.breaks_at().unwrap() < 1.01);
    check_against_members(&family, &double, 8);
}

#[test]
fn the_witness_says_what_happens_and_what_it_leans_on() {
    let (_, fold) = tolerance_of("parameters: a = 1, b = 1\nx^2 - 3*a - b");
    let witness = fold.witness().unwrap();
    assert!(
        witness.cause() == Some(Cause::Singular)
            && (witness.shares().unwrap()[0] - 0.75).abs() < 1e-6
    );
    let (_, crossing) = tolerance_of("parameters: a = 1, b = 1\nx - a - b\nx < 9\nx > 1");
    assert_eq!(crossing.witness().unwrap().cause(), Some(Cause::Crossing(1)));
}

#[test]
fn a_given_box_is_proved_or_refuted() {
    let family: Family = "parameters: b = 3, c = 1, d = 1\nd*x^2 + b*x + c".parse().unwrap();
    let holds = |tenths: i32| {
        let error = Rational::from_signeds(tenths, 10);
        let plan = TolerancePlan::new().within(&[("b", error.clone()), ("c", error)]);
        family.tolerance_with(&plan, &Options::new(), |_| {}).unwrap().holds_within(&1.into())
    };
    assert_eq!([holds(5), holds(6)], [Some(true), Some(false)]);
}

#[test]
fn an_interrupted_analysis_leaves_what_is_proved() {
    let family: Family = "parameters: a = 1/10, b = 0\n(x^2 + 1)^2 - a - b".parse().unwrap();
    let (options, mut last) = (Options::new(), None);
    let stop_at_first_radius = |so_far: &Tolerance| {
        if *so_far.radius() > 0 {
            options.control().cancel();
            last = Some(so_far.clone());
        }
    };
    assert!(family.tolerance_with(&TolerancePlan::new(), &options, stop_at_first_radius).is_err());
    check_against_members(&family, &last.unwrap(), 4);
}

#[test]
fn bars_and_sensitivities_are_in_the_variables_as_written() {
    let text = "variables: u, v\nparameters: a = 3, b = 3\na/(1 + v^2) - u\nb/(1 + u^2) - v";
    let (family, toggle) = tolerance_of(text);
    assert!(toggle.real() == 3 && toggle.radius() << 1u32 > *toggle.breaks_at().unwrap());
    check_against_members(&family, &toggle, 8);
    for bar in toggle.roots() {
        let [u, v] = [0, 1].map(|i| bar.root()[i].to_f64());
        let slope = |size: f64, x: f64| -2.0 * size * x / (1.0 + x * x).powi(2);
        let (p, q) = (slope(3.0, v), slope(3.0, u));
        let by_a = q.hypot(1.0) / (1.0 + v * v) / (1.0 - p * q).abs();
        assert!((bar.sensitivities().unwrap()[0] / by_a - 1.0).abs() < 1e-9);
    }
    // One root lies at pi, so its bar goes on past that.
    let angles = assert_sharp("parameters: a = 0, b = 0\nsin(x) - a - b", 0.5);
    for bar in angles.roots() {
        assert!(bar.root().len() == 1 && bar.range().unwrap()[0].encloses(&bar.root()[0]));
        assert!((bar.sensitivities().unwrap()[0] - 1.0).abs() < 1e-9);
    }
    assert_sharp("parameters: a = 1, b = 3\nsqrt(x + b) - a", 1.0);
}

#[test]
fn an_angle_parameter_has_its_tolerance_in_radians() {
    let (family, alone) = tolerance_of("variables: x\nparameters: t = 1\nx^2 - sin(t)");
    assert!(*alone.radius() > 0.99 && *alone.radius() < 1 && *alone.breaks_at().unwrap() < 1.01);
    assert!(
        (alone.parameters()[0].interval().unwrap().upper().unwrap().to_f64()
            - std::f64::consts::PI)
            .abs()
            < 1e-9
    );
    check_against_members(&family, &alone, 4);
    let (family, both) = tolerance_of("variables: x\nparameters: t = 0, a = 1/2\nx^2 - a - sin(t)");
    assert!(
        *both.radius() > 0.22 && *both.radius() < 0.2514 && *both.breaks_at().unwrap() > 0.2513
    );
    check_against_members(&family, &both, 8);
}

#[test]
fn poles_surplus_equations_and_lasting_double_roots_have_tolerances() {
    let pole = assert_sharp("parameters: a = 0\n(x - a)*(x - 5)/(x - 1)", 1.0);
    assert_eq!(pole.witness().unwrap().lost(), [0]);
    assert_sharp("parameters: a = 1, b = 1\nx^2 - a*y\na*y - x^2\ny - b", 1.0);
    assert_sharp("parameters: a = 1\nx^2 - a\ny^2 - a\nx*y - a", 1.0);
    let (_, double) = tolerance_of("parameters: a = 1, b = 1\n(x + 1)^2*(x - a - b)");
    assert!(double.real() == 2 && *double.radius() > 1.4 && *double.radius() < 1.5);
    assert!(double.roots().iter().all(|bar| bar.range().is_some()));
    let quotient: System = "1/x - 2".parse().unwrap();
    assert_eq!(quotient.coefficient_tolerance(&Options::new()).err(), Some(Error::NoCoefficients));
}

#[test]
fn the_stable_states_hold_up_to_a_hopf_point() {
    // The Brusselator oscillates for b > 1 + a², first at a = 1 - r, b = 1 + r with r = 0.38196...
    let rates = "x' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y";
    for (parameters, exact) in [("a = 1, b = 1", 0.381_966), ("b = 3/2", 0.5)] {
        let rates =
            if parameters.contains('a') { rates.to_owned() } else { rates.replace('a', "1") };
        let (_, tolerance) = tolerance_of(&format!("parameters: {parameters}\n{rates}"));
        let stability = tolerance.stability().unwrap();
        assert!(*stability.radius() > 0.8 * exact && *stability.radius() < exact, "{stability}");
        assert!(
            *stability.breaks_at().unwrap() >= exact
                && *stability.breaks_at().unwrap() < 1.02 * exact
        );
        assert_eq!((stability.stable(), stability.witness().unwrap().1), (1, 0));
    }
    // A loop of four with the gain g loses its stability at g = 4.
    let chain = "w' = 1 - w - (g + h)*z\nx' = w - x\ny' = x - y\nz' = y - z";
    let (_, tolerance) = tolerance_of(&format!("parameters: g = 3, h = 0\n{chain}"));
    let stability = tolerance.stability().unwrap();
    assert!(
        *stability.radius() > 0
            && *stability.radius() < 0.5
            && *stability.breaks_at().unwrap() < 1.2,
        "{stability}"
    );
}

#[test]
fn no_radius_passes_a_change_that_the_walls_do_not_show() {
    // A second root exists at a = b = 1 alone.
    let (_, surplus) =
        tolerance_of("parameters: a = 2, b = 2\n(x - 5)*x\n(x - 5)*(a - 1)\n(x - 5)*(b - 1)");
    assert!(*surplus.radius() < 1);
    // At a = 0 two states swap their stability, and one touches the axis and turns back.
    for rates in ["x' = a*z*x - y\ny' = x + a*z*y\nz' = z - z^3", "x' = -a^2*x - y + x^3\ny' = x"] {
        let (_, tolerance) = tolerance_of(&format!("parameters: a = 1\n{rates}"));
        assert!(*tolerance.stability().unwrap().radius() < 1, "{rates}");
    }
}
