//! The nearest failure, by optimization.
//!
//! The parameters at which some root meets a [`Condition`] form a hypersurface. Newton's method lands
//! on it. Its normal there names the corner of the box that the tangent plane touches first; a step
//! towards that corner and another landing come nearer. This is the iteration of Dobson, "Computing a
//! closest bifurcation instability in multidimensional parameter space" (1993), for the maximum norm.

use ci_branch::{Enclosure, Neighbourhood, Polynomial, Rational, decimal_unit};
use ci_control::{Control, Interrupted};
use malachite::base::num::arithmetic::traits::Ceiling;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::condition::{Condition, InDoubles, NullVectors, Row, dot, largest, last_unit, solve};
use crate::tuning::{
    CONVERGED, CORRECTING_STEPS, DESCENT_STEPS, LANDING_STEPS, LEAST_GAIN, LEAST_SIZE,
    LONGEST_STEP, MARGINS, WITNESS_DIGITS,
};

/// A guess at a point where a feasible root meets a condition, and at none nearer around it.
#[derive(Clone, Debug)]
pub struct Failure {
    /// What happens there.
    pub condition: Condition,
    /// The move from the centre, in units of the weights.
    pub offsets: Vec<f64>,
    /// For each parameter, the part that its error plays; the sizes add up to 1.
    pub normal: Vec<f64>,
}

/// Looks for failures of one system around one point.
pub struct FailureSearch<'a> {
    around: &'a Neighbourhood,
    equations: InDoubles,
    boundaries: Vec<InDoubles>,
    nonnegative: InDoubles,
    /// A size for each variable, below which it counts as near 0.
    least_sizes: Vec<f64>,
}

/// The state of Newton's method.
#[derive(Clone)]
struct Iterate {
    condition: Condition,
    /// The variables, and then the offsets.
    point: Vec<f64>,
    normal: Vec<f64>,
    null: NullVectors,
}

impl<'a> FailureSearch<'a> {
    /// For a square system whose feasible roots make `nonnegative` so, and must not make one of
    /// `boundaries` vanish. The `roots` of the base member, or their real parts, give the scales.
    pub fn new(
        equations: &[Polynomial],
        [boundaries, nonnegative]: [&[Polynomial]; 2],
        around: &'a Neighbourhood,
        roots: &[Vec<f64>],
    ) -> Self {
        let least_size = |i: usize| {
            let most = largest(&roots.iter().map(|root| root[i]).collect::<Vec<_>>());
            LEAST_SIZE * if most > 0.0 { most } else { 1.0 }
        };
        Self {
            around,
            equations: InDoubles::new(equations, around),
            boundaries: boundaries.chunks(1).map(|g| InDoubles::new(g, around)).collect(),
            nonnegative: InDoubles::new(nonnegative, around),
            least_sizes: (0..equations.len()).map(least_size).collect(),
        }
    }

