//! A point where the real count or the simplicity fails. Floating point suggests where to look,
//! and solving the member decides.

use std::fmt;

use ci_branch::{Branch, ParametricSystem};
use ci_interval::Enclosure;
use malachite::Rational;

use super::base::Base;
use super::neighbourhood::{DECADE, Neighbourhood, rung, rung_above};
use crate::job::display::tuple;
use crate::{Certainty, Error, Family, Options, RealRoot};

/// The roots whose ways towards trouble are tried, and the most members solved on all the rays
/// together times their number of complex roots.
const SUSPECT_ROOTS: usize = 4;
const RAY_BUDGET: usize = 1 << 14;

/// A ray is tried at half-widths this many rungs apart, up to this many rungs past the radius.
const STRIDE: i64 = 6;
const RAY_LENGTH: i64 = 5 * DECADE;

/// A root is taken for lost where it needs steps below `2^-bits` of the way. The finer steps are
/// tried only while the witness has a root that it might arrive at.
const FOLLOW_BITS: [u64; 2] = [30, 64];

/// A member that differs from the base member in its real count, or has a multiple real root.
#[derive(Clone, Debug)]
pub struct Witness {
    point: Vec<Rational>,
    radius: Rational,
    real: Option<usize>,
    lost: Vec<usize>,
    born: Vec<Vec<Enclosure>>,
    multiple: Vec<Vec<Enclosure>>,
    pub(super) certainty: Certainty,
}

impl Witness {
    /// A value for each of the [`parameters`](super::Tolerance::parameters).
    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// The least half-width whose box holds the point.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// The real count there; `None` if the member has infinitely many complex roots.
    pub fn real(&self) -> Option<usize> {
        self.real
    }

    /// The indices of [`roots`](super::Tolerance::roots) that the straight segment does not bring to
    /// a simple counted root of that member. Those that could not be decided are left out.
    pub fn lost(&self) -> &[usize] {
        &self.lost
    }

    /// The member's simple real roots that continue no counted root; none if that is not decided.
    pub fn born(&self) -> &[Vec<Enclosure>] {
        &self.born
    }

    /// The member's multiple real roots.
    pub fn multiple(&self) -> &[Vec<Enclosure>] {
        &self.multiple
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {} ", tuple(&self.point))?;
        match self.real {
            None => write!(f, "there are infinitely many roots"),
            Some(_) if !self.multiple.is_empty() => write!(f, "a real root is multiple"),
            Some(real) => write!(f, "the real count is {real}"),
        }
    }
}

pub(super) struct Hunt<'a> {
    pub(super) family: &'a Family,
    pub(super) around: &'a Neighbourhood,
    pub(super) base: &'a Base,
    pub(super) options: &'a Options,
}

