//! A system made ready for floating point.

use ci_evaluate::{Evaluator, Program};
use ci_interval::Arithmetic;
use ci_poly::Polynomial;

use crate::disc::Disc;
use crate::scaling;

/// `n` equations in `n` variables and perhaps further inputs, the parameters. Variables and
/// equations are scaled by powers of two, exactly, so a proof about these is one about the input.
#[derive(Debug)]
pub struct Equations {
    /// The user's variable `j` is `2^shifts[j]` times ours.
    shifts: Vec<i64>,
    /// The equations, scaled.
    polynomials: Vec<Polynomial>,
    /// The values, then the derivatives by variables and parameters.
    program: Program,
    discs: Vec<Disc>,
}

impl Equations {
    /// The equations, scaled so that their coefficients are near 1.
    pub fn new(equations: &[Polynomial]) -> Self {
        Self::scaled(equations, scaling::variable_shifts(equations))
    }

    /// The equations with variable `j` in units of `2^shifts[j]`.
    pub fn scaled(equations: &[Polynomial], shifts: Vec<i64>) -> Self {
        let scale = |f| scaling::normalized(&scaling::in_scaled_variables(f, &shifts));
        Self { shifts: shifts.clone(), ..Self::unscaled(equations.iter().map(scale).collect()) }
    }

    /// The equations as they are.
    pub fn unscaled(polynomials: Vec<Polynomial>) -> Self {
        let program = Program::with_derivatives(&polynomials);
        let discs = program.coefficients().iter().map(|c| Disc::enclosing(c, 0)).collect();
        Self { shifts: vec![0; polynomials.len()], polynomials, program, discs }
    }

    /// The equations, scaled.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The number of equations, and of variables.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "there is always an equation")]
    pub fn len(&self) -> usize {
        self.shifts.len()
    }

    /// The user's variable `j` is `2^shifts[j]` times ours.
    pub fn shifts(&self) -> &[i64] {
        &self.shifts
    }

    /// The values, then the derivatives by variables and parameters.
    #[inline]
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The coefficients of the program in doubles.
    pub fn discs(&self) -> &[Disc] {
        &self.discs
    }

    /// Evaluates the program in doubles.
    pub fn in_doubles(&self) -> Evaluator<'_, Disc> {
        Evaluator::with_coefficients(&self.program, &self.discs)
    }
}

/// Whether there are as many variables as equations, at least one, and then `parameters` inputs.
pub fn is_square(equations: &[Polynomial], parameters: usize) -> bool {
    let inputs = equations.len() + parameters;
    !equations.is_empty() && equations.iter().all(|f| f.variable_count() == inputs)
}
