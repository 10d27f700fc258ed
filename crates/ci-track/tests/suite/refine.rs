use ci_track::{Control, Enclosure, Rational, prove_real_root};

use crate::{around, close_at, q, system};

#[test]
fn refined_boxes_are_narrow_and_hold_the_root() {
    // The roots are (±√2, ±i√3 or 0, 1/3).
    let equations =
        system(&["x", "y", "z"], &["x^2 - 2 + y^3 + 3*y", "y^3 + 3*y + 3*z - 1", "3*z - 1"]);
    for mut root in close_at(&equations, 6).unwrap() {
        for bits in [10, 70, 200, 3000] {
            root.refine(bits, &Control::new()).unwrap();
            let [x, y, z] = &root.coordinates()[..] else { panic!("three coordinates") };
            assert!(x.re().pow(2).contains(&q("2")) && z.re().contains(&q("1/3")));
            assert!(y.im().pow(2).contains(&q(if root.is_real() { "0" } else { "3" })));
            assert!(x.re().width() << bits <= 2 && z.re().width() << bits <= q("1/3"));
            assert!(y.re().contains_zero() && y.re().width() << bits <= 2);
        }
    }
}

#[test]
fn a_tiny_coordinate_gets_relative_digits_once_it_is_told_from_zero() {
    let equations = system(&["x", "y"], &["x^2 - 2", "y - x^2 + 2 - 1e-40"]);
    let mut root = close_at(&equations, 2).unwrap().remove(0);
    root.refine(200, &Control::new()).unwrap();
    let y = &root.real_parts()[1];
    assert!(y.contains(&q("1e-40")) && y.width() << 200u32 <= q("1e-40"));
}

#[test]
fn roots_beyond_doubles_are_proved_and_refined() {
    for (equations, x, radius) in [
        (["(x - 2^1100)*(x - 1)", "x*y - 1"], "2^1100", "2^1000"),
        (["(x - 1/3)*(x - 1/3 - 1e-50)", "x*y - 1"], "1/3", "1e-60"),
        (["(x - 1)*(x - 1 - 1e-50)", "x*y - 1"], "1", "0"),
    ] {
        let (x, radius) = (q(x), q(radius));
        let y = Rational::from(1) / &x;
        let bounds = [around(&x, &radius), around(&y, &(&radius * &y * &y))];
        let equations = system(&["x", "y"], &equations);
        let mut root = prove_real_root(&equations, &bounds, &Control::new()).unwrap().unwrap();
        root.refine(600, &Control::new()).unwrap();
        for (enclosure, value) in root.real_parts().iter().zip([x, y]) {
            assert!(enclosure.contains(&value) && enclosure.width() << 600u32 <= value);
        }
    }
}

#[test]
fn a_box_without_exactly_one_simple_root_is_refused() {
    for (equation, lo, hi) in [
        ("(x - 1)^2", "0.999", "1.001"),
        ("(x - 1)^2 + 1e-60", "0.999", "1.002"),
        ("(x - 1)*(x - 1 - 1e-50)", "1 - 1e-40", "1 + 2e-40"),
        ("x^2 - 2", "1.4", "1.41"),
    ] {
        let bounds = [Enclosure::between(q(lo), q(hi))];
        let proved = prove_real_root(&system(&["x"], &[equation]), &bounds, &Control::new());
        assert!(proved.unwrap().is_none(), "{equation}");
    }
}
