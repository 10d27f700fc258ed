//! The layouts of msolve's and PHCpack's files.

use super::declaration::{Declaration, declarations};
use super::outline::{Announced, Outline};
use super::phc::respell_exponents;
use super::source::{Source, Span};
use super::statement::{LineBreaks, check_count, items};
use crate::{Format, ReadError};

/// The outline, if the first two lines are a peer's. A line that holds a positive whole number
/// alone would be an equation with no solution, so no useful `.ci` file is mistaken for another.
pub(super) fn outline(source: &mut Source) -> Result<Option<Outline>, ReadError> {
    let opening: Vec<Span> = source.lines().take(2).collect();
    let [first, second] = opening.as_slice() else { return Ok(None) };
    let counts = source.text(first).split_whitespace().take(3).map(|word| word.parse().ok());
    match counts.collect::<Option<Vec<usize>>>().as_deref() {
        Some(&[equations @ 1..=usize::MAX]) => {
            return phc(source, first, equations, None).map(Some);
        }
        Some(&[equations, variables]) => {
            return phc(source, first, equations, Some(variables)).map(Some);
        }
        _ => {}
    }
    let characteristic = source.text(second).trim_end_matches(',');
    if characteristic.is_empty() || !characteristic.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(None);
    }
    let names = declarations(source, first.clone(), LineBreaks::Continue).ok();
    let names = names.filter(|names| names.iter().all(|name| name.formula.is_none()));
    names.map(|names| msolve(source, names, second)).transpose()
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
    Ok(Outline {
        variables: Some(names),
        ..Outline::of_statements(source, Format::Msolve, statements)?
    })
}

fn phc(
    source: &mut Source,
    counts: &Span,
    equations: usize,
    variables: Option<usize>,
) -> Result<Outline, ReadError> {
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
    check_count(source, statements.len(), counts)?;
    let surplus = polynomials.next();
    let whole = counts.end..statements.last().map_or(counts.end, |last| last.end);
    let remarks = Vec::from_iter(respell_exponents(source, &whole));
    let announced = Some(Announced {
        variables: variables.unwrap_or(equations),
        is_explicit: variables.is_some(),
        span: counts.clone(),
    });
    Ok(Outline {
        announced,
        surplus,
        remarks,
        ..Outline::of_statements(source, Format::Phc, statements)?
    })
}
