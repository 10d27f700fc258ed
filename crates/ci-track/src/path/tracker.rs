//! Follows many paths at once, refilling each lane as its path ends.

use std::sync::atomic::{AtomicUsize, Ordering};

use ci_control::{Control, Interrupted};
use ci_prove::Equations;
use pulp::{Arch, Simd, WithSimd, c64};
use rayon::prelude::*;

use super::complex::{Complex, lanes, lanes_mut};
use super::homotopy::Linearizer;
use super::stepper::{Stepper, Verdict};
use super::{Homotopy, Pace, Point};
use crate::tuning::{DIVERGENT_EXPONENT, ENDGAME_TIME, PATHS_PER_WORKER, SETTLED_EXPONENT};

/// A root at `t = 1`, and the constants of its [`Homotopy`].
pub(crate) struct Path<'a> {
    pub(crate) start: Point,
    pub(crate) constants: &'a [c64],
}

/// How a path seems to end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ending {
    /// At a simple root.
    Root(Point),
    /// At a finite point where Newton's method fails: a multiple root, or a cluster.
    Singular(Point),
    /// Near the end, with no sign of whether Newton's method could succeed at this point.
    Unsettled(Point),
    /// At infinity.
    Diverged,
    /// It was lost on the way.
    Lost,
}

/// The endings of `paths`, in their order.
pub(crate) fn track(
    equations: &Equations,
    homotopy: Homotopy,
    paths: &[Path],
    pace: Pace,
    control: &Control,
) -> Result<Vec<Ending>, Interrupted> {
    let next = &AtomicUsize::new(0);
    let work = |_| Arch::new().dispatch(Worker { equations, homotopy, paths, next, pace, control });
    let shares: Vec<_> = match paths.len() / PATHS_PER_WORKER {
        0 | 1 => vec![work(0)],
        most => (0..most.min(rayon::current_num_threads())).into_par_iter().map(work).collect(),
    };
    control.check()?;
    let mut endings = vec![Ending::Lost; paths.len()];
    for (index, ending) in shares.into_iter().flatten() {
        endings[index] = ending;
    }
    Ok(endings)
}

/// Takes paths from a shared queue until it is empty.
struct Worker<'a> {
    equations: &'a Equations,
    homotopy: Homotopy<'a>,
    paths: &'a [Path<'a>],
    next: &'a AtomicUsize,
    pace: Pace,
    control: &'a Control,
}

impl WithSimd for Worker<'_> {
    type Output = Vec<(usize, Ending)>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let mut bundle = Bundle::new(simd, self.equations, self.homotopy);
        let mut steppers = vec![Stepper::START; S::F64_LANES];
        let mut occupants = vec![None; S::F64_LANES];
        let mut endings = Vec::new();
        let mut queue_is_open = true;
        loop {
            for lane in 0..S::F64_LANES {
                if queue_is_open && occupants[lane].is_none() {
                    let index = self.next.fetch_add(1, Ordering::Relaxed);
                    queue_is_open = index < self.paths.len() && self.control.check().is_ok();
                    if queue_is_open {
                        bundle.load(lane, &self.paths[index]);
                        (occupants[lane], steppers[lane]) = (Some(index), Stepper::START);
                    }
                }
            }
            if occupants.iter().all(Option::is_none) {
                return endings;
            }
            let [first, second] = bundle.attempt(simd, &steppers);
            let mut accepted = simd.splat_f64s(0.0);
            for (lane, stepper) in steppers.iter_mut().enumerate() {
                let Some(index) = occupants[lane] else { continue };
                let (first, second) = (lanes::<S>(&first)[lane], lanes::<S>(&second)[lane]);
                let ending = match stepper.judge(first, second, self.pace) {
                    Verdict::Rejected => continue,
                    Verdict::Accepted => {
                        lanes_mut::<S>(&mut accepted)[lane] = 1.0;
                        continue;
                    }
                    Verdict::Arrived => {
                        Ending::Root(bundle.trial.iter().map(|x| x.get(lane)).collect())
                    }
                    Verdict::Failed => bundle.diagnose(lane, stepper.time()),
                };
                endings.push((index, ending));
                (occupants[lane], *stepper) = (None, Stepper::START);
            }
            bundle.advance(simd, simd.equal_f64s(accepted, simd.splat_f64s(1.0)));
        }
    }
}

/// One coordinate of the last two accepted points, and of the tangents there.
#[derive(Clone, Copy)]
struct History<S: Simd> {
    point: Complex<S>,
    tangent: Complex<S>,
    earlier_point: Complex<S>,
    earlier_tangent: Complex<S>,
}

/// The paths in the lanes of one register.
struct Bundle<'a, S: Simd> {
    linearizer: Linearizer<'a, S>,
    history: Vec<History<S>>,
    trial: Vec<Complex<S>>,
}

impl<'a, S: Simd> Bundle<'a, S> {
    #[inline(always)]
    fn new(simd: S, equations: &'a Equations, homotopy: Homotopy<'a>) -> Self {
        let one = Complex::real(simd, 1.0);
        let history =
            History { point: one, tangent: one, earlier_point: one, earlier_tangent: one };
        Self {
            linearizer: Linearizer::new(simd, equations, homotopy),
            history: vec![history; equations.len()],
            trial: vec![one; equations.len()],
        }
    }

