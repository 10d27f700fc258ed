//! Cutting text into statements, and a statement into the sides of its relations.

use super::source::{Source, Span};
use crate::tuning::MAX_STATEMENTS;
use crate::{Diagnostic, ReadError, Relation};

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];
/// Operators with which no statement can start.
const BINARY: &str = "*/^=<>·×⋅∗÷≤≥≠";
pub(super) const SIGNS: [char; 5] = ['+', '-', '−', '–', '—'];

/// Longer spellings come first. `None` is equality.
const RELATIONS: [(&str, Option<Relation>); 12] = [
    ("==", None),
    ("=", None),
    ("!=", Some(Relation::NotEqual)),
    ("~=", Some(Relation::NotEqual)),
    ("<>", Some(Relation::NotEqual)),
    ("≠", Some(Relation::NotEqual)),
    (">=", Some(Relation::GreaterOrEqual)),
    ("≥", Some(Relation::GreaterOrEqual)),
    (">", Some(Relation::Greater)),
    ("<=", Some(Relation::LessOrEqual)),
    ("≤", Some(Relation::LessOrEqual)),
    ("<", Some(Relation::Less)),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineBreaks {
    Separate,
    Continue,
}

/// The characters of `span` with their offsets, each with whether it is outside all brackets. An
/// outermost bracket is itself outside.
fn levels(source: &Source, span: Span) -> impl Iterator<Item = (usize, char, bool)> {
    let (start, mut depth) = (span.start, 0usize);
    source.text(&span).char_indices().map(move |(offset, c)| {
        depth = depth.saturating_sub(CLOSING.contains(&c).into());
        let outside = depth == 0;
        depth += usize::from(OPENING.contains(&c));
        (start + offset, c, outside)
    })
}

/// The items of a list, bare or in brackets, separated by commas, semicolons or `&&`.
pub(super) fn items(
    source: &Source,
    span: Span,
    breaks: LineBreaks,
) -> Result<Vec<Span>, ReadError> {
    let mut items = Vec::new();
    for piece in pieces(source, &span, breaks)? {
        match inside_brackets(source, &piece) {
            Some(inner) => items.extend(pieces(source, &inner, LineBreaks::Continue)?),
            None => items.push(piece.clone()),
        }
        check_count(source, items.len(), &piece)?;
    }
    Ok(items)
}

/// The items of a bare list.
pub(super) fn pieces(
    source: &Source,
    span: &Span,
    breaks: LineBreaks,
) -> Result<Vec<Span>, ReadError> {
    let mut pieces = Vec::new();
    let mut current: Option<Span> = None;
    let (mut last, mut line_ended) = (' ', false);
    for (offset, c, outside) in levels(source, span.clone()) {
        if c.is_whitespace() {
            line_ended |= c == '\n' && outside && breaks == LineBreaks::Separate;
            continue;
        }
        let conjunction = c == '&' && (last == '&' || source.code()[offset..].starts_with("&&"));
        let separator = outside && (c == ',' || c == ';' || conjunction);
        let continues = || BINARY.contains(last) || SIGNS.contains(&last) || BINARY.contains(c);
        if separator || line_ended && !continues() {
            pieces.extend(current.take());
            check_count(source, pieces.len(), &(offset..offset))?;
        }
        if !separator {
            current.get_or_insert(offset..offset).end = offset + c.len_utf8();
        }
        (last, line_ended) = (c, false);
    }
    pieces.extend(current);
    Ok(pieces)
}

pub(super) fn check_count(source: &Source, count: usize, last: &Span) -> Result<(), ReadError> {
    if count <= MAX_STATEMENTS {
        return Ok(());
    }
    let message = format!("there are more equations or names than the limit of {MAX_STATEMENTS}");
    Err(ReadError::Limit(source.at(last, message)))
}

/// What is inside, if one matching pair of brackets encloses all of `span`.
pub(super) fn inside_brackets(source: &Source, span: &Span) -> Option<Span> {
    source.text(span).starts_with(OPENING).then_some(())?;
    let mut outer =
        levels(source, span.clone()).filter(|level| level.2).map(|level| (level.0, level.1));
    let ((_, open), (end, close)) = (outer.next()?, outer.next()?);
    let matching = OPENING.into_iter().zip(CLOSING).any(|pair| pair == (open, close));
    (matching && end + 1 == span.end).then_some(span.start + 1..end)
}

/// The relations outside all brackets, with their places.
fn signs(source: &Source, span: &Span) -> impl Iterator<Item = (Span, Option<Relation>)> {
    const STARTS: [char; 8] = ['=', '!', '~', '<', '>', '≠', '≥', '≤'];
    let mut taken = span.start;
    let end = span.end;
    levels(source, span.clone()).filter_map(move |(offset, c, outside)| {
        (outside && offset >= taken && STARTS.contains(&c)).then_some(())?;
        let rest = &source.code()[offset..end];
        let &(spelling, relation) = RELATIONS.iter().find(|r| rest.starts_with(r.0))?;
        taken = offset + spelling.len();
        Some((offset..taken, relation))
    })
}

pub(super) fn first_relation(source: &Source, span: &Span) -> Option<Span> {
    signs(source, span).next().map(|(sign, _)| sign)
}

/// One equation, or one or two inequalities.
pub(super) struct Statement {
    pub(super) span: Span,
    /// One more than the relations.
    pub(super) sides: Vec<Span>,
    /// `None` is equality.
    pub(super) relations: Vec<Option<Relation>>,
}

impl Statement {
    pub(super) fn new(source: &Source, span: Span) -> Result<Self, Diagnostic> {
        let (mut sides, mut relations) = (Vec::new(), Vec::new());
        let mut start = span.start;
        for (sign, relation) in signs(source, &span) {
            sides.push(start..sign.start);
            start = sign.end;
            relations.push(relation);
            if !is_chain(&relations) {
                return Err(source.at(&sign, "this statement already has a relation").with_help(
                    "write one equation a line; only bounds such as 0 < x <= 1 may be chained",
                ));
            }
        }
        sides.push(start..span.end);
        Ok(Self { span, sides, relations })
    }

    /// The relation at `index` with its two sides, on one line.
    pub(super) fn spelling(&self, source: &Source, index: usize) -> String {
        let (left, right) = (&self.sides[index], &self.sides[index + 1]);
        let is_call = self.span.start < self.sides[0].start;
        let span = if is_call { self.span.clone() } else { left.start..right.end };
        source.text(&span).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    pub(super) fn is_equation(&self) -> bool {
        self.relations.iter().all(Option::is_none)
    }
}

fn is_chain(relations: &[Option<Relation>]) -> bool {
    use Relation::{Greater, GreaterOrEqual, Less, LessOrEqual};
    matches!(
        relations,
        [_] | [Some(Less | LessOrEqual), Some(Less | LessOrEqual)]
            | [Some(Greater | GreaterOrEqual), Some(Greater | GreaterOrEqual)]
    )
}
