//! Gröbner bases modulo one prime, and their replay at other primes and parameter values.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! [`groebner_basis`] is F4 (Faugère, *A new efficient algorithm for computing Gröbner bases*,
//! 1999). Each round takes the critical pairs and input polynomials of least degree (`pairs`),
//! gathers every multiple of the basis that their reduction can need (`matrix`), and reduces them
//! together (`eliminate`). A run can leave a [`Trace`], which repeats only the useful reductions.
//!
//! A round costs about the entries of its matrix for every sixteen rows reduced. The matrices can
//! grow doubly exponentially with the number of variables. For n generic equations of degree d in
//! degrevlex order, the columns are the monomials up to degree n(d - 1) + 1.

mod basis;
mod eliminate;
mod error;
mod matrix;
mod normal_form;
mod pairs;
mod run;
mod table;
mod trace;
mod tuning;

pub use basis::Order;
pub use error::Error;
pub use normal_form::NormalForm;
pub use run::{Polynomials, Purpose, groebner_basis, interreduce, leading_monomials};
pub use trace::Trace;
