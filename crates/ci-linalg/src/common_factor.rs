//! One change of rows that conditions many matrices at once.
//!
//! The worst `κ₂(CAᵢ)` depends on `X = CᵀC` alone, and its logarithm is convex along the geodesics
//! of positive definite matrices, so every local minimum is global. With `Pᵢ = (CAᵢ)(CAᵢ)ᵀ`,
//!
//! `φ = (1/p) log Σᵢ tr(Pᵢᵖ) tr(Pᵢ⁻ᵖ)`
//!
//! is smooth, convex in the same sense, and exceeds the worst `log κ₂²` of `N` matrices of order `n`
//! by at most `log(Nn²)/p`. BFGS minimizes it while `p` doubles. `Pᵢ` and its inverse are rounded to
//! doubles separately and only their large eigenvalues count, so `κ₂` may be far past `10¹⁶`.

use faer::{Mat, Scale};

use crate::tuning::{DRIFT_LIMIT, MOST_RENEWALS, MOST_STEPS, NEGLIGIBLE, SMOOTHING_SQUARINGS};
use crate::{Ball, Control, Interrupted, Matrix, Scalar};

/// The entries that a change of rows may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Each row is only scaled.
    Diagonal,
    /// Each row also takes multiples of those above it. No invertible matrix does better.
    LowerTriangular,
}

/// The `R` of this shape that nearly minimizes the worst `κ₂(R⁻¹Aᵢ)`.
///
/// The search is in floating point and proves nothing: enclose the condition numbers that `R`
/// gives. `None` if there are no matrices, or they are not all square of one order and proved
/// invertible; the balls need about `64 + 4 log₂ κ₂` bits.
///
/// # Errors
/// If `control` stops the work.
pub fn common_factor(
    matrices: &[Matrix<Ball>],
    shape: Shape,
    control: &Control,
) -> Result<Option<Matrix<Ball>>, Interrupted> {
    let Some(mut search) = Search::new(matrices, shape) else { return Ok(None) };
    let mut squarings = 0;
    for _ in 0..MOST_RENEWALS {
        let Some(objective) = search.objective(shape) else { return Ok(None) };
        let mut descent = Descent::new(search.factor.row_count());
        while squarings <= SMOOTHING_SQUARINGS && !descent.has_drifted() {
            control.step(
                "balancing the roots",
                squarings as usize,
                Some(SMOOTHING_SQUARINGS as usize + 1),
            )?;
            descent.minimize(&objective, squarings, control)?;
            squarings += u32::from(!descent.has_drifted());
        }
        search.apply(&descent.change.backward);
        if squarings > SMOOTHING_SQUARINGS {
            break;
        }
    }
    Ok(Some(search.factor))
}

/// The state that is kept at full precision.
struct Search<'a> {
    matrices: &'a [Matrix<Ball>],
    inverses: Vec<Matrix<Ball>>,
    factor: Matrix<Ball>,
}

impl<'a> Search<'a> {
    /// Starts from the factor of the mean of the matrices' `AAᵀ`, each at unit size.
    fn new(matrices: &'a [Matrix<Ball>], shape: Shape) -> Option<Self> {
        let n = matrices.first()?.order()?;
        let invert = |matrix: &Matrix<Ball>| matrix.inverse().filter(|_| matrix.row_count() == n);
        let inverses = matrices.iter().map(invert).collect::<Option<_>>()?;
        let unit_gram = |matrix: &Matrix<Ball>| {
            let shift = matrix.log2_magnitude().unwrap_or(0);
            matrix.map(|entry| entry.center().shifted(-shift)).gram()
        };
        let mut sum = matrices.iter().map(unit_gram).reduce(|sum, gram| &sum + &gram)?;
        if shape == Shape::Diagonal {
            sum = Matrix::diagonal(&(0..n).map(|i| sum[(i, i)].clone()).collect::<Vec<_>>());
        }
        Some(Self { matrices, inverses, factor: sum.factor_symmetric().ok()?.map(Ball::center) })
    }

    fn objective(&self, shape: Shape) -> Option<Objective> {
        let change = self.factor.inverse()?;
        let pair = |(matrix, inverse): (&Matrix<Ball>, &Matrix<Ball>)| {
            [&change * matrix, (inverse * &self.factor).transpose()].map(|m| Power::gram_of(&m))
        };
        Some(Objective {
            pairs: self.matrices.iter().zip(&self.inverses).map(pair).collect(),
            shape,
        })
    }

    fn apply(&mut self, step: &Mat<f64>) {
        let (n, precision) = (step.nrows(), self.factor.precision());
        let entry = |i, j| Ball::from_f64(step[(i, j)], precision).unwrap_or(Ball::ZERO);
        self.factor = (&self.factor * &Matrix::from_fn(n, n, entry)).map(Ball::center);
    }
}

/// A positive semidefinite matrix, as one of trace 1 and the logarithm of the trace.
struct Power {
    unit: Mat<f64>,
    log_trace: f64,
}

impl Power {
    fn new(mut matrix: Mat<f64>, log_scale: f64) -> Self {
        let trace: f64 = (0..matrix.nrows()).map(|i| matrix[(i, i)]).sum();
        for entry in matrix.col_iter_mut().flat_map(|column| column.iter_mut()) {
            // Subnormal numbers would slow every later product.
            *entry = if entry.abs() < 1e-100 * trace { 0.0 } else { *entry / trace };
        }
        Self { unit: matrix, log_trace: log_scale + trace.ln() }
    }

    fn gram_of(matrix: &Matrix<Ball>) -> Self {
        let (n, shift) = (matrix.row_count(), matrix.log2_magnitude().unwrap_or(0));
        let scaled = Mat::from_fn(n, n, |i, j| matrix[(i, j)].to_interval(shift).midpoint());
        Self::new(&scaled * scaled.transpose(), 2.0 * shift as f64 * std::f64::consts::LN_2)
    }