impl Hunt<'_> {
    /// The nearest witness among the `suspects` and on the rays in these `directions`, which start
    /// at the safe `radius`.
    pub(super) fn nearest(
        &self,
        mut suspects: Vec<Vec<Rational>>,
        directions: &[Vec<Rational>],
        radius: &Rational,
    ) -> Result<Option<Witness>, Error> {
        suspects.sort_by_cached_key(|point| self.around.distance(point));
        let mut best =
            suspects.into_iter().find_map(|point| self.examine(point).transpose()).transpose()?;
        let mut members_left = RAY_BUDGET / self.base.generic_multiplicity.max(64);
        for direction in directions.iter().filter(|_| *radius > 0) {
            let safe = rung_above(radius) - 1;
            let end =
                best.as_ref().map_or(safe + RAY_LENGTH, |witness| rung_above(&witness.radius) - 1);
            if let Some(point) = self.first_change(direction, safe, end, &mut members_left)? {
                best = self.examine(point)?.or(best);
            }
        }
        best.map(|witness| self.with_fates(witness)).transpose()
    }

    /// A point of the ray with another count, on a rung above `safe` and at most `end`.
    fn first_change(
        &self,
        direction: &[Rational],
        mut safe: i64,
        end: i64,
        members_left: &mut usize,
    ) -> Result<Option<Vec<Rational>>, Error> {
        let mut changed: Option<i64> = None;
        while *members_left > 0 && safe < changed.map_or(end, |changed| changed - 1) {
            self.options.control().step("looking for a witness", 0, None)?;
            *members_left -= 1;
            let next = changed.map_or((safe + STRIDE).min(end), |changed| safe.midpoint(changed));
            let member = self.family.fibre(&self.around.along(direction, &rung(next)))?;
            match member.count_real_roots(self.options) {
                Ok(count) if count.real() == self.base.counted().count() => safe = next,
                Ok(_) | Err(Error::InfinitelyManyRoots) => changed = Some(next),
                Err(error) => return Err(error),
            }
        }
        Ok(changed.map(|changed| self.around.along(direction, &rung(changed))))
    }

    /// The witness at `point`, if it is one, with all its simple real roots as born.
    fn examine(&self, point: Vec<Rational>) -> Result<Option<Witness>, Error> {
        let solution = match self.family.fibre(&point)?.solve(self.options) {
            Err(Error::InfinitelyManyRoots) => None,
            other => Some(other?),
        };
        let roots = solution.as_ref().map_or(&[][..], |solution| solution.real_roots());
        let boxes = |simple: bool| -> Vec<Vec<Enclosure>> {
            let chosen = roots.iter().filter(|root| (root.multiplicity() == 1) == simple);
            chosen.map(|root: &RealRoot| root.coordinates().to_vec()).collect()
        };
        let witness = Witness {
            radius: self.around.distance(&point),
            point,
            real: solution.as_ref().map(|_| roots.len()),
            lost: Vec::new(),
            born: boxes(true),
            multiple: boxes(false),
            certainty: solution
                .as_ref()
                .map_or(Certainty::Probabilistic, |solution| solution.certainty()),
        };
        let breaks =
            witness.real != Some(self.base.counted().count()) || !witness.multiple.is_empty();
        Ok(breaks.then_some(witness))
    }

    /// Follows each counted root to the witness, to tell the lost from the kept and the born.
    fn with_fates(&self, mut witness: Witness) -> Result<Witness, Error> {
        if witness.radius == 0 {
            witness.born.clear();
            return Ok(witness);
        }
        let control = self.options.control();
        let segment = self.family.segment(&self.around.center, &witness.point)?;
        let system = ParametricSystem::new(segment.equations());
        let roots: Vec<_> = self.base.counted().collect();
        let mut stopped: Vec<usize> = (0..roots.len()).collect();
        for bits in FOLLOW_BITS {
            for index in std::mem::take(&mut stopped) {
                let is_open =
                    !witness.born.is_empty() || (witness.real.is_none() && bits == FOLLOW_BITS[0]);
                let branch = match system.as_ref().filter(|_| is_open) {
                    Some(system) => roots[index].branch(system, &[0.into()], control)?,
                    None => None,
                };
                let end =
                    branch.map(|branch| branch.follow(&[1.into()], bits, control)).transpose()?;
                let Some(end) = end.filter(|end| end.arrived()) else {
                    stopped.push(index);
                    continue;
                };
                let is_end =
                    |born: &Vec<Enclosure>| born.iter().zip(end.root()).all(|(a, b)| a.overlaps(b));
                match witness.born.iter().position(is_end) {
                    Some(position) => drop(witness.born.remove(position)),
                    None => witness.lost.extend(witness.real.map(|_| index)),
                }
            }
        }
        // Stopping proves nothing, so with roots left over at both ends neither kind is named.
        if witness.born.is_empty() {
            witness.lost.extend(stopped);
        } else if !stopped.is_empty() {
            witness.born.clear();
        }
        witness.lost.sort_unstable();
        Ok(witness)
    }
}

/// Corners of the box, in units of the weights, that drive the fastest roots along their fastest
/// coordinate, either way. A root is fast when it is about to meet another.
pub(super) fn risky_directions(branches: &[&Branch], weights: &[f64]) -> Vec<Vec<Rational>> {
    let fastest_row = |branch: &&Branch| {
        let velocities = branch.velocities()?;
        let row = |i: usize, part: usize| -> Vec<f64> {
            velocities
                .iter()
                .zip(weights)
                .map(|(column, weight)| column[i][part] * weight)
                .collect()
        };
        // A complex root turns real by losing its imaginary part.
        let part = usize::from(velocities.iter().flatten().any(|velocity| velocity[1] != 0.0));
        (0..velocities.first()?.len())
            .map(|i| row(i, part))
            .max_by(|a, b| speed(a).total_cmp(&speed(b)))
    };
    let mut rows: Vec<Vec<f64>> = branches.iter().filter_map(fastest_row).collect();
    rows.sort_by(|a, b| speed(b).total_cmp(&speed(a)));
    let mut directions: Vec<Vec<Rational>> = Vec::new();
    for (row, sign) in rows.iter().flat_map(|row| [(row, 1), (row, -1)]) {
        let direction =
            row.iter().map(|&v| Rational::from(if v < 0.0 { -sign } else { sign })).collect();
        if directions.len() < 2 * SUSPECT_ROOTS && !directions.contains(&direction) {
            directions.push(direction);
        }
    }
    directions
}

fn speed(row: &[f64]) -> f64 {
    row.iter().map(|velocity| velocity.abs()).sum()
}
