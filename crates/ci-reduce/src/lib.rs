//! Solving the linear and factored parts of a polynomial system exactly.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Reduction`] is a system of equations on the set where some polynomials do not vanish. An
//! equation `a x + b = 0` whose *pivot* `a` cannot vanish there gives `x = -b/a`, and leaves a system
//! with one unknown less. That step is an isomorphism, so roots keep their multiplicities and curves
//! their dimensions. The [`BackSubstitution`] leads from what is left to all the unknowns.
//!
//! Where an equation factors or a pivot can vanish, the system [splits](Reduction::split) in two
//! cases, as in the simple systems of Thomas (*Differential Systems*, 1937). Pivots are taken in the
//! order of least fill (Markowitz, 1957), so the ends of a block-triangular system go first, and no
//! step is taken that would leave a harder system. Before all that, [`with_fewer_poles`] combines
//! equations that are quotients.
//!
//! ```
//! use ci_poly::{Control, Polynomial};
//! use ci_reduce::Reduction;
//!
//! let parse = |text| Polynomial::parse(text, &["x", "y"]);
//! let equations = [parse("x*y - 6")?, parse("x^2 + y^2 - 13")?];
//! let reduced = Reduction::new(2, &equations, &[parse("x - 3")?], &Control::new())?;
//! assert_eq!(reduced.back_substitution().kept().len(), 1);
//! assert_eq!(reduced.equations()[0].total_degree(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod back_substitution;
mod factors;
mod pivot;
mod poles;
mod reduction;
mod shape;
mod tuning;

pub use back_substitution::{BackSubstitution, Step};
pub use poles::{Quotient, with_fewer_poles};
pub use reduction::{Reduction, Split, Splitting};
