//! The homotopies `H(x, t)`, which run from `t = 1` to `t = 0`, where doubles are densest.

use ci_prove::Equations;
use pulp::Simd;

use super::complex::Complex;
use super::elimination;

/// A kind of homotopy for the system `F`. Each path brings its own constants.
#[derive(Clone, Copy)]
pub(crate) enum Homotopy<'a> {
    /// `(1 - t) F_i(x) + t γ_i (x_i^d_i - 1)` for these degrees, with the constants `γ`.
    TotalDegree(&'a [u32]),
    /// `F(x) - c₀ - c₁ t - c₂ t²`, with the constants `c₀`, `c₁`, `c₂` one after another.
    Translation,
    /// `F(x, c₀ + c₁ t + c₂ t²)` for a system with parameters, with the constants in that order.
    Parameter,
}

/// Newton's step and the path's tangent, for one point to a lane.
pub(super) struct Linearizer<'a, S: Simd> {
    equations: &'a Equations,
    homotopy: Homotopy<'a>,
    coefficients: Vec<f64>,
    pub(super) constants: Vec<Complex<S>>,
    /// The variables, and then any parameters.
    inputs: Vec<Complex<S>>,
    monomials: Vec<Complex<S>>,
    /// The rows of `[∂H/∂x, H, -∂H/∂t]`.
    matrix: Vec<Complex<S>>,
}

impl<'a, S: Simd> Linearizer<'a, S> {
    #[inline(always)]
    pub(super) fn new(simd: S, equations: &'a Equations, homotopy: Homotopy<'a>) -> Self {
        let (n, one) = (equations.len(), Complex::real(simd, 1.0));
        let inputs = equations.polynomials().first().map_or(n, |f| f.variable_count());
        Self {
            equations,
            homotopy,
            coefficients: equations.discs().iter().map(|disc| disc.approximation().re).collect(),
            constants: vec![one; 3 * n.max(inputs - n)],
            inputs: vec![one; inputs],
            monomials: vec![one; equations.program().products().len() + 1],
            matrix: vec![one; n * (n + 2)],
        }
    }

    /// Coordinate `i` of the step to subtract, and of `dx/dt`, at the last point given.
    #[inline(always)]
    pub(super) fn step_and_tangent(&self, i: usize) -> (Complex<S>, Complex<S>) {
        let n = self.equations.len();
        (self.matrix[i * (n + 2) + n], self.matrix[i * (n + 2) + n + 1])
    }

    #[inline(always)]
    pub(super) fn linearize(&mut self, simd: S, x: &[Complex<S>], t: S::f64s) {
        let (variables, parameters) = self.inputs.split_at_mut(x.len());
        variables.copy_from_slice(x);
        let m = parameters.len();
        for (k, parameter) in parameters.iter_mut().enumerate() {
            let slope = self.constants[m + k].add_scaled(simd, t, self.constants[2 * m + k]);
            *parameter = self.constants[k].add_scaled(simd, t, slope);
        }
        self.evaluate(simd);
        match self.homotopy {
            Homotopy::TotalDegree(degrees) => self.blend_with_start_system(simd, degrees, x, t),
            Homotopy::Translation => self.translate(simd, t),
            Homotopy::Parameter => self.move_parameters(simd, t),
        }
        elimination::solve(simd, &mut self.matrix, x.len());
    }

    /// Fills in the Jacobian and the values of `F`.
    #[inline(always)]
    fn evaluate(&mut self, simd: S) {
        let (n, program, x) = (self.equations.len(), self.equations.program(), &self.inputs[..]);
        let monomials = &mut self.monomials[..];
        for (k, product) in program.products().iter().enumerate() {
            monomials[k + 1] =
                monomials[product.earlier as usize].mul(simd, x[product.input as usize]);
        }
        for i in 0..n {
            let row = &mut self.matrix[i * (n + 2)..][..=n];
            for (j, entry) in row.iter_mut().enumerate() {
                let output = if j == n { i } else { n + i * x.len() + j };
                let (indices, coefficients) = program.terms(output, &self.coefficients);
                *entry = combine(simd, indices, coefficients, monomials);
            }
        }
    }

    #[inline(always)]
    fn blend_with_start_system(&mut self, simd: S, degrees: &[u32], x: &[Complex<S>], t: S::f64s) {
        let n = x.len();
        let weight = simd.sub_f64s(simd.splat_f64s(1.0), t);
        for (i, &degree) in degrees.iter().enumerate() {
            let row = &mut self.matrix[i * (n + 2)..][..n + 2];
            let mut power = self.constants[i];
            for _ in 1..degree {
                power = power.mul(simd, x[i]);
            }
            let start = power.mul(simd, x[i]).sub(simd, self.constants[i]);
            row[n + 1] = row[n].sub(simd, start);
            for entry in &mut row[..=n] {
                *entry = entry.scale(simd, weight);
            }
            row[n] = row[n].add_scaled(simd, t, start);
            row[i] =
                row[i].add_scaled(simd, simd.mul_f64s(t, simd.splat_f64s(degree.into())), power);
        }
    }

    /// Fills in `-∂H/∂t`, by the chain rule.
    #[inline(always)]
    fn move_parameters(&mut self, simd: S, t: S::f64s) {
        let (n, width, program) =
            (self.equations.len(), self.inputs.len(), self.equations.program());
        let (m, twice) = (width - n, simd.add_f64s(t, t));
        for i in 0..n {
            let mut change = Complex::real(simd, 0.0);
            for k in 0..m {
                let speed =
                    self.constants[m + k].add_scaled(simd, twice, self.constants[2 * m + k]);
                let (indices, coefficients) =
                    program.terms(n + i * width + n + k, &self.coefficients);
                let derivative = combine(simd, indices, coefficients, &self.monomials);
                change = change.sub_product(simd, derivative, speed);
            }
            self.matrix[i * (n + 2) + n + 1] = change;
        }
    }

    #[inline(always)]
    fn translate(&mut self, simd: S, t: S::f64s) {
        let n = self.equations.len();
        for i in 0..n {
            let row = &mut self.matrix[i * (n + 2)..][..n + 2];
            let (c0, c1, c2) =
                (self.constants[i], self.constants[n + i], self.constants[2 * n + i]);
            let slope = c1.add_scaled(simd, t, c2);
            row[n] = row[n].sub(simd, c0.add_scaled(simd, t, slope));
            row[n + 1] = slope.add_scaled(simd, t, c2);
        }
    }
}

/// A linear combination of monomials, in two sums so that each need not wait for the other.
#[inline(always)]
fn combine<S: Simd>(
    simd: S,
    indices: &[u32],
    coefficients: &[f64],
    monomials: &[Complex<S>],
) -> Complex<S> {
    let (mut even, mut odd) = (Complex::real(simd, 0.0), Complex::real(simd, 0.0));
    let coefficients = &coefficients[..indices.len()];
    let mut k = 0;
    while k + 1 < indices.len() {
        even =
            even.add_scaled(simd, simd.splat_f64s(coefficients[k]), monomials[indices[k] as usize]);
        odd = odd.add_scaled(
            simd,
            simd.splat_f64s(coefficients[k + 1]),
            monomials[indices[k + 1] as usize],
        );
        k += 2;
    }
    if k < indices.len() {
        even =
            even.add_scaled(simd, simd.splat_f64s(coefficients[k]), monomials[indices[k] as usize]);
    }
    even.add(simd, odd)
}