    fn congruent(&self, change: &Mat<f64>) -> Self {
        Self::new(change * &self.unit * change.transpose(), self.log_trace)
    }

    fn squared(&self) -> Self {
        Self::new(&self.unit * &self.unit, 2.0 * self.log_trace)
    }
}

/// A lower triangular matrix and its inverse.
struct Change {
    forward: Mat<f64>,
    backward: Mat<f64>,
}

impl Change {
    /// Multiplies on the left by the matrix with `step` below its diagonal and `exp(step)` on it.
    fn moved(&self, step: &Mat<f64>) -> Self {
        let n = self.forward.nrows();
        let mut factor = Mat::zeros(n, n);
        for (k, (i, j)) in lower_triangle(n).enumerate() {
            factor[(i, j)] = if i == j { step[(k, 0)].exp() } else { step[(k, 0)] };
        }
        let forward = &factor * &self.forward;
        let mut backward = Mat::identity(n, n);
        forward.solve_lower_triangular_in_place(&mut backward);
        Self { forward, backward }
    }
}

fn lower_triangle(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|i| (0..=i).map(move |j| (i, j)))
}

struct Objective {
    /// Each `Pᵢ` with its inverse.
    pairs: Vec<[Power; 2]>,
    shape: Shape,
}

impl Objective {
    /// `φ` after `change`, and its gradient in the coordinates of [`Change::moved`].
    fn at(&self, change: &Change, squarings: u32) -> (f64, Mat<f64>) {
        let n = change.forward.nrows();
        let p = f64::from(1u32 << squarings);
        let dual = change.backward.transpose().to_owned();
        let mut terms: Vec<[Power; 2]> = self
            .pairs
            .iter()
            .map(|[a, b]| [a.congruent(&change.forward), b.congruent(&dual)])
            .collect();
        let log_term = |[a, b]: &[Power; 2]| a.log_trace + b.log_trace;
        let log_greatest =
            |terms: &[[Power; 2]]| terms.iter().map(log_term).fold(f64::MIN, f64::max);
        for done in 0..squarings {
            // A trace is within a factor n of the top eigenvalue, so most terms drop out early.
            let margin = 2.0 * (n as f64).ln() + NEGLIGIBLE * f64::from(1u32 << done) / p;
            let threshold = log_greatest(&terms) - margin;
            terms.retain(|term| log_term(term) >= threshold);
            terms = terms.iter().map(|term| term.each_ref().map(Power::squared)).collect();
        }
        let top = log_greatest(&terms);
        let total: f64 = terms.iter().map(|term| (log_term(term) - top).exp()).sum();
        let mut gradient = Mat::zeros(n * (n + 1) / 2, 1);
        for term @ [a, b] in &terms {
            let weight = 2.0 * (log_term(term) - top).exp() / total;
            let is_free = |&(_, (i, j)): &_| i == j || self.shape == Shape::LowerTriangular;
            for (k, place) in lower_triangle(n).enumerate().filter(is_free) {
                gradient[(k, 0)] += weight * (a.unit[place] - b.unit[place]);
            }
        }
        ((top + total.ln()) / p, gradient)
    }
}

/// BFGS on the group of triangular matrices.
struct Descent {
    change: Change,
    inverse_hessian: Mat<f64>,
}

impl Descent {
    fn new(n: usize) -> Self {
        let unknowns = n * (n + 1) / 2;
        let change = Change { forward: Mat::identity(n, n), backward: Mat::identity(n, n) };
        Self { change, inverse_hessian: Mat::identity(unknowns, unknowns) }
    }

    fn has_drifted(&self) -> bool {
        self.change.forward.norm_max() * self.change.backward.norm_max() > DRIFT_LIMIT
    }

    fn minimize(
        &mut self,
        objective: &Objective,
        squarings: u32,
        control: &Control,
    ) -> Result<(), Interrupted> {
        let flat = if squarings == SMOOTHING_SQUARINGS { 1e-4 } else { 3e-3 };
        let (mut value, mut gradient) = objective.at(&self.change, squarings);
        for _ in 0..MOST_STEPS {
            control.check()?;
            if gradient.norm_l2() < flat || self.has_drifted() {
                break;
            }
            let direction = -(&self.inverse_hessian * &gradient);
            let longest = direction.norm_max().max(1.0).recip();
            let accepted = (0..20).find_map(|cuts| {
                let step = Scale(longest * 0.3f64.powi(cuts)) * &direction;
                let change = self.change.moved(&step);
                let reached = objective.at(&change, squarings);
                (reached.0 < value + 1e-4 * inner(&step, &gradient))
                    .then_some((step, change, reached))
            });
            let Some((step, change, reached)) = accepted else { break };
            self.learn(&step, &(&reached.1 - &gradient));
            (self.change, (value, gradient)) = (change, reached);
        }
        Ok(())
    }

    /// The BFGS update for a step `s` that changed the gradient by `y`.
    fn learn(&mut self, s: &Mat<f64>, y: &Mat<f64>) {
        let curvature = inner(s, y);
        if curvature <= 1e-8 * inner(s, s) {
            return;
        }
        let hy = &self.inverse_hessian * y;
        let half = Scale(0.5 * (1.0 + inner(y, &hy) / curvature)) * s - hy;
        let update = Scale(curvature.recip()) * half * s.transpose();
        self.inverse_hessian += &update + update.transpose();
    }
}

fn inner(a: &Mat<f64>, b: &Mat<f64>) -> f64 {
    (0..a.nrows()).map(|k| a[(k, 0)] * b[(k, 0)]).sum()
}
