//! The way in: from bytes to a model.

use ci_format::{Document, DocumentError, MAX_FILE_BYTES};
use ci_model::{Comparison, Model};
use malachite::Rational;

use crate::assemble::assemble;
use crate::error::{Error, ErrorKind};
use crate::outline::Outline;
use crate::xml;

/// Enough of a file to hold its first tag, after any blank lines.
const OPENING_BYTES: usize = 4096;

/// Whether `bytes` begin as an XML document does, and as no system of equations can.
pub fn is_xml(bytes: &[u8]) -> bool {
    let opening = xml::decode(&bytes[..bytes.len().min(OPENING_BYTES)]);
    let Some(tag) = xml::markup(&opening).strip_prefix('<') else { return false };
    tag.starts_with(['?', '!']) || tag.starts_with("sbml") || tag.contains("xmlns")
}

/// Reads a model with the choices of [`Reader::new`], and drops the notes.
///
/// # Errors
/// As [`Reader::read`].
pub fn read(bytes: &[u8]) -> Result<Document, Error> {
    Reader::new().read(bytes).map(Reading::into_document)
}

/// A model's rate equations, with what was learnt in reading it.
#[derive(Clone, Debug)]
pub struct Reading {
    document: Document,
    notes: Vec<String>,
}

impl Reading {
    /// What was left out, assumed or rounded. Show it to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The equations, of which `ci_core::Family::from` makes a family.
    pub fn into_document(self) -> Document {
        self.document
    }
}

/// The choices in reading a model.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    parameters: Vec<(String, Option<Rational>)>,
    is_positive: bool,
}

impl Reader {
    /// Every constant has the file's value, and every species is `>= 0`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Frees these constants to be parameters, each with the base value given or else the file's.
    ///
    /// A local parameter is called `REACTION_NAME`, and a starting value `SPECIES_init`.
    #[must_use]
    pub fn with_parameters(self, parameters: &[(String, Option<Rational>)]) -> Self {
        Self { parameters: parameters.to_vec(), ..self }
    }

    /// Whether every species is to be `> 0`.
    #[must_use]
    pub fn with_positive(self, is_positive: bool) -> Self {
        Self { is_positive, ..self }
    }

    /// The equations of the steady states. Their variables are the species that change and on which
    /// a rate depends, in the file's order, and then whatever else has a rate rule.
    ///
    /// # Errors
    /// If the file is no valid SBML, is out of scope or passes a limit, or a parameter is no constant of it.
    pub fn read(&self, bytes: &[u8]) -> Result<Reading, Error> {
        let (model, mut notes) = self.model(bytes)?;
        let document = Document::from_model(model).map_err(|error| match &error {
            DocumentError::Model(cause) if cause.is_limit() => {
                Error::new(ErrorKind::Limit, error.to_string())
            }
            _ => Error::new(ErrorKind::Invalid, error.to_string()),
        })?;
        notes.extend(document.notes());
        Ok(Reading { document, notes })
    }

    /// The rates as formulas, and the notes.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn model(&self, bytes: &[u8]) -> Result<(Model, Vec<String>), Error> {
        if bytes.len() > MAX_FILE_BYTES {
            let limit = MAX_FILE_BYTES >> 20;
            let message = format!("the file is larger than the limit of {limit} MiB");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let text = xml::decode(bytes);
        let text = xml::markup(&text);
        let tree = xml::parse(text)?;
        let sign = if self.is_positive { Comparison::Greater } else { Comparison::GreaterOrEqual };
        Outline::new(tree.root_element())
            .and_then(|outline| assemble(&outline, &self.parameters, sign))
            .map_err(|error| error.with_line_in(text))
    }
}
