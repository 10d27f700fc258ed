//! A map from single members, for when the exact one is out of reach.

use std::fmt;

use ci_cells::{Grid, Range};
use ci_interval::Enclosure;
use malachite::Rational;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use rayon::prelude::*;

use super::border::bounds;
use super::coordinates::{edges, point_to_ring};
use super::member::Tally;
use super::tuning::{ANGLE_BITS, GRIDS, PATIENCE, SAMPLED_RATIO, TIME_SHARES};
use crate::{Error, ErrorKind, Family, Interrupted, Options};

/// The counts at the points of a grid, which is finer where they change. It may miss a thin zone.
#[derive(Clone, Debug)]
pub struct SampledMap {
    family: Family,
    window: Vec<Enclosure>,
    grid: Grid<Option<SampledCount>>,
}

/// The feasible real roots at one point, and with rates how many of them are stable.
#[doc(hidden)]
pub type SampledCount = (usize, Option<usize>);

impl Family {
    /// Runs `exact` for most of the time that there is, or for 45 s without a deadline. If that
    /// meets a limit, the rest goes to a sampled map, for up to four parameters.
    #[doc(hidden)]
    pub fn map_or_sample<T>(
        &self,
        ranges: &[(String, Enclosure)],
        options: &Options,
        exact: impl FnOnce(&Options) -> Result<T, Error>,
    ) -> (Result<T, Error>, Option<SampledMap>) {
        let time = options.control().remaining().unwrap_or(PATIENCE.div_f64(TIME_SHARES[0]));
        let within = |share: f64| {
            options
                .clone()
                .with_control(options.control().clone().with_timeout(time.mul_f64(share)))
        };
        let grid = GRIDS.get(self.parameters().len().wrapping_sub(1));
        let has_all = grid.is_none() && options.control().remaining().is_some();
        let answer = exact(&within(if has_all { 1.0 } else { TIME_SHARES[0] }));
        let is_limit = answer.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit);
        let sample = |&grid| SampledMap::new(self, ranges, grid, &within(TIME_SHARES[1])).ok();
        (answer, grid.filter(|_| is_limit).and_then(sample))
    }
}

impl SampledMap {
    /// A deadline that passes after the coarsest grid is done only ends the refinement.
    fn new(
        family: &Family,
        ranges: &[(String, Enclosure)],
        (steps, levels): (u32, u32),
        options: &Options,
    ) -> Result<Self, Error> {
        let (asked, allowed) =
            (family.by_parameter(ranges)?, bounds(family).split_off(family.unknowns().len()));
        let sides =
            (0..asked.len()).map(|axis| side(family, axis, asked[axis].as_ref(), &allowed[axis]));
        let window: Vec<Enclosure> = sides.collect::<Option<_>>().ok_or(Error::EmptyWindow)?;
        let quiet = options.clone().with_control(options.control().quiet());
        let sample = |nodes: &[Vec<u32>]| {
            options.control().step("sampling the map", 0, None)?;
            let count = |node: &Vec<u32>| {
                let point = point_to_ring(family, &place(&window, node, steps << levels));
                let tally = Tally::at(family, &point, &quiet)?;
                Ok(tally.map(|(tally, _)| (tally.real, tally.stable)))
            };
            nodes.par_iter().map(count).collect::<Result<Vec<_>, Error>>()
        };
        let mut grid = Grid::new(window.len(), steps, levels, sample)?;
        loop {
            match grid.refine(sample) {
                Ok(true) => {}
                Ok(false) | Err(Error::Interrupted(Interrupted::TimedOut)) => break,
                Err(error) => return Err(error),
            }
        }
        Ok(Self { family: family.clone(), window, grid })
    }

    /// The family that was sampled.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The range in which each parameter was sampled.
    pub fn window(&self) -> &[Enclosure] {
        &self.window
    }

    /// Each point, with its number of feasible real roots, or `None` for infinitely many complex
    /// ones. They are in lexicographic order.
    pub fn points(&self) -> impl Iterator<Item = (Vec<Rational>, Option<usize>)> {
        self.counts().map(|(point, count)| (point, count.map(|count| count.0)))
    }

