//! Real roots, regions, conditioning and tolerance of polynomial systems with inexact coefficients.

mod certainty;
mod embedding;
mod error;
mod family;
mod options;
mod system;

pub use certainty::Certainty;
pub use ci_control::{Control, Interrupted, Progress};
pub use ci_format::{Constraint, Document, DocumentError, ReadError, Relation};
pub use ci_poly::{Monomial, Polynomial, TermOrder};
pub use error::{Error, ErrorKind};
pub use family::Family;
pub use malachite::Rational;
pub use options::{Options, Solver};
pub use system::System;
