//! Indices past the ring, sizes that differ and zero divisors have answers, not panics.

use ci_poly::{
    Control, Monomial, Polynomial, QuotientError, Rational, RationalFunction, TermOrder, UniPoly,
    determinant,
};

use crate::parse;

#[test]
fn a_variable_past_the_ring_does_not_occur() {
    let (f, control) = (parse("x*y + z + 2"), Control::new());
    assert!(f.derivative(7).is_zero() && f.degree_in(7) == 0 && f.to_univariate(7).is_none());
    assert_eq!(f.coefficients_in(7), [&f + &Polynomial::zero(8)]);
    assert_eq!(f.content_in(7, &control), Ok(&f + &Polynomial::zero(8)));
    assert_eq!(f.coefficient(&Monomial::power(1, 7, 1)), 0);
    assert_eq!(f.in_variables(&[7]), Polynomial::constant(1, Rational::from(4)));
    assert!(f.leading_term(TermOrder::Block { first: 7 }).is_some());
}

#[test]
fn lists_of_the_wrong_length_are_padded_or_cut() {
    let f = parse("x*y + z + 2");
    assert_eq!(f.evaluate(&[]), 2);
    assert_eq!(f.evaluate(&vec![Rational::from(1); 7]), 4);
    assert_eq!(f.substitute(&[]).as_constant(), Some(Rational::from(2)));
    assert_eq!(f.embed(0, &[]).as_constant(), Some(Rational::from(2)));
    assert_eq!(f.display(&["a"]).to_string(), "a*x1 + x2 + 2");
    assert_eq!(determinant(0, |_, _| f.clone(), &Control::new()), Ok(Polynomial::one(0)));
}

#[test]
fn nothing_is_divided_by_zero() {
    let (f, zero, control) = (parse("x + 1"), parse("0"), Control::new());
    assert_eq!(f.div_exact(&zero), None);
    assert_eq!(
        RationalFunction::new(f.clone(), zero.clone(), &control),
        Err(QuotientError::DivisionByZero)
    );
    let pole = RationalFunction::new(parse("1"), f, &control).unwrap();
    assert_eq!(pole.evaluate(&[Rational::from(-1)]), None);
    assert_eq!(pole.div(&zero.into(), &control), Err(QuotientError::DivisionByZero));
    assert_eq!(UniPoly::one().div_exact(&UniPoly::zero()), None);
    assert_eq!(UniPoly::one().pseudo_remainder(&UniPoly::zero()), None);
    assert!(UniPoly::zero().primitive().is_zero());
}
