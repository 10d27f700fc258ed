//! The Krawczyk test, for one system or for all parameters in a box.
//!
//! Let `c` be near a root at the centre `a₀` of the box `a₀ + A`, `Y` near the inverse Jacobian
//! there, and `S = -Y ∂F/∂a` the root's velocity. Write `x = c + Sα + u` for `α` in `A`. Then
//! `u ↦ u - Y F(x, a₀ + α)` takes a box `U` around 0 into
//!
//! ```text
//! K = -Y F(c, a₀) - Y (J S + ∂F/∂a) A + (I - Y J) U,
//! ```
//!
//! where the derivatives range over a box `X` that holds all these `x`. If `K` lies in the interior
//! of `U`, each member has a root in `c + Sα + K`, and every `J` is invertible, so the root is simple
//! and the only one in `X`. As `J S + ∂F/∂a` vanishes at the centre, `K` is of second order in `A`.
//!
//! The test is from Krawczyk, "Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken"
//! (1969), with Rump's inflation of `U`. It takes `O(n³)` operations and a few evaluations of `J`.

use ci_evaluate::Evaluator;
use ci_interval::Rational;
use ci_linalg::Matrix;

use crate::equations::Equations;
use crate::rectangle::Rectangle;
use crate::region::{Region, rectangles, regions};
use crate::tuning::{INFLATIONS, NEWTON_STEPS};

/// What a successful test shows about every member of the parameter box.
#[derive(Clone, Debug)]
pub struct Proof<T> {
    /// Holds a simple root.
    pub enclosure: Vec<T>,
    /// Holds that root and no other.
    pub region: Vec<T>,
}

/// The system to first order at a point.
struct Linearization<T> {
    values: Vec<T>,
    /// By variables and parameters, row by row.
    derivatives: Vec<T>,
    inverse: Matrix<T>,
}

impl<T: Region> Linearization<T> {
    fn at(system: &Evaluator<T>, point: &[T], parameters: &[T]) -> Option<Self> {
        let (n, inputs) = (point.len(), [point, parameters].concat());
        let mut values = system.all(&inputs);
        let derivatives = values.split_off(n);
        let inverse = by_variables(&derivatives, n).approximate_inverse(system.precision())?;
        Some(Self { values, derivatives, inverse })
    }
}

/// `J`, from the derivatives of `n` equations by variables and parameters, row by row.
fn by_variables<T: Region>(derivatives: &[T], n: usize) -> Matrix<T> {
    let width = derivatives.len() / n;
    Matrix::from_fn(n, n, |i, j| derivatives[i * width + j].clone())
}

/// `I - Y J`, from such derivatives.
fn residual<T: Region>(inverse: &Matrix<T>, derivatives: &[T], one: &T) -> Matrix<T> {
    let n = inverse.row_count();
    let (width, zero) = (derivatives.len() / n, T::zero());
    Matrix::from_fn(n, n, |i, j| {
        let row = &inverse.entries()[i * n..][..n];
        let product = T::dot(row.iter().zip(derivatives[j..].iter().step_by(width)));
        if i == j { one } else { &zero }.minus(&product)
    })
}

/// A square matrix times a vector of its order.
pub(crate) fn product<T: Region>(matrix: &Matrix<T>, vector: &[T]) -> Vec<T> {
    debug_assert_eq!(matrix.column_count(), vector.len());
    matrix.rows().map(|row| T::dot(row.iter().zip(vector))).collect()
}

fn zip_with<T>(a: &[T], b: &[T], f: impl Fn(&T, &T) -> T) -> Vec<T> {
    a.iter().zip(b).map(|(a, b)| f(a, b)).collect()
}

fn centers<T: Region>(regions: &[T]) -> Vec<T> {
    regions.iter().map(T::middle).collect()
}

fn log2_size<T: Region>(regions: &[T]) -> i64 {
    regions.iter().map(T::log2_size).max().unwrap_or(i64::MIN)
}

