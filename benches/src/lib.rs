//! Criterion benchmarks for the stableci workspace.
