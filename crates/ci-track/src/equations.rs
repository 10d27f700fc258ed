//! A system made ready for floating point.

use ci_poly::Polynomial;

use crate::program::Program;
use crate::proof::{Disc, Evaluator, Region};
use crate::scaling;

/// `n` equations in `n` variables and perhaps further inputs, the parameters. Variables and
/// equations are scaled by powers of two, exactly, so a proof about these is one about the input.
#[derive(Debug)]
pub(crate) struct Equations {
    /// The user's variable `j` is `2^shifts[j]` times ours.
    shifts: Vec<i64>,
    /// The equations, scaled.
    polynomials: Vec<Polynomial>,
    /// The values, then the derivatives by variables and parameters.
    program: Program,
    discs: Vec<Disc>,
}

impl Equations {
    pub(crate) fn new(equations: &[Polynomial]) -> Self {
        let shifts = scaling::variable_shifts(equations);
        let scale = |f| scaling::normalized(&scaling::in_scaled_variables(f, &shifts));
        Self { shifts: shifts.clone(), ..Self::unscaled(equations.iter().map(scale).collect()) }
    }

    /// The equations as they are.
    pub(crate) fn unscaled(polynomials: Vec<Polynomial>) -> Self {
        let program = Program::with_derivatives(&polynomials);
        let discs = program.coefficients().iter().map(|c| Disc::from_rational(c, 0)).collect();
        Self { shifts: vec![0; polynomials.len()], polynomials, program, discs }
    }

    pub(crate) fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    pub(crate) fn len(&self) -> usize {
        self.shifts.len()
    }

    pub(crate) fn shifts(&self) -> &[i64] {
        &self.shifts
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    /// The coefficients of the program in doubles.
    pub(crate) fn discs(&self) -> &[Disc] {
        &self.discs
    }

    pub(crate) fn in_doubles(&self) -> Evaluator<'_, Disc> {
        Evaluator::with_coefficients(&self.program, &self.discs)
    }
}