/// A guess at the root near `start` of the member at the centre of `parameters`, or `None` where
/// the Jacobian seems singular.
pub fn newton<T: Region>(system: &Evaluator<T>, start: &[T], parameters: &[T]) -> Option<Vec<T>> {
    let (mut point, parameters) = (centers(start), centers(parameters));
    let mut last_size = i64::MAX;
    for _ in 0..NEWTON_STEPS {
        let here = Linearization::at(system, &point, &parameters)?;
        let step = product(&here.inverse, &here.values);
        point = zip_with(&point, &step, |x, step| x.minus(step).middle());
        // The step after one of half the digits would be lost in rounding.
        let negligible = |(x, step): (&T, &T)| {
            !step.excludes_zero()
                || step.log2_size() < x.log2_size().saturating_sub(system.precision() as i64 / 2)
        };
        let size = log2_size(&step);
        if size >= last_size || point.iter().zip(&step).all(negligible) {
            break;
        }
        last_size = size;
    }
    Some(point)
}

/// The root to first order in the parameters: `c + Sα`.
pub struct Tangent<'a, T: Region> {
    system: &'a Evaluator<'a, T>,
    center: &'a [T],
    /// `Y`.
    pub inverse: Matrix<T>,
    /// `Y F(c, a₀)`.
    step: Vec<T>,
    /// The columns of `S`.
    pub velocities: Vec<Vec<T>>,
    middle: Vec<T>,
}

impl<'a, T: Region> Tangent<'a, T> {
    /// At the point `center` and the centre of `parameters`.
    pub fn new(system: &'a Evaluator<T>, center: &'a [T], parameters: &[T]) -> Option<Self> {
        let (n, width) = (center.len(), center.len() + parameters.len());
        let middle = centers(parameters);
        let Linearization { values, derivatives, inverse } =
            Linearization::at(system, center, &middle)?;
        let velocity = |j: usize| {
            let column: Vec<T> = derivatives.chunks(width).map(|row| row[j].clone()).collect();
            product(&inverse, &column).iter().map(|s| T::zero().minus(s).middle()).collect()
        };
        let velocities = (n..width).map(velocity).collect();
        Some(Self { system, center, step: product(&inverse, &values), inverse, velocities, middle })
    }

    /// The matrix with these columns, times `A`.
    fn times_moves(&self, columns: &[Vec<T>], parameters: &[T]) -> Vec<T> {
        let moves = zip_with(parameters, &self.middle, T::minus);
        let row = |i: usize| T::dot(columns.iter().map(|column| &column[i]).zip(&moves));
        (0..self.center.len()).map(row).collect()
    }

    fn derivatives_over(&self, variables: &[T], parameters: &[T]) -> Vec<T> {
        let (n, inputs) = (variables.len(), [variables, parameters].concat());
        self.system.outputs(&inputs, n..n + n * inputs.len())
    }

    /// `I - Y J`.
    fn residual_over(&self, variables: &[T], parameters: &[T]) -> Matrix<T> {
        let derivatives = self.derivatives_over(variables, parameters);
        residual(&self.inverse, &derivatives, self.system.one())
    }

    /// Holds `Y F(c + Sα, a₀ + α)`, where `drift` holds `Sα`.
    fn error(&self, drift: &[T], parameters: &[T]) -> Vec<T> {
        if parameters.is_empty() {
            return self.step.clone();
        }
        let (n, width) = (drift.len(), drift.len() + parameters.len());
        let along = zip_with(self.center, drift, |c, d| c.plus(&d.reach(d)));
        let derivatives = self.derivatives_over(&along, parameters);
        let defect = |(velocity, j): (&Vec<T>, usize)| {
            let total = |row: &[T]| T::dot(row.iter().zip(velocity)).plus(&row[j]);
            product(&self.inverse, &derivatives.chunks(width).map(total).collect::<Vec<_>>())
        };
        let defects: Vec<Vec<T>> = self.velocities.iter().zip(n..).map(defect).collect();
        zip_with(&self.step, &self.times_moves(&defects, parameters), T::plus)
    }

