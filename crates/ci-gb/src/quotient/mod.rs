//! The quotient algebra of an ideal with finitely many roots, modulo primes in SIMD lanes.

mod algebra;
mod fglm;
mod leads;
mod pairing;
mod staircase;

pub(crate) use algebra::Algebra;
pub(crate) use fglm::ChangeOfOrder;
pub(crate) use leads::Leads;
pub(crate) use pairing::Pairing;
pub(crate) use staircase::Staircase;
