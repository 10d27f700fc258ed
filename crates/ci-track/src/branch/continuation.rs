//! Follows a branch along a segment, chart by chart.

use std::fmt;

use ci_control::{Control, Interrupted};
use ci_interval::Enclosure;
use ci_poly::Rational;

use super::{Atlas, Branch, with_atlas};
use crate::proof::{Rectangle, Region, rectangles};
use crate::root::WIDE_PRECISION;

/// The most charts that are tried with steps down to `2^-finest`. A root on its way to infinity uses
/// them all, so they start few; they grow without bound, so that any other root arrives in the end.
fn most_attempts(finest: u64) -> u64 {
    finest.max(32).saturating_pow(2).saturating_mul(8)
}

/// How far a branch was followed. Up to there it is proved to be a simple root, continuous in the
/// parameters, and so real throughout or nowhere.
#[derive(Clone, Debug)]
pub struct Continuation {
    fraction: Rational,
    root: Vec<Enclosure>,
}

impl Continuation {
    /// Whether the end of the segment was reached.
    pub fn arrived(&self) -> bool {
        self.fraction == 1
    }

    /// The part of the segment that was covered, from 0 to 1.
    pub fn fraction(&self) -> &Rational {
        &self.fraction
    }

    /// The real parts of a box for the root at the point reached.
    pub fn root(&self) -> &[Enclosure] {
        &self.root
    }
}

impl fmt::Display for Continuation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "followed for {} of the way", self.fraction)
    }
}

/// The state of a walk along a segment.
struct Walk<'a> {
    from: &'a [Rational],
    to: &'a [Rational],
    fraction: Rational,
    /// The next step is `2^-halvings` of the segment.
    halvings: u64,
    root: Vec<Rectangle>,
}

impl Branch<'_> {
    /// Follows the root along the straight segment from its member to the parameters `to`, as far as
    /// steps of at least `2^-bits` of the segment take it. The precision rises as they require.
    ///
    /// Stopping short proves nothing, but is what happens just before the root turns multiple or
    /// goes to infinity. With the wrong number of parameters, no step is made.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn follow(
        &self,
        to: &[Rational],
        bits: u64,
        control: &Control,
    ) -> Result<Continuation, Interrupted> {
        let mut walk = Walk {
            from: &self.point,
            to,
            fraction: 0.into(),
            halvings: 0,
            root: self.root.clone(),
        };
        let mut precision = self.precision;
        while to.len() == self.point.len() {
            // A step must stay well above the rounding of the parameters.
            let finest = bits.min(precision * 2 / 3);
            let too_coarse = with_atlas!(self, precision, |atlas| {
                walk.advance(&atlas, finest, control)?;
                walk.fraction < 1
                    && (finest < bits || !atlas.proves(&walk.root, &walk.point(&walk.fraction)))
            });
            if !too_coarse || precision > 4 * self.precision + 2 * bits {
                break;
            }
            precision = WIDE_PRECISION.max(2 * precision);
        }
        let root = self.system.unscaled(&walk.root).map(|x| x.re.enclosure()).collect();
        Ok(Continuation { fraction: walk.fraction, root })
    }
}

impl Walk<'_> {
    fn point(&self, fraction: &Rational) -> Vec<Rational> {
        self.from.iter().zip(self.to).map(|(from, to)| from + (to - from) * fraction).collect()
    }

    fn advance<T: Region>(
        &mut self,
        atlas: &Atlas<T>,
        finest: u64,
        control: &Control,
    ) -> Result<(), Interrupted> {
        let mut root = atlas.root(&self.root);
        let mut here = self.point(&self.fraction);
        let (start, mut succeeded) = (self.fraction.clone(), false);
        self.halvings = self.halvings.min(finest).saturating_sub(16);
        for _ in 0..most_attempts(finest) {
            if self.fraction == 1 || self.halvings > finest {
                break;
            }
            control.check()?;
            let next = (&self.fraction + (Rational::from(1) >> self.halvings)).min(1.into());
            let there = self.point(&next);
            let side = |(a, b): (&Rational, &Rational)| Enclosure::between(a.clone(), b.clone());
            let cell: Vec<Enclosure> = here.iter().zip(&there).map(side).collect();
            if let Some(chart) = atlas.chart(&root, &atlas.cell(&cell)) {
                root = atlas.root_at(&chart, &there);
                (here, self.fraction) = (there, next);
                // Every second success in a row doubles the step.
                self.halvings = self.halvings.saturating_sub(succeeded.into());
                succeeded = !succeeded;
            } else {
                self.halvings += 1;
                succeeded = false;
            }
        }
        match rectangles(&root).filter(|_| self.fraction > start) {
            Some(root) => self.root = root,
            None => self.fraction = start,
        }
        Ok(())
    }
}
