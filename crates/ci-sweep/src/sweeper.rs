//! From point to point.

use std::cmp::Ordering;

use ci_control::{Control, Interrupted};
use ci_modular::{Error, SaturatedIdeal};
use ci_poly::{Polynomial, Rational};
use ci_prove::{ProvedRoot, is_square};
use ci_track::{Carrier, Route, Start};

use crate::bound::Bound;
use crate::signs::Signs;
use crate::tuning::PATIENCE;

/// A real root of a member.
#[derive(Debug)]
pub struct RealRoot {
    /// Its box, which can be refined.
    pub proof: ProvedRoot,
    /// The sign there of each polynomial that the sweeper watches.
    pub signs: Vec<Ordering>,
}

/// All the real roots of a member's saturated ideal. They are simple.
#[derive(Debug)]
pub struct Carried {
    /// In no order.
    pub real: Vec<RealRoot>,
    /// Whether nothing here rests on a random prime.
    pub is_proved: bool,
}

/// The roots of a generic member, and what it takes to carry them elsewhere.
pub struct Sweeper {
    carrier: Carrier,
    generic: Start,
    bound: Bound,
    /// Of the watched polynomials, and then of the ideal's nonzero ones.
    signs: Signs,
    watched: usize,
}

impl Sweeper {
    /// The sweeper for `ideal`, whose member at the random `point` of its last variables has the
    /// complex `roots` with about these real and imaginary parts. It finds the signs of the `watched`
    /// polynomials.
    ///
    /// `None` unless the system is square, and those roots are simple, as many as the generic
    /// member's, and within the reach of doubles.
    ///
    /// # Errors
    /// At a limit.
    pub fn new(
        ideal: &SaturatedIdeal,
        watched: &[Polynomial],
        point: &[Rational],
        roots: &[Vec<[f64; 2]>],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let equations = ideal.equations();
        if !is_square(equations, point.len()) {
            return Ok(None);
        }
        let (carrier, start) = Carrier::new(equations, point, roots);
        let mut rng = control.rng(&("sweep", equations, point));
        let staying = [(&start, Route::Careful)];
        let Some((proved, generic)) = carrier.carry(&staying, point, &mut rng, control)? else {
            return Ok(None);
        };
        let Some(bound) = Bound::new(ideal, equations.len(), roots.len(), control)? else {
            return Ok(None);
        };
        let mut signs = Signs::new(&[watched, ideal.nonzero()].concat(), carrier.shifts());
        let guesses = signs.guesses(&proved, point);
        let values: Vec<_> =
            equations.iter().map(|_| None).chain(point.iter().cloned().map(Some)).collect();
        let at_point =
            |all: &[Polynomial]| Vec::from_iter(all.iter().map(|f| f.specialize(&values)));
        let member = SaturatedIdeal::new(equations.len(), at_point(equations))
            .saturated_by(at_point(ideal.nonzero()));
        for (index, polynomial) in at_point(watched).into_iter().enumerate() {
            if guesses.iter().any(|signs| signs[index].is_eq()) {
                signs.zeros[index] =
                    member.clone().with_equations([polynomial]).multiplicity(control)?;
            }
        }
        let is_of_use = signs.at(&proved, point).is_some();
        Ok(is_of_use.then_some(Self { carrier, generic, bound, signs, watched: watched.len() }))
    }

    /// The real roots at each of `points`, or `None` where they must be found otherwise. Each point
    /// starts from the one before, so neighbours are fastest. The result depends on nothing else.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn run(
        &self,
        points: &[Vec<Rational>],
        control: &Control,
    ) -> Result<Vec<Option<Carried>>, Interrupted> {
        let mut rng = control.rng(&("run", points));
        let (mut last, mut failures) = (None::<Start>, 0);
        let mut results = Vec::new();
        for (point, is_bounded) in points.iter().zip(self.bound.holds_at(points, control)?) {
            if !is_bounded || failures == PATIENCE {
                results.push(None);
                continue;
            }
            let near = last.iter().flat_map(|last| [(last, Route::Straight), (last, Route::Brisk)]);
            let afresh = [Route::Brisk, Route::Careful].map(|route| (&self.generic, route));
            let ways: Vec<_> = near.chain(afresh).collect();
            let (roots, start) = self.carrier.carry(&ways, point, &mut rng, control)?.unzip();
            failures = if start.is_some() { 0 } else { failures + 1 };
            last = start.or(last);
            results.push(roots.and_then(|roots| self.with_signs(roots, point)));
        }
        Ok(results)
    }

    fn with_signs(&self, roots: Vec<ProvedRoot>, point: &[Rational]) -> Option<Carried> {
        let signs = self.signs.at(&roots, point)?;
        let real = roots.into_iter().zip(signs).filter(|(proof, _)| proof.is_real());
        let real = real.map(|(proof, mut signs)| {
            signs.truncate(self.watched);
            RealRoot { proof, signs }
        });
        let has_zeros = self.signs.zeros.iter().any(|&zeros| zeros > 0);
        let is_proved = matches!(self.bound, Bound::Bezout) && !has_zeros;
        Some(Carried { real: real.collect(), is_proved })
    }
}
