//! Reading SBML models as rate equations, whose roots are the steady states.
//!
//! Levels 2 and 3 are read. Whatever changes the meaning and is not supported, such as an event or
//! a rate that depends on time, gives an [`Error`] that names the element and its id.
//!
//! `ci_core::Family::from(ci_sbml::read(bytes)?)` is ready to be solved. A [`Reader`] can free constants:
//!
//! ```
//! # let bytes = include_bytes!("../tests/models/transport.xml");
//! let reader = ci_sbml::Reader::new().with_parameters(&[("A_init".to_owned(), None)]);
//! let document = reader.with_positive(true).read(bytes)?.into_document();
//! assert_eq!(document.variables(), ["A", "B"]);
//! assert_eq!(document.values(), [Some(3.into())]);
//! # Ok::<(), ci_sbml::Error>(())
//! ```

mod assemble;
mod derivation;
mod error;
mod mathml;
mod operators;
mod outline;
mod reader;
mod stoichiometry;
mod table;
mod tuning;
mod xml;

pub use ci_format::{self, Document, Rational};
pub use error::{Error, ErrorKind};
pub use reader::{Reader, Reading, is_xml, read};