    fn load(&mut self, lane: usize, path: &Path) {
        for (history, &x) in self.history.iter_mut().zip(&path.start) {
            history.point.set(lane, x);
            history.earlier_point.set(lane, x);
            history.tangent.set(lane, c64::ZERO);
            history.earlier_tangent.set(lane, c64::ZERO);
        }
        for (constant, &value) in self.linearizer.constants.iter_mut().zip(path.constants) {
            constant.set(lane, value);
        }
    }

    /// Predicts and corrects twice. Gives the lengths of the corrections, relative to the point.
    #[inline(always)]
    fn attempt(&mut self, simd: S, steppers: &[Stepper]) -> [S::f64s; 2] {
        let (zero, one) = (simd.splat_f64s(0.0), simd.splat_f64s(1.0));
        let (mut time, mut weights) = (zero, [zero; 3]);
        for (lane, stepper) in steppers.iter().enumerate() {
            lanes_mut::<S>(&mut time)[lane] = stepper.next_time();
            for (register, weight) in weights.iter_mut().zip(stepper.weights()) {
                lanes_mut::<S>(register)[lane] = weight;
            }
        }
        for (x, past) in self.trial.iter_mut().zip(&self.history) {
            *x = (past.point)
                .add_scaled(simd, weights[0], past.earlier_point.sub(simd, past.point))
                .add_scaled(simd, weights[1], past.earlier_tangent)
                .add_scaled(simd, weights[2], past.tangent);
        }
        let mut lengths = [zero; 2];
        for length in &mut lengths {
            self.linearizer.linearize(simd, &self.trial, time);
            for (i, x) in self.trial.iter_mut().enumerate() {
                let (step, _) = self.linearizer.step_and_tangent(i);
                *x = x.sub(simd, step);
                let scale = simd.add_f64s(one, self.history[i].point.norm_squared(simd));
                *length = simd.add_f64s(*length, simd.div_f64s(step.norm_squared(simd), scale));
            }
            *length = simd.sqrt_f64s(*length);
        }
        lengths
    }

    /// Takes the trial point in the lanes of `mask`.
    #[inline(always)]
    fn advance(&mut self, simd: S, mask: S::m64s) {
        for (i, past) in self.history.iter_mut().enumerate() {
            let (_, tangent) = self.linearizer.step_and_tangent(i);
            *past = History {
                point: self.trial[i].or_else(simd, mask, past.point),
                tangent: tangent.or_else(simd, mask, past.tangent),
                earlier_point: past.point.or_else(simd, mask, past.earlier_point),
                earlier_tangent: past.tangent.or_else(simd, mask, past.earlier_tangent),
            };
        }
    }

    /// Near its end a path goes like a power of `t`, and `t x' / x` estimates the exponent: about 0
    /// for a finite limit, negative at infinity.
    fn diagnose(&self, lane: usize, time: f64) -> Ending {
        if time > ENDGAME_TIME {
            return Ending::Lost;
        }
        let exponent = |past: &History<S>| {
            let x = past.point.get(lane);
            time * past.tangent.get(lane) * x.conj() / (1.0 + x.norm_sqr())
        };
        let last = || self.history.iter().map(|past| past.point.get(lane)).collect();
        if self.history.iter().any(|past| exponent(past).re < DIVERGENT_EXPONENT) {
            Ending::Diverged
        } else if time > 0.0
            && self.history.iter().all(|past| exponent(past).l1_norm() < SETTLED_EXPONENT)
        {
            Ending::Singular(last())
        } else {
            Ending::Unsettled(last())
        }
    }
}

#[cfg(test)]
mod tests {
    use ci_poly::Polynomial;

    use super::*;

    #[test]
    fn lanes_agree_with_scalar_arithmetic() {
        // The zeros on the diagonal of the Jacobian call for pivoting.
        let parse = |text| Polynomial::parse(text, &["x", "y", "z"]).unwrap();
        let equations =
            Equations::new(&["y^3 + z - 1", "z^3 - x*z + 2", "x^3 + x*y - 1"].map(parse));
        let gammas = [c64::new(0.6, 0.8), c64::new(-0.28, 0.96), c64::new(0.8, -0.6)];
        let start =
            |k: u32| [1, 3, 9].map(|unit| crate::path::on_unit_circle(f64::from(k / unit) / 3.0));
        let paths: Vec<Path> =
            (0..27).map(|k| Path { start: start(k).into(), constants: &gammas }).collect();
        let (homotopy, pace, control) =
            (Homotopy::TotalDegree(&[3; 3]), Pace::CAREFUL, &Control::new());

        let wide = track(&equations, homotopy, &paths, pace, control).unwrap();
        let next = &AtomicUsize::new(0);
        let worker = Worker { equations: &equations, homotopy, paths: &paths, next, pace, control };
        let scalar = pulp::Scalar.vectorize(worker);
        assert_eq!(scalar.len(), 27);
        for (index, ending) in scalar {
            let (Ending::Root(a), Ending::Root(b)) = (&ending, &wide[index]) else {
                panic!("{ending:?}")
            };
            assert!(a.iter().zip(b).all(|(a, b)| (a - b).l1_norm() < 1e-12));
        }
    }
}
