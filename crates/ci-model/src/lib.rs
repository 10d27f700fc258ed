//! Equations as their authors write them, and their lowering to polynomials.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A reader makes a [`Model`] of [`Expression`]s: quotients, radicals, angles, constants and rates.
//! [`Model::lower`] turns it into polynomials with exactly the same real roots, and a [`Chart`]
//! that leads back to the model's own variables and Jacobians.
//!
//! ```
//! use ci_model::{Expression, Function, Model};
//!
//! let root = Expression::call(Function::Sqrt, Expression::name("x"));
//! let equations = vec![Expression::difference(root, Expression::number(3))];
//! let lowering = Model { variables: vec!["x".into()], equations, ..Model::default() }.lower()?;
//! let spelt = lowering.equations.iter().map(|f| f.display(&lowering.unknowns).to_string());
//! assert!(spelt.eq(["root_1 - 3", "root_1^2 - x"]));
//! # Ok::<(), ci_model::Error>(())
//! ```

pub mod angle;
mod chart;
mod constant;
mod echelon;
mod error;
mod expression;
mod fraction;
mod lower;
mod model;
mod tuning;

pub use chart::{Chart, Fractions};
pub use constant::Rounded;
pub use error::Error;
pub use expression::{Expression, Function, Node};
pub use fraction::Fraction;
pub use lower::{Condition, Lowering, Origin, Parameter, Total};
pub use model::{Comparison, Inequality, Model};
