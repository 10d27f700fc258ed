//! Runs a straight-line program on regions.

use std::borrow::Cow;
use std::ops::Range;

use ci_interval::Rational;

use super::Region;
use crate::program::Program;

/// A program with its coefficients in one arithmetic and precision.
pub(crate) struct Evaluator<'a, T: Region> {
    program: &'a Program,
    coefficients: Cow<'a, [T]>,
    one: T,
    precision: u64,
}

impl<'a, T: Region> Evaluator<'a, T> {
    pub(crate) fn new(program: &'a Program, precision: u64) -> Self {
        Self::for_outputs(program, program.output_count(), precision)
    }

    /// An evaluator of the first `count` outputs alone.
    pub(crate) fn for_outputs(program: &'a Program, count: usize, precision: u64) -> Self {
        let exact = (0..count).flat_map(|output| program.terms(output, program.coefficients()).1);
        let coefficients = exact.map(|c| T::from_rational(c, precision)).collect();
        let one = T::from_rational(&Rational::from(1), precision);
        Self { program, coefficients, one, precision }
    }

    /// An evaluator on coefficients that are already converted to doubles.
    pub(crate) fn with_coefficients(program: &'a Program, coefficients: &'a [T]) -> Self {
        let constants = Self::for_outputs(program, 0, f64::MANTISSA_DIGITS.into());
        Self { coefficients: coefficients.into(), ..constants }
    }

    pub(crate) fn precision(&self) -> u64 {
        self.precision
    }

    pub(crate) fn one(&self) -> &T {
        &self.one
    }

    pub(crate) fn all(&self, inputs: &[T]) -> Vec<T> {
        self.outputs(inputs, 0..self.program.output_count())
    }

    pub(crate) fn outputs(&self, inputs: &[T], outputs: Range<usize>) -> Vec<T> {
        let mut monomials = Vec::with_capacity(self.program.products().len() + 1);
        monomials.push(self.one.clone());
        for product in self.program.products() {
            let input = &inputs[product.input as usize];
            monomials.push(match product.earlier {
                0 => input.clone(),
                earlier => monomials[earlier as usize].mul(input),
            });
        }
        let evaluate = |output| {
            let (indices, coefficients) = self.program.terms(output, &self.coefficients);
            T::dot(coefficients.iter().zip(indices.iter().map(|&k| &monomials[k as usize])))
        };
        outputs.map(evaluate).collect()
    }
}
