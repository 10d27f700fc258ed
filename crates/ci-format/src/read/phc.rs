//! What is peculiar to the names and numbers of a PHCpack file.

use ci_poly::{Monomial, Polynomial};

use super::outline::Outline;
use super::source::{Source, Span};
use super::usage::Usage;
use crate::Diagnostic;

/// Both are the imaginary unit.
pub(super) const UNITS: [&str; 2] = ["i", "I"];

/// Respells Fortran's `1.5D+00` with an E, and says so. PHCpack has no products without a `*`.
pub(super) fn respell_exponents(source: &mut Source, statements: &Span) -> Option<Diagnostic> {
    let marks = source.text(statements).match_indices(['D', 'd']);
    let marks = marks.map(|(offset, _)| statements.start + offset);
    let marks: Vec<usize> = marks.filter(|&mark| is_exponent_mark(source.code(), mark)).collect();
    marks.iter().for_each(|&mark| source.overwrite(mark, "E"));
    let message = "this is read as Fortran's exponent, like an E, which PHCpack itself refuses";
    marks.first().map(|&mark| source.at(&(mark..mark + 1), message))
}

/// Whether the letter at `mark` stands between a decimal and a whole number, as in `1.5D+00`.
pub(super) fn is_exponent_mark(code: &str, mark: usize) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, after) = (&code[..mark], &code[mark + 1..]);
    let exponent = after.strip_prefix(['+', '-']).unwrap_or(after);
    before.trim_end_matches(is_digit).ends_with('.') && exponent.starts_with(is_digit)
}

/// Holds the names against the first line. `requested` are the names taken for parameters.
pub(super) fn settle_names(
    source: &Source,
    outline: &Outline,
    usages: &mut Vec<Usage>,
    requested: impl Fn(&str) -> bool,
) -> Result<(), Diagnostic> {
    let Some(announced) = &outline.announced else { return Ok(()) };
    usages.retain(|usage| !UNITS.contains(&usage.name.as_str()));
    // To PHCpack `pi` is a name like any other, so it is one if a variable would be missing.
    if usages.len() < announced.variables
        && let Some(first) = outline.statements.iter().find_map(|s| word(source, &s.span, "pi"))
    {
        let place = usages.partition_point(|usage| usage.first.start < first.start);
        let name = "pi".to_owned();
        usages.insert(
            place,
            Usage { name, first, always_before_bracket: false, always_raised: false },
        );
    }
    let fits = match announced.is_explicit {
        true => usages.len() == announced.variables,
        false => usages.iter().filter(|u| !requested(&u.name)).count() <= announced.variables,
    };
    if fits {
        return Ok(());
    }
    let names: Vec<&str> = usages.iter().map(|usage| usage.name.as_str()).collect();
    let (count, found) = (announced.variables, names.len());
    let message = format!("this PHCpack file announces {count} variables, but has {found}");
    let help = format!(
        "its names are {}; a second number on this line counts them, and --params makes parameters",
        names.join(", ")
    );
    Err(source.at(&announced.span, message).with_help(help))
}

/// Where `name` first stands in `span` as a word of its own.
fn word(source: &Source, span: &Span, name: &str) -> Option<Span> {
    let (text, is_part) = (source.text(span), |c: char| c.is_alphanumeric() || c == '_');
    let mut starts = text.match_indices(name).map(|(start, _)| start);
    let start = starts.find(|&start| {
        !text[..start].ends_with(is_part) && !text[start + name.len()..].starts_with(is_part)
    })?;
    Some(span.start + start..span.start + start + name.len())
}

/// `polynomial` without the [`UNITS`] that follow its first `names` variables, if it is real.
pub(super) fn real(polynomial: &Polynomial, names: usize) -> Option<Polynomial> {
    let part = |parity: u32| {
        let terms = polynomial.terms().iter().filter_map(|(monomial, coefficient)| {
            let (own, units) = monomial.exponents().split_at(names);
            let turns: u32 = units.iter().sum();
            let coefficient = if turns % 4 < 2 { coefficient.clone() } else { -coefficient };
            (turns % 2 == parity).then(|| (Monomial::new(own), coefficient))
        });
        Polynomial::from_terms(names, terms)
    };
    part(1).is_zero().then(|| part(0))
}

/// The refusal of a side whose imaginary part is not zero.
pub(super) fn not_real(source: &Source, side: &Span) -> Diagnostic {
    let unit = ci_syntax::names_in(source.text(side)).find(|(name, _)| UNITS.contains(&&**name));
    let place = unit.map_or(side.clone(), |(_, at)| side.start + at.start..side.start + at.end);
    let message = "this is the imaginary unit in a PHCpack file, and coefficients must be real";
    let help =
        "split each equation into its real and imaginary parts, or rename it if it is a variable";
    source.at(&place, message).with_help(help)
}
