//! The layout of each format: which text declares names, and which text is statements.

use std::collections::BTreeSet;

use ci_poly::{Parser, Rational};

use super::source::{Source, Span, shifted};
use super::statement::{LineBreaks, Statement, items};
use crate::{Diagnostic, Format, ReadError};

pub(super) struct Declaration {
    pub(super) name: String,
    pub(super) value: Option<Rational>,
    pub(super) span: Span,
}

pub(super) struct Outline {
    pub(super) format: Format,
    /// `None` leaves the variables to be found in the statements.
    pub(super) variables: Option<Vec<Declaration>>,
    pub(super) parameters: Vec<Declaration>,
    pub(super) statements: Vec<Statement>,
    /// The number of variables that a PHCpack file announces, and where.
    pub(super) announced: Option<(usize, Span)>,
    /// Text after a PHCpack file's equations, up to the next semicolon.
    pub(super) surplus: Option<Span>,
}

impl Outline {
    fn new(source: &Source, format: Format, statements: Vec<Span>) -> Result<Self, Diagnostic> {
        let statements = statements.into_iter().map(|span| Statement::new(source, span));
        Ok(Self {
            format,
            variables: None,
            parameters: Vec::new(),
            statements: statements.collect::<Result<_, _>>()?,
            announced: None,
            surplus: None,
        })
    }
}

/// Tells the formats apart by their first two lines. A line that holds a positive whole number
/// alone would be an equation with no solution, so no useful `.ci` file is mistaken for another.
pub(super) fn outline(source: &mut Source) -> Result<Outline, ReadError> {
    let opening: Vec<Span> = source.lines().take(2).collect();
    let [first, second] = opening.as_slice() else { return ci(source) };
    let counts = source.text(first).split_whitespace().take(3).map(|word| word.parse().ok());
    match counts.collect::<Option<Vec<usize>>>().as_deref() {
        Some(&[equations @ 1..=usize::MAX]) => return phc(source, first, equations),
        Some(&[equations, variables]) => {
            let announced = Some((variables, first.clone()));
            return Ok(Outline { announced, ..phc(source, first, equations)? });
        }
        _ => {}
    }
    let characteristic = source.text(second).trim_end_matches(',');
    if !characteristic.is_empty() && characteristic.bytes().all(|byte| byte.is_ascii_digit()) {
        let names = declarations(source, first.clone());
        if let Some(names) = names.ok().filter(|names| names.iter().all(|n| n.value.is_none())) {
            return msolve(source, names, second);
        }
    }
    ci(source)
}

fn msolve(
    source: &Source,
    names: Vec<Declaration>,
    characteristic: &Span,
) -> Result<Outline, ReadError> {
    if source.text(characteristic).contains(|c| c != '0' && c != ',') {
        let message =
            "this msolve file is over a finite field, and only characteristic 0 can be read";
        let help =
            "real roots have no meaning modulo a prime; for rational coefficients, write 0 here";
        return Err(source.at(characteristic, message).with_help(help).into());
    }
    let statements = items(source, characteristic.end..source.code().len(), LineBreaks::Continue)?;
    Ok(Outline { variables: Some(names), ..Outline::new(source, Format::Msolve, statements)? })
}

fn phc(source: &Source, counts: &Span, equations: usize) -> Result<Outline, ReadError> {
    let mut start = counts.end;
    let mut polynomials = source.code()[counts.end..].match_indices(';').map(|(offset, _)| {
        let end = counts.end + offset;
        source.trim(std::mem::replace(&mut start, end + 1)..end)
    });
    // Blank polynomials end the count, so a run of semicolons takes no memory.
    let statements: Vec<Span> =
        polynomials.by_ref().take(equations).take_while(|span| !span.is_empty()).collect();
    if statements.len() < equations {
        let found = statements.len();
        let message = format!("this PHCpack file announces {equations} equations, but has {found}");
        return Err(source.at(counts, message).with_help("end each polynomial with `;`").into());
    }
    super::statement::check_count(source, &statements)?;
    Ok(Outline { surplus: polynomials.next(), ..Outline::new(source, Format::Phc, statements)? })
}

