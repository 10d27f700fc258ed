//! The step size of one path.
//!
//! A step extrapolates the cubic through the last two points and tangents, then makes two Newton
//! corrections. The ratio of their lengths measures how far the prediction was from the edge of its
//! basin, whatever the scale, and sets the next step.

use crate::tuning::{
    FIRST_STEP, LANDING, LEAST_STEP, LEAST_TIME, MOST_GROWTH, NOISE, POLISHES, TOLERATED_ERROR,
};

/// How boldly to step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// The ratio of the second correction to the first that a step aims for.
    contraction: f64,
    /// The relative length of the first correction that a step aims to stay below.
    correction: f64,
    first_step: f64,
    max_steps: u32,
}

impl Pace {
    /// Now and then jumps to another path, which is cheaper to repair than to prevent.
    pub(crate) const BRISK: Self =
        Self { contraction: 0.02, correction: 0.02, first_step: FIRST_STEP, max_steps: 600 };
    pub(crate) const CAREFUL: Self =
        Self { contraction: 1e-3, correction: 3e-4, first_step: FIRST_STEP, max_steps: 4000 };
    /// Tries to arrive in one step, and soon gives up: for short ways, which may cross a wall.
    pub(crate) const LEAPING: Self = Self { first_step: 1.0, max_steps: 24, ..Self::BRISK };
}

/// What became of a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Accepted,
    Rejected,
    Arrived,
    Failed,
}

#[derive(Clone, Copy)]
pub(super) struct Stepper {
    /// Of the last accepted point.
    time: f64,
    /// To be tried next; 0 to correct the point where it is.
    step: f64,
    /// The step that led to the last accepted point.
    last_step: f64,
    steps: u32,
    polishes: u32,
}

impl Stepper {
    pub(super) const START: Self =
        Self { time: 1.0, step: 0.0, last_step: 0.0, steps: 0, polishes: 0 };

    pub(super) fn time(&self) -> f64 {
        self.time
    }

    pub(super) fn next_time(&self) -> f64 {
        self.time - self.step
    }

    /// The prediction is the point plus these multiples of the way back to the point before, of the
    /// tangent there, and of the tangent here.
    #[inline(always)]
    pub(super) fn weights(&self) -> [f64; 3] {
        if self.last_step == 0.0 {
            return [0.0, 0.0, -self.step];
        }
        let s = self.step / self.last_step;
        [s * s * (2.0 * s + 3.0), -self.step * s * (1.0 + s), -self.step * (1.0 + s) * (1.0 + s)]
    }

    /// Judges the step by the relative lengths of its two corrections, and chooses the next.
    #[inline(always)]
    pub(super) fn judge(&mut self, first: f64, second: f64, pace: Pace) -> Verdict {
        self.steps += 1;
        let contraction = if second < NOISE { 0.0 } else { second / first };
        let error = (contraction / pace.contraction).max(first / pace.correction);
        let good = error < TOLERATED_ERROR && second.is_finite();
        if self.time == 0.0 {
            self.polishes += 1;
            return match (second < NOISE, self.polishes < POLISHES) {
                (true, _) => Verdict::Arrived,
                (false, true) => Verdict::Accepted,
                (false, false) if second < 100.0 * NOISE => Verdict::Arrived,
                (false, false) => Verdict::Failed,
            };
        }
        if self.steps > pace.max_steps || self.time < LEAST_TIME {
            return Verdict::Failed;
        }
        if !good {
            self.step *= 0.5;
            return if self.step > LEAST_STEP * self.time {
                Verdict::Rejected
            } else {
                Verdict::Failed
            };
        }
        self.time -= self.step;
        self.last_step = self.step;
        // The error of the cubic grows with the fourth power of the step.
        let growth = (1.0 / error.sqrt().sqrt()).min(MOST_GROWTH);
        self.step = if self.step == 0.0 { pace.first_step } else { self.step * growth };
        if self.step > LANDING * self.time {
            self.step = self.time;
        }
        Verdict::Accepted
    }
}
