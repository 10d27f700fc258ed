//! SVG pictures of how the real roots of a family depend on its parameters.
//!
//! [`plot`] turns a [`Regions`] map into SVG text: the bifurcation diagram for one parameter, and
//! the plane coloured by real count for two. Counts and topology come from the exact map; positions
//! are drawn in floating point.
//!
//! ```
//! use ci_core::{Family, Options};
//!
//! let cusp: Family = "variables: x\nparameters: a = 3, b = 1\nx^3 - a*x + b".parse()?;
//! let options = Options::new();
//! let svg = ci_plot::plot(&cusp.regions(&options)?, None, &options)?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bifurcation;
mod canvas;
mod geometry;
mod plane;

pub use ci_core::{Options, Regions};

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
    #[error("drawing failed: {0}")]
    Drawing(String),
}

/// Draws `map` over its [view](Regions::view).
///
/// A bifurcation diagram shows the coordinate `variable`, or the first if that is `None`.
///
/// # Errors
/// With more than two parameters, an unknown `variable` or a range that doubles cannot resolve, and
/// when the work is stopped.
pub fn plot(map: &Regions, variable: Option<&str>, options: &Options) -> Result<String, Error> {
    match &map.view()[..] {
        [across] => {
            let variable = variable.unwrap_or(&map.family().variables()[0]);
            bifurcation::draw(map, variable, across, options)
        }
        [across, upward] => plane::draw(map, across, upward, options),
        more => Err(Error::TooManyParameters(more.len())),
    }
}
