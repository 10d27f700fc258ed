//! The counts of a sweep, with a patch for each point.

use ci_core::{Sweep, SweptPoint};

use crate::axis::Axis;
use crate::bifurcation::ordinate;
use crate::canvas::{Canvas, Class, picture};
use crate::error::Error;
use crate::ring::to_f64;

/// The distinct values of one parameter along its axis.
struct Scale {
    axis: Axis,
    /// Their shares of the axis, ascending.
    shares: Vec<f64>,
}

impl Scale {
    /// The axis is logarithmic if the values are more evenly spread on one.
    fn new(sweep: &Sweep, index: usize, wants_log: bool) -> Result<Self, Error> {
        let mut values: Vec<f64> = sweep.points().iter().map(|p| to_f64(&p.at()[index])).collect();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let (Some(&least), Some(&most)) = (values.first(), values.last()) else {
            return Err(ci_core::Error::NoPoints.into());
        };
        let median = values[values.len() / 2].midpoint(values[(values.len() - 1) / 2]);
        let is_geometric =
            (median - (least * most).sqrt()).abs() < (median - least.midpoint(most)).abs();
        let is_log = least > 0.0 && (wants_log || is_geometric && most > DECADE * least);
        let range = match least < most {
            true => least..most,
            false if least == 0.0 => -1.0..1.0,
            false => least - least.abs() / 2.0..most + most.abs() / 2.0,
        };
        // Half a step more at each end gives the outer patches their full size.
        let tight = Axis::new(&sweep.parameters()[index], range, is_log)?;
        let margin = 0.5 / (values.len() - 1).max(1) as f64;
        let axis = Axis::new(&tight.name, tight.value(-margin)..tight.value(1.0 + margin), is_log)?;
        Ok(Self { shares: values.iter().map(|&value| axis.share(value)).collect(), axis })
    }

    fn rank(&self, point: &SweptPoint, index: usize) -> usize {
        let share = self.axis.share(to_f64(&point.at()[index]));
        self.shares.partition_point(|&other| other < share)
    }

    /// Where the patch of the value at `rank` begins, halfway from the one before.
    fn edge(&self, rank: usize) -> f64 {
        match rank {
            0 => 0.0,
            _ => self.shares.get(rank).map_or(1.0, |next| next.midpoint(self.shares[rank - 1])),
        }
    }
}

const DECADE: f64 = 10.0;
/// Half the side of the patch of a point that lies on no grid, as a share of the picture.
const SPOT: f64 = 0.006;

fn class(point: &SweptPoint) -> Option<Class> {
    Some(Class { real: point.real()?, stable: point.stable() })
}

/// Points with infinitely many roots stay white.
pub(crate) fn draw(
    sweep: &Sweep,
    variable: Option<&String>,
    wants_log: bool,
) -> Result<String, Error> {
    let across = Scale::new(sweep, 0, wants_log)?;
    let name = format!("{} (sampled at {} points)", across.axis.name, sweep.points().len());
    let labelled = Axis { name, ..across.axis.clone() };
    let classes = sweep.points().iter().filter_map(class);
    if sweep.parameters().len() == 2 {
        let upward = Scale::new(sweep, 1, wants_log)?;
        let axes = [labelled, upward.axis.clone()];
        return picture(&axes, classes, |canvas| plane(canvas, sweep, &across, &upward));
    }
    let variable = variable.unwrap_or(&sweep.variables()[0]);
    let drawn = sweep.variables().iter().position(|name| name == variable);
    let drawn = drawn.ok_or_else(|| ci_core::Error::UnknownVariable(variable.clone()))?;
    let roots = sweep.points().iter().flat_map(|point| {
        let dot = move |root: &ci_core::SweptRoot| {
            (to_f64(&point.at()[0]), root.coordinates()[drawn].to_f64(), root.stable())
        };
        point.roots().into_iter().flatten().map(dot)
    });
    let upward = ordinate(variable, roots.clone().map(|dot| dot.1).collect(), across.axis.is_log)?;
    let axes = [labelled, upward];
    picture(&axes, classes, |canvas| {
        let ranked = sweep.points().iter().map(|point| (0, across.rank(point, 0), class(point)));
        patches(canvas, ranked.collect(), &across, |_| [0.0, 1.0])?;
        roots
            .clone()
            .try_for_each(|(x, y, stable)| canvas.dot([axes[0].share(x), axes[1].share(y)], stable))
    })
}

fn plane(canvas: &Canvas, sweep: &Sweep, across: &Scale, upward: &Scale) -> Result<(), Error> {
    let ranked = sweep.points().iter().map(|p| (upward.rank(p, 1), across.rank(p, 0), class(p)));
    if across.shares.len().saturating_mul(upward.shares.len()) <= sweep.points().len() {
        return patches(canvas, ranked.collect(), across, |row| {
            [row, row + 1].map(|r| upward.edge(r))
        });
    }
    for (row, column, class) in ranked {
        let sides = [across.shares[column], upward.shares[row]];
        let [xs, ys] =
            sides.map(|share| [share - SPOT, share + SPOT].map(|end| end.clamp(0.0, 1.0)));
        class.into_iter().try_for_each(|class| rectangle(canvas, xs, ys, class))?;
    }
    Ok(())
}

/// Fills the `cells`, each a row, a column and a class. Neighbours of one class share a rectangle.
fn patches(
    canvas: &Canvas,
    mut cells: Vec<(usize, usize, Option<Class>)>,
    across: &Scale,
    heights: impl Fn(usize) -> [f64; 2],
) -> Result<(), Error> {
    cells.sort();
    for run in cells.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2) && b.1 <= a.1 + 1) {
        let ((row, first, class), (_, last, _)) = (run[0], run[run.len() - 1]);
        let xs = [across.edge(first), across.edge(last + 1)];
        class.into_iter().try_for_each(|class| rectangle(canvas, xs, heights(row), class))?;
    }
    Ok(())
}

fn rectangle(
    canvas: &Canvas,
    [x0, x1]: [f64; 2],
    [y0, y1]: [f64; 2],
    class: Class,
) -> Result<(), Error> {
    canvas.fill(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]], class)
}
