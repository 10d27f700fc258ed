//! All roots of a polynomial system, found by path tracking.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Search`] finds the complex roots of a square system over Q by following homotopy paths,
//! several to a SIMD register. It uses the total-degree homotopy where few paths would diverge, and
//! monodromy otherwise. Each root then passes the Krawczyk test of `ci-prove` against the exact input, which shows
//! that it is simple and whether it is real. When the disjoint boxes are as many as the system has
//! roots, none is missing. The Bézout number and the mixed volume bound how many it can have.
//! A [`Carrier`] takes them on to other members of a family.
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

mod path;
mod search;
mod tuning;

pub use ci_control::{Control, Interrupted};
pub use ci_poly::{Polynomial, Rational};
pub use ci_prove::ProvedRoot;
pub use search::{Carrier, ProvedRoots, Route, Search, Start};
