use ci_control::Rng;
use ci_poly::{Control, Interrupted, Polynomial};

use crate::{parse, polynomial};

#[test]
fn planted_common_factors_are_found() {
    let (mut rng, control) = (Rng::new(4), Control::new());
    for (variables, degree, terms, bits) in
        [(1, 9, 5, 8), (2, 5, 12, 150), (3, 3, 6, 8), (6, 2, 5, 40), (10, 2, 4, 8)]
    {
        for cofactor_degree in [1, 2 * degree] {
            let common = polynomial(variables, degree, terms, bits, &mut rng);
            let a = polynomial(variables, cofactor_degree, terms, bits, &mut rng);
            let b =
                &(&a * &polynomial(variables, 1, 2, bits, &mut rng)) + &Polynomial::one(variables);
            assert_eq!(a.gcd(&b, &control), Ok(Polynomial::one(variables)));
            assert_eq!((&a * &common).gcd(&(&b * &common), &control), Ok(common.primitive()));
            assert_eq!((&a * &common).gcd(&common, &control), Ok(common.primitive()));
        }
    }
    assert_eq!(parse("0").gcd(&parse("-2*x*y"), &control), Ok(parse("x*y")));
    assert_eq!(parse("0").gcd(&parse("0"), &control), Ok(parse("0")));
}

#[test]
fn squarefree_parts_gather_factors_in_different_variables() {
    let planted = [("(x*y - 3)*(z + 1)", 1), ("(x + y + z)*(y^2 - z)*z", 2), ("x*(y - 2)", 5)];
    let planted = planted.map(|(text, exponent)| (parse(text), exponent));
    let f = planted.iter().fold(parse("-2/3"), |f, (g, e)| &f * &g.pow(*e as u32));
    assert_eq!(f.squarefree_decomposition(&Control::new()), Ok(planted.to_vec()));
    assert_eq!(parse("5").squarefree_decomposition(&Control::new()), Ok(Vec::new()));
}

#[test]
fn a_cancelled_gcd_stops() {
    let control = Control::new();
    control.cancel();
    assert_eq!(parse("x + y").gcd(&parse("x - y"), &control), Err(Interrupted::Cancelled));
}
