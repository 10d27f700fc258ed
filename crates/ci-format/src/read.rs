//! From bytes to a [`Document`]: decode, outline by format, find the names, expand, raise doubts.

mod assemble;
mod decode;
mod doubts;
mod outline;
mod source;
mod statement;

use ci_poly::Rational;

use crate::{Diagnostic, Document, Format, ReadError};
use source::Source;

/// The size of the largest file that is read: 16 MiB.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// A document, with what was learnt in reading it.
#[derive(Clone, Debug)]
pub struct Reading {
    document: Document,
    format: Format,
    remarks: Vec<Diagnostic>,
}

impl Reading {
    /// The format that the text was found to be in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The readings chosen that the author may not have meant. Show them to the user.
    pub fn remarks(&self) -> &[Diagnostic] {
        &self.remarks
    }

    /// What the text holds.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// What the text holds, by value.
    pub fn into_document(self) -> Document {
        self.document
    }
}

/// Reads a file of any of the formats, in UTF-8, UTF-16, UTF-32 or Latin-1.
///
/// [`read_with_parameters`] also returns the remarks on doubtful spellings.
///
/// # Errors
/// If the text is no polynomial system over the rationals, is ambiguous, or passes a limit.
pub fn read(bytes: &[u8]) -> Result<Document, ReadError> {
    read_with_parameters(bytes, &[]).map(Reading::into_document)
}

/// As [`read`], from a string.
///
/// # Errors
/// As [`read`].
pub fn read_str(text: &str) -> Result<Document, ReadError> {
    read(text.as_bytes())
}

/// As [`read`], taking the names in `parameters` for parameters, after any that the file declares.
/// A value given here replaces the file's.
///
/// # Errors
/// As [`read`], and if one of `parameters` does not occur in the file.
pub fn read_with_parameters(
    bytes: &[u8],
    parameters: &[(String, Option<Rational>)],
) -> Result<Reading, ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Err(ReadError::Limit(Diagnostic::new(message)));
    }
    let mut source = Source::new(decode::decode(bytes)?);
    let outline = outline::outline(&mut source)?;
    assemble::assemble(&source, &outline, parameters)
}

/// Reads a list of names with optional exact values, such as `a = 1/2, b, k[1] = 1e-3`.
///
/// # Errors
/// If an item is not of that form, or a name is repeated.
#[doc(hidden)]
pub fn read_assignments(text: &str) -> Result<Vec<(String, Option<Rational>)>, ReadError> {
    let source = Source::new(text.to_owned());
    let declarations = outline::declarations(&source, 0..text.len())?;
    outline::check_distinct(&source, &declarations)?;
    Ok(declarations.into_iter().map(|declared| (declared.name, declared.value)).collect())
}
