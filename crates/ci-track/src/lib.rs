//! Roots of polynomial systems, found in floating point and proved in interval arithmetic.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Search`] finds the complex roots of a square system over Q by following homotopy paths,
//! several to a SIMD register. It uses the total-degree homotopy where few paths would diverge, and
//! monodromy otherwise. Each root then passes a Krawczyk test against the exact input, which shows
//! that it is simple and whether it is real. When the disjoint boxes are as many as the system has
//! roots, none is missing.
//!
//! A [`Branch`] of a [`ParametricSystem`] is one simple root as a function of the parameters. The
//! same test, made for all parameters in a box at once, follows it along a segment or encloses it
//! over a box.
//!
//! ```
//! use ci_control::Control;
//! use ci_poly::Polynomial;
//! use ci_track::Search;
//!
//! let parse = |text| Polynomial::parse(text, &["x", "y"]);
//! let equations = [parse("x^2 + y^2 - 3")?, parse("y - x^2")?];
//! let roots = Search::new(&equations, &Control::new()).close_at_bezout()?.expect("four roots");
//! assert_eq!(roots.iter().filter(|root| root.is_real()).count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod branch;
mod complex_enclosure;
mod equations;
mod path;
mod program;
mod proof;
mod refinement;
mod root;
mod scaling;
mod search;

pub use branch::{Branch, Continuation, ParametricSystem};
pub use ci_control::{Control, Interrupted};
pub use ci_interval::Enclosure;
pub use ci_poly::{Polynomial, Rational};
pub use complex_enclosure::ComplexEnclosure;
pub use root::{ProvedRoot, prove_real_root};
pub use search::{ProvedRoots, Search};
