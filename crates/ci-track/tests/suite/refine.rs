use ci_track::Control;

use crate::{close_at, q, system};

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
