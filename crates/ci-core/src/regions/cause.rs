//! What happens at the edge of a region.

use std::fmt;

/// Why a point of parameter space belongs to no region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// A singular factor vanishes: roots meet, though perhaps only complex ones.
    Singular,
    /// An escape factor vanishes: a root goes to infinity, though perhaps a complex one.
    Escape,
    /// A real root meets the boundary of the constraint with this index.
    Crossing(usize),
    /// The boundary of the constraint with this index, which is in the parameters alone.
    Parameter(usize),
    /// No factor vanishes, yet the member lacks the generic number of simple roots. Such points
    /// have codimension two or more.
    Degenerate,
    /// The edge of the window.
    Window,
    /// A root, perhaps a complex one, runs into the zeros of the constraint with this index, where
    /// nothing counts as a root. The constraint is a denominator's, or has curves of roots on its boundary.
    Pole(usize),
    /// A pair of eigenvalues of a feasible steady state reaches the imaginary axis. Rarely, the
    /// stability changes in another way while no roots meet, as at the branch point of a radical.
    Hopf,
}

impl Cause {
    /// The index of the constraint that is concerned, if one is.
    pub fn constraint(self) -> Option<usize> {
        match self {
            Self::Crossing(index) | Self::Parameter(index) | Self::Pole(index) => Some(index),
            _ => None,
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Singular => write!(f, "roots meet"),
            Self::Escape => write!(f, "a root escapes to infinity"),
            Self::Crossing(i) => {
                write!(f, "a real root meets the boundary of constraint {}", i + 1)
            }
            Self::Parameter(i) => {
                write!(f, "the parameters reach the boundary of constraint {}", i + 1)
            }
            Self::Degenerate => write!(f, "the member is degenerate"),
            Self::Window => write!(f, "the window ends"),
            Self::Pole(i) => write!(f, "a root leaves the domain of constraint {}", i + 1),
            Self::Hopf => write!(f, "a steady state has a Hopf point"),
        }
    }
}
