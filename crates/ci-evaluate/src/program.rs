//! A straight-line program for polynomials, in which each monomial is computed once.

use ci_poly::{Polynomial, Rational};
use rustc_hash::FxHashMap;

/// A monomial as the product of an earlier one and an input.
#[derive(Clone, Copy, Debug)]
pub struct Product {
    /// The number of the earlier monomial.
    pub earlier: u32,
    /// The number of the input.
    pub input: u32,
}

/// Outputs that are linear combinations of shared monomials. Monomial 0 is the constant 1 and
/// monomial `k + 1` is the `k`-th product.
#[derive(Debug)]
pub struct Program {
    products: Vec<Product>,
    /// The monomial and the coefficient of each term, output after output.
    monomials: Vec<u32>,
    coefficients: Vec<Rational>,
    /// Output `i` has the terms `bounds[i]..bounds[i + 1]`.
    bounds: Vec<usize>,
}

impl Program {
    /// The program whose outputs are `polynomials`.
    pub fn values(polynomials: &[Polynomial]) -> Self {
        Builder::values(polynomials).program
    }

    /// The program whose outputs are `polynomials` and then, row by row, their derivatives by
    /// every input.
    pub fn with_derivatives(polynomials: &[Polynomial]) -> Self {
        let mut builder = Builder::values(polynomials);
        let mut lowered = Vec::new();
        for polynomial in polynomials {
            for input in 0..polynomial.variable_count() {
                for (monomial, coefficient) in polynomial.terms() {
                    let exponent = monomial.exponents()[input];
                    if exponent > 0 {
                        monomial.exponents().clone_into(&mut lowered);
                        lowered[input] -= 1;
                        builder.term(&lowered, coefficient * Rational::from(exponent));
                    }
                }
                builder.end_output();
            }
        }
        builder.program
    }

    /// The monomials other than 1, each after its factor.
    #[inline]
    pub fn products(&self) -> &[Product] {
        &self.products
    }

    /// The coefficients of all terms, output after output.
    pub fn coefficients(&self) -> &[Rational] {
        &self.coefficients
    }

    /// The number of outputs.
    pub fn output_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The monomials of one output, and their part of a converted copy of the coefficients.
    #[inline(always)]
    pub fn terms<'a, T>(&'a self, output: usize, converted: &'a [T]) -> (&'a [u32], &'a [T]) {
        let range = self.bounds[output]..self.bounds[output + 1];
        (&self.monomials[range.clone()], &converted[range])
    }
}

struct Builder {
    program: Program,
    known: FxHashMap<Vec<u32>, u32>,
}

impl Builder {
    fn values(polynomials: &[Polynomial]) -> Self {
        let program =
            Program { products: vec![], monomials: vec![], coefficients: vec![], bounds: vec![0] };
        let mut builder = Self { program, known: FxHashMap::default() };
        for polynomial in polynomials {
            // Low degrees first, so that a monomial finds its divisors already there.
            for (monomial, coefficient) in polynomial.terms().iter().rev() {
                builder.term(monomial.exponents(), coefficient.clone());
            }
            builder.end_output();
        }
        builder
    }

    fn term(&mut self, exponents: &[u32], coefficient: Rational) {
        let monomial = self.known.get(exponents).copied().unwrap_or_else(|| self.add(exponents));
        self.program.monomials.push(monomial);
        self.program.coefficients.push(coefficient);
    }

    fn end_output(&mut self) {
        self.program.bounds.push(self.program.monomials.len());
    }

    /// Divides by one input after another down to a known monomial, then multiplies back up.
    fn add(&mut self, exponents: &[u32]) -> u32 {
        let mut divisor = exponents.to_vec();
        let mut removed = Vec::new();
        let mut earlier = 0;
        while let Some(input) = divisor.iter().rposition(|&exponent| exponent > 0) {
            if let Some(&known) = self.known.get(&divisor) {
                earlier = known;
                break;
            }
            divisor[input] -= 1;
            removed.push(input);
        }
        for &input in removed.iter().rev() {
            self.program.products.push(Product { earlier, input: input as u32 });
            earlier = self.program.products.len() as u32;
            divisor[input] += 1;
            self.known.insert(divisor.clone(), earlier);
        }
        earlier
    }
}
