//! From an outline to a document: settle the names, read the formulas, and raise doubts.

use ci_poly::Rational;

use super::outline::Outline;
use super::polynomials::{self, Stop};
use super::source::Source;
use super::symbols::Symbols;
use super::{doubts, model};
use crate::tuning::MAX_REMARKS;
use crate::{Diagnostic, Document, ReadError};

pub(super) fn assemble(
    source: &Source,
    outline: &Outline,
    requested: &[(String, Option<Rational>)],
) -> Result<(Document, Vec<Diagnostic>), ReadError> {
    check_not_empty(source, outline)?;
    let mut symbols = Symbols::new(source, outline, requested)?;
    doubts::shared_bounds(source, outline)?;
    doubts::broken_rate(source, outline)?;
    let mut remarks = outline.remarks.clone();
    remarks.extend(doubts::commas(source, outline, symbols.variables.len())?);
    // Trees would cost a polynomial text time and memory, so they are the second try.
    let (document, mut on_spellings) = match polynomials::read(source, outline, &symbols) {
        Ok(read) => read,
        Err(Stop::Refused(error)) => return Err(error),
        Err(Stop::NotPolynomial) => {
            symbols.release_degree();
            let (model, remarks) = model::read(source, outline, &symbols)?;
            let document = Document::from_model(model).map_err(|e| source.document_error(&e))?;
            (document, remarks)
        }
    };
    remarks.append(&mut on_spellings);
    remarks.extend(doubts::names(source, outline, &symbols).take(MAX_REMARKS));
    remarks.extend(doubts::data(source, outline));
    remarks.extend(doubts::broken_line(source, outline, symbols.variables.len()));
    remarks.truncate(MAX_REMARKS);
    remarks.extend(document.notes().into_iter().map(Diagnostic::new));
    Ok((document, remarks))
}

fn check_not_empty(source: &Source, outline: &Outline) -> Result<(), Diagnostic> {
    if !outline.rates.is_empty() || outline.statements.iter().any(|s| s.is_equation()) {
        return Ok(());
    }
    let empty = source.code().trim().is_empty() && outline.variables.is_none();
    let message =
        if empty { "the file is empty: it has no equations" } else { "the file has no equations" };
    Err(Diagnostic::new(message).with_help("write one equation a line, such as x^2 = 2"))
}
