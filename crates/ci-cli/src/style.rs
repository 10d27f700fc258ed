//! Colour, where it is wanted.

use std::env;
use std::io::IsTerminal;

use clap::builder::styling::{AnsiColor, Style};

#[derive(Clone, Copy)]
pub(crate) enum Tone {
    Heading,
    Note,
    Error,
}

/// Whether one stream takes colour.
#[derive(Clone, Copy)]
pub(crate) struct Paint(bool);

impl Paint {
    pub(crate) fn for_stream(stream: &impl IsTerminal) -> Self {
        let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var_os("TERM").is_some_and(|term| term == "dumb");
        Self(!refused && stream.is_terminal())
    }

    pub(crate) fn apply(self, tone: Tone, text: &str) -> String {
        let style = match tone {
            _ if !self.0 => Style::new(),
            Tone::Heading => Style::new().bold(),
            Tone::Note => AnsiColor::Yellow.on_default().bold(),
            Tone::Error => AnsiColor::Red.on_default().bold(),
        };
        format!("{style}{text}{style:#}")
    }
}
