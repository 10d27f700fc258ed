//! Finds the equation of the curve that the midpoint of Watt's linkage draws, by eliminating the joints.

use ci_gb::{Control, Ideal, Polynomial};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Cranks of length 3 turn about (-2, 0) and (2, 0), and a bar of length 2 joins their ends.
    let names = ["u1", "v1", "u2", "v2", "x", "y"];
    let linkage = [
        "(u1 + 2)^2 + v1^2 - 9",
        "(u2 - 2)^2 + v2^2 - 9",
        "(u1 - u2)^2 + (v1 - v2)^2 - 4",
        "2*x - u1 - u2",
        "2*y - v1 - v2",
    ];
    let equations =
        linkage.iter().map(|text| Polynomial::parse(text, &names)).collect::<Result<_, _>>()?;
    let curve = Ideal::new(names.len(), equations).eliminate(4, &Control::new())?;
    println!("The midpoint stays on {} = 0", curve.display(&names[4..]));
    Ok(())
}
