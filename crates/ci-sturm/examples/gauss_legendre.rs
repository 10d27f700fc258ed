//! Prints the nodes of the 12-point Gauss-Legendre rule, each proved to 40 digits.

use ci_sturm::{Control, Integer, Interrupted, UniPoly, isolate_real_roots};

const POINTS: u32 = 12;
const DIGITS: usize = 40;

fn main() -> Result<(), Interrupted> {
    // Rodrigues' formula: the n-th derivative of (x^2 - 1)^n.
    let power = UniPoly::new([-1, 0, 1].map(Integer::from).to_vec()).pow(POINTS);
    let legendre = (0..POINTS).fold(power, |polynomial, _| polynomial.derivative());

    let control = Control::new();
    for mut node in isolate_real_roots(&legendre, &control)? {
        node.refine(4 * DIGITS as u64, &control)?;
        let enclosure = node.enclosure();
        let (low, high) = (enclosure.lo_decimal(DIGITS), enclosure.hi_decimal(DIGITS));
        println!("{low:>44} <= x <= {high:>44}");
    }
    Ok(())
}
