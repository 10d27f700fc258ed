//! Reading and writing polynomial systems: `.ci`, msolve and PHCpack files.
//!
//! [`read`] tells the formats apart by content and accepts equations as people type or paste them.
//! Where a text has two likely readings it is refused, or a [`Diagnostic`] says which was chosen.
//! [`write()`] uses only the plain spelling that the other solvers read correctly.
//!
//! ```
//! use ci_format::{Format, read_str, write};
//!
//! let document = read_str("{x² + y² == 13, x y == 6}")?;
//! assert_eq!(write(&document, Format::Msolve)?.text(), "x,y\n0\nx^2+y^2-13,\nx*y-6\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assignment;
mod constraint;
mod diagnostic;
mod document;
mod format;
mod read;
mod tuning;
mod write;

#[doc(hidden)]
pub use assignment::Assignment;
#[doc(hidden)]
pub use ci_model::{Chart, Origin, Rounded};
pub use ci_poly::{self, Polynomial, Rational, malachite};
pub use constraint::{Constraint, Relation};
pub use diagnostic::{Diagnostic, ReadError};
#[doc(hidden)]
pub use document::Authored;
pub use document::{Document, DocumentError};
pub use format::Format;
pub use read::{Reading, read, read_assignments, read_str, read_with_parameters};
pub use tuning::MAX_FILE_BYTES;
pub use write::{Written, write};
