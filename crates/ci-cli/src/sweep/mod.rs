//! The command `sweep`: points in, rows out.

mod csv;
mod points;

use ci_core::SweepPlan;

use self::csv::Csv;
use self::points::Points;
use crate::arguments;
use crate::destination::Picture;
use crate::failure::Failure;
use crate::report::Overview;
use crate::session::Session;
use crate::{advice, input, supervisor};

/// The digits of roots, unless others are asked for. A proof in doubles mostly gives them.
const DIGITS: u32 = 10;

pub(crate) fn run(mut flags: arguments::Sweep) -> Result<(), Failure> {
    let grid = points::grid(&flags.grid)?;
    // Whatever has an axis is a parameter, with no need to say so twice.
    let freed = input::assignments("--params", &flags.common.params)?;
    let on_axes = grid.names().into_iter();
    flags.common.params.extend(on_axes.filter(|name| freed.iter().all(|it| it.name != *name)));
    let flags = &flags;
    let mut session = Session::open(&flags.common)?;
    let digits = flags.common.digits.unwrap_or(DIGITS);
    session.options = session.options.with_digits(digits);
    let points = match &flags.points {
        Some(path) => Points::table(path, &flags.common, &session.family)?,
        None => grid,
    };
    let names = points.names();
    let picture = Picture::of_sweep(flags, names.len())?;
    let has_rates = session.family.chart().is_some_and(|chart| chart.has_rates());
    let variables = flags.roots.then(|| session.family.variables());
    let layout = csv::Layout { parameters: &names, variables, has_rates, digits: digits as usize };
    let mut overview = Overview::new(names.clone(), flags.output.is_none(), flags.common.full);
    let mut table = Csv::open(flags, layout, &points, &mut overview)?;

    let wants_roots = flags.roots || picture.is_some() && names.len() == 1;
    let plan =
        SweepPlan::new().with_roots(wants_roots).skipping(table.as_ref().map_or(0, Csv::kept));
    let mut source = points.open()?;
    let explain = |error| advice::explain(&session.family, error);
    let mut sweeping =
        session.family.sweeping(&names, &mut source, &plan, &session.options).map_err(explain)?;
    let mut kept = Vec::new();
    for point in sweeping.by_ref() {
        let point = point
            .map_err(|error| explain(error).with_help(table.as_ref().and_then(Csv::way_on)))?;
        if let Some(table) = &mut table
            && !table.write(&point)?
        {
            return Ok(());
        }
        overview.add(&point);
        if flags.common.json || picture.is_some() {
            kept.push(point);
        }
    }
    let sweep = sweeping.into_sweep(kept);
    source.finish()?;
    supervisor::stand_down();
    let drawn = picture.map_or(Ok(()), |picture| {
        picture.draw(|sweep, figure, _| ci_plot::plot_sweep(sweep, figure), &sweep, &session)
    });
    if table.is_some_and(|table| table.is_standard_output()) {
        return drawn;
    }
    session.answer_as(&overview, &sweep).and(drawn)
}
