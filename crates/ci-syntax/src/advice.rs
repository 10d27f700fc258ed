//! What to say of a character that has no place in a formula.

use crate::characters::plain;
use crate::{Fault, FaultKind};

pub(crate) fn stray_character(text: &str, start: usize) -> Fault {
    let stray = text[start..].chars().next().unwrap_or_default();
    let span = start..start + stray.len_utf8();
    let between_digits = text[..start].ends_with(|c: char| c.is_ascii_digit())
        && text[span.end..].starts_with(|c: char| c.is_ascii_digit());
    let help = match plain(stray) {
        ',' if between_digits => {
            return Fault::new(FaultKind::Syntax, span, "this looks like a decimal comma")
                .with_help("write a decimal point, as in 1.5, and no thousands separator");
        }
        ',' | ';' => {
            "a bracket before it may be unclosed; functions such as f(x, y) cannot be read"
        }
        '|' => "for |x|, write abs(x)",
        '\'' | '′' => "a derivative must stand alone on its side, as in x' = 1 - x",
        '\\' | '$' => {
            "LaTeX commands cannot be read: write `*` for \\cdot and a/b for \\frac{a}{b}"
        }
        '%' => "write a percentage as a decimal; a comment starts with `#`",
        '=' | '<' | '>' => "a bracket before it may be unclosed",
        _ => "a formula is made of numbers, names, brackets and + - * / ^",
    };
    let shown = match stray {
        _ if stray.is_ascii_graphic() => format!("`{stray}`"),
        _ => format!("`{}` (U+{:04X})", stray.escape_debug(), stray as u32),
    };
    Fault::new(FaultKind::Syntax, span, format!("unexpected character {shown}")).with_help(help)
}
