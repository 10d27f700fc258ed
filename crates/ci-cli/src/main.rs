//! The stableci command: real roots, regions and stability of polynomial systems.

fn main() {}
