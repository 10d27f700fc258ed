use ci_control::Rng;
use malachite::Rational;

use super::*;

fn family(parameters: &str, lines: &str) -> Family {
    format!("parameters: {parameters}\n{}", lines.replace("; ", "\n")).parse().unwrap()
}

fn map(parameters: &str, lines: &str) -> Regions {
    family(parameters, lines).regions(&Options::new()).unwrap()
}

fn counts(map: &Regions) -> Vec<usize> {
    map.regions().iter().map(Region::real).collect()
}

fn sorted_counts(map: &Regions) -> Vec<usize> {
    map.by_count().iter().flat_map(|(&count, regions)| vec![count; regions.len()]).collect()
}

fn locate(map: &Regions, point: &[i32]) -> Location {
    let point: Vec<Rational> = point.iter().map(|&x| x.into()).collect();
    map.locate(&point, &Options::new()).unwrap()
}

fn range(lo: i32, hi: i32) -> Enclosure {
    Enclosure::between(lo.into(), hi.into())
}

#[test]
fn example_2_22_has_four_regions() {
    let map = map("a1 = 0, a2 = -5", "x*y + a1*x + 1; x^2 + y^2 + a2");
    assert_eq!(sorted_counts(&map), [0, 2, 2, 4]);
    assert_eq!(map.base().and_then(Location::region).map(|i| map.regions()[i].real()), Some(4));
    assert_ne!(locate(&map, &[-1, -2]), locate(&map, &[1, -2]));
    assert_eq!(locate(&map, &[0, 0]), locate(&map, &[0, 3]));
    assert_eq!(locate(&map, &[0, 2]), Location::Boundary(vec![Cause::Singular]));
}

#[test]
fn breakpoints_tell_their_causes() {
    let family = family("a", "(a - 3)*x^2 + 2*x - a; x > 0; a != 7; (a - 8)^2 >= 0");
    let causes = |window: Option<Enclosure>| -> Vec<Vec<Cause>> {
        let breakpoints = family.breakpoints(window.as_ref(), &Options::new()).unwrap();
        assert!(breakpoints.iter().all(|point| point.value().enclosure().has_digits(20)));
        breakpoints.iter().map(|point| point.causes().to_vec()).collect()
    };
    let all =
        [Cause::Crossing(0), Cause::Singular, Cause::Singular, Cause::Escape, Cause::Parameter(1)];
    let all = all.map(|cause| vec![cause]);
    assert_eq!(causes(None), all);
    assert_eq!(causes(Some(range(0, 3))), all[..4]);
}

#[test]
fn only_real_roots_make_a_crossing() {
    // The pair ±i meets x^2 + a = 0 at a = 1, and the real roots ±√2 meet it at a = -2.
    assert_eq!(counts(&map("a", "(x^2 + 1)*(x^2 - 2); x^2 + a > 0")), [0, 2]);
    // A real root touches the boundary at a = ±√2 and turns back.
    assert_eq!(counts(&map("a", "(x - (a^2 - 2)^2)*(x^2 + 1); x > 0")), [1, 1, 1]);
    // Of the conjugate values a = ±√2, only the positive one has x^2 = a real.
    let conjugates = map("a", "x^2 - a; y*(y^2 + 1); x^4 + y - 2 != 0");
    assert_eq!(
        conjugates
            .breakpoints()
            .iter()
            .filter(|point| point.causes() == [Cause::Crossing(0)])
            .count(),
        1
    );
}

#[test]
fn a_root_that_stays_on_a_boundary_cuts_nothing() {
    let lorenz = "x - y; x*z - x*rho + y; 3*x*y - 8*z";
    assert_eq!(counts(&map("rho", &format!("{lorenz}; x > 0"))), [0, 1]);
    assert_eq!(counts(&map("rho", &format!("{lorenz}; x >= 0"))), [1, 2]);
    assert_eq!(counts(&map("a", "x*(x^2 + 1)*(x - 1); x*(x^2 + a^2) > 0")), [1]);
}