    /// The failures that the `starts` lead to, nearest first and without repeats. A start has the
    /// variables, and then the parameters unless they are those of the centre.
    ///
    /// Each start and condition takes some hundreds of linear systems of the system's size.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn failures(
        &self,
        starts: &[Vec<f64>],
        control: &Control,
    ) -> Result<Vec<Failure>, Interrupted> {
        let (n, m) = (self.least_sizes.len(), self.around.center().len());
        let conditions =
            (0..self.boundaries.len()).map(Condition::Boundary).chain([Condition::Fold]);
        let mut found: Vec<Failure> = Vec::new();
        for (condition, start) in
            conditions.flat_map(|c| starts.iter().map(move |start| (c, start)))
        {
            control.check()?;
            let mut point: Vec<f64> =
                start[..n].iter().copied().chain(self.equations.offsets(&start[n..])).collect();
            point.resize(n + m, 0.0);
            let normal = (0..m).map(|j| (1.0 + 2.4 * j as f64).cos()).collect();
            let first = Iterate { condition, point, normal, null: NullVectors::new(n) };
            let Some(landed) = self.land(first, LANDING_STEPS) else { continue };
            let Iterate { point, normal, .. } = self.descend(landed);
            let total: f64 = normal.iter().map(|x| x.abs()).sum();
            let normal = normal.iter().map(|x| x / total).collect();
            let failure = Failure { condition, offsets: point[n..].to_vec(), normal };
            if failure.distance() > 0.0 && !found.iter().any(|known| known.is_near(&failure)) {
                found.push(failure);
            }
        }
        found.sort_by(|a, b| a.distance().total_cmp(&b.distance()));
        Ok(found)
    }

    fn sizes(&self, point: &[f64]) -> Vec<f64> {
        self.least_sizes.iter().zip(point).map(|(least, x)| least.max(x.abs())).collect()
    }

    /// Newton's method, with the parameters moving along the normal. `None` unless it ends at a
    /// feasible root.
    fn land(&self, mut iterate: Iterate, steps: usize) -> Option<Iterate> {
        let n = self.least_sizes.len();
        for _ in 0..steps {
            let sizes = self.sizes(&iterate.point);
            let rows = self.rows(&mut iterate, &sizes)?;
            let bordered = |normal: &[f64], i: usize, j: usize| match sizes.get(j) {
                Some(size) => rows[i].gradient[j] * size,
                None => dot(&rows[i].gradient[n..], normal),
            };
            // This combination of the rows is free of the variables.
            let multipliers = solve(|i, j| bordered(&iterate.normal, j, i), &last_unit(n + 1))?;
            let part =
                |k: usize| rows.iter().zip(&multipliers).map(|(row, m)| row.gradient[k] * m).sum();
            let normal: Vec<f64> = (n..iterate.point.len()).map(part).collect();
            iterate.normal = normal.iter().map(|x| x / largest(&normal)).collect();

            let residuals: Vec<f64> = rows.iter().map(|row| -row.value).collect();
            let step = solve(|i, j| bordered(&iterate.normal, i, j), &residuals)?;
            let damping = (LONGEST_STEP / largest(&step[..n])).min(1.0);
            let (variables, offsets) = iterate.point.split_at_mut(n);
            (0..n).for_each(|j| variables[j] += damping * step[j] * sizes[j]);
            offsets.iter_mut().zip(&iterate.normal).for_each(|(a, d)| *a += damping * step[n] * d);
            if largest(&step[..n]) < CONVERGED
                && step[n].abs() <= CONVERGED.sqrt() * largest(offsets)
            {
                let sizes = [sizes, vec![largest(offsets); offsets.len()]].concat();
                return self.nonnegative.are_nonnegative(&iterate.point, &sizes).then_some(iterate);
            }
        }
        None
    }

    /// The equations and the condition, each scaled to a gradient of about 1.
    fn rows(&self, iterate: &mut Iterate, sizes: &[f64]) -> Option<Vec<Row>> {
        let norm = |row: &Row| {
            let scaled: Vec<f64> =
                row.gradient.iter().zip(sizes).map(|(d, size)| d * size).collect();
            Some(largest(&scaled)).filter(|&norm| norm > 0.0).unwrap_or(1.0)
        };
        let mut rows = self.equations.rows(&iterate.point);
        rows.push(match iterate.condition {
            Condition::Boundary(index) => self.boundaries[index].rows(&iterate.point).pop()?,
            Condition::Fold => {
                let norms: Vec<f64> = rows.iter().map(norm).collect();
                iterate.null.test_function(
                    &self.equations,
                    &iterate.point,
                    &rows,
                    [&norms, sizes],
                )?
            }
        });
        for row in &mut rows {
            let norm = norm(row);
            row.value /= norm;
            row.gradient.iter_mut().for_each(|d| *d /= norm);
        }
        Some(rows)
    }

    fn descend(&self, mut best: Iterate) -> Iterate {
        let n = self.least_sizes.len();
        let mut part = 1.0;
        for _ in 0..DESCENT_STEPS {
            let (offsets, distance) = (&best.point[n..], largest(&best.point[n..]));
            let reach =
                dot(&best.normal, offsets) / best.normal.iter().map(|x| x.abs()).sum::<f64>();
            if part * (distance - reach.abs()) < LEAST_GAIN * distance {
                break;
            }
            let mut trial = best.clone();
            for (offset, normal) in trial.point[n..].iter_mut().zip(&best.normal) {
                let corner = if *normal == 0.0 { 0.0 } else { reach * normal.signum() };
                *offset += part * (corner - *offset);
            }
            match self.land(trial, CORRECTING_STEPS) {
                Some(nearer) if largest(&nearer.point[n..]) < distance => {
                    (best, part) = (nearer, (2.0 * part).min(1.0));
                }
                _ => part /= 3.0,
            }
        }
        best
    }
}

impl Failure {
    /// The least half-width whose box holds it.
    pub fn distance(&self) -> f64 {
        largest(&self.offsets)
    }

    fn is_near(&self, other: &Self) -> bool {
        let gap: Vec<f64> = self.offsets.iter().zip(&other.offsets).map(|(a, b)| a - b).collect();
        largest(&gap) < 10.0 * LEAST_GAIN * self.distance()
    }

    /// Points with short coordinates at which the member may differ, best first: the failure itself if
    /// it looks rational, as a crossing of roots shows only there, and then points just past it.
    pub fn points(&self, around: &Neighbourhood) -> Vec<Vec<Rational>> {
        let exact = |value: f64| Rational::try_from(value).unwrap_or_default();
        let blur = exact(self.distance() * CONVERGED);
        let simplest = |&offset: &f64| {
            let span = Enclosure::between(exact(offset) - &blur, exact(offset) + &blur);
            let guess = Rational::simplest_rational_in_closed_interval(span.lo(), span.hi());
            let size = Rational::from(guess.denominator_ref());
            (&size * &size * &blur * Rational::from(1000) < 1).then_some(guess)
        };
        let past = |margin: &f64| {
            let unit = decimal_unit(&exact(self.distance()), WITNESS_DIGITS);
            let outward = |(offset, normal): (&f64, &f64)| {
                // Rounding goes to the far side of the tangent plane.
                let side = exact((normal * dot(&self.normal, &self.offsets)).signum());
                Rational::from((exact(offset * (1.0 + margin)) * &side / &unit).ceiling())
                    * side
                    * &unit
            };
            let moves = |(offset, normal): (&f64, &f64)| match (*offset, *normal) {
                (0.0, 0.0) => Rational::default(),
                _ => outward((offset, normal)),
            };
            self.offsets.iter().zip(&self.normal).map(moves).collect()
        };
        let itself: Option<Vec<Rational>> = self.offsets.iter().map(simplest).collect();
        let offsets = itself.into_iter().chain(MARGINS.iter().map(past));
        offsets.map(|offsets| around.along(&offsets, &1.into())).collect()
    }
}
