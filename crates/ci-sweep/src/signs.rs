//! The signs of polynomials at the roots of a member, zeros included.
//!
//! A polynomial that vanishes at k roots of the generic member vanishes at k or more of any member
//! whose roots are as many and simple, since those are the limits of its neighbours'. So if just k
//! boxes leave a zero open, those are zeros.

use std::cmp::Ordering;

use ci_evaluate::{Evaluator, Program};
use ci_interval::Arithmetic;
use ci_poly::{Polynomial, Rational};
use ci_prove::{Disc, ProvedRoot, Region, in_scaled_variables};

pub(crate) struct Signs {
    program: Program,
    coefficients: Vec<Disc>,
    /// For each polynomial, at how many roots of the generic member it vanishes.
    pub(crate) zeros: Vec<usize>,
}

impl Signs {
    /// For `polynomials` in variables with these `shifts` and then parameters, so far with no zeros.
    pub(crate) fn new(polynomials: &[Polynomial], shifts: &[i64]) -> Self {
        let scaled: Vec<_> = polynomials.iter().map(|h| in_scaled_variables(h, shifts)).collect();
        let program = Program::values(&scaled);
        let coefficients = program.coefficients().iter().map(|c| Disc::enclosing(c, 0)).collect();
        Self { program, coefficients, zeros: vec![0; polynomials.len()] }
    }

    /// For each root and polynomial, the sign of the real part of the value, or `Equal` if the value
    /// may be zero.
    pub(crate) fn guesses(&self, roots: &[ProvedRoot], point: &[Rational]) -> Vec<Vec<Ordering>> {
        let evaluator = Evaluator::with_coefficients(&self.program, &self.coefficients);
        let parameters: Vec<Disc> = point.iter().map(|value| Disc::enclosing(value, 0)).collect();
        let sign = |value: &Disc| match value.approximation().re {
            _ if !value.excludes_zero() => Ordering::Equal,
            middle if middle > 0.0 => Ordering::Greater,
            _ => Ordering::Less,
        };
        let at = |root: &ProvedRoot| evaluator.all(&[root.discs(), &parameters].concat());
        roots.iter().map(|root| at(root).iter().map(sign).collect()).collect()
    }

    /// The guesses at all the `roots` of a member, if they are its signs at the real ones.
    pub(crate) fn at(
        &self,
        roots: &[ProvedRoot],
        point: &[Rational],
    ) -> Option<Vec<Vec<Ordering>>> {
        let guesses = self.guesses(roots, point);
        let open = |index: usize| guesses.iter().filter(|signs| signs[index].is_eq()).count();
        let is_settled = self.zeros.iter().enumerate().all(|(index, &zeros)| open(index) == zeros);
        is_settled.then_some(guesses)
    }
}
