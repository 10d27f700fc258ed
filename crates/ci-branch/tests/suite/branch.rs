use ci_branch::{Continuation, Control, Enclosure, ParametricSystem};

use crate::{around, q, system};

fn follow(equation: &str, root: &str, from: &str, to: &str, bits: u64) -> Continuation {
    let system = ParametricSystem::new(&system(&["x", "a"], &[equation])).unwrap();
    let branch = system.real_branch(&[q(root).into()], &[q(from)]).unwrap();
    branch.follow(&[q(to)], bits, &Control::new()).unwrap()
}

#[test]
fn the_continued_root_is_not_the_nearest() {
    let end = follow("(x - a)*(x - a + 1)", "0", "0", "1", 30);
    assert!(end.arrived() && end.root()[0].contains(&q("1")) && !end.root()[0].contains_zero());
}

#[test]
fn a_continuation_stops_just_before_a_fold_a_crossing_or_a_pole() {
    for equation in ["x^2 - a", "(x - a)*(x + a)", "a*x - 1"] {
        let end = follow(equation, "1", "1", "-2", 24);
        assert!(*end.fraction() < q("1/3") && *end.fraction() > q("0.33"), "{equation}");
    }
}

#[test]
fn precision_rises_to_pass_a_near_miss() {
    let hyperbola = "x^2 - (a - 1/3)^2 + 1e-30*(x - 1)";
    assert!(!follow(hyperbola, "1", "4/3", "-2/3", 30).arrived());
    let near = follow(hyperbola, "1", "4/3", "-2/3", 80);
    assert!(near.arrived() && near.root()[0].contains(&q("1")));
}

#[test]
fn a_cover_holds_the_root_of_every_member_and_stops_at_the_fold() {
    // The roots are x = ±√(ab), y = x + b.
    let names = ["x", "y", "a", "b"];
    let family = ParametricSystem::new(&system(&names, &["x^2 - a*b", "y - x - b"])).unwrap();
    let branch = family.real_branch(&[q("1").into(), q("2").into()], &[q("1"), q("1")]).unwrap();
    let enclose = |radius: &str, guards: &[&str]| {
        let cell = vec![around(&q("1"), &q(radius)); 2];
        branch.enclose(&cell, &system(&names, guards), 3000, &Control::new()).unwrap()
    };
    let range = enclose("0.9", &[]).unwrap();
    assert!(range[0].encloses(&Enclosure::between(q("0.1"), q("1.9"))) && *range[0].lo() > 0);
    assert!(range[1].encloses(&Enclosure::between(q("0.2"), q("3.8"))) && *range[1].hi() < 5);
    assert!(enclose("1", &[]).is_none());
    assert!(enclose("0.45", &["x - 1/2"]).is_some());
    assert!(enclose("0.5", &["x - 1/2"]).is_none());
    let velocities = branch.velocities().unwrap();
    assert!((velocities[0][0][0] - 0.5).abs() < 1e-12 && (velocities[1][1][0] - 1.5).abs() < 1e-12);
}

#[test]
fn cancellation_does_not_shorten_the_steps() {
    let end = follow("(x - a)*(x - a - 1e-9)", "0", "0", "1", 30);
    assert!(
        end.arrived() && end.root()[0].contains(&q("1")) && *end.root()[0].hi() < q("1.0000000005")
    );

    // Wilkinson's polynomial, whose root 7 moves by 7^9 / 4320 times a.
    let wilkinson: String = (1..=10).map(|k| format!("(x - {k})*")).collect();
    let family =
        ParametricSystem::new(&system(&["x", "a"], &[&(wilkinson + "1 - a*x^9")])).unwrap();
    let branch = family.real_branch(&[q("7").into()], &[q("0")]).unwrap();
    let range = branch.enclose(&[around(&q("0"), &q("1e-6"))], &[], 1, &Control::new());
    let range = range.unwrap().unwrap().remove(0);
    assert!(range.encloses(&around(&q("7"), &q("0.009"))) && range.width() < q("0.03"));
}

#[test]
fn a_root_is_followed_over_60_orders_of_magnitude_in_one_try() {
    // With a = 1 - t, whose powers cancel, the root starts at (1, -2, 1) and has y = 1/a².
    let equations = system(
        &["y", "x", "z", "t"],
        &["(1 - t)^4*y^2 - 1", "x + y + z", "(3 - t)*z^2 + (1 - t)*z + 2*x"],
    );
    let family = ParametricSystem::new(&equations).unwrap();
    let branch =
        family.real_branch(&[q("1").into(), q("-2").into(), q("1").into()], &[q("0")]).unwrap();
    let end = branch.follow(&[q("1 - 1e-30")], 128, &Control::new()).unwrap();
    assert!(end.arrived() && end.root()[0].contains(&q("1e60")));
}
