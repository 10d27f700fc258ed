use ci_control::Rng;
use ci_poly::{Control, Polynomial, UniPoly};

use crate::{rational, univariate};

#[test]
fn exact_division_undoes_a_product_and_nothing_else() {
    let mut rng = Rng::new(5);
    for (m, n, bits) in [(0, 0, 9), (3, 40, 9), (40, 3, 300), (30, 50, 9), (40, 30, 300)] {
        let (a, b) = (univariate(m, bits, &mut rng).primitive(), univariate(n, bits, &mut rng));
        let product = &a * &b;
        assert_eq!(product.div_exact(&b).as_ref(), Some(&a));
        assert_eq!(product.div_exact(&b.scale(&2.into())), None);
        assert_eq!((&product + &UniPoly::one()).div_exact(&b), None);
    }
    // The quotient is far taller than the dividend over the divisor.
    let (a, b) = (UniPoly::from_iter([1, 1]).pow(120), UniPoly::from_iter([-1, 1]).pow(120));
    assert_eq!((&a * &b).div_exact(&b), Some(a));
    assert_eq!(b.div_exact(&UniPoly::zero()), None);
}

#[test]
fn values_and_remainders_agree_with_the_sparse_form() {
    let mut rng = Rng::new(6);
    for degree in [1, 2, 7, 70] {
        let (f, x) = (univariate(degree, 30, &mut rng), rational(12, &mut rng));
        let sparse = Polynomial::from_univariate(2, 0, &f);
        assert_eq!(sparse.to_univariate(0).as_ref(), Some(&f));
        assert_eq!(f.evaluate(&x), sparse.evaluate(std::slice::from_ref(&x)));
        let remainder = f.pseudo_remainder(&UniPoly::from_iter([5, -3])).unwrap();
        let root = ci_poly::Rational::from_signeds(5, 3);
        assert_eq!((remainder.degree(), remainder.sign_at(&x)), (Some(0), f.sign_at(&root)));
    }
}

#[test]
fn planted_common_and_repeated_factors_are_found() {
    let (mut rng, control) = (Rng::new(7), Control::new());
    for (degree, bits) in [(1, 40), (6, 20), (30, 900)] {
        let [a, b, c] = [(); 3].map(|()| univariate(degree, bits, &mut rng).primitive());
        assert_eq!(a.gcd(&b, &control), Ok(UniPoly::one()));
        assert_eq!((&a * &c).gcd(&-&(&b * &c), &control).as_ref(), Ok(&c));
        assert_eq!((&a * &c).gcd(&c.scale(&6.into()), &control).as_ref(), Ok(&c));
        let repeated = &b.pow(2) * &c.pow(4);
        assert_eq!(repeated.squarefree_part(&control), Ok(&b * &c));
        let parts = (&a * &repeated).scale(&(-4).into()).squarefree_decomposition(&control);
        assert_eq!(parts, Ok(vec![(a, 1), (b, 2), (c, 4)]));
    }
}