#[test]
fn a_wall_is_false_only_where_its_roots_are_complex() {
    // x^2 = a meets x^2 = b on the diagonal, with real roots only for a > 0.
    let diagonal = map("a, b", "x^2 - a; x^2 - b > 0");
    assert_eq!(sorted_counts(&diagonal), [0, 0, 2]);
    assert_eq!(locate(&diagonal, &[-1, -1]), locate(&diagonal, &[-1, 5]));
    assert_eq!(locate(&diagonal, &[1, 1]), Location::Boundary(vec![Cause::Crossing(0)]));
    // The vertical lines a = ±√2 are walls only for b > 0, where the counts beside them are equal.
    let vertical = map("a, b", "x^2 - b; y*(y^2 + 1); y + a^2 - 2 != 0");
    assert_eq!(sorted_counts(&vertical), [0, 2, 2, 2]);
}

#[test]
fn a_real_root_may_touch_a_boundary_at_one_point() {
    let map = map("a, b", "x - a^2 - b^2; x > 0");
    assert_eq!(counts(&map), [1]);
    assert_eq!(locate(&map, &[0, 0]), Location::Boundary(vec![Cause::Crossing(0)]));
}

#[test]
fn bad_points_of_codimension_two_are_neither_samples_nor_located() {
    let map = map("a = 0, b = 0", "z*(z - 1); z*x + (1 - z)*a; z*y + (1 - z)*b");
    assert_eq!(counts(&map), [1]);
    assert_ne!(map.regions()[0].sample(), [0, 0]);
    assert_eq!(map.base(), Some(&Location::Boundary(vec![Cause::Degenerate])));
}

#[test]
fn parameter_constraints_and_windows_cut_the_space_down() {
    let half = map("a = -1, b = 0", "x^3 - a*x + b; a > 0");
    assert_eq!(sorted_counts(&half), [1, 1, 3]);
    assert_eq!(half.base(), Some(&Location::Outside));
    assert_eq!(locate(&half, &[0, 1]), Location::Boundary(vec![Cause::Parameter(0)]));
    assert!(map("a", "x - a; -a^2 >= 0").regions().is_empty());

    let family = family("a", "x^2 - a");
    let window = family.regions_within(&[("a", range(-1, 5))], &Options::new()).unwrap();
    let point = |value: i32| Some(Enclosure::point(value.into()));
    assert_eq!(
        window.regions()[1].interval(),
        Some(&crate::RegionInterval { lower: point(0), upper: point(5) })
    );
    assert_eq!(locate(&window, &[5]), Location::Boundary(vec![Cause::Window]));
    assert_eq!(locate(&window, &[6]), Location::Outside);
    let refusal =
        |name, range| family.regions_within(&[(name, range)], &Options::new()).unwrap_err();
    assert_eq!(refusal("a", range(1, 1)), Error::EmptyWindow);
    assert_eq!(refusal("x", range(0, 1)), Error::UnknownParameter("x".into()));
}

#[test]
fn descriptions_use_signs_where_those_tell_a_region_apart() {
    let cusp = map("a, b", "x^3 - a*x + b");
    let described: Vec<_> = (0..).map_while(|index| cusp.describe(index)).collect();
    assert_eq!(described, [["4*a^3 - 27*b^2 < 0"], ["4*a^3 - 27*b^2 > 0"]]);
    let hyperbola = map("a, b", "x^2 - a*b + 1");
    assert_eq!(hyperbola.describe(0).unwrap(), ["a < 0, b < root(1, a*b - 1)"]);
}

#[test]
fn the_swallowtail_has_every_count() {
    let map = map("a, b, c", "x^4 + a*x^2 + b*x + c");
    assert!(!map.is_exact());
    assert_eq!(map.by_count().into_keys().collect::<Vec<_>>(), [0, 2, 4]);
}

