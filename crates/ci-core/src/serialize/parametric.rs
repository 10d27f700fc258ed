//! The locus and the regions.

use std::collections::BTreeMap;

use serde::ser::{Serialize, Serializer};

use super::{enclosure, enclosures, object, polynomials, strings};
use crate::{
    Breakpoint, Cause, Location, Locus, Map, OptimalLocus, Rational, Region, RegionInterval,
    Regions, SampledCount, SampledMap, ShapeForm, Zones,
};

object!(Locus, |locus| {
    "variables": locus.variables(),
    "parameters": locus.parameters(),
    "multiplicity": locus.multiplicity(),
    "basis": locus.basis().iter().map(|monomial| monomial.display(locus.variables()).to_string()).collect::<Vec<_>>(),
    "free": polynomials(locus.free(), locus.parameters()),
    "singular": polynomials(locus.singular(), locus.parameters()),
    "escape": polynomials(locus.escape(), locus.parameters()),
    "has_smooth_member": locus.has_smooth_member(),
    "certainty": locus.certainty(),
});

object!(OptimalLocus, |optimal| {
    "locus": optimal.locus(),
    "elimination": polynomials(optimal.singular_ideal(), optimal.locus().parameters()),
});

object!(ShapeForm, |shape| {
    "variables": shape.family().variables(),
    "parameters": shape.family().parameters(),
    "form": strings(shape.form()),
    "basis": shape.basis().iter().map(|g| g.display(shape.family().variables(), shape.family().parameters()).to_string()).collect::<Vec<_>>(),
    "polynomial": shape.polynomial().display(shape.family().names()).to_string(),
});

object!(Cause, |cause| {
    "kind": match cause {
        Cause::Singular => "singular",
        Cause::Escape => "escape",
        Cause::Crossing(_) => "crossing",
        Cause::Parameter(_) => "parameter",
        Cause::Degenerate => "degenerate",
        Cause::Window => "window",
        Cause::Pole(_) => "pole",
        Cause::Hopf => "hopf",
    },
    "constraint": cause.constraint(),
});

// A count that is not known is left out, since null means infinitely many.
object!(Breakpoint, |breakpoint| {
    "value": enclosure(breakpoint.enclosure()),
    "causes": breakpoint.causes(),
}, optional {
    "real": breakpoint.real().map(Some).or(breakpoint.has_infinitely_many_roots().then_some(None)),
});

object!(Location, |location| {
    "kind": match location {
        Location::Region(_) => "region",
        Location::Boundary(_) => "boundary",
        Location::Outside => "outside",
    },
    "region": location.region(),
    "causes": if let Location::Boundary(causes) = location { Some(causes) } else { None },
});

impl Serialize for RegionInterval {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.lower(), self.upper()].map(|end| end.map(enclosure)).serialize(serializer)
    }
}

impl Serialize for Region {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Described(self, None).serialize(serializer)
    }
}

/// A region with its description, which only its map can give.
struct Described<'a>(&'a Region, Option<Vec<String>>);

object!(Described<'_>, |described| {
    "sample": strings(described.0.sample()),
    "real": described.0.real(),
}, optional {
    "stable": described.0.stable(),
    "interval": described.0.interval(),
    "description": described.1.as_ref(),
});

/// The zones, and the regions unless they were skipped.
struct Maps<'a>(&'a Zones, Option<&'a Map>);

impl Maps<'_> {
    fn finest(&self) -> &Map {
        self.1.unwrap_or(self.0.map())
    }

    fn legend(&self) -> BTreeMap<String, String> {
        let names = self.0.family().parameter_spellings();
        let entries = self.1.into_iter().chain([self.0.map()]).flat_map(Map::legend);
        let entries: BTreeMap<_, _> = entries.collect();
        entries.into_iter().map(|(name, p)| (name, p.display(&names).to_string())).collect()
    }
}

fn described(map: &Map) -> Vec<Described<'_>> {
    map.parts().iter().map(|part| Described(part, Some(map.conditions(part)))).collect()
}

object!(Maps<'_>, |maps| {
    "parameters": maps.0.family().parameters(),
    "regions": maps.1.map(described),
    "base": maps.1.and_then(Map::base).and_then(Location::region),
    "base_boundary": if let Some(Location::Boundary(causes)) = maps.finest().base() { Some(causes) } else { None },
    "exact": maps.finest().is_exact(),
    "breakpoints": maps.finest().breakpoints(),
    "zones": described(maps.0.map()),
    "base_zone": maps.0.base().and_then(Location::region),
    "legend": maps.legend(),
    "certainty": maps.0.certainty(),
});

impl Serialize for Regions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Maps(self.zones(), Some(self.map())).serialize(serializer)
    }
}

impl Serialize for Zones {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Maps(self, None).serialize(serializer)
    }
}

struct SampledPoint((Vec<Rational>, Option<SampledCount>));

object!(SampledPoint, |point| {
    "at": strings(&point.0.0),
    "real": point.0.1.map(|count| count.0),
}, optional { "stable": point.0.1.and_then(|count| count.1) });

object!(SampledMap, |map| {
    "parameters": map.family().parameters(),
    "window": enclosures(map.window()),
    "points": map.counts().map(SampledPoint).collect::<Vec<_>>(),
});
