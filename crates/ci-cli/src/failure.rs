//! How a run ends other than with an answer.

use std::fmt::Display;
use std::io::{self, Write};

use ci_core::{Error, ErrorKind, Interrupted};

use crate::style::{Paint, Tone};

/// The exit statuses other than 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    NoAnswer = 1,
    BadInput = 2,
    Limit = 3,
    /// What a shell reports for a program that Ctrl-C ended.
    Cancelled = 130,
}

#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) status: Status,
    message: String,
}

impl Failure {
    pub(crate) fn bad_input(message: impl Display) -> Self {
        Self { status: Status::BadInput, message: message.to_string() }
    }

    pub(crate) fn of_sbml(error: &ci_sbml::Error) -> Self {
        let is_limit = error.kind() == ci_sbml::ErrorKind::Limit;
        let status = if is_limit { Status::Limit } else { Status::BadInput };
        Self { status, message: error.to_string() }
    }

    pub(crate) fn limit(message: impl Display) -> Self {
        Self { status: Status::Limit, message: message.to_string() }
    }

    /// Says which file or flag the message is about.
    pub(crate) fn within(self, subject: impl Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }

    pub(crate) fn with_detail(self, detail: impl Display) -> Self {
        Self { message: format!("{}: {detail}", self.message), ..self }
    }

    pub(crate) fn with_help(self, help: Option<impl Display>) -> Self {
        let Some(help) = help else { return self };
        Self { message: format!("{}\nhelp: {help}", self.message), ..self }
    }

    pub(crate) fn print(&self) {
        say(Tone::Error, "error", &self.message);
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        let status = match error.kind() {
            _ if error == Error::Interrupted(Interrupted::Cancelled) => Status::Cancelled,
            ErrorKind::NoAnswer => Status::NoAnswer,
            ErrorKind::BadInput => Status::BadInput,
            _ => Status::Limit,
        };
        Self { status, message: error.to_string() }
    }
}

/// Tells the user something beside the answer.
pub(crate) fn note(message: impl Display) {
    say(Tone::Note, "note", message);
}

fn say(tone: Tone, label: &str, message: impl Display) {
    crate::progress::clear();
    let label = Paint::for_stream(&io::stderr()).apply(tone, label);
    // File names and flags are repeated in messages, and must not command the terminal.
    let message = message.to_string().replace(|c: char| c.is_control() && c != '\n', " ");
    // With standard error closed there is nobody to tell.
    drop(writeln!(io::stderr(), "{label}: {message}"));
}
