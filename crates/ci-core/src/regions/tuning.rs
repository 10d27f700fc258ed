//! The thresholds of the maps.

/// How many random points of a cell are tried when its sample is degenerate; almost any will do.
pub(super) const SAMPLE_TRIES: usize = 8;
