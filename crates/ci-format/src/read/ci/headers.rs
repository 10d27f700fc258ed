//! The lines that start with `variables:`, `parameters:` and the like.

use crate::read::declaration::{Declaration, declarations};
use crate::read::outline::Outline;
use crate::read::source::{Source, Span, shifted};
use crate::read::statement::LineBreaks;
use crate::read::vocabulary::{self, Header};
use crate::{Diagnostic, ReadError};

struct Section {
    header: Header,
    key: Span,
    list: Span,
}

/// Moves what the headers declare from the text into the outline.
pub(super) fn take(source: &mut Source, outline: &mut Outline) -> Result<(), ReadError> {
    for Section { header, key, list } in sections(source)? {
        let breaks = if has_formulas(header) { LineBreaks::Separate } else { LineBreaks::Continue };
        let declared = declarations(source, list.clone(), breaks)?;
        if has_formulas(header) && declared.is_empty() {
            let help = "list its items on the same line, or indent them below it";
            return Err(source.at(&key, "this header has no list").with_help(help).into());
        }
        declare(source, header, declared, outline)?;
        source.erase(key.start..list.end);
    }
    Ok(())
}

pub(super) fn declare(
    source: &Source,
    header: Header,
    mut declared: Vec<Declaration>,
    outline: &mut Outline,
) -> Result<(), Diagnostic> {
    if has_formulas(header)
        && let Some(bare) = declared.iter().find(|declared| declared.formula.is_none())
    {
        let message = format!("`{0}` needs a value, as in {0} = 1", bare.name);
        return Err(source.at(&bare.span, message));
    }
    match header {
        Header::Variables => {
            if let Some(valued) = declared.iter().find(|declared| declared.formula.is_some()) {
                let help =
                    "declare it on a `parameters:` line; a list that ends in a comma goes on";
                let message = "a variable cannot have a value";
                return Err(source.at(&valued.span, message).with_help(help));
            }
            outline.variables.get_or_insert_default().append(&mut declared);
        }
        Header::Parameters => outline.parameters.append(&mut declared),
        Header::Definitions => outline.definitions.append(&mut declared),
        Header::Initial => outline.initial.append(&mut declared),
        Header::Heading => {}
    }
    Ok(())
}

fn has_formulas(header: Header) -> bool {
    matches!(header, Header::Definitions | Header::Initial)
}

fn sections(source: &Source) -> Result<Vec<Section>, Diagnostic> {
    let mut sections: Vec<Section> = Vec::new();
    // The indentation of the last header, while it stands alone above a block of formulas.
    let mut block = None;
    for line in source.lines() {
        let split = source.text(&line).split_once(':');
        let Some((word, _)) =
            split.filter(|(word, rest)| !word.contains(['=', ';']) && !rest.starts_with('='))
        else {
            block = block.filter(|&header| source.indentation(&line) > header);
            if let Some(Section { list, .. }) = sections.last_mut()
                && (block.is_some() || source.text(list).ends_with(','))
            {
                list.end = line.end;
            }
            continue;
        };
        let key = shifted(0..word.len() + 1, line.start);
        let label = vocabulary::is_equation_label(word.trim()).then_some(Header::Heading);
        let header = vocabulary::header(word.trim()).or(label).ok_or_else(|| {
            source.at(&key, "this is no known header").with_help(
                "the headers are `variables:`, `parameters:`, `constants:`, `definitions:` and \
                 `initial:`; a comment starts with `#`",
            )
        })?;
        block = (has_formulas(header) && key.end == line.end).then(|| source.indentation(&line));
        let end = if header == Header::Heading { key.end } else { line.end };
        sections.push(Section { header, list: key.end..end, key });
    }
    Ok(sections)
}