    /// A guess at the logarithm of how far `I - Y J` is from 0 over `parameters`.
    pub fn log2_strain(&self, parameters: &[T]) -> i64 {
        let along = zip_with(self.center, &self.times_moves(&self.velocities, parameters), T::plus);
        let ones = vec![self.system.one().reach(&T::zero()); along.len()];
        log2_size(&product(&self.residual_over(&along, parameters), &ones))
    }

    /// A guess at the logarithm of how many times `I - Y J` magnifies a small relative uncertainty
    /// in the root. It is large where terms cancel.
    pub fn log2_stiffness(&self) -> i64 {
        const BITS: i64 = 30;
        let part = T::enclosing(&(Rational::from(1) >> BITS), self.system.precision());
        let blurred = |c: &T| c.plus(&c.times(&part).reach(&T::zero()));
        let over: Vec<T> = self.center.iter().map(blurred).collect();
        let ones = vec![self.system.one().reach(&T::zero()); over.len()];
        log2_size(&product(&self.residual_over(&over, &self.middle), &ones)).saturating_add(BITS)
    }

    fn test(&self, parameters: &[T], known: &[T]) -> Option<Proof<T>> {
        let precision = self.system.precision();
        let drift = self.times_moves(&self.velocities, parameters);
        let error = self.error(&drift, parameters);
        let place = |i: usize, u: &T| self.center[i].plus(&drift[i].plus(u));
        let mut image = error.clone();
        for _ in 0..INFLATIONS {
            let trial: Vec<T> = image.iter().map(|k| k.reach(k).inflated(precision)).collect();
            let span = |(i, center): (usize, &T)| {
                let mut own = place(i, &trial[i]).minus(center);
                if parameters.is_empty() {
                    // Room for the square around a disc, which is what callers are given.
                    own = own.reach(&own).inflated(precision);
                }
                center.plus(&own.reach(&known[i].minus(center)))
            };
            let region: Vec<T> = self.center.iter().enumerate().map(span).collect();
            let spill = product(&self.residual_over(&region, parameters), &trial);
            image = zip_with(&spill, &error, T::minus);
            if trial.iter().zip(&image).all(|(u, k)| u.surrounds(k)) {
                let enclosure = image.iter().enumerate().map(|(i, k)| place(i, k)).collect();
                return Some(Proof { enclosure, region });
            }
            if trial.iter().zip(&spill).all(|(u, spill)| !u.surrounds(spill)) {
                break;
            }
        }
        None
    }
}

/// The test around the point `center`, for all of `parameters`. The proof's region also holds the
/// box `known`, so a root in there is the proof's root.
pub fn krawczyk<T: Region>(
    system: &Evaluator<T>,
    center: &[T],
    parameters: &[T],
    known: &[T],
) -> Option<Proof<T>> {
    Tangent::new(system, center, parameters)?.test(parameters, known)
}

/// `Y` and `I - Y J` over a box, for a system without parameters. For any `c` and any root `x` in
/// the box, `x - c` lies in `-Y F(c) + (I - Y J)(x - c)`.
pub(crate) fn contraction<T: Region>(system: &Evaluator<T>, over: &[T]) -> Option<[Matrix<T>; 2]> {
    let n = over.len();
    let derivatives = system.outputs(over, n..n + n * n);
    let inverse = by_variables(&derivatives, n).approximate_inverse(system.precision())?;
    let residual = residual(&inverse, &derivatives, system.one());
    Some([inverse, residual])
}

/// Newton's method from the centre of `start`, then the Krawczyk test. With `exclusive`, no other
/// root lies in `start`.
pub(crate) fn prove_near<T: Region>(
    equations: &Equations,
    start: &[Rectangle],
    exclusive: bool,
    precision: u64,
) -> Option<Vec<Rectangle>> {
    let system = Evaluator::<T>::new(equations.program(), precision);
    let start = regions(start, precision);
    let center = newton(&system, &start, &[])?;
    rectangles(
        &krawczyk(&system, &center, &[], if exclusive { &start } else { &center })?.enclosure,
    )
}
