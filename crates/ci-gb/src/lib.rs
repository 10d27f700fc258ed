//! Gröbner bases, elimination, ideal operations and quotient algebras over the rationals.
//!
//! Fix a term order. A *Gröbner basis* of an ideal I generates it, and its leading monomials divide
//! that of every member of I. The monomials that none of them divides are a basis of the *quotient
//! algebra* Q\[x\]/I. They are finitely many exactly when the complex roots are, and then as many,
//! with multiplicity. Multiplication by a polynomial on that algebra has the polynomial's values at
//! the roots as its eigenvalues.
//!
//! ```
//! use ci_gb::{Control, Ideal, Polynomial, TermOrder};
//!
//! let names = ["x", "y"];
//! let equations = ["x*y - 6", "x^2 + y^2 - 13"].map(|text| Polynomial::parse(text, &names));
//! let ideal = Ideal::new(2, equations.into_iter().collect::<Result<_, _>>()?);
//!
//! let basis = ideal.groebner_basis(TermOrder::Lex, &Control::new())?;
//! assert_eq!(basis.polynomials()[0].display(&names).to_string(), "y^4 - 13*y^2 + 36");
//! assert_eq!(basis.monomial_basis()?.len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Ideal`] is the way in. It leads to a [`GroebnerBasis`], to the roots as a
//! [`UnivariateRepresentation`], and, where some variables are parameters, to the [`GenericFibre`].
//!
//! # What is probabilistic
//!
//! No basis is computed over Q. F4 runs modulo a random 29-bit prime and leaves a trace, which a
//! run from scratch at a second prime confirms. The trace is then replayed on many primes and
//! parameter values, sixteen to a SIMD register, and the result is lifted until one more prime
//! confirms it. A wrong answer needs both primes of one check to be unlucky in the same way. Primes
//! are drawn from the [`Control`]'s seed and a hash of the input, so no input is unlucky by design,
//! and none divides a coefficient.

mod basis;
mod error;
mod generic_fibre;
mod generic_polynomial;
mod ideal;
mod operations;
mod representation;

pub use basis::GroebnerBasis;
pub use ci_control::{Control, Interrupted, Progress};
pub use ci_poly::{
    self, Integer, Monomial, ParseError, Polynomial, Rational, RationalFunction, TermOrder,
    UniPoly, malachite,
};
pub use error::Error;
pub use generic_fibre::{Factors, GenericFibre};
pub use generic_polynomial::GenericPolynomial;
pub use ideal::Ideal;
pub use operations::PrimaryComponent;
pub use representation::UnivariateRepresentation;