#[test]
fn locate_agrees_with_a_direct_solve() {
    let (mut rng, options) = (Rng::new(1), Options::new());
    let mut located = 0;
    for round in 0..36 {
        let names = &["a", "b", "c"][..1 + round % 3];
        let mut coefficient = || match rng.below(2 * names.len() as u64) as usize {
            index if index < names.len() => format!("({} + {})", names[index], rng.between(-1, 1)),
            _ => format!("({})", rng.between(-2, 2)),
        };
        let [p, q, r, s, t] = [(); 5].map(|()| coefficient());
        let constraint = ["", "; x > 0", "; y^2 >= 1", "; x != a"][round % 4];
        let equations = match names.len() {
            3 => format!("x^3 + {p}*x^2 + {q}*y + {r}; y - x - 1"),
            _ => format!("x^2 + {p}*y + {q}; {r}*y^2 + {s}*x*y + y + {t}"),
        };
        let family = family(&names.join(", "), &format!("{equations}{constraint}"));
        let map = family.regions(&options).unwrap();
        let zones = family.zones(&options).unwrap();
        if map.is_exact() {
            let sorted = |zones: &Zones| {
                zones
                    .map()
                    .by_count()
                    .into_iter()
                    .map(|(count, all)| (count, all.len()))
                    .collect::<Vec<_>>()
            };
            assert_eq!(sorted(&zones), sorted(map.zones()), "{family}");
        }
        for (index, region) in map.regions().iter().enumerate() {
            assert_eq!(
                map.locate(region.sample(), &options),
                Ok(Location::Region(index)),
                "{family}"
            );
        }
        for _ in 0..12 {
            let mut coordinate = |_| Rational::from_signeds(rng.between(-9, 9), rng.between(1, 3));
            let point: Vec<Rational> = names.iter().map(&mut coordinate).collect();
            if let Some(index) = map.locate(&point, &options).unwrap().region() {
                let solution = family.member(&point).unwrap().solve(&options).unwrap();
                assert_eq!(
                    solution.real_roots().len(),
                    map.regions()[index].real(),
                    "{family} at {point:?}"
                );
                located += 1;
            }
            if let Some(index) = zones.locate(&point, &options).unwrap().region() {
                let count = family.member(&point).unwrap().count_real_roots(&options).unwrap();
                assert_eq!(count.real(), zones.zones()[index].real(), "{family} at {point:?}");
            }
        }
    }
    assert!(located > 300, "{located}");
}

#[test]
fn an_isolated_zero_of_a_crossing_factor_is_no_boundary() {
    let map = map("a = 1, b = 1", "x^3 - 1; a*x^2 + b*x + 1 > 0");
    let Location::Region(index) = locate(&map, &[1, 1]) else { panic!("{:?}", map.base()) };
    assert_eq!(map.regions()[index].real(), 1);
    assert_eq!(locate(&map, &[1, -2]), Location::Boundary(vec![Cause::Crossing(0)]));
}

#[test]
fn an_isolated_allowed_point_is_on_the_boundary() {
    let map = map("a = 1", "x - a; (a - 1)^2*(a - 2) >= 0");
    assert_eq!(locate(&map, &[1]), Location::Boundary(vec![Cause::Parameter(0)]));
    assert_eq!(locate(&map, &[0]), Location::Outside);
}

#[test]
fn a_constraint_that_no_root_can_cross_cuts_no_cells() {
    let pieces = |map: &Regions| map.map().decomposition().cells().len();
    let free = map("a, b, c", "x^3 + a*x^2 + b*x + c");
    for constraint in
        ["(x*a - x + 1)^2 != 0", "x*a != x - 1", "(x*a - x + 1)^4 > 0", "x^2 + a^2 > 0"]
    {
        let bound = map("a, b, c", &format!("x^3 + a*x^2 + b*x + c; {constraint}"));
        assert_eq!(pieces(&bound), pieces(&free), "{constraint}");
        assert_eq!(sorted_counts(&bound), sorted_counts(&free), "{constraint}");
    }
    // The root 1 of x^3 - 1 is on the boundary where a = 0.
    let slit = map("a, b, c", "x^3 + a*x^2 + b*x + c; (x*a - x + 1)^2 != 0");
    assert_eq!(locate(&slit, &[0, 0, -1]), Location::Boundary(vec![Cause::Crossing(0)]));
    assert!(locate(&slit, &[0, 0, -2]).region().is_some());
}

