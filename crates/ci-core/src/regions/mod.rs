//! The regions of parameter space, and the number of real roots on each.

mod border;
mod breakpoints;
mod cause;
mod classification;
mod coordinates;
mod crossing;
mod hopf;
mod locate;
mod location;
mod map;
mod mapping;
mod member;
mod passage;
mod region;
mod sampled;
mod squares;
#[cfg(test)]
mod tests;
mod tuning;
mod zones;

use std::collections::BTreeMap;
use std::fmt;

use ci_interval::Enclosure;
use ci_poly::Polynomial;
use malachite::Rational;

use self::border::Detail;
pub use self::breakpoints::Breakpoint;
pub use self::cause::Cause;
pub(crate) use self::coordinates::to_ring;
pub use self::location::Location;
pub use self::map::Map;
pub use self::region::{Region, RegionInterval};
pub use self::sampled::{SampledCount, SampledMap};
pub use self::zones::Zones;
use crate::locus::DiscriminantVariety;
use crate::{Certainty, Error, Family, Options};

/// A map of the real root count over parameter space.
///
/// A *region* is a connected piece of real parameter space off the singular and escape factors, and
/// off the points where a real root meets the boundary of a constraint or a feasible one has a Hopf
/// point. Roots count once, however multiple. An angle is mapped over (−π, π), in radians.
#[derive(Clone, Debug)]
#[doc(alias = "real root classification")]
pub struct Regions {
    map: Map,
    zones: Zones,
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
    /// If there are no parameters, the decomposition is [too large](Error::TooLarge), the work is
    /// stopped, and as [`locus`](Self::locus).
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
        self.regions_bounded_by(None, self.by_parameter(ranges)?, options)
    }

    /// The regions, with a range or `None` for each parameter. `variety` spares work if it is at hand.
    pub(crate) fn regions_bounded_by(
        &self,
        variety: Option<&DiscriminantVariety>,
        window: Vec<Option<Enclosure>>,
        options: &Options,
    ) -> Result<Regions, Error> {
        let (zones, regions) = self.maps(variety, window, Detail::Regions, options)?;
        Ok(Regions { map: regions.ok_or(Error::Unlucky)?, zones: Zones(zones) })
    }
}

impl Regions {
    /// The family that was mapped.
    pub fn family(&self) -> &Family {
        self.map.family()
    }

    /// The regions, from left to right. Unless the map [is exact](Self::is_exact), several may be
    /// pieces of one.
    pub fn regions(&self) -> &[Region] {
        self.map.parts()
    }

    /// Whether each region is listed just once, as it is for one or two parameters. Every region
    /// is listed at least once in any case.
    pub fn is_exact(&self) -> bool {
        self.map.is_exact()
    }

    /// Each real count that occurs on an open set, with the indices of its regions.
    pub fn by_count(&self) -> BTreeMap<usize, Vec<usize>> {
        self.map.by_count()
    }

    /// Where the base point lies, if every parameter has a base value.
    pub fn base(&self) -> Option<&Location> {
        self.map.base()
    }

    /// With one parameter, the breakpoints inside the window, ascending; otherwise none.
    pub fn breakpoints(&self) -> &[Breakpoint] {
        self.map.breakpoints()
    }

    /// The regions joined across the walls that no feasible real root touches.
    pub fn zones(&self) -> &Zones {
        &self.zones
    }

    /// Where `point` lies.
    ///
    /// The factors miss bad sets of codimension two, so a point is put in a region only after its
    /// member has been found to have the generic number of roots, and as many distinct ones.
    ///
    /// # Errors
    /// Unless `point` has one coordinate for each parameter, and when the work is stopped.
    pub fn locate(&self, point: &[Rational], options: &Options) -> Result<Location, Error> {
        self.map.locate(point, options)
    }

    /// Conditions on the parameters that a user can check; the region with this index is where one
    /// of them holds, up to seams of lower dimension and within the window. `None` if there is no
    /// such region.
    ///
    /// That is one list of signs if those tell the region from the rest. Otherwise each cell has
    /// inequalities such as `0 < a < root(2, a^2 - 2)`, where `root(k, p)` is the `k`-th least real
    /// root of `p` in the parameter that it bounds. A long polynomial goes by a name such as `p3`,
    /// which the [`legend`](Self::legend) explains. An angle t stands as `tan(t/2)`.
    pub fn describe(&self, index: usize) -> Option<Vec<String>> {
        self.regions().get(index).map(|region| self.map.conditions(region))
    }

    /// The names that the [descriptions](Self::describe) use, each with its polynomial.
    pub fn legend(&self) -> Vec<(String, &Polynomial)> {
        self.map.legend()
    }

    #[doc(hidden)]
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The range of each parameter that was given one.
    pub fn window(&self) -> &[Option<Enclosure>] {
        self.map.window()
    }

    /// The number of complex roots of the generic member.
    pub fn multiplicity(&self) -> usize {
        self.map.arrangement.multiplicity
    }

    /// Always probabilistic: the factors come from images modulo random primes.
    pub fn certainty(&self) -> Certainty {
        Certainty::Probabilistic
    }
}

impl fmt::Display for Regions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.map.fmt(f)
    }
}
