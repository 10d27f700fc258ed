//! Runs a straight-line program on sets of numbers.

use std::borrow::Cow;
use std::ops::Range;

use ci_interval::Arithmetic;

use crate::program::Program;

/// A program with its coefficients in one arithmetic and precision.
pub struct Evaluator<'a, T: Arithmetic> {
    program: &'a Program,
    coefficients: Cow<'a, [T]>,
    one: T,
    precision: u64,
}

impl<'a, T: Arithmetic> Evaluator<'a, T> {
    /// An evaluator of all outputs.
    pub fn new(program: &'a Program, precision: u64) -> Self {
        Self::for_outputs(program, program.output_count(), precision)
    }

    /// An evaluator of the first `count` outputs alone.
    pub fn for_outputs(program: &'a Program, count: usize, precision: u64) -> Self {
        let exact = (0..count).flat_map(|output| program.terms(output, program.coefficients()).1);
        let coefficients = exact.map(|c| T::enclosing(c, precision)).collect();
        let one = T::one(precision);
        Self { program, coefficients, one, precision }
    }

    /// An evaluator on coefficients that are already converted to doubles.
    pub fn with_coefficients(program: &'a Program, coefficients: &'a [T]) -> Self {
        let constants = Self::for_outputs(program, 0, f64::MANTISSA_DIGITS.into());
        Self { coefficients: coefficients.into(), ..constants }
    }

    /// The bits kept by each operation.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The point 1 at that precision.
    pub fn one(&self) -> &T {
        &self.one
    }

    /// Encloses all outputs over the box `inputs`.
    pub fn all(&self, inputs: &[T]) -> Vec<T> {
        self.outputs(inputs, 0..self.program.output_count())
    }

    /// Encloses some outputs, in one product for each monomial and for each of their terms.
    pub fn outputs(&self, inputs: &[T], outputs: Range<usize>) -> Vec<T> {
        let mut monomials = Vec::with_capacity(self.program.products().len() + 1);
        monomials.push(self.one.clone());
        for product in self.program.products() {
            let input = &inputs[product.input as usize];
            monomials.push(match product.earlier {
                0 => input.clone(),
                earlier => monomials[earlier as usize].times(input),
            });
        }
        let evaluate = |output| {
            let (indices, coefficients) = self.program.terms(output, &self.coefficients);
            T::dot(coefficients.iter().zip(indices.iter().map(|&k| &monomials[k as usize])))
        };
        outputs.map(evaluate).collect()
    }
}
