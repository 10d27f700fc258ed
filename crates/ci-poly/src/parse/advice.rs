//! Refusals that say what to write instead.

use std::ops::Range;

use super::ParseErrorKind::{NotPolynomial, Syntax, UnknownName};
use super::characters::plain;
use super::{ParseError, Parser};

const TRIGONOMETRIC: &[&str] = &["sin", "cos", "tan", "cot", "sec", "csc"];
const RADICALS: &[&str] = &["sqrt", "cbrt", "surd", "root"];
const OTHER_FUNCTIONS: &[&str] = &[
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "atan2", "ceil", "conj", "cosh",
    "erf", "exp", "floor", "ln", "log", "log10", "log2", "max", "min", "pow", "sgn", "sign",
    "sinh", "tanh",
];
const IRRATIONALS: &[&str] = &["pi", "π"];
const NON_NUMBERS: &[&str] = &["nan", "inf", "infinity"];

pub(super) const RADICAL_HELP: &str =
    "for sqrt(2), add a new variable s, the equation s^2 = 2 and the constraint s > 0";
pub(super) const QUOTIENT_HELP: &str =
    "multiply the equation through, or for 1/x add a new variable w and the equation w*x = 1";

fn is_among(names: &[&str], name: &str) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}

pub(super) fn is_function(name: &str) -> bool {
    [TRIGONOMETRIC, RADICALS, OTHER_FUNCTIONS].iter().any(|names| is_among(names, name))
}

/// Whether `name` has a meaning of its own unless it is declared.
pub(super) fn is_reserved(name: &str) -> bool {
    is_function(name) || is_among(IRRATIONALS, name) || is_among(NON_NUMBERS, name)
}

/// The start of `text`, short enough to quote.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

pub(super) fn function(name: &str, span: Range<usize>) -> ParseError {
    let help = if is_among(TRIGONOMETRIC, name) {
        "replace the sine and cosine by new variables s and c, and add the equation s^2 + c^2 = 1"
    } else if is_among(RADICALS, name) {
        RADICAL_HELP
    } else {
        "replace it by a new variable or parameter, or by its value as a decimal"
    };
    let message = format!("`{name}` is a function, and only polynomials can be read");
    ParseError::new(NotPolynomial, span, message).with_help(help)
}

pub(super) fn unknown_name(parser: &Parser, name: &str, span: Range<usize>) -> ParseError {
    if is_function(name) {
        return function(name, span);
    }
    if is_among(IRRATIONALS, name) {
        return ParseError::new(NotPolynomial, span, format!("`{name}` is not a rational number"))
            .with_help(format!(
                "write a decimal such as 3.14159, or declare `parameters: {name} = 3.14159`"
            ));
    }
    if is_among(NON_NUMBERS, name) {
        return ParseError::new(NotPolynomial, span, format!("`{name}` is not a number"));
    }
    if parser.names.is_empty() {
        return ParseError::new(UnknownName, span, format!("{} is not a number", quoted(name)));
    }
    let declare = format!(
        "add it to the variables or parameters, which are {}",
        quoted(&parser.names.join(", "))
    );
    let help = match likely_meaning(parser, name) {
        Some(meant) => format!("for {meant}, write just that; or else {declare}"),
        None => declare,
    };
    ParseError::new(UnknownName, span, format!("the name {} is not declared", quoted(name)))
        .with_help(help)
}

/// A known name in another letter case, or known names and exponents run together, as in `x2y`.
fn likely_meaning(parser: &Parser, name: &str) -> Option<String> {
    if let Some(known) = parser.names.iter().find(|known| known.eq_ignore_ascii_case(name)) {
        return Some(quoted(known));
    }
    let mut factors = Vec::new();
    let mut rest = Some(name).filter(|name| name.len() <= 40)?;
    while !rest.is_empty() {
        let starts =
            parser.names.iter().filter(|known| !known.is_empty() && rest.starts_with(*known));
        let known = starts.max_by_key(|known| known.len())?;
        let tail = &rest[known.len()..];
        rest = tail.trim_start_matches(|c: char| c.is_ascii_digit());
        factors.push(match &tail[..tail.len() - rest.len()] {
            "" => known.clone(),
            exponent => format!("{known}^{exponent}"),
        });
    }
    Some(quoted(&factors.join("*")))
}

pub(super) fn stray_character(text: &str, start: usize) -> ParseError {
    let stray = text[start..].chars().next().unwrap_or_default();
    let span = start..start + stray.len_utf8();
    let between_digits = text[..start].ends_with(|c: char| c.is_ascii_digit())
        && text[span.end..].starts_with(|c: char| c.is_ascii_digit());
    let help = match plain(stray) {
        ',' if between_digits => {
            return ParseError::new(Syntax, span, "this looks like a decimal comma")
                .with_help("write a decimal point, as in 1.5, and no thousands separator");
        }
        '√' | '∛' => return function("sqrt", span),
        ',' | ';' => {
            "a bracket before it may be unclosed; functions such as f(x, y) cannot be read"
        }
        '|' => "for |x|, add a new variable s, the equation s^2 = x^2 and the constraint s >= 0",
        '\\' | '$' => {
            "LaTeX commands cannot be read: write `*` for \\cdot and a/b for \\frac{a}{b}"
        }
        '%' => "write a percentage as a decimal; a comment starts with `#`",
        '=' | '<' | '>' => "a bracket before it may be unclosed",
        _ => "a polynomial is made of numbers, names, brackets and + - * / ^",
    };
    let shown = match stray {
        _ if stray.is_ascii_graphic() => format!("`{stray}`"),
        _ => format!("`{}` (U+{:04X})", stray.escape_debug(), stray as u32),
    };
    ParseError::new(Syntax, span, format!("unexpected character {shown}")).with_help(help)
}
