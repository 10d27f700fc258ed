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
mod perturb;
mod regions;
mod shape;
mod solve;
mod stabilize;
mod system;
mod taylor;
mod through_points;

pub use certainty::Certainty;
pub use ci_cells::{Cell, Section, Sector};
pub use ci_control::{Control, Interrupted, Progress};
pub use ci_format::{Constraint, Document, DocumentError, ReadError, Relation};
pub use ci_gb::{GenericPolynomial, GroebnerBasis, Ideal, PrimaryComponent};
pub use ci_interval::{Ball, Enclosure, Scalar};
pub use ci_linalg::{Exponent, Matrix, Norm};
pub use ci_poly::{Monomial, Polynomial, RationalFunction, TermOrder};
pub use ci_sturm::RealAlgebraic;
pub use ci_sturm::{SignCondition, SturmHabicht};
pub use condition::ConditionNumbers;
pub use error::{Error, ErrorKind};
pub use family::Family;
pub use locus::{Locus, OptimalLocus};
pub use malachite::Rational;
pub use options::{Options, Solver};
pub use perturb::{
    Event, Experiment, Fate, FirstOrder, Mean, Perturbation, PerturbedRoot, Sample, Sampling,
};
pub use regions::{Breakpoint, Cause, Curve, Location, Patch, PlaneSketch, Region, Regions};
pub use shape::ShapeForm;
pub use solve::{RealRoot, RootCount, Solution};
pub use stabilize::{Method, Stabilization, StabilizedRoot, Target};
pub use system::System;
pub use taylor::{hessian_remainder, taylor_tail};
