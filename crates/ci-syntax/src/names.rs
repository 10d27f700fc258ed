//! Names, each in one canonical spelling.

use rustc_hash::FxHashMap;

use crate::fault::quoted;
use crate::lexer::{Lexer, Token};
use crate::{Fault, FaultKind, Span, vocabulary};

/// A longer name is not tried as several run together.
const LONGEST_RUN: usize = 40;

/// The canonical spelling of `text`, if it is one name.
pub fn canonical_name(text: &str) -> Option<String> {
    let mut lexer = Lexer::new(text);
    match (lexer.next_lexeme().ok()?.token, lexer.next_lexeme().ok()?.token) {
        (Token::Name(name), Token::End) => Some(name.into_owned()),
        _ => None,
    }
}

/// Each use in `text` of a name that can be taken for a variable without a declaration, in its
/// canonical spelling and with its bytes. `pi` and `sin` cannot.
pub fn names_in(text: &str) -> impl Iterator<Item = (String, Span)> {
    let mut lexer = Lexer::new(text);
    std::iter::from_fn(move || {
        loop {
            let lexeme = lexer.next_lexeme().ok()?;
            match lexeme.token {
                Token::End => return None,
                Token::Name(name) if !vocabulary::is_reserved(&name, lexer.peek()) => {
                    return Some((name.into_owned(), lexeme.span));
                }
                _ => {}
            }
        }
    })
}

/// The names that a formula may use.
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: Vec<String>,
    positions: FxHashMap<String, usize>,
}

impl Names {
    /// These names, in any of their spellings.
    pub fn new(names: &[impl AsRef<str>]) -> Self {
        let names: Vec<String> = names.iter().map(|name| name.as_ref().to_owned()).collect();
        let canonical = |name: &String| canonical_name(name).unwrap_or_else(|| name.clone());
        let positions = names.iter().map(canonical).zip(0..).collect();
        Self { names, positions }
    }

    /// The names as they were given.
    pub fn as_slice(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    /// The refusal of a name that is not among these.
    pub(crate) fn unknown(&self, name: &str, span: Span) -> Fault {
        if vocabulary::is_non_number(name) {
            return Fault::new(FaultKind::Unsupported, span, format!("`{name}` is not a number"));
        }
        let refusal = |message| Fault::new(FaultKind::UnknownName, span, message);
        let euler = matches!(name, "e" | "E").then_some("for Euler's number, write exp(1)");
        if self.names.is_empty() {
            let help = euler.map(str::to_owned);
            return Fault { help, ..refusal(format!("{} is not a number", quoted(name))) };
        }
        let declare = format!(
            "add it to the variables or parameters, which are {}",
            quoted(&self.names.join(", "))
        );
        let meant = self.likely_meaning(name).map(|meant| format!("for {meant}, write just that"));
        let help = match meant.as_deref().or(euler) {
            Some(way) => format!("{way}; or else {declare}"),
            None => declare,
        };
        refusal(format!("the name {} is not declared", quoted(name))).with_help(help)
    }

    /// A known name in another letter case, or known names and exponents run together, as in `x2y`.
    fn likely_meaning(&self, name: &str) -> Option<String> {
        if let Some(known) = self.names.iter().find(|known| known.eq_ignore_ascii_case(name)) {
            return Some(quoted(known));
        }
        let mut factors = Vec::new();
        let mut rest = Some(name).filter(|name| name.len() <= LONGEST_RUN)?;
        while !rest.is_empty() {
            let starts =
                self.names.iter().filter(|known| !known.is_empty() && rest.starts_with(*known));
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
}