    #[doc(hidden)]
    pub fn counts(&self) -> impl Iterator<Item = (Vec<Rational>, Option<SampledCount>)> {
        self.grid
            .values()
            .iter()
            .map(|(node, count)| (place(&self.window, node, self.grid.size()), *count))
    }

    /// Boxes that tile the window, each by two opposite corners, with the nearest count.
    #[doc(hidden)]
    pub fn tiles(&self) -> impl Iterator<Item = ([Vec<f64>; 2], SampledCount)> {
        let value = |(side, share): (&Enclosure, f64)| {
            let [lo, width] =
                [side.lo().clone(), side.width()].map(|x| Enclosure::point(x).to_f64());
            lo + width * stretched(side, share)
        };
        self.grid.tiles().filter_map(move |(corners, count)| {
            Some((
                corners.map(|shares| self.window.iter().zip(shares).map(value).collect()),
                (*count)?,
            ))
        })
    }

    /// Whether the points along `axis` are spaced geometrically.
    #[doc(hidden)]
    pub fn is_geometric(&self, axis: usize) -> bool {
        ratio(&self.window[axis]).is_some()
    }
}

/// The range to sample along one axis: that `asked` for, or one around the base value.
fn side(
    family: &Family,
    axis: usize,
    asked: Option<&Enclosure>,
    allowed: &Range,
) -> Option<Enclosure> {
    if let [Some(lo), Some(hi)] = edges(family, axis, asked, ANGLE_BITS) {
        return Enclosure::new(lo.hi().clone(), hi.lo().clone()).filter(|side| side.width() > 0);
    }
    let center =
        family.base()[axis].as_ref().or(allowed.ends().next()).cloned().unwrap_or_default();
    let ratio = Rational::from(SAMPLED_RATIO);
    let around = match center.cmp(&0.into()) {
        std::cmp::Ordering::Equal => Enclosure::between(-&ratio, ratio),
        _ => Enclosure::between(&center / &ratio, center * ratio),
    };
    let Range { lo, hi } = Range::from(around).intersection(allowed);
    Enclosure::new(lo?, hi?).filter(|side| side.width() > 0)
}

/// The ratio of the ends of `side`, if it is sampled geometrically.
fn ratio(side: &Enclosure) -> Option<f64> {
    let ratio = (*side.lo() > 0).then(|| Enclosure::point(side.hi() / side.lo()).to_f64())?;
    (ratio.is_finite() && ratio >= f64::from(2 * SAMPLED_RATIO)).then_some(ratio)
}

/// The share of the width of `side` that lies below this `share` of its grid.
fn stretched(side: &Enclosure, share: f64) -> f64 {
    ratio(side).map_or(share, |ratio| (ratio.powf(share) - 1.0) / (ratio - 1.0))
}

/// A short point inside `window`, within a quarter step of the `node` of a grid of this `size`.
fn place(window: &[Enclosure], node: &[u32], size: u32) -> Vec<Rational> {
    let coordinate = |(side, &index): (&Enclosure, &u32)| {
        let [lo, hi] = [-0.25, 0.25].map(|offset| {
            let share =
                stretched(side, ((f64::from(index) + offset) / f64::from(size)).clamp(0.0, 1.0));
            side.lo() + side.width() * Rational::try_from(share).unwrap_or_default()
        });
        if lo < hi { Rational::simplest_rational_in_open_interval(&lo, &hi) } else { lo }
    };
    window.iter().zip(node).map(coordinate).collect()
}

impl fmt::Display for SampledMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "sampled at {} points, which may miss a thin zone", self.grid.values().len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_map_out_of_reach_is_sampled_closely_at_its_wall() {
        let family: Family = "parameters: a = 1\nx^2 = a - 2".parse().unwrap();
        let fall_back =
            |error: Error| family.map_or_sample(&[], &Options::new(), |_| Err::<(), _>(error)).1;
        assert!(fall_back(Error::InfinitelyManyRoots).is_none());
        let map = fall_back(Interrupted::TimedOut.into()).unwrap();
        let expected = |a: &Rational| if *a > 2 { 2 } else { usize::from(*a == 2) };
        assert!(map.points().all(|(at, real)| real == Some(expected(&at[0]))));
        assert!(map.points().count() < 40 && map.points().any(|(at, _)| at[0] > 1.99 && at[0] < 2));
    }
}
