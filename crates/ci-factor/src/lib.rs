//! Factoring polynomials over the rationals.
//!
//! Every result is proved. Random choices affect only the time taken.
//!
//! **One variable** ([`factor_univariate`]). The degree of a factor is a sum of degrees of factors
//! modulo any good prime, so a few primes usually prove irreducibility. Otherwise the modular
//! factors are lifted by Hensel's lemma and recombined with van Hoeij's lattice, in time polynomial
//! in their number.
//!
//! **Several variables** ([`factor`]). All variables but one are given integer values. If the image
//! keeps its degree and is irreducible, so is the polynomial. Otherwise the image's factors are
//! lifted one variable at a time modulo primes, at a cost that follows their number of terms, and
//! are checked by multiplying them out.
//!
//! ```
//! use ci_factor::{Control, Polynomial, factor};
//!
//! let names = ["a", "b"];
//! let f = Polynomial::parse("a^3*b - a*b^3", &names)?;
//! let factors = factor(&f, &Control::new())?;
//! let printed: Vec<String> = factors.iter().map(|(g, _)| g.display(&names).to_string()).collect();
//! assert_eq!(printed, ["b", "a", "a - b", "a + b"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod multivariate;
mod tuning;
mod univariate;

pub use ci_control::{Control, Interrupted, Progress};
pub use ci_poly::{self, Integer, ParseError, Polynomial, Rational, UniPoly, malachite};
pub use multivariate::factor;
pub use univariate::factor_univariate;
