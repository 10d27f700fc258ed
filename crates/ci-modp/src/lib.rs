//! Arithmetic modulo word-size primes, scalar and in SIMD lanes.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! Primes have 29 bits, so that 32 products can be added in a 64-bit word before one reduction.
//! [`Field`] and [`DensePoly`] work modulo one prime. [`LaneField`] runs sixteen computations of the
//! same shape at once, each with a prime of its own. The instruction set (AVX-512, AVX2 or portable)
//! is chosen at run time, and all three give the same results.
//!
//! Lengths that do not fit together are a fault of the calling code, and may panic.

mod combine;
mod factor;
mod field;
mod lanes;
mod poly;
mod primes;
mod simd;
mod vandermonde;

pub use factor::DistinctDegrees;
pub use field::Field;
pub use lanes::{
    Accumulator, Coefficient, Determinants, Differences, Extrapolation, LANES, LaneField, LaneMask,
    Lanes, Relations, SparseRow,
};
pub use poly::DensePoly;
pub use primes::Primes;
pub use vandermonde::solve_transposed_vandermonde;
