//! Inequalities on the roots or on the parameters.

use std::cmp::Ordering;
use std::fmt;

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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    polynomial: Polynomial,
    relation: Relation,
}

impl Constraint {
    /// The condition `polynomial relation 0`.
    pub fn new(polynomial: Polynomial, relation: Relation) -> Self {
        Self { polynomial, relation }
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
