//! Open cylindrical decomposition of real space by polynomials.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! The zeros of some polynomials cut `R^m` into connected open pieces. A [`Decomposition`] cuts
//! those further into [`Cell`]s, each with a short rational sample point, in two steps:
//!
//! 1. *Projection* removes one variable at a time. Wherever no leading coefficient, discriminant or
//!    pairwise resultant vanishes, the real roots in that variable neither meet nor run off.
//! 2. *Lifting* picks a point between consecutive roots in the first variable, substitutes it, and
//!    goes on with the next variable.
//!
//! This is the cylindrical algebraic decomposition of G. E. Collins (1975), cut down to the open
//! cells as in S. McCallum, *Solving polynomial strict inequalities using cylindrical algebraic
//! decomposition*, Computer Journal 36 (1993).
//!
//! [`Decomposition::components`] joins the cells again: exactly on the line and in the plane, and as
//! far as straight segments reach in higher dimension.
//!
//! A [`Clearance`] measures how far a point is from the zeros of some polynomials. A [`Grid`] samples
//! space where no decomposition is within reach.
//!
//! Signs, roots and joins are exact. That no cell and no join is *missing* rests on random primes.
//!
//! ```
//! use ci_cells::{Control, Decomposition, Polynomial, Range};
//!
//! let control = Control::new();
//! let figure_eight = Polynomial::parse("x^4 - x^2 + y^2", &["x", "y"])?;
//! let plane = Decomposition::new(&[figure_eight], &vec![Range::default(); 2], &control)?;
//! assert_eq!(plane.cells().len(), 8);
//! assert_eq!(plane.components(&control)?.classes().len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod clearance;
mod connect;
mod decomposition;
mod error;
mod euclid;
mod grid;
mod line;
mod orthant;
mod projection;
mod range;
mod resultant;
mod signs;
mod stack;
mod tuning;

pub use cell::{Cell, Section, Sector};
pub use ci_control::{Control, Interrupted};
pub use ci_poly::Polynomial;
pub use ci_sturm::{Enclosure, RealAlgebraic};
pub use clearance::Clearance;
pub use connect::{Face, Partition, Wall};
pub use decomposition::Decomposition;
pub use error::Error;
pub use grid::Grid;
pub use malachite::Rational;
pub use orthant::Orthant;
pub use range::Range;
pub use signs::telling_signs;