#[derive(Clone, Copy)]
enum Header {
    Variables,
    Parameters,
    /// A heading over statements, which changes nothing.
    Label,
}

fn ci(source: &mut Source) -> Result<Outline, ReadError> {
    let (mut variables, mut parameters) = (None::<Vec<Declaration>>, Vec::new());
    for (header, key, list) in headers(source)? {
        let mut declared = declarations(source, list.clone())?;
        match header {
            Header::Variables => variables.get_or_insert_default().append(&mut declared),
            Header::Parameters => parameters.append(&mut declared),
            Header::Label => {}
        }
        source.erase(key.start..list.end);
    }
    if let Some(valued) = variables.iter().flatten().find(|declared| declared.value.is_some()) {
        let help = "declare it on a `parameters:` line; a list that ends in a comma goes on";
        return Err(source
            .at(&valued.span, "a variable cannot have a value")
            .with_help(help)
            .into());
    }
    let statements = items(source, 0..source.code().len(), LineBreaks::Separate)?;
    Ok(Outline { variables, parameters, ..Outline::new(source, Format::Ci, statements)? })
}

/// Each header with its key and its list, which goes on after a line that ends in a comma.
fn headers(source: &Source) -> Result<Vec<(Header, Span, Span)>, Diagnostic> {
    let mut headers: Vec<(Header, Span, Span)> = Vec::new();
    for line in source.lines() {
        let split = source.text(&line).split_once(':');
        let Some((word, _)) =
            split.filter(|(word, rest)| !word.contains(['=', ';']) && !rest.starts_with('='))
        else {
            if let Some((_, _, list)) =
                headers.last_mut().filter(|h| source.text(&h.2).ends_with(','))
            {
                list.end = line.end;
            }
            continue;
        };
        let key = shifted(0..word.len() + 1, line.start);
        let (header, end) = match word.trim().to_ascii_lowercase().as_str() {
            "variables" | "variable" | "vars" | "unknowns" => (Header::Variables, line.end),
            "parameters" | "parameter" | "params" => (Header::Parameters, line.end),
            "equations" | "constraints" => (Header::Label, key.end),
            _ => {
                let help =
                    "the headers are `variables:` and `parameters:`; a comment starts with `#`";
                return Err(source.at(&key, "this is no known header").with_help(help));
            }
        };
        headers.push((header, key.clone(), key.end..end));
    }
    Ok(headers)
}

/// A list of names, each perhaps with `= value`. Names without values may be set apart by spaces.
pub(super) fn declarations(source: &Source, list: Span) -> Result<Vec<Declaration>, ReadError> {
    let mut declarations = Vec::new();
    let mut numbers = Parser::new(&[] as &[&str]);
    for item in items(source, list, LineBreaks::Continue)? {
        let text = source.text(&item);
        let (names, value) = text.split_once('=').map_or((text, None), |(n, v)| (n, Some(v)));
        let declare = |word: &str, value| {
            let span = source.trim(shifted(0..word.len(), item.start + offset_in(text, word)));
            match Parser::name(word) {
                Some(name) => Ok(Declaration { name, value, span }),
                None => Err(not_a_name(source, &span)),
            }
        };
        if let Some(value) = value {
            super::doubts::error_bar(source, &(item.end - value.len()..item.end))?;
            let parsed = numbers.polynomial(value);
            let parsed =
                parsed.map_err(|error| source.parse_error(item.end - value.len(), &error))?;
            declarations.push(declare(names, parsed.as_constant())?);
        } else if Parser::name(names).is_some() {
            declarations.push(declare(names, None)?);
        } else {
            for word in names.split_whitespace() {
                declarations.push(declare(word, None)?);
                super::assemble::check_name_count(source, declarations.len(), &item)?;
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
        return super::doubts::decimal_comma(source, span.start - 1);
    }
    source.at(span, "expected a name").with_help("list names as in `x, y` or `a = 1/2, b = 3`")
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