/// The zones of one parameter from left to right, with the count at each breakpoint in brackets
/// and the stable roots after a slash. Both ways to the zones must agree.
fn line(lines: &str) -> String {
    let family = family("a", lines);
    let spell = |zones: &Zones| {
        let mut words = Vec::new();
        for zone in zones.zones() {
            let stable = zone.stable().map_or(String::new(), |stable| format!("/{stable}"));
            words.push(format!("{}{stable}", zone.real()));
            let upper = zone.interval().unwrap().upper();
            let end = zones.breakpoints().iter().find(|point| Some(point.enclosure()) == upper);
            words
                .extend(end.map(|point| point.real().map_or("[inf]".into(), |n| format!("[{n}]"))));
        }
        words.join(" ")
    };
    let direct = spell(&family.zones(&Options::new()).unwrap());
    assert_eq!(direct, spell(family.regions(&Options::new()).unwrap().zones()), "{lines}");
    direct
}

#[test]
fn zones_end_only_where_a_feasible_real_root_is_concerned() {
    for (lines, expected) in [
        ("x^2 + y^2 = 5; y = x^2 + a", "0 [2] 4 [3] 2 [1] 0"),
        // Complex roots meet, and real ones that are not feasible.
        ("((x^2 + 1)^2 - a)*(x - 5); x > 4; a < 200", "1 [0]"),
        // An exchange, two opposite folds, and a pair that is real at one value only.
        ("x^3 - a", "1 [1] 1"),
        ("x*(x - a^2 + 2)", "2 [1] 2 [1] 2"),
        ("(x^2 - a)*(x^2 + a - 2*x*9 + 81); a^2 < 1", "2 [2] 2 [0]"),
        ("x^2 + (a^2 - 2)^2", "0 [1] 0 [1] 0"),
        // A root that escapes and comes back, one that is not feasible, and a line of roots.
        ("a*x - 1", "1 [0] 1"),
        ("(a^2*x + 1)*(x - 1); x > 0", "1"),
        ("a*x - a", "1 [inf] 1"),
        ("x - a; x >= 0", "0 [1] 1"),
        ("x - a; x > 0", "0 [0] 1"),
        ("x - a^2; x >= 0", "1 [1] 1"),
        ("x^2 - 4; x != a; x > 0", "1 [0] 1"),
        ("x - a; a <= 1", "1 [1]"),
    ] {
        assert_eq!(line(lines), expected, "{lines}");
    }
}

#[test]
fn multiple_roots_count_once_and_surplus_equations_not_at_all() {
    assert_eq!(line("x^2*(x - a); x > 0"), "0 [0] 1");
    assert_eq!(line("x^2*(x - a)"), "2 [1] 2");
    assert_eq!(line("(x^2 - a)^2; (y - x)^3"), "0 [1] 2");
    assert_eq!(line("x^2 - a; y - x; x*y - a"), "0 [1] 2");
    assert_eq!(line("x^2 + y^2 - a; y - 1; y^2 - y; x >= 0; x^2 < 4"), "0 [1] 1 [0] 0");
    assert_eq!(line("x^4 - 2*x^2 - a; x > 0"), "0 [1] 2 [1] 1");
    assert_eq!(map("a", "x^2 - a; x^4 - a^2; x > 0").multiplicity(), 2);
    assert_eq!(line("x - a; x - 1"), "0 [1] 0");
    assert_eq!(sorted_counts(&map("a, b", "(x^3 - a*x + b)^2")), [1, 3]);
}

#[test]
fn poles_and_strict_constraints_take_their_curves_away() {
    assert_eq!(line("(x - a)/(x - 1)"), "1 [0] 1");
    assert_eq!(line("1/x + 1/y = a; x - y = 0"), "1 [0] 1");
    assert_eq!(line("x*(y - a); x*(x - y); x > 0"), "0 [0] 1");
    assert_eq!(line("sqrt(x) = a"), "0 [1] 1");
    assert_eq!(line("x^2 = a - sqrt(2)"), "0 [1] 2");
    let pole = family("a", "(x - a)/(x - 1)").zones(&Options::new()).unwrap();
    assert_eq!(pole.breakpoints()[0].causes(), [Cause::Pole(0)]);
}

