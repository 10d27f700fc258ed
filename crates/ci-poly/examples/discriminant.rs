//! Finds where the cubic x³ + ax + b has a multiple root, and factors it at one such point.

use ci_poly::{Control, Polynomial, Rational, determinant};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (names, control) = (["x", "a", "b"], Control::new());
    let cubic = Polynomial::parse("x^3 + a*x + b", &names)?;

    // The resultant with the derivative is the determinant of their Sylvester matrix.
    let [f, g] = [&cubic, &cubic.derivative(0)].map(|f| f.coefficients_in(0));
    let rows = [(&f, 0), (&f, 1), (&g, 0), (&g, 1), (&g, 2)];
    let sylvester = |i: usize, j: usize| {
        let (coefficients, shift) = rows[i];
        let entry = j.checked_sub(shift).and_then(|power| coefficients.get(power));
        entry.cloned().unwrap_or_else(|| Polynomial::zero(3))
    };
    let discriminant = determinant(rows.len(), sylvester, &control)?.primitive();
    println!("a multiple root where {} = 0", discriminant.display(&names));

    let member = cubic.specialize(&[None, Some(Rational::from(-3)), Some(Rational::from(2))]);
    for (part, exponent) in member.squarefree_decomposition(&control)? {
        println!("at a = -3, b = 2: {} to the power {exponent}", part.display(&names));
    }
    Ok(())
}
