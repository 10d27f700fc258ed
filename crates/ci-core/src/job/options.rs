//! What every job can be told.

use ci_control::Control;

/// The route by which the roots of a system are found. Each gives the same roots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// Whichever suits the system.
    #[default]
    Automatic,
    /// Through a univariate representation over the rationals.
    Exact,
    /// By floating point, with each root then proved by an interval test. It needs simple roots.
    Numerical,
}

/// The digits wanted, the solver, and the [`Control`] that holds the seed and can stop the work.
#[derive(Clone, Debug)]
pub struct Options {
    digits: u32,
    solver: Solver,
    control: Control,
}

impl Default for Options {
    fn default() -> Self {
        Self { digits: 20, solver: Solver::default(), control: Control::default() }
    }
}

impl Options {
    /// 20 digits, the automatic solver, seed 0 and no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the significant digits of roots and of the ends of intervals; at least 1 is taken.
    #[must_use]
    pub fn with_digits(self, digits: u32) -> Self {
        Self { digits: digits.max(1), ..self }
    }

    /// Sets the route by which roots are found.
    #[must_use]
    pub fn with_solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Sets the seed, deadline, cancellation handle and progress observer.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The significant digits of roots and of the ends of intervals.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The route by which roots are found.
    pub fn solver(&self) -> Solver {
        self.solver
    }

    /// The seed, deadline, cancellation handle and progress observer.
    pub fn control(&self) -> &Control {
        &self.control
    }
}
