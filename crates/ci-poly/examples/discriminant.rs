//! Finds where the cubic x³ + ax + b has a multiple root, and factors it at one such point.

use ci_poly::{Control, Polynomial, Rational, determinant};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (names, control) = (["x", "a", "b"], Control::new());
    let cubic = Polynomial::parse("x^3 + a*x + b", &names)?;

    // The resultant with the derivative is the determinant of their Sylvester matrix.
    let shifted =
        |f: &Polynomial, shift| [vec![Polynomial::zero(3); shift], f.coefficients_in(0)].concat();
    let mut sylvester: Vec<_> = (0..2).map(|shift| shifted(&cubic, shift)).collect();
    sylvester.extend((0..3).map(|shift| shifted(&cubic.derivative(0), shift)));
    let discriminant = determinant(&sylvester, &control)?.primitive();
    println!("a multiple root where {} = 0", discriminant.display(&names));

    let member = cubic.specialize(&[None, Some(Rational::from(-3)), Some(Rational::from(2))]);
    for (part, exponent) in member.squarefree_decomposition(&control)? {
        println!("at a = -3, b = 2: {} to the power {exponent}", part.display(&names));
    }
    Ok(())
}
