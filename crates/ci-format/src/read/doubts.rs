//! Spellings that can be read, but that the author may have meant otherwise. Only the file as a
//! whole can tell, so they are weighed here rather than in the expression parser.

use ci_poly::{Parser, Polynomial};
use ci_syntax::{canonical_name, names_in};

use super::declaration::decimal_comma;
use super::outline::Outline;
use super::phc::is_exponent_mark;
use super::source::{Source, shifted};
use super::statement::{SIGNS, Statement};
use super::symbols::Symbols;
use super::usage::Usage;
use crate::{Diagnostic, Format};

/// A longer name is hardly meant as a product of its letters.
const LONGEST_PRODUCT: usize = 16;
const CONTINUING: &str = "to continue the line before, end that line with the sign";

/// A comma between digits separates two equations only if that makes the system square, and leaves
/// a name on each side. A decimal comma taken for a separator makes one equation too many. msolve
/// knows no decimals, so there it is doubted only if all else speaks for it.
pub(super) fn commas(
    source: &Source,
    outline: &Outline,
    variables: usize,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let pairs = || outline.statements.windows(2);
    let doubtful = || pairs().filter(|pair| may_be_one_number(source, &pair[0], &pair[1]));
    let equations = outline.statements.iter().filter(|s| s.is_equation()).count();
    let is_one_a_line =
        || pairs().any(|p| source.text(&(p[0].span.end..p[1].span.start)).contains('\n'));
    let separates = equations == variables
        || outline.format == Format::Msolve
            && (equations != variables + doubtful().count() || !is_one_a_line());
    let has_name =
        |statement: &Statement| source.text(&statement.span).contains(char::is_alphabetic);
    let mut remark = None;
    for pair in doubtful() {
        let comma = pair[0].span.end;
        if !separates || !pair.iter().all(has_name) {
            return Err(decimal_comma(source, comma));
        }
        let message = "this comma is read as separating two equations, not as a decimal comma";
        remark.get_or_insert_with(|| source.at(&(comma..comma + 1), message));
    }
    Ok(Vec::from_iter(remark))
}

fn may_be_one_number(source: &Source, left: &Statement, right: &Statement) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let text = source.text(&left.span);
    let stem = text.trim_end_matches(is_digit);
    source.text(&(left.span.end..right.span.start)) == ","
        && source.text(&right.span).starts_with(is_digit)
        && stem.len() < text.len()
        && !stem.ends_with(|c: char| c.is_alphabetic() || c == '_')
        && (left.relations.is_empty() || right.relations.is_empty())
}

/// Refuses `x, y > 0`, whose first item would be the equation x = 0.
pub(super) fn shared_bounds(source: &Source, outline: &Outline) -> Result<(), Diagnostic> {
    for pair in outline.statements.windows(2) {
        let between = source.text(&(pair[0].span.end..pair[1].span.start));
        let is_listed = between.trim() == "," && !between.contains('\n');
        for (bare, other) in [(&pair[0], &pair[1]), (&pair[1], &pair[0])] {
            if is_listed
                && !other.is_equation()
                && let Some(name) = canonical_name(source.text(&bare.span))
            {
                let help = format!(
                    "give each name its own bound, as in x > 0, y > 0; or write {name} = 0"
                );
                let message = format!("`{name}` alone would be the equation {name} = 0");
                return Err(source.at(&bare.span, message).with_help(help));
            }
        }
    }
    Ok(())
}

/// Remarks on statements that may be meant as data: values of parameters, or error bars.
pub(super) fn data(source: &Source, outline: &Outline) -> impl Iterator<Item = Diagnostic> {
    let is_assignment = |statement: &&Statement| {
        statement.relations == [None]
            && canonical_name(source.text(&statement.sides[0]).trim()).is_some()
            && names_in(source.text(&statement.sides[1])).next().is_none()
    };
    let assignments: Vec<_> = outline.statements.iter().filter(is_assignment).collect();
    let is_undeclared = outline.format == Format::Ci
        && outline.variables.is_none()
        && outline.parameters.is_empty();
    let assignment = (is_undeclared && (2..outline.statements.len()).contains(&assignments.len()))
        .then(|| {
            source
                .at(&assignments[0].span, "this is read as an equation, and its name as a variable")
                .with_help("for a parameter, move it to a `parameters:` line")
        });
    let error_bar = outline.statements.iter().find_map(|statement| {
        // Programs write `x+-3`, but seldom with a relation and never with a space.
        let text = source.text(&statement.span);
        let (offset, sign) =
            ["+-", "+−"].into_iter().find_map(|sign| Some((text.rfind(sign)?, sign)))?;
        let rest = &text[offset + sign.len()..];
        let is_last_number = !statement.relations.is_empty() && names_in(rest).next().is_none();
        let place = shifted(offset..offset + sign.len(), statement.span.start);
        (rest.starts_with(' ') || is_last_number)
            .then(|| source.at(&place, "this is read as a minus sign, not as an error bar"))
    });
    [assignment, error_bar].into_iter().flatten()
}

