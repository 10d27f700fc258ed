//! Real roots, regions, conditioning and tolerance of polynomial systems with inexact coefficients.
//!
//! This crate carries out L. Robbiano and M. Torrente, *Stable Complete Intersections*, and goes on
//! from it. From a string to an analysis:
//!
//! ```
//! use ci_core::{Family, Options};
//!
//! let family: Family = "parameters: a = 6\n x^2 + y^2 = 13\n x*y = a".parse()?;
//! let analysis = family.analyze(&Options::new());
//! println!("{analysis}");
//! assert_eq!(analysis.solution()?.real_roots().len(), 4);
//! # Ok::<(), ci_core::Error>(())
//! ```
//!
//! # The mathematics
//!
//! A [`Family`] is n polynomials F(a, x) in n variables x and m parameters a, and a [`System`] is one
//! of its members. Almost every member has the same number μ of complex roots. That fails only where
//! two roots meet, which is where the Jacobian determinant vanishes at a root, or where a root goes
//! to infinity. Both happen on hypersurfaces of parameter space, and on each connected piece of what
//! they leave the number of *real* roots is constant too.
//!
//! How far a simple root p moves when the equations change is governed by the condition number
//! κ = ‖J⁻¹‖ ‖J‖ of the Jacobian J at p. It belongs to the equations and not to their roots: for an
//! invertible matrix C the equations Cf have the same roots and the Jacobian CJ, and a good C makes κ
//! equal to 1.
//!
//! | question | method | result |
//! | --- | --- | --- |
//! | Where are the roots, and how sensitive is each? | [`System::solve`] | [`Solution`] |
//! | Where do members differ from the generic one? | [`Family::locus`] | [`Locus`] |
//! | How many real roots are there, and where? | [`Family::regions`] | [`Regions`] |
//! | Which equations are better conditioned? | [`Family::stabilize`] | [`Stabilization`] |
//! | All four | [`Family::analyze`] | [`Analysis`] |
//! | What does this move of the parameters do? | [`Family::perturb`] | [`Perturbation`] |
//! | How wrong may the parameters be? | [`Family::tolerance`] | [`Tolerance`] |
//!
//! Every [`Enclosure`] in a result is proved to hold its value. A count may rest on random primes,
//! and each result's [`Certainty`] says whether it does. The [`Control`] in the [`Options`] holds the
//! seed, and can stop any job. The same input and seed give the same result on any number of threads.
//!
//! The crates whose types appear here are re-exported whole, as [`ci_gb`] is, so one dependency is
//! enough.
//!
//! # Features
//!
//! - `serde` implements `Serialize` for the results, as the JSON of the `stableci` command.
//! - `gmp` moves the costliest big-integer work to GMP, with the same results.

// Section 2 of the paper: families, their roots, the smooth locus and the real count.
mod family;
mod locus;
mod regions;
mod solve;

// Sections 3 and 5: condition numbers, and what a perturbation does.
mod condition;
mod perturb;

// Section 4: equations with a better condition number.
mod stabilize;
mod sweep;

// Past the paper.
mod analysis;
mod tolerance;

mod job;
#[cfg(feature = "serde")]
mod serialize;
#[cfg(test)]
mod tests;

pub use analysis::{Analysis, AnalysisPlan, Part};
pub use condition::{ConditionNumbers, hessian_remainder, taylor_tail};
pub use family::{Coefficient, Family, System};
pub use job::{Certainty, Error, ErrorKind, Options, SizeLimit, Solver};
pub use locus::{Locus, OptimalLocus, ShapeForm};
pub use perturb::{
    Event, Experiment, Fate, FirstOrder, Mean, Perturbation, PerturbedRoot, Sample, Sampling,
};
pub use regions::{
    Breakpoint, Cause, Location, Region, RegionInterval, Regions, SampledMap, Zones,
};
#[doc(hidden)]
pub use regions::{Map, SampledCount};
pub use solve::{ComplexRoot, RealRoot, RootCount, Solution, SolvePlan};
pub use stabilize::{Method, Stabilization, StabilizedRoot, Target};
pub use sweep::{Sweep, SweepPlan, Sweeping, SweptPoint, SweptRoot};
pub use tolerance::{
    ErrorBar, OwnInterval, StabilityTolerance, Tolerance, ToleranceMethod, TolerancePlan,
    ToleratedParameter, Witness,
};

// The types of other crates that the signatures here show.
pub use ci_control::{Control, Interrupted, Progress};
pub use ci_format::{Constraint, Document, DocumentError, ReadError, Relation};
pub use ci_gb::{GenericPolynomial, GroebnerBasis, Ideal, PrimaryComponent};
pub use ci_interval::{Ball, Enclosure};
pub use ci_linalg::{Exponent, Matrix, Norm};
pub use ci_poly::{Monomial, ParseError, Polynomial, RationalFunction, TermOrder};
pub use ci_sturm::{RealAlgebraic, SignCondition, SturmHabicht};
pub use malachite::Rational;

// The methods of those types lead on to the rest of their crates.
pub use {ci_format, ci_gb, ci_linalg, ci_poly, ci_sturm, malachite};
