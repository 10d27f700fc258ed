//! Bisection along rays from the base point.

use ci_branch::{Branch, Neighbourhood, Rational, rung, rung_above};

use crate::tuning::{RAY_LENGTH, STRIDE, SUSPECT_ROOTS};

/// A search along rays that may solve only so many members in all.
#[derive(Debug)]
pub struct Rays<'a> {
    around: &'a Neighbourhood,
    members_left: usize,
}

impl<'a> Rays<'a> {
    /// A search in `around` that asks about at most `members` points.
    pub fn new(around: &'a Neighbourhood, members: usize) -> Self {
        Self { around, members_left: members }
    }

    /// A point of the ray whose member `differs`, beyond the positive `radius` and nearer than `known`.
    ///
    /// # Errors
    /// The first error of `differs`.
    pub fn first_change<E>(
        &mut self,
        direction: &[Rational],
        radius: &Rational,
        known: Option<&Rational>,
        mut differs: impl FnMut(&[Rational]) -> Result<bool, E>,
    ) -> Result<Option<Vec<Rational>>, E> {
        let mut safe = rung_above(radius) - 1;
        let end = known.map_or(safe + RAY_LENGTH, |known| rung_above(known) - 1);
        let mut changed: Option<i64> = None;
        while self.members_left > 0 && safe < changed.map_or(end, |changed| changed - 1) {
            self.members_left -= 1;
            let next = changed.map_or((safe + STRIDE).min(end), |changed| safe.midpoint(changed));
            if differs(&self.around.along(direction, &rung(next)))? {
                changed = Some(next);
            } else {
                safe = next;
            }
        }
        Ok(changed.map(|changed| self.around.along(direction, &rung(changed))))
    }
}

/// Corners of the box, in units of the weights, that drive the fastest roots along their fastest
/// coordinate, either way. A root is fast when it is about to meet another.
pub fn risky_directions(branches: &[&Branch], weights: &[f64]) -> Vec<Vec<Rational>> {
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
