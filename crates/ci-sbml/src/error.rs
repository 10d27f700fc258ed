//! Why a model was not read.

use std::fmt;

use roxmltree::Node;

use crate::tuning::MAX_QUOTED;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file is no valid SBML, lacks a value, or has no such constant as was asked for.
    Invalid,
    /// The model is no system of autonomous differential equations with algebraic rates.
    Unsupported,
    /// The file, or what it expands to, passes a limit.
    Limit,
}

/// Why a model was not read, and which of its elements is the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    place: Option<Box<Place>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    element: String,
    id: Option<String>,
    offset: usize,
    /// Counted only for the error that is reported, since counting reads the whole file.
    line: Option<usize>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Text from the file, cut short and with nothing that a terminal would obey.
pub(crate) fn quoted(text: &str) -> String {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    text.chars().take(MAX_QUOTED).map(printable).collect()
}

/// The id of a component, or that of the symbol which it sets.
fn identity<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    ["variable", "symbol", "id"].into_iter().find_map(|name| node.attribute(name))
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), place: None }
    }

    pub(crate) fn invalid(node: Node, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message).at(node)
    }

    pub(crate) fn unsupported(node: Node, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message).at(node)
    }

    /// Blames the component of the model that holds `node`, unless one is blamed already.
    pub(crate) fn at(mut self, node: Node) -> Self {
        let is_listed = |node: &Node| {
            let list = node.parent_element().map(|parent| parent.tag_name().name());
            list.is_some_and(|list| list.starts_with("listOf"))
        };
        let mut listed = node.ancestors().filter(is_listed);
        let named = listed.clone().find(|node| identity(*node).is_some());
        let component = named.or_else(|| listed.next()).unwrap_or(node);
        self.place.get_or_insert_with(|| {
            Box::new(Place {
                element: quoted(component.tag_name().name()),
                id: identity(component).map(quoted),
                offset: node.range().start,
                line: None,
            })
        });
        self
    }

    pub(crate) fn with_line_in(mut self, text: &str) -> Self {
        if let Some(place) = &mut self.place {
            place.line = Some(1 + text.bytes().take(place.offset).filter(|&b| b == b'\n').count());
        }
        self
    }

    /// Whether the file is faulty, out of scope or too large.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The tag of the element that is the cause, such as `event` or `reaction`.
    pub fn element(&self) -> Option<&str> {
        Some(&self.place.as_ref()?.element)
    }

    /// The id of that element; for a rule or an initial assignment, the id of what it sets.
    pub fn id(&self) -> Option<&str> {
        self.place.as_ref()?.id.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { element, id, line, .. }) = self.place.as_deref() {
            line.iter().try_for_each(|line| write!(f, "line {line}, "))?;
            match id {
                Some(id) => write!(f, "{element} `{id}`: ")?,
                None => write!(f, "{element}: ")?,
            }
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
