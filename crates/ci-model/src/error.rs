//! Why a model cannot be lowered.

use std::ops::Range;

use crate::Expression;

/// A formula is quoted up to this many characters.
const QUOTED_LENGTH: usize = 80;

/// What is wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("`{0}` is transcendental, and only algebraic equations can be solved")]
    Transcendental(String),
    #[error(
        "`{0}` stands both inside a sine, cosine or tangent and outside, which is transcendental"
    )]
    AngleOutside(String),
    #[error("`{0}` is transcendental in the parameter `{1}`, which has no value")]
    NeedsValue(String, String),
    #[error("`{0}` is not defined")]
    Undefined(String),
    #[error("`{0}` is not defined, or too large")]
    Incomputable(String),
    #[error("`{0}` is no variable, parameter or definition")]
    UnknownName(String),
    #[error("the name `{0}` is given twice")]
    RepeatedName(String),
    #[error("`{0}` is defined in terms of itself")]
    Circular(String),
    #[error("`{0}` is not a variable, so it has no rate or starting value")]
    NoVariable(String),
    #[error("the value of `{0}` depends on `{1}`")]
    NotConstant(String, String),
    #[error("the variable `{0}` has no rate")]
    MissingRate(String),
    #[error("the rates conserve {laws}, so the steady states depend on where the model starts")]
    MissingInitial { laws: String, names: Vec<String> },
    #[error("the rates conserve `{0}`, a combination of angles, so no steady state is isolated")]
    ConservedAngle(String),
    #[error("`{0} = 0` stands beside rates, but does not fix a further total that they conserve")]
    NoTotal(String),
    #[error("the model passes the limit on {0}")]
    Limit(&'static str),
}

/// Why a model cannot be lowered, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{fault}")]
pub struct Error {
    fault: Fault,
    place: Option<Range<usize>>,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self { fault, place: None }
    }
}

impl Error {
    /// The fault that `kind` makes of the quoted formula, at its place.
    pub(crate) fn quoting(formula: &Expression, kind: impl FnOnce(String) -> Fault) -> Self {
        Self::from(kind(quote(formula))).within(formula)
    }

    /// Takes the place of `formula` unless a closer one is known.
    pub(crate) fn within(self, formula: &Expression) -> Self {
        Self { place: self.place.or_else(|| formula.place()), ..self }
    }

    /// The bytes of the text at fault, if the reader recorded them.
    pub fn place(&self) -> Option<Range<usize>> {
        self.place.clone()
    }

    /// Whether the model is sound but too large.
    pub fn is_limit(&self) -> bool {
        matches!(self.fault, Fault::Limit(_))
    }

    /// Whether a formula divides by zero or takes an even root of a negative number, and so holds
    /// nowhere.
    pub fn is_undefined(&self) -> bool {
        matches!(self.fault, Fault::Undefined(_))
    }

    /// The way out, if there is one to offer.
    pub fn help(&self) -> Option<String> {
        Some(match &self.fault {
            Fault::Transcendental(_) => {
                "exponents must be rational numbers, sin, cos and tan take \
                 whole multiples of angles plus constants, and other functions take constants"
                    .to_owned()
            }
            Fault::AngleOutside(name) => format!(
                "an angle may only stand inside sin, cos and tan; bound it as in sin({name}) > 0"
            ),
            Fault::NeedsValue(_, name) => format!("give it one, as in --params {name}=2"),
            Fault::MissingRate(name) => {
                format!("write {name}' = ..., or declare `{name}` as a parameter")
            }
            Fault::MissingInitial { names, .. } => {
                format!("add a line such as `initial: {} = 1`", names.join(" = 1, "))
            }
            Fault::ConservedAngle(_) => "measure the other angles from one of them".to_owned(),
            _ => return None,
        })
    }
}

/// The formula, cut short if it is long.
pub(crate) fn quote(formula: &Expression) -> String {
    let mut text = formula.to_string();
    if let Some((end, _)) = text.char_indices().nth(QUOTED_LENGTH) {
        text.replace_range(end.., "...");
    }
    text
}
