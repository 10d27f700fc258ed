//! The sizes of the work.

/// The points to take in one run. Its first costs about as much as ten that follow their
/// neighbours, and runs are what threads share.
pub const RUN: usize = 64;
/// After so many failures in a row the rest of a run is left to the solver, since a failure costs
/// far more than a success.
pub(crate) const PATIENCE: usize = 4;
