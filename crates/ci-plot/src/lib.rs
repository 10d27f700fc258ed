//! SVG pictures of how the real roots of a family depend on its parameters.
//!
//! [`plot`] turns a [`Regions`] map into SVG text: the bifurcation diagram for one parameter, and
//! the plane coloured by real count for two. Counts and topology come from the exact map; positions
//! are drawn in floating point.
//!
//! ```
//! use ci_plot::{Family, Figure, Options, plot};
//!
//! let cusp: Family = "variables: x\nparameters: a = 3, b = 1\nx^3 - a*x + b".parse()?;
//! let options = Options::new();
//! let svg = plot(&cusp.regions(&options)?, &Figure::new(), &options)?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axis;
mod bifurcation;
mod branches;
mod canvas;
mod error;
mod geometry;
mod plane;
mod ring;
mod sampled;
mod sketch;
mod sweep;
mod tuning;
mod view;

use ci_core::Map;
pub use ci_core::{self, Family, Options, Regions, SampledMap, Sweep, Zones};
pub use error::Error;

/// What a picture shows.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    variable: Option<String>,
    is_log: bool,
    has_all_walls: bool,
}

impl Figure {
    /// The first variable against one parameter, or the plane of two.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the variable that a bifurcation diagram shows.
    #[must_use]
    pub fn with_variable(self, name: impl Into<String>) -> Self {
        Self { variable: Some(name.into()), ..self }
    }

    /// Gives every parameter that can be positive a logarithmic axis. Otherwise only those have
    /// one that must be positive and span decades.
    #[must_use]
    pub fn with_log_axes(self) -> Self {
        Self { is_log: true, ..self }
    }

    /// Has [`plot`] draw the regions in place of the zones.
    #[must_use]
    pub fn with_all_walls(self) -> Self {
        Self { has_all_walls: true, ..self }
    }
}

/// Draws the zones of `map` as SVG text: over its window, and where it has none, around the base
/// point and the walls near it.
///
/// # Errors
/// With more than two parameters, an unknown variable or a range that doubles cannot resolve, and
/// when the work is stopped.
pub fn plot(map: &Regions, figure: &Figure, options: &Options) -> Result<String, Error> {
    draw(if figure.has_all_walls { map.map() } else { map.zones().map() }, figure, options)
}

/// As [`plot`], for zones alone.
///
/// # Errors
/// As [`plot`].
pub fn plot_zones(zones: &Zones, figure: &Figure, options: &Options) -> Result<String, Error> {
    draw(zones.map(), figure, options)
}

/// Draws a sampled map, with a line that says what it is.
///
/// # Errors
/// With more than two parameters, or a range that doubles cannot resolve.
pub fn plot_sampled(map: &SampledMap, figure: &Figure) -> Result<String, Error> {
    sampled::draw(map, figure.is_log)
}

/// Draws the counts of `sweep`: over the plane of two parameters, or along one together with the
/// roots, if it has them.
///
/// # Errors
/// With more than two parameters, no points, an unknown variable or a range that doubles cannot resolve.
pub fn plot_sweep(sweep: &Sweep, figure: &Figure) -> Result<String, Error> {
    match sweep.parameters().len() {
        ..=2 => sweep::draw(sweep, figure.variable.as_ref(), figure.is_log),
        count => Err(Error::TooManyParameters(count)),
    }
}

fn draw(map: &Map, figure: &Figure, options: &Options) -> Result<String, Error> {
    let count = map.family().parameters().len();
    if count > 2 {
        return Err(Error::TooManyParameters(count));
    }
    match view::axes(map, figure.is_log, options)?.try_into() {
        Ok(axes) => plane::draw(map, &axes, options),
        Err(mut axes) => {
            let variable = figure.variable.as_ref().unwrap_or(&map.family().variables()[0]);
            bifurcation::draw(map, variable, Vec::remove(&mut axes, 0), options)
        }
    }
}