#[test]
fn an_angle_is_mapped_in_radians() {
    let (family, options) = (family("t = 3", "x^2 = cos(t)"), Options::new());
    let map = family.regions(&options).unwrap();
    assert_eq!(counts(&map), [0, 2, 0]);
    for (region, quarters) in map.regions().iter().zip([[-2.0, -1.0], [-1.0, 1.0], [1.0, 2.0]]) {
        let [lo, hi] = quarters.map(|count| count * std::f64::consts::FRAC_PI_2);
        let ends = region.interval().unwrap();
        assert!(
            (ends.lower().unwrap().to_f64() - lo).abs()
                + (ends.upper().unwrap().to_f64() - hi).abs()
                < 1e-14
        );
        assert!(region.sample()[0] > lo && region.sample()[0] < hi);
    }
    assert_eq!((map.base(), locate(&map, &[7])), (Some(&Location::Region(2)), Location::Region(1)));
    let window = family.regions_within(&[("t", range(1, 9))], &options).unwrap();
    assert_eq!((counts(&window), locate(&window, &[0])), (vec![2, 0], Location::Outside));
    assert_eq!(
        family.regions_within(&[("t", range(4, 9))], &options).unwrap_err(),
        Error::EmptyWindow
    );
}

#[test]
fn hopf_points_are_walls_and_cancelling_real_eigenvalues_are_not() {
    let brusselator = "x' = 1 - (a + 1)*x + x^2*y; y' = a*x - x^2*y; a > 0";
    assert_eq!(line(brusselator), "1/1 [1] 1/0");
    let lorenz = "x' = 10*(y - x); y' = x*(a - z) - y; z' = x*y - 8/3*z; a > 0";
    assert_eq!(line(lorenz), "1/1 [1] 3/2 [3] 3/0");
    // Two states swap their stability, and a pair of eigenvalues touches the axis and turns back.
    assert_eq!(line("x' = a*z*x - y; y' = x + a*z*y; z' = z - z^3"), "3/1 [3] 3/1");
    assert_eq!(line("x' = -(a^2 - 2)^2*x - y + x^3; y' = x"), "1/1 [1] 1/1 [1] 1/1");
    assert_eq!(line("x' = x^(2/3) - z; z' = x^(1/3) - a"), "1/1 [1] 1/0");
    let hidden = map("a", "x' = a*x - y; y' = x + a*y; z' = (1 - z)*(1 + a^2*z^2)");
    assert_eq!(hidden.zones().breakpoints()[0].causes(), [Cause::Escape, Cause::Hopf]);
    let map = map("a = 2", brusselator);
    assert_eq!(map.breakpoints().last().unwrap().causes(), [Cause::Hopf]);
    assert_eq!(map.zones().base(), Some(&Location::Boundary(vec![Cause::Hopf])));
    // The Brusselator oscillates above the parabola b = 1 + a^2.
    let plane = self::map("a, b", "x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y; a > 0; b > 0");
    let stable = |point| plane.regions()[locate(&plane, point).region().unwrap()].stable();
    assert_eq!(
        (plane.zones().zones().len(), stable(&[2, 4]), stable(&[2, 6])),
        (2, Some(1), Some(0))
    );
}

#[test]
fn zones_of_the_plane_join_across_the_walls_of_other_roots() {
    let cubic = map("a = 3, b = -2", "x^3 - a*x + b; x > 0");
    assert_eq!(sorted_counts(&cubic), [0, 1, 1, 2]);
    let zones: Vec<usize> =
        cubic.zones().map().by_count().into_values().map(|all| all.len()).collect();
    assert_eq!(zones, [1, 1, 1]);
    // The double root there is -1.
    assert_eq!(cubic.base(), Some(&Location::Boundary(vec![Cause::Singular])));
    let base = cubic.zones().base().and_then(Location::region).unwrap();
    assert_eq!(cubic.zones().zones()[base].real(), 1);
}
