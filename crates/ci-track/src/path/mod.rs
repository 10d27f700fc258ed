//! Path tracking in doubles, one path to each lane of a SIMD register.
//!
//! Nothing here is proved: it only guesses where roots are. No lane reads another, so a path's end
//! does not depend on its neighbours or on the number of threads.

mod complex;
mod elimination;
mod homotopy;
mod stepper;
mod tracker;

pub(crate) use homotopy::Homotopy;
pub(crate) use stepper::Pace;
pub(crate) use tracker::{Ending, Path, track};

/// The point of the unit circle after this many turns.
pub(crate) fn on_unit_circle(turns: f64) -> pulp::c64 {
    let (sine, cosine) = (std::f64::consts::TAU * turns).sin_cos();
    pulp::c64::new(cosine, sine)
}

/// A point of complex space.
pub(crate) type Point = Vec<pulp::c64>;
