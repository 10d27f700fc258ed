use ci_control::Rng;
use ci_poly::{Control, Monomial, Polynomial, QuotientError, RationalFunction, TermOrder};

use crate::{parse, point, polynomial};

#[test]
fn every_kind_of_product_is_the_sum_of_the_products_of_terms() {
    let mut rng = Rng::new(1);
    // By one term, in machine integers, at their edge, in big ones, dense, and too wide to pack.
    for (variables, degree, terms, bits) in [
        (3, 4, 1, 8),
        (3, 4, 20, 8),
        (2, 3, 9, 60),
        (2, 3, 9, 63),
        (4, 3, 20, 200),
        (2, 11, 400, 70),
        (30, 20, 6, 8),
    ] {
        let [a, b] = [(); 2].map(|()| polynomial(variables, degree, terms, bits, &mut rng));
        let pairs = a
            .terms()
            .iter()
            .flat_map(|(m, c)| b.terms().iter().map(move |(n, d)| (m.mul(n), c * d)));
        let product = &a * &b;
        assert_eq!(product, Polynomial::from_terms(variables, pairs));
        assert_eq!(product.div_exact(&b).as_ref(), Some(&a));
        assert_eq!((&product + &Polynomial::one(variables)).div_exact(&b), None);
    }
}

#[test]
fn changes_of_ring_commute_with_evaluation() {
    let mut rng = Rng::new(2);
    for _ in 0..20 {
        let f = polynomial(3, 4, 12, 10, &mut rng);
        let images = [(); 3].map(|()| polynomial(2, 2, 3, 4, &mut rng));
        let (p, q) = (point(3, &mut rng), point(2, &mut rng));
        assert_eq!(
            f.substitute(&images).evaluate(&q),
            f.evaluate(&images.each_ref().map(|g| g.evaluate(&q)))
        );
        let slice = f.specialize(&[None, Some(p[1].clone())]);
        assert_eq!(slice.evaluate(&[p[0].clone(), p[2].clone()]), f.evaluate(&p));
        assert_eq!(
            f.embed(2, &[1, 0, 1]).evaluate(&q),
            f.evaluate(&[1, 0, 1].map(|i| q[i].clone()))
        );
        assert!(f.homogenize().is_homogeneous());
        assert_eq!(f.homogenize().in_variables(&[0, 1, 2]), f);
        let y = Polynomial::variable(3, 1);
        assert_eq!(
            f.coefficients_in(1).iter().rfold(Polynomial::zero(3), |sum, c| &(&sum * &y) + c),
            f
        );
        assert_eq!(f.pow(3).derivative(1), (&f.pow(2) * &f.derivative(1)).scale(&3.into()));
        assert_eq!(f.primitive().scale(&f.content()), f);
    }
}

#[test]
fn a_smaller_ring_is_the_first_variables_of_a_larger_one() {
    let (x, z) = (Polynomial::variable(1, 0), Polynomial::variable(0, 2));
    assert_eq!(&(&x + &z) * &(&x - &Polynomial::one(2)), parse("(x + z)*(x - 1)"));
    assert_eq!(parse("x*z").div_exact(&x), Some(z));
    assert_eq!(parse("x + z + 1").evaluate(&[2.into()]), 3);
    assert_eq!(parse("x + z").substitute(&[parse("y")]), parse("y"));
    assert_eq!(parse("x^2*y").gcd(&x, &Control::new()), Ok(parse("x")));
    assert!(parse("x").derivative(7).is_zero());
}

#[test]
fn orders_pick_their_leading_terms() {
    let f = parse("x*z + y^3 + y*z^2 + x*y + x*z^2");
    let leading = |order| f.leading_term(order).unwrap().0.clone();
    assert_eq!(leading(TermOrder::Lex), Monomial::new(&[1, 1, 0]));
    assert_eq!(leading(TermOrder::DegRevLex), Monomial::new(&[0, 3, 0]));
    assert_eq!(leading(TermOrder::Block { first: 1 }), Monomial::new(&[1, 0, 2]));
    assert_eq!(parse("1 - y - 3/2*y*x^2").display(&["x", "y"]).to_string(), "-3/2*x^2*y - y + 1");
}

#[test]
fn rational_functions_stay_in_lowest_terms() {
    let control = &Control::new();
    let quotient = |a, b| RationalFunction::new(parse(a), parse(b), control);
    let (a, b) = (quotient("1", "x - y").unwrap(), quotient("-3", "3*x + 3*y").unwrap());
    let sum = a.add(&b, control).unwrap();
    assert_eq!(sum.display(&["x", "y"]).to_string(), "2*y/(x^2 - y^2)");
    assert_eq!(sum.sub(&b, control).as_ref(), Ok(&a));
    assert_eq!(sum.div(&a, control), quotient("2*y", "x + y"));
    assert_eq!(sum.mul(&parse("x^2 - y^2").into(), control), Ok(parse("2*y").into()));
    assert_eq!(a.sub(&a, control), Ok(parse("0").into()));
    assert_eq!(a.evaluate(&[1.into(), 1.into()]), None);
    assert_eq!(quotient("x", "2*y*z").unwrap().to_string(), "x0/(2*x1*x2)");
    assert_eq!(quotient("x", "0"), Err(QuotientError::DivisionByZero));
}
