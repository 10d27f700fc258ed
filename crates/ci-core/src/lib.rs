//! Real roots, regions, conditioning and tolerance of polynomial systems with inexact coefficients.

mod certainty;
mod condition;
mod embedding;
mod error;
mod evaluation;
mod family;
mod fibre;
mod locus;
mod options;
mod shape;
mod solve;
mod regions;
mod system;
mod through_points;

pub use certainty::Certainty;
pub use ci_cells::{Cell, Section, Sector};
pub use ci_control::{Control, Interrupted, Progress};
pub use ci_format::{Constraint, Document, DocumentError, ReadError, Relation};
pub use ci_gb::{GenericPolynomial, GroebnerBasis, Ideal, PrimaryComponent};
pub use ci_interval::Enclosure;
pub use ci_linalg::{Matrix, Norm};
pub use ci_poly::{Monomial, Polynomial, RationalFunction, TermOrder};
pub use ci_sturm::{SignCondition, SturmHabicht};
pub use ci_sturm::RealAlgebraic;
pub use condition::ConditionNumbers;
pub use error::{Error, ErrorKind};
pub use family::Family;
pub use locus::{Locus, OptimalLocus};
pub use malachite::Rational;
pub use options::{Options, Solver};
pub use shape::ShapeForm;
pub use solve::{RealRoot, RootCount, Solution};
pub use regions::{Breakpoint, Cause, Curve, Location, Patch, PlaneSketch, Region, Regions};
pub use system::System;
