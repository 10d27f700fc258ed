//! Which text declares names, and which text is statements, whatever the format.

use super::declaration::Declaration;
use super::source::{Source, Span};
use super::statement::Statement;
use crate::{Diagnostic, Format};

/// What the first line of a PHCpack file says of the variables.
pub(super) struct Announced {
    pub(super) variables: usize,
    /// Whether they have a number of their own, rather than that of the equations.
    pub(super) is_explicit: bool,
    pub(super) span: Span,
}

pub(super) struct Outline {
    pub(super) format: Format,
    /// `None` leaves the variables to be found in the statements.
    pub(super) variables: Option<Vec<Declaration>>,
    pub(super) parameters: Vec<Declaration>,
    /// Each of these three lists has a formula for every name.
    pub(super) definitions: Vec<Declaration>,
    pub(super) rates: Vec<Declaration>,
    pub(super) initial: Vec<Declaration>,
    pub(super) statements: Vec<Statement>,
    pub(super) announced: Option<Announced>,
    /// Text after a PHCpack file's equations, up to the next semicolon.
    pub(super) surplus: Option<Span>,
    pub(super) remarks: Vec<Diagnostic>,
}

impl Outline {
    pub(super) fn empty(format: Format) -> Self {
        Self {
            format,
            variables: None,
            parameters: Vec::new(),
            definitions: Vec::new(),
            rates: Vec::new(),
            initial: Vec::new(),
            statements: Vec::new(),
            announced: None,
            surplus: None,
            remarks: Vec::new(),
        }
    }

    pub(super) fn of_statements(
        source: &Source,
        format: Format,
        statements: Vec<Span>,
    ) -> Result<Self, Diagnostic> {
        let statements = statements.into_iter().map(|span| Statement::new(source, span));
        Ok(Self { statements: statements.collect::<Result<_, _>>()?, ..Self::empty(format) })
    }

    /// The variables, parameters and definitions that the text declares.
    pub(super) fn declared(&self) -> impl Iterator<Item = &Declaration> {
        self.variables.iter().flatten().chain(&self.parameters).chain(&self.definitions)
    }
}
