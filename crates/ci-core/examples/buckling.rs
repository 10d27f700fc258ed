//! Under which loads does a shallow two-bar truss have a second stable shape to snap into?
//!
//! Run it with `cargo run -p ci-core --example buckling`.

use ci_core::{Error, Family, Options};

/// The apex stands at height `y` between supports at -1 and 1, on bars of unit stiffness whose
/// length is `l`, and 5/4 at rest.
const TRUSS: &str = "
    variables: y, l
    parameters: load = 1/50
    l^2 = 1 + y^2
    2*(5/4 - l)*y = load*l
    l > 0
";

fn main() -> Result<(), Error> {
    let truss: Family = TRUSS.parse()?;
    let options = Options::new();
    let analysis = truss.analyze(&options);

    for root in analysis.solution()?.real_roots() {
        println!("in balance at height {}", root.coordinates()[0].estimate(6));
    }
    for region in analysis.regions()?.regions() {
        let Some(loads) = region.interval() else { continue };
        let from = loads.lower().map_or("-inf".to_owned(), |end| end.estimate(6));
        let to = loads.upper().map_or("inf".to_owned(), |end| end.estimate(6));
        println!("loads from {from} to {to}: {} in balance", region.real());
    }
    println!("{}", truss.tolerance(&options)?);
    Ok(())
}
