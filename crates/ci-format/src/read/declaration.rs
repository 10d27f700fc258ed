//! Lists of names, each perhaps with a formula: `x, y` or `a = 1/2, b`.

use std::collections::BTreeSet;

use ci_syntax::canonical_name;

use super::source::{Snippet, Source, Span, shifted};
use super::statement::{LineBreaks, items};
use crate::tuning::MAX_NAMES;
use crate::{Diagnostic, ReadError};

#[derive(Clone)]
pub(super) struct Declaration {
    pub(super) name: String,
    /// Where the name stands.
    pub(super) span: Span,
    pub(super) formula: Option<Snippet>,
}

/// Names without formulas may also be set apart by spaces.
pub(super) fn declarations(
    source: &Source,
    list: Span,
    breaks: LineBreaks,
) -> Result<Vec<Declaration>, ReadError> {
    let mut declarations = Vec::new();
    for item in items(source, list, breaks)? {
        let text = source.text(&item);
        let declare = |word: &str, formula| {
            let span = source.trim(shifted(0..word.len(), item.start + offset_in(text, word)));
            match canonical_name(word) {
                Some(name) => Ok(Declaration { name, span, formula }),
                None => Err(not_a_name(source, &span)),
            }
        };
        if let Some((name, formula)) = text.split_once('=') {
            let formula = item.end - formula.len()..item.end;
            refuse_error_bar(source, &formula)?;
            declarations.push(declare(name, Some(source.snippet(&formula)))?);
        } else if canonical_name(text).is_some() {
            declarations.push(declare(text, None)?);
        } else {
            for word in text.split_whitespace() {
                declarations.push(declare(word, None)?);
                check_name_count(source, declarations.len(), &item)?;
            }
        }
    }
    Ok(declarations)
}

/// Where `part`, a slice of `whole`, starts in it.
fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

fn not_a_name(source: &Source, span: &Span) -> Diagnostic {
    let before = source.code()[..span.start].strip_suffix(',');
    let is_digit = |c: char| c.is_ascii_digit();
    if source.text(span).starts_with(is_digit)
        && before.is_some_and(|text| text.ends_with(is_digit))
    {
        return decimal_comma(source, span.start - 1);
    }
    source.at(span, "expected a name").with_help("list names as in `x, y` or `a = 1/2, b = 3`")
}

pub(super) fn decimal_comma(source: &Source, comma: usize) -> Diagnostic {
    source.at(&(comma..comma + 1), "this looks like a decimal comma").with_help(
        "write a decimal point, as in 1.5, and no thousands separator; \
         if the comma separates two items, put a space after it",
    )
}

/// Arithmetic would take an error bar for a difference.
fn refuse_error_bar(source: &Source, value: &Span) -> Result<(), Diagnostic> {
    let place =
        |sign: &str| Some(shifted(0..sign.len(), value.start + source.text(value).find(sign)?));
    ["+-", "+−", "+/-", "+/−", "±"].into_iter().find_map(place).map_or(Ok(()), |sign| {
        let help = "give the value alone; `stableci tolerance --weights a=0.01` takes the errors";
        Err(source.at(&sign, "a value cannot carry an error bar").with_help(help))
    })
}

pub(super) fn check_name_count(
    source: &Source,
    count: usize,
    last: &Span,
) -> Result<(), ReadError> {
    if count <= MAX_NAMES {
        return Ok(());
    }
    let message = format!("there are more variables and parameters than the limit of {MAX_NAMES}");
    Err(ReadError::Limit(source.at(last, message)))
}

pub(super) fn check_distinct<'a>(
    source: &Source,
    declarations: impl IntoIterator<Item = &'a Declaration>,
) -> Result<(), Diagnostic> {
    let mut seen = BTreeSet::new();
    declarations.into_iter().find(|declared| !seen.insert(&declared.name)).map_or(Ok(()), |again| {
        Err(source.at(&again.span, format!("the name `{}` is given twice", again.name)))
    })
}
