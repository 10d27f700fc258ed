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

mod bifurcation;
mod canvas;
mod geometry;
mod plane;
mod sketch;
mod view;

pub use ci_core::{self, Family, Options, Regions};

/// What a picture shows.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    variable: Option<String>,
}

impl Figure {
    /// The first variable against one parameter, or the plane of two.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the variable that a bifurcation diagram shows.
    #[must_use]
    pub fn with_variable(self, name: impl Into<String>) -> Self {
        Self { variable: Some(name.into()) }
    }
}

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Only one or two parameters can be drawn.
    #[error("a picture needs one or two parameters, and there are {0}; fix the others")]
    TooManyParameters(usize),
    /// The range of this axis is too wide, too narrow or too far out for doubles.
    #[error("the range of `{0}` cannot be drawn to scale; choose another")]
    Scale(String),
    /// Tracing the roots or the boundaries failed.
    #[error(transparent)]
    Core(#[from] ci_core::Error),
    /// The drawing library failed.
    #[error("drawing failed: {reason}")]
    #[non_exhaustive]
    Drawing {
        /// What the library said.
        reason: String,
    },
}

/// Draws `map` as SVG text: over its window, and where it has none, over a range that holds the base
/// point and the places where regions begin and end.
///
/// # Errors
/// With more than two parameters, an unknown variable or a range that doubles cannot resolve, and
/// when the work is stopped.
pub fn plot(map: &Regions, figure: &Figure, options: &Options) -> Result<String, Error> {
    match &view::view(map)[..] {
        [across] => {
            let variable = figure.variable.as_ref().unwrap_or(&map.family().variables()[0]);
            bifurcation::draw(map, variable, across, options)
        }
        [across, upward] => plane::draw(map, across, upward, options),
        more => Err(Error::TooManyParameters(more.len())),
    }
}
