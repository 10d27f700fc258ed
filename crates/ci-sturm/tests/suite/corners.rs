//! Constants, empty ranges and sizes that differ have answers, not panics.

use ci_sturm::{
    Control, Enclosure, Interrupted, Polynomial, Rational, SturmHabicht, SturmSequence,
    SymmetricMatrix, count_real_roots, hermite_count, isolate_between,
};

use crate::poly;

#[test]
fn constants_are_given_no_roots() -> Result<(), Interrupted> {
    let control = Control::new();
    for constant in [poly(&[]), poly(&[-3])] {
        assert_eq!(count_real_roots(&constant, &control)?, 0);
        assert_eq!(hermite_count(&constant, &control)?, 0);
        assert_eq!(SturmSequence::new(&constant, &control)?.count_between(&Enclosure::ZERO), 0);
    }
    Ok(())
}

#[test]
fn a_window_may_be_a_point() -> Result<(), Interrupted> {
    let (f, control) = (poly(&[0, -2, 0, 1]), Control::new());
    for (point, count) in [(0, 1), (1, 0)] {
        let window = Enclosure::point(Rational::from(point));
        assert_eq!(isolate_between(&f, &window, &control)?.len(), count);
        assert_eq!(SturmSequence::new(&f, &control)?.count_between(&window), count);
    }
    Ok(())
}

#[test]
fn sizes_need_not_fit() -> Result<(), Interrupted> {
    let (x, control) = (Polynomial::variable(1, 0), Control::new());
    let absent = SturmHabicht::new(&x, 5, &control)?;
    assert_eq!(absent.count_real_roots(&[Rational::from(1)]), Some(0));
    assert_eq!(absent.count_real_roots(&[]), None);
    let empty = SturmHabicht::new(&Polynomial::zero(1), 0, &control)?;
    assert_eq!(empty.sign_conditions(0).count(), 0);
    assert_eq!(SymmetricMatrix::new(vec![vec![Rational::from(1)], Vec::new()]), None);
    Ok(())
}