/// Remarks on the names that nobody declared.
pub(super) fn names<'a>(
    source: &'a Source,
    outline: &'a Outline,
    symbols: &'a Symbols,
) -> impl Iterator<Item = Diagnostic> + 'a {
    let names = symbols.names();
    let (kind, header) = match outline.rates.is_empty() {
        true => ("variable", "variables"),
        false => ("parameter", "parameters"),
    };
    symbols.inferred.iter().filter_map(move |usage| {
        let Usage { name, first, always_before_bracket, always_raised } = usage;
        let is_name = |text: &str| names.iter().any(|name| *name == text);
        let is_letter_run = name.len() <= LONGEST_PRODUCT && name.chars().nth(1).is_some();
        let letters = name.char_indices().map(|(start, c)| &name[start..start + c.len_utf8()]);
        let in_other_case = symbols
            .parameter_names()
            .find(|other| name.len() > 1 && *other != name && other.eq_ignore_ascii_case(name));
        let rival = match name.as_str() {
            _ if in_other_case.is_some() => format!("the parameter `{}`", in_other_case?),
            "D" | "d" if is_exponent_mark(source.code(), first.start) && first.len() == 1 => {
                "Fortran's exponent, which is written E".to_owned()
            }
            "pi" => "the number π".to_owned(),
            "i" | "I" => "the imaginary unit".to_owned(),
            "e" => "Euler's number, which is exp(1)".to_owned(),
            "E" if *always_raised => "Euler's number, which is exp(1)".to_owned(),
            _ if *always_before_bracket => "a function".to_owned(),
            _ if is_letter_run && letters.clone().all(is_name) => {
                letters.collect::<Vec<_>>().join("*")
            }
            _ => {
                let (stem, digit) = name.split_at_checked(name.len() - 1)?;
                // With x1 present too, x2 is one of a numbered series.
                let lone_power = matches!(digit, "2" | "3" | "4") && !is_name(&format!("{stem}1"));
                (lone_power && is_name(stem)).then(|| format!("{stem}^{digit}"))?
            }
        };
        let message = format!("`{name}` is read as a {kind} of its own, not as {rival}");
        let help = match outline.format {
            Format::Ci => format!("declaring it on a `{header}:` line confirms that"),
            _ => format!("--params {name}=VALUE makes it a number"),
        };
        Some(source.at(first, message).with_help(help))
    })
}

/// A remark on a line that may have been meant to go on from the one before.
pub(super) fn broken_line(
    source: &Source,
    outline: &Outline,
    variables: usize,
) -> Option<Diagnostic> {
    let is_broken = |pair: &&[Statement]| {
        source.text(&(pair[0].span.end..pair[1].span.start)).trim().is_empty()
            && source.text(&pair[1].span).starts_with(SIGNS)
            && pair.iter().any(|statement| statement.relations.is_empty())
    };
    let equations = outline.statements.iter().filter(|statement| statement.is_equation()).count();
    let pair = outline.statements.windows(2).filter(|_| equations > variables).find(is_broken)?;
    Some(
        source
            .at(&pair[1].span, "this line is read as an equation of its own")
            .with_help(CONTINUING),
    )
}

/// Refuses a line that starts with a sign below a rate, of which it is surely the rest.
pub(super) fn broken_rate(source: &Source, outline: &Outline) -> Result<(), Diagnostic> {
    let is_rest = |statement: &&Statement| {
        !outline.rates.is_empty()
            && statement.relations.is_empty()
            && source.text(&statement.span).starts_with(SIGNS)
    };
    outline.statements.iter().find(is_rest).map_or(Ok(()), |rest| {
        let message = "this line may be an equation of its own, or the rest of the one before";
        Err(source.at(&rest.span, message).with_help(CONTINUING))
    })
}

/// A remark on an equation such as `1 = 2`. `equations` still has the zero ones.
pub(super) fn contradiction(
    source: &Source,
    outline: &Outline,
    equations: &[Polynomial],
) -> Option<Diagnostic> {
    let mut written = outline.statements.iter().filter(|s| s.is_equation()).zip(equations);
    let (statement, _) = written.find(|(_, f)| !f.is_zero() && f.total_degree() == 0)?;
    Some(
        source.at(&statement.span, "this equation holds for no values, so the system has no roots"),
    )
}

/// A remark on a polynomial after those that a PHCpack file announces.
pub(super) fn surplus(
    source: &Source,
    outline: &Outline,
    parser: &mut Parser,
) -> Option<Diagnostic> {
    let span =
        outline.surplus.as_ref().filter(|span| parser.polynomial(source.text(span)).is_ok())?;
    Some(source.at(span, "this polynomial is ignored: the first line announces fewer equations"))
}
