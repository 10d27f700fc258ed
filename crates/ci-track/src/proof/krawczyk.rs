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

use ci_interval::Rational;

use super::matrix::Matrix;
use super::{Evaluator, Region};

/// How often `U` is widened to hold `K` before the test fails.
const INFLATIONS: usize = 6;

const NEWTON_STEPS: usize = 40;

/// What a successful test shows about every member of the parameter box.
#[derive(Clone, Debug)]
pub(crate) struct Proof<T> {
    /// Holds a simple root.
    pub(crate) enclosure: Vec<T>,
    /// Holds that root and no other.
    pub(crate) region: Vec<T>,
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
        let inverse =
            Matrix::columns_of(&derivatives, inputs.len(), 0..n).guess_inverse(system.one())?;
        Some(Self { values, derivatives, inverse })
    }
}

fn zip_with<T>(a: &[T], b: &[T], f: impl Fn(&T, &T) -> T) -> Vec<T> {
    a.iter().zip(b).map(|(a, b)| f(a, b)).collect()
}

fn centers<T: Region>(regions: &[T]) -> Vec<T> {
    regions.iter().map(T::center).collect()
}

fn log2_size<T: Region>(regions: &[T]) -> i64 {
    regions.iter().map(T::log2_size).max().unwrap_or(i64::MIN)
}

/// A guess at the root near `start` of the member at the centre of `parameters`, or `None` where
/// the Jacobian seems singular.
pub(crate) fn newton<T: Region>(
    system: &Evaluator<T>,
    start: &[T],
    parameters: &[T],
) -> Option<Vec<T>> {
    let (mut point, parameters) = (centers(start), centers(parameters));
    let mut last_size = i64::MAX;
    for _ in 0..NEWTON_STEPS {
        let here = Linearization::at(system, &point, &parameters)?;
        let step = here.inverse.apply(&here.values);
        point = zip_with(&point, &step, |x, step| x.sub(step).center());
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
pub(crate) struct Tangent<'a, T: Region> {
    system: &'a Evaluator<'a, T>,
    center: &'a [T],
    /// `Y`.
    pub(crate) inverse: Matrix<T>,
    /// `Y F(c, a₀)`.
    step: Vec<T>,
    /// The columns of `S`.
    pub(crate) velocities: Vec<Vec<T>>,
    middle: Vec<T>,
}

impl<'a, T: Region> Tangent<'a, T> {
    /// At the point `center` and the centre of `parameters`.
    pub(crate) fn new(system: &'a Evaluator<T>, center: &'a [T], parameters: &[T]) -> Option<Self> {
        let (n, width) = (center.len(), center.len() + parameters.len());
        let middle = centers(parameters);
        let Linearization { values, derivatives, inverse } =
            Linearization::at(system, center, &middle)?;
        let velocity = |j: usize| {
            let column: Vec<T> = derivatives.chunks(width).map(|row| row[j].clone()).collect();
            inverse.apply(&column).iter().map(|s| T::ZERO.sub(s).center()).collect()
        };
        let velocities = (n..width).map(velocity).collect();
        Some(Self { system, center, step: inverse.apply(&values), inverse, velocities, middle })
    }

    /// The matrix with these columns, times `A`.
    fn times_moves(&self, columns: &[Vec<T>], parameters: &[T]) -> Vec<T> {
        let moves = zip_with(parameters, &self.middle, T::sub);
        let row = |i: usize| T::dot(columns.iter().map(|column| &column[i]).zip(&moves));
        (0..self.center.len()).map(row).collect()
    }

    fn derivatives_over(&self, variables: &[T], parameters: &[T]) -> Vec<T> {
        let (n, inputs) = (variables.len(), [variables, parameters].concat());
        self.system.outputs(&inputs, n..n + n * inputs.len())
    }

    /// `I - Y J`.
    fn residual_over(&self, variables: &[T], parameters: &[T]) -> Matrix<T> {
        let (n, derivatives) = (variables.len(), self.derivatives_over(variables, parameters));
        let jacobian = Matrix::columns_of(&derivatives, n + parameters.len(), 0..n);
        self.inverse.residual(&jacobian, self.system.one())
    }

    /// Holds `Y F(c + Sα, a₀ + α)`, where `drift` holds `Sα`.
    fn error(&self, drift: &[T], parameters: &[T]) -> Vec<T> {
        if parameters.is_empty() {
            return self.step.clone();
        }
        let (n, width) = (drift.len(), drift.len() + parameters.len());
        let along = zip_with(self.center, drift, |c, d| c.add(&d.reach(d)));
        let derivatives = self.derivatives_over(&along, parameters);
        let defect = |(velocity, j): (&Vec<T>, usize)| {
            let total = |row: &[T]| T::dot(row.iter().zip(velocity)).add(&row[j]);
            self.inverse.apply(&derivatives.chunks(width).map(total).collect::<Vec<_>>())
        };
        let defects: Vec<Vec<T>> = self.velocities.iter().zip(n..).map(defect).collect();
        zip_with(&self.step, &self.times_moves(&defects, parameters), T::add)
    }

    /// A guess at the logarithm of how far `I - Y J` is from 0 over `parameters`.
    pub(crate) fn log2_strain(&self, parameters: &[T]) -> i64 {
        let along = zip_with(self.center, &self.times_moves(&self.velocities, parameters), T::add);
        let ones = vec![self.system.one().reach(&T::ZERO); along.len()];
        log2_size(&self.residual_over(&along, parameters).apply(&ones))
    }

    /// A guess at the logarithm of how many times `I - Y J` magnifies a small relative uncertainty
    /// in the root. It is large where terms cancel.
    pub(crate) fn log2_stiffness(&self) -> i64 {
        const BITS: i64 = 30;
        let part = T::from_rational(&(Rational::from(1) >> BITS), self.system.precision());
        let blurred = |c: &T| c.add(&c.mul(&part).reach(&T::ZERO));
        let over: Vec<T> = self.center.iter().map(blurred).collect();
        let ones = vec![self.system.one().reach(&T::ZERO); over.len()];
        log2_size(&self.residual_over(&over, &self.middle).apply(&ones)).saturating_add(BITS)
    }

    fn test(&self, parameters: &[T], known: &[T]) -> Option<Proof<T>> {
        let precision = self.system.precision();
        let drift = self.times_moves(&self.velocities, parameters);
        let error = self.error(&drift, parameters);
        let place = |i: usize, u: &T| self.center[i].add(&drift[i].add(u));
        let mut image = error.clone();
        for _ in 0..INFLATIONS {
            let trial: Vec<T> = image.iter().map(|k| k.reach(k).inflated(precision)).collect();
            let span = |(i, center): (usize, &T)| {
                let mut own = place(i, &trial[i]).sub(center);
                if parameters.is_empty() {
                    // Room for the square around a disc, which is what callers are given.
                    own = own.reach(&own).inflated(precision);
                }
                center.add(&own.reach(&known[i].sub(center)))
            };
            let region: Vec<T> = self.center.iter().enumerate().map(span).collect();
            let spill = self.residual_over(&region, parameters).apply(&trial);
            image = zip_with(&spill, &error, T::sub);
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
pub(crate) fn krawczyk<T: Region>(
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
    let jacobian = Matrix::columns_of(&system.outputs(over, n..n + n * n), n, 0..n);
    let inverse = jacobian.clone().guess_inverse(system.one())?;
    let residual = inverse.residual(&jacobian, system.one());
    Some([inverse, residual])
}
