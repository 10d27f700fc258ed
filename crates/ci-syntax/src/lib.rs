//! The grammar of formulas, as people type or paste them.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! [`parse`] knows the spellings, and which of them are in doubt. What the operations mean is left
//! to a [`Meaning`]: `ci-poly` multiplies out as it goes, and `ci-format` builds a tree. So the two
//! cannot differ on how a text is read.

mod advice;
mod characters;
mod fault;
mod grammar;
mod lexer;
mod meaning;
mod names;
mod vocabulary;

pub use fault::{Fault, FaultKind, Remark, Span};
pub use grammar::{MAX_NESTING, Parsed, parse};
pub use lexer::Literal;
pub use meaning::Meaning;
pub use names::{Names, canonical_name, names_in};
pub use vocabulary::{Builtin, DEGREE};
