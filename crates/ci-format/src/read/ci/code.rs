//! The parts of pasted code that say nothing about the equations.

use crate::Diagnostic;
use crate::read::source::{Source, Span};

/// How statements start that only set up a session.
const SETTING_UP: [&str; 5] = ["import ", "from ", "syms ", "with(", "Clear["];
/// SymPy's ways to make names, which may be variables or parameters.
const MAKING_SYMBOLS: [&str; 2] = ["symbols(", "Symbol("];

/// What a symbol may be assumed to be, beyond real.
const ASSUMPTIONS: [&str; 4] = ["positive", "negative", "nonzero", "integer"];

/// Returns a remark if an assumption on a symbol is erased too.
pub(super) fn erase_housekeeping(source: &mut Source) -> Option<Diagnostic> {
    let mut from = 0;
    while let Some(comment) = bracketed_comment(source.code(), from) {
        from = comment.end;
        source.erase_within_lines(comment);
    }
    let idle: Vec<Span> = source.lines().flat_map(|line| idle_parts(source, line)).collect();
    let assumes = |span: &&Span| {
        let text = source.text(span).trim();
        sets_up(text) && ASSUMPTIONS.iter().any(|word| text.contains(word))
    };
    let remark = idle.iter().find(assumes).map(|span| {
        source
            .at(
                &source.trim(span.clone()),
                "the assumption here is ignored: all real roots are counted",
            )
            .with_help("write a constraint such as x > 0, or give --positive")
    });
    idle.into_iter().for_each(|span| source.erase(span));
    remark
}

/// Mathematica's `(* ... *)`.
fn bracketed_comment(code: &str, from: usize) -> Option<Span> {
    let start = from + code[from..].find("(*")?;
    Some(start..start + code[start + 2..].find("*)")? + 4)
}

fn idle_parts(source: &Source, line: Span) -> Vec<Span> {
    let mut parts = Vec::new();
    let mut text = source.text(&line);
    // Anywhere else, a per cent sign is more likely meant as one than as MATLAB's comment.
    if let Some((code, _)) = text.split_once('%')
        && (code.is_empty() || code.trim_end().ends_with(';'))
    {
        text = code.trim_end();
        parts.push(line.start + text.len()..line.end);
    }
    let end = line.start + text.len();
    if let Some(code) = text.strip_suffix("...").or_else(|| text.strip_suffix('\\')) {
        // MATLAB's and Python's continuation marks go with their line break.
        let next = source.code()[end..].find('\n');
        parts.extend(next.map(|offset| line.start + code.len()..end + offset + 1));
    } else if text.ends_with(':') && text.contains(":=") {
        // Maple's silent end of a statement.
        parts.push(end - 1..end);
    }
    let mut start = line.start;
    for statement in text.split_inclusive(';') {
        if sets_up(statement.trim().trim_end_matches([';', ':'])) {
            parts.push(start..start + statement.len());
        }
        start += statement.len();
    }
    parts
}

fn sets_up(statement: &str) -> bool {
    let is_wordy = |rest: &str| !rest.contains(['=', '+', '-', '^', '/', '<', '>']);
    let makes_symbols = |(_, value): (&str, &str)| {
        MAKING_SYMBOLS.iter().any(|call| value.contains(call)) && value.contains(['\'', '"'])
    };
    statement == "restart"
        || SETTING_UP.iter().any(|start| statement.strip_prefix(start).is_some_and(is_wordy))
        || statement.split_once('=').is_some_and(makes_symbols)
}
