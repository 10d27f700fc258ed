//! The feasible real roots along one parameter, in floating point. Nothing is decided from them.

use std::f64::consts::{PI, TAU};

use ci_core::{Cause, Enclosure, Error, Map, Options, Rational, Region};
use rayon::prelude::*;

use crate::axis::{Axis, rational_between};
use crate::geometry::Curve;
use crate::sketch::columns;
use crate::tuning::MEETING;

/// A bifurcation diagram. Each point has its share of the parameter's axis, and a coordinate.
#[derive(Default)]
pub(crate) struct Diagram {
    /// Each curve, and whether it is known not to be stable.
    pub(crate) branches: Vec<(Curve, bool)>,
    /// Where roots meet.
    pub(crate) folds: Curve,
    pub(crate) hopf_points: Curve,
}

#[derive(Clone)]
struct Root {
    coordinates: Vec<f64>,
    stable: Option<bool>,
    unstable: Option<usize>,
}

/// The roots of one member, in the order of the coordinate that is drawn.
struct Column {
    share: f64,
    roots: Vec<Root>,
}

/// The diagram of the variable with the index `drawn`.
pub(crate) fn diagram(
    map: &Map,
    drawn: usize,
    axis: &Axis,
    options: &Options,
) -> Result<Diagram, Error> {
    let mut parts = Vec::new();
    for (index, part) in map.parts().iter().enumerate() {
        options.control().step("tracing the real roots", index, Some(map.parts().len()))?;
        parts.push(trace(map, part, drawn, axis, options)?);
    }
    let is_angle = map.family().chart().is_some_and(|chart| chart.sine_of(drawn).is_some());
    let mut diagram = Diagram::default();
    for columns in &mut parts {
        diagram.branches.extend(branches(columns, drawn, is_angle));
    }
    let in_view =
        map.breakpoints().iter().filter(|point| axis.range.contains(&point.enclosure().to_f64()));
    for breakpoint in in_view {
        let beside = |upper: bool| {
            let touches = |part: &Region| {
                let end = part
                    .interval()
                    .and_then(|ends| if upper { ends.upper() } else { ends.lower() });
                end == Some(breakpoint.enclosure())
            };
            let columns = &parts[map.parts().iter().position(touches)?];
            Some((if upper { columns.last()? } else { columns.first()? }, sizes(columns)))
        };
        let (sides, share) =
            ([beside(true), beside(false)], axis.share(breakpoint.enclosure().to_f64()));
        if breakpoint.causes().contains(&Cause::Singular) {
            for (column, sizes) in sides.iter().flatten() {
                let roots = &column.roots;
                let pairs = (0..roots.len())
                    .flat_map(|i| roots[..i].iter().map(move |other| (&roots[i], other)));
                let met = pairs.filter(|(a, b)| distance(a, b, sizes) < MEETING);
                diagram.folds.extend(
                    met.map(|(a, b)| [share, a.coordinates[drawn].midpoint(b.coordinates[drawn])]),
                );
            }
        }
        if let [Some((left, sizes)), Some((right, _))] = &sides
            && breakpoint.causes().contains(&Cause::Hopf)
        {
            for root in &left.roots {
                let nearness = |other: &&Root| distance(root, other, sizes);
                let same = right.roots.iter().min_by(|a, b| nearness(a).total_cmp(&nearness(b)));
                if same.is_some_and(|same| same.unstable != root.unstable) {
                    diagram.hopf_points.push([share, root.coordinates[drawn]]);
                }
            }
        }
    }
    Ok(diagram)
}

/// The columns over the piece of `part` that is in view.
fn trace(
    map: &Map,
    part: &Region,
    drawn: usize,
    axis: &Axis,
    options: &Options,
) -> Result<Vec<Column>, Error> {
    let Some(interval) = part.interval().filter(|_| part.real() > 0) else { return Ok(Vec::new()) };
    let ends = [(interval.lower(), f64::NEG_INFINITY), (interval.upper(), f64::INFINITY)];
    let places = columns(axis, ends.map(|(end, missing)| end.map_or(missing, Enclosure::to_f64)));
    let places =
        places.into_iter().filter_map(|(share, [lo, hi])| Some((share, rational_between(lo, hi)?)));
    let coarse = options.clone().with_digits(8).with_control(options.control().quiet());
    let column = |(share, x): (f64, Rational)| {
        let solution = match map.family().member(&[x])?.solve(&coarse) {
            // A short value may be one at which complex roots form a curve.
            Err(Error::InfinitelyManyRoots) => return Ok(None),
            solution => solution?,
        };
        let root = |root: &ci_core::RealRoot| Root {
            coordinates: root.coordinates().iter().map(Enclosure::to_f64).collect(),
            stable: root.stable(),
            unstable: root.unstable(),
        };
        let mut roots: Vec<Root> = solution.real_roots().iter().map(root).collect();
        // Single precision lets roots with the same coordinate tie, and keep their order.
        let height = |root: &Root| root.coordinates[drawn] as f32;
        roots.sort_by(|a, b| height(a).total_cmp(&height(b)).then(a.stable.cmp(&b.stable)));
        Ok((roots.len() == part.real()).then_some(Column { share, roots }))
    };
    places
        .collect::<Vec<_>>()
        .into_par_iter()
        .filter_map(|place| column(place).transpose())
        .collect()
}

/// Joins the roots of equal rank. An angle that passes π comes back at −π, with the lowest rank.
fn branches(columns: &mut [Column], drawn: usize, is_angle: bool) -> Vec<(Curve, bool)> {
    let count = columns.first().map_or(0, |column| column.roots.len());
    for index in (1..columns.len()).filter(|_| is_angle) {
        let turn = |shift: &usize| {
            let later = columns[index].roots.iter().cycle().skip(*shift);
            let steps = columns[index - 1].roots.iter().zip(later);
            let steps = steps.map(|(a, b)| (a.coordinates[drawn] - b.coordinates[drawn]).abs());
            steps.map(|step| step.min(TAU - step)).sum::<f64>()
        };
        let shift = (0..count).min_by(|a, b| turn(a).total_cmp(&turn(b))).unwrap_or(0);
        columns[index].roots.rotate_left(shift);
    }
    let mut branches = Vec::new();
    for rank in 0..count {
        let mut open: Option<(Curve, bool)> = None;
        for pair in columns.windows(2) {
            let [from, to] =
                [&pair[0], &pair[1]].map(|c| [c.share, c.roots[rank].coordinates[drawn]]);
            let is_unstable = pair[1].roots[rank].stable == Some(false);
            let wraps = is_angle && (from[1] - to[1]).abs() > PI;
            branches.extend(open.take_if(|branch| wraps || branch.1 != is_unstable));
            if !wraps {
                open.get_or_insert_with(|| (vec![from], is_unstable)).0.push(to);
            }
        }
        branches.extend(open);
    }
    branches
}

/// For each coordinate, its largest size in the middle column.
fn sizes(columns: &[Column]) -> Vec<f64> {
    let roots = &columns[columns.len() / 2].roots;
    let size = |i: usize| roots.iter().map(|root| root.coordinates[i].abs()).fold(0.0, f64::max);
    (0..roots[0].coordinates.len()).map(size).collect()
}

/// The largest difference in a coordinate, relative to its size.
fn distance(a: &Root, b: &Root, sizes: &[f64]) -> f64 {
    let pairs = a.coordinates.iter().zip(&b.coordinates).zip(sizes);
    pairs
        .map(|((x, y), size)| (x - y).abs() / x.abs().max(*size).max(f64::MIN_POSITIVE))
        .fold(0.0, f64::max)
}
