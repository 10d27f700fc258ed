//! The map with only the walls that matter to the feasible real roots.

use std::fmt;

use ci_interval::Enclosure;
use ci_poly::Polynomial;
use malachite::Rational;

use super::border::Detail;
use super::breakpoints::Breakpoint;
use super::location::Location;
use super::map::Map;
use super::region::Region;
use crate::{Certainty, Error, Family, Options};

/// The [regions](crate::Regions), joined across every wall at which no feasible real root meets
/// another, escapes, reaches a constraint or changes stability.
#[derive(Clone, Debug)]
pub struct Zones(pub(super) Map);

impl Family {
    /// The zones of parameter space, without the work that only the regions need.
    ///
    /// ```
    /// use ci_core::{Family, Options};
    ///
    /// // The negative roots that meet at a = 0 are of no concern.
    /// let family: Family = "parameters: a\n((x + 9)^2 + a)*(x - 1)\nx > 0\na > -1".parse()?;
    /// assert_eq!(family.regions(&Options::new())?.regions().len(), 2);
    /// assert_eq!(family.zones(&Options::new())?.zones().len(), 1);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`regions`](Self::regions).
    pub fn zones(&self, options: &Options) -> Result<Zones, Error> {
        self.zones_within(&[] as &[(&str, Enclosure)], options)
    }

    /// As [`zones`](Self::zones), with the named parameters kept inside open ranges.
    ///
    /// # Errors
    /// As [`regions_within`](Self::regions_within).
    pub fn zones_within(
        &self,
        ranges: &[(impl AsRef<str>, Enclosure)],
        options: &Options,
    ) -> Result<Zones, Error> {
        Ok(Zones(self.maps(None, self.by_parameter(ranges)?, Detail::Zones, options)?.0))
    }
}

impl Zones {
    /// The family that was mapped.
    pub fn family(&self) -> &Family {
        self.0.family()
    }

    /// The zones, from left to right. With three or more parameters, several may be pieces of one.
    pub fn zones(&self) -> &[Region] {
        self.0.parts()
    }

    /// Where the base point lies among the zones, if every parameter has a base value.
    pub fn base(&self) -> Option<&Location> {
        self.0.base()
    }

    /// With one parameter, the breakpoints at which zones end, ascending; otherwise none.
    pub fn breakpoints(&self) -> &[Breakpoint] {
        self.0.breakpoints()
    }

    /// Where `point` lies among the zones.
    ///
    /// # Errors
    /// As [`Regions::locate`](crate::Regions::locate).
    pub fn locate(&self, point: &[Rational], options: &Options) -> Result<Location, Error> {
        self.0.locate(point, options)
    }

    /// As [`Regions::describe`](crate::Regions::describe), for the zone with this index.
    pub fn describe(&self, index: usize) -> Option<Vec<String>> {
        self.zones().get(index).map(|zone| self.0.conditions(zone))
    }

    /// The names that the [descriptions](Self::describe) use, each with its polynomial.
    pub fn legend(&self) -> Vec<(String, &Polynomial)> {
        self.0.legend()
    }

    /// Always probabilistic: the factors come from images modulo random primes.
    pub fn certainty(&self) -> Certainty {
        Certainty::Probabilistic
    }

    #[doc(hidden)]
    pub fn map(&self) -> &Map {
        &self.0
    }
}

impl fmt::Display for Zones {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
