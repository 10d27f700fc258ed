//! How many eigenvalues of a real matrix lie to the right of the imaginary axis, and how many on it.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! No eigenvalue is computed. [`unstable_count`] applies Routh's test to an enclosure of the matrix.
//! [`inertia`] raises the precision until that succeeds, and turns to exact signs where it cannot.

mod blocks;
mod enclosed;
mod inertia;
mod sturm;
mod symbolic;
mod tuning;

pub use blocks::blocks;
pub use enclosed::unstable_count;
pub use inertia::{Inertia, MatrixAtPoint, inertia};
pub use symbolic::{Fraction, hopf_polynomials};
