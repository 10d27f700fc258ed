//! Points that move along lines in parameter space, one in each lane.

use ci_control::Rng;
use ci_lift::Line;
use ci_modp::{LaneField, Lanes};

/// A moving point on each line.
pub(crate) struct Position<'a> {
    field: &'a LaneField,
    direction: Vec<Lanes>,
    pub(crate) t: Lanes,
    pub(crate) point: Vec<Lanes>,
}

impl<'a> Position<'a> {
    /// A random point on each line. The lines repeat to fill the lanes, as their fields do.
    pub(crate) fn random(field: &'a LaneField, lines: &[Line], rng: &mut Rng) -> Self {
        let gather = |of: fn(&Line) -> &Vec<u32>| -> Vec<Lanes> {
            (0..of(&lines[0]).len())
                .map(|index| field.element(|lane, _| of(&lines[lane % lines.len()])[index]))
                .collect()
        };
        let t = field.element(|_, field| field.random(rng));
        let (mut point, direction) = (gather(|line| &line.origin), gather(|line| &line.direction));
        field.combine(&mut point, &[(&t, &direction)]);
        Self { field, direction, t, point }
    }

    pub(crate) fn advance(&mut self) {
        self.t = self.field.add(self.t, self.field.one());
        self.point
            .iter_mut()
            .zip(&self.direction)
            .for_each(|(x, &step)| *x = self.field.add(*x, step));
    }
}
