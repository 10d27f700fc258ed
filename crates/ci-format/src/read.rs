//! From bytes to a [`Document`]: decode, outline by format, find the names, read the formulas, and
//! raise doubts.

mod assemble;
mod ci;
mod declaration;
mod decode;
mod doubts;
mod formula;
mod model;
mod outline;
mod peers;
mod phc;
mod polynomials;
mod source;
mod statement;
mod symbols;
mod usage;
mod vocabulary;

use ci_model::Model;
use ci_poly::Rational;
use ci_syntax::{Names, canonical_name};

use crate::{Assignment, Diagnostic, Document, DocumentError, Format, MAX_FILE_BYTES, ReadError};
pub(crate) use model::comparison;
use source::Source;
use statement::LineBreaks;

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
/// If the text is malformed or ambiguous, has a transcendental equation, or passes a limit.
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
    let canonical = |name: &String| canonical_name(name).unwrap_or_else(|| name.clone());
    let names: Vec<String> = parameters.iter().map(|(name, _)| canonical(name)).collect();
    let outline = match peers::outline(&mut source)? {
        Some(outline) => outline,
        None => ci::outline(&mut source, &names)?,
    };
    let values = parameters.iter().map(|(_, value)| value.clone());
    let requested: Vec<_> = names.iter().cloned().zip(values).collect();
    symbols::check_requested_occur(&source, &outline, &names)?;
    let (document, remarks) = assemble::assemble(&source, &outline, &requested)?;
    Ok(Reading { document, format: outline.format, remarks })
}

/// Reads a list of names with optional values, such as `a = 1/2, b, k[1] = 1e-3, t = pi/6`.
///
/// # Errors
/// If an item is not of that form, or a name is repeated.
#[doc(hidden)]
pub fn read_assignments(text: &str) -> Result<Vec<Assignment>, ReadError> {
    let source = Source::new(text.to_owned());
    let declarations = declaration::declarations(&source, 0..text.len(), LineBreaks::Continue)?;
    declaration::check_distinct(&source, &declarations)?;
    let no_names = Names::default();
    let mut formulas = formula::Formulas::new(&source, &no_names);
    let assign = |declared: declaration::Declaration| {
        let formula = declared.formula.map(|formula| formulas.of(&formula)).transpose()?;
        let value = formula.as_ref().map(|formula| Model::default().evaluate(formula)).transpose();
        let value = value.map_err(|error| source.document_error(&DocumentError::Model(error)))?;
        let formula = formula.filter(|formula| formula.rational().is_none());
        Ok(Assignment { name: declared.name, value, formula })
    };
    declarations.into_iter().map(assign).collect()
}
