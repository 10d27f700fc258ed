//! Maintenance tasks for the stableci workspace.

fn main() {}
