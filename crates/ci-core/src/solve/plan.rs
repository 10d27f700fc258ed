//! Which roots are asked for.

/// Which roots [`System::solve_with`](crate::System::solve_with) lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SolvePlan {
    pub(super) isolated: bool,
    pub(super) complex: bool,
}

impl SolvePlan {
    /// The real roots, and an error if the complex ones are infinitely many.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether curves of roots are left out, so that the isolated roots beside them are the answer.
    #[must_use]
    pub fn with_isolated(self, isolated: bool) -> Self {
        Self { isolated, ..self }
    }

    /// Whether the complex roots are listed too.
    #[must_use]
    pub fn with_complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }
}
