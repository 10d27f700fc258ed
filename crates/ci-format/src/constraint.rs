//! Inequalities on the roots or on the parameters.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use ci_model::Origin;
use ci_poly::Polynomial;

/// How a constraint's polynomial compares with zero. With equality, which makes an equation, these
/// are all the ways there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `!=`
    NotEqual,
}

impl Relation {
    /// Whether a value of this sign satisfies the relation.
    pub fn holds(self, sign: Ordering) -> bool {
        match self {
            Self::Greater => sign.is_gt(),
            Self::GreaterOrEqual => sign.is_ge(),
            Self::Less => sign.is_lt(),
            Self::LessOrEqual => sign.is_le(),
            Self::NotEqual => sign.is_ne(),
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::NotEqual => "!=",
        })
    }
}

/// The condition `polynomial relation 0`.
#[derive(Clone, Debug)]
pub struct Constraint {
    polynomial: Polynomial,
    relation: Relation,
    origin: Origin,
    /// For reports only: constraints that differ in spelling are equal.
    spelling: Option<Arc<str>>,
}

impl PartialEq for Constraint {
    fn eq(&self, other: &Self) -> bool {
        self.meaning() == other.meaning()
    }
}

impl Eq for Constraint {}

impl Hash for Constraint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.meaning().hash(state);
    }
}

impl Constraint {
    /// The condition `polynomial relation 0`.
    pub fn new(polynomial: Polynomial, relation: Relation) -> Self {
        Self { polynomial, relation, origin: Origin::Stated, spelling: None }
    }

    fn meaning(&self) -> (&Polynomial, Relation, Origin) {
        (&self.polynomial, self.relation, self.origin)
    }

    /// The constraint with the words in which reports quote it.
    #[doc(hidden)]
    #[must_use]
    pub fn spelt(self, spelling: &str) -> Self {
        Self { spelling: Some(spelling.into()), ..self }
    }

    /// The constraint as one that lowering to polynomials has added.
    #[doc(hidden)]
    #[must_use]
    pub fn because_of(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The same condition, on its polynomial's image in another ring.
    pub(crate) fn on(&self, polynomial: Polynomial) -> Self {
        Self { polynomial, spelling: self.spelling.clone(), ..*self }
    }

    /// Why the constraint is there.
    #[doc(hidden)]
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// The constraint as its author wrote it, or else as [`display`](Self::display) does.
    #[doc(hidden)]
    pub fn quoted(&self, names: &[impl AsRef<str>]) -> String {
        self.spelling.as_deref().map_or_else(|| self.display(names).to_string(), str::to_owned)
    }

    /// The left side, in the same ring as the equations.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// How the left side compares with zero.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// The constraint in `.ci` syntax, with variable `i` called `names[i]`.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        format!("{} {} 0", self.polynomial.display(names), self.relation)
    }
}

/// Prints with the variables named `x0`, `x1` and so on.
impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.display(&[] as &[&str]))
    }
}
