//! The regions of parameter space, and the number of real roots on each.

mod border;
mod breakpoints;
mod cause;
mod classification;
mod crossing;
mod describe;
mod locate;
mod region;
#[cfg(test)]
mod tests;
mod tuning;

use std::collections::BTreeMap;

use ci_cells::Decomposition;
use ci_interval::Enclosure;

use self::border::Borders;
pub use self::breakpoints::Breakpoint;
pub use self::cause::Cause;
pub use self::locate::Location;
pub use self::region::{Region, RegionInterval};
use crate::locus::DiscriminantVariety;
use crate::{Certainty, Error, Family, Options};

/// A map of the real root count over parameter space.
///
/// A *region* is a connected piece of real parameter space off the singular and escape factors, and
/// off the points where a real root meets the boundary of a constraint.
#[derive(Clone, Debug)]
#[doc(alias = "real root classification")]
pub struct Regions {
    family: Family,
    borders: Borders,
    space: Decomposition,
    regions: Vec<Region>,
    /// `None` for the cells that a constraint on the parameters excludes.
    region_of_cell: Vec<Option<usize>>,
    breakpoints: Vec<Breakpoint>,
    base: Option<Location>,
}

impl Family {
    /// The regions of parameter space, each with its number of real roots (Theorem 2.20).
    ///
    /// ```
    /// use ci_core::{Family, Options};
    ///
    /// let family: Family = "variables: x\nparameters: a = 1/2\nx^2 - 2*x + a\nx > 0".parse()?;
    /// let map = family.regions(&Options::new())?;
    /// let counts: Vec<usize> = map.regions().iter().map(|region| region.real()).collect();
    /// assert_eq!(counts, [1, 2, 0]);
    /// assert_eq!(map.base().and_then(|base| base.region()), Some(1));
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are no parameters, the family is no complete intersection or has no smooth member,
    /// the decomposition is [too large](Error::TooLarge), or the work is stopped.
    ///
    /// # Complexity
    /// That of the [locus](Self::locus), of an open cylindrical decomposition by its factors, which
    /// is doubly exponential in the number of parameters, and of one solve for each region.
    pub fn regions(&self, options: &Options) -> Result<Regions, Error> {
        self.regions_within(&[] as &[(&str, Enclosure)], options)
    }

    /// As [`regions`](Self::regions), with the named parameters kept inside open ranges. A region
    /// that the window cuts in two counts as two.
    ///
    /// # Errors
    /// Also if a name is not a parameter, or a range is a single point.
    pub fn regions_within(
        &self,
        ranges: &[(impl AsRef<str>, Enclosure)],
        options: &Options,
    ) -> Result<Regions, Error> {
        if self.parameters().is_empty() {
            return Err(Error::NoParameters);
        }
        let window = self.by_parameter(ranges)?;
        self.regions_bounded_by(&self.discriminant_variety(options)?, &window, options)
    }

    /// The regions, from a discriminant variety that is at hand and a range or `None` for each parameter.
    pub(crate) fn regions_bounded_by(
        &self,
        variety: &DiscriminantVariety,
        window: &[Option<Enclosure>],
        options: &Options,
    ) -> Result<Regions, Error> {
        let mut map =
            classification::classify(self, Borders::new(self, variety, options)?, window, options)?;
        map.base =
            self.ring_base_point().ok().map(|base| map.locate(&base, options)).transpose()?;
        Ok(map)
    }

    fn check_parameter_count(&self, expected: usize) -> Result<(), Error> {
        let found = self.parameters().len();
        if found == expected { Ok(()) } else { Err(Error::ParameterCount { expected, found }) }
    }
}

impl Regions {
    /// The family that was mapped.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The regions, from left to right. Unless the map [is exact](Self::is_exact), several may be
    /// pieces of one.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// Whether each region is listed just once, as it is for one or two parameters. Every region
    /// is listed at least once in any case.
    pub fn is_exact(&self) -> bool {
        self.family.parameters().len() <= 2
    }

    /// Each real count that occurs on an open set, with the indices of its regions.
    pub fn by_count(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, region) in self.regions.iter().enumerate() {
            groups.entry(region.real()).or_default().push(index);
        }
        groups
    }

    /// Where the base point lies, if every parameter has a base value.
    pub fn base(&self) -> Option<&Location> {
        self.base.as_ref()
    }

    /// With one parameter, the breakpoints inside the window, ascending; otherwise none.
    pub fn breakpoints(&self) -> &[Breakpoint] {
        &self.breakpoints
    }

    /// The cells, for drawing. The first [`border_count`](Self::border_count) of their polynomials
    /// may bound regions.
    #[doc(hidden)]
    pub fn decomposition(&self) -> &Decomposition {
        &self.space
    }

    #[doc(hidden)]
    pub fn border_count(&self) -> usize {
        self.borders.factors.len()
    }

    /// For each cell its region, unless a constraint on the parameters excludes it.
    #[doc(hidden)]
    pub fn region_of_cell(&self) -> &[Option<usize>] {
        &self.region_of_cell
    }

    /// The range of each parameter that was given one.
    pub fn window(&self) -> &[Option<Enclosure>] {
        self.space.window()
    }

    /// The number of complex roots of the generic member.
    pub fn multiplicity(&self) -> usize {
        self.borders.multiplicity
    }

    /// Always probabilistic: the factors come from images modulo random primes.
    pub fn certainty(&self) -> Certainty {
        Certainty::Probabilistic
    }
}
