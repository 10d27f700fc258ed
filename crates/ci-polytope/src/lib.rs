//! The mixed volume of a system's Newton polytopes, which bounds the number of its roots.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! With the origin added to every support, the mixed volume is at least the number of isolated roots
//! in all of complex space, counted with multiplicity (Li and Wang, "The BKK root count in Cⁿ", 1996).
//! It is never above the Bézout number, nor above any multihomogeneous one.
//!
//! A system that reaches a positive bound has no further root, not even a curve of them: a small change
//! of the coefficients would make a simple root near any point of the curve, and keep the others.
//!
//! ```
//! use ci_control::Control;
//! use ci_poly::Polynomial;
//! use ci_polytope::{Limits, root_bound};
//!
//! let parse = |text| Polynomial::parse(text, &["x", "y"]);
//! let hyperbolas = [parse("x*y + x - 1")?, parse("x*y + y - 3")?];
//! assert_eq!(root_bound(&hyperbolas, Limits::for_roots(4), &Control::new())?, Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod homotopy;
mod support;
#[cfg(test)]
mod tests;

pub use homotopy::{Limits, root_bound};
