use ci_control::Control;
use ci_interval::{Enclosure, Rational};
use ci_prove::prove_real_root;

use crate::{around, q, system};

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
