//! The locus and the regions.

use std::collections::BTreeMap;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{enclosure, object, polynomials, strings};
use crate::{
    Breakpoint, Cause, Location, Locus, OptimalLocus, Region, RegionInterval, Regions, ShapeForm,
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
    },
    "constraint": if let Cause::Crossing(index) | Cause::Parameter(index) = cause { Some(index) } else { None },
});

object!(Breakpoint, |breakpoint| {
    "value": enclosure(&breakpoint.value().enclosure()),
    "causes": breakpoint.causes(),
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

impl Serialize for Described<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(region, description) = self;
        let optional =
            usize::from(region.interval().is_some()) + usize::from(description.is_some());
        let mut map = serializer.serialize_map(Some(2 + optional))?;
        map.serialize_entry("sample", &strings(region.sample()))?;
        map.serialize_entry("real", &region.real())?;
        if let Some(interval) = region.interval() {
            map.serialize_entry("interval", interval)?;
        }
        if let Some(description) = description {
            map.serialize_entry("description", description)?;
        }
        map.end()
    }
}

object!(Regions, |map| {
    "parameters": map.family().parameters(),
    "regions": map.regions().iter().map(|region| Described(region, Some(map.conditions(region)))).collect::<Vec<_>>(),
    "base": map.base().and_then(Location::region),
    "base_boundary": if let Some(Location::Boundary(causes)) = map.base() { Some(causes) } else { None },
    "exact": map.is_exact(),
    "breakpoints": map.breakpoints(),
    "legend": legend(map),
    "certainty": map.certainty(),
});

fn legend(map: &Regions) -> BTreeMap<String, String> {
    let entries = map.legend().into_iter();
    entries
        .map(|(name, polynomial)| (name, polynomial.display(map.family().parameters()).to_string()))
        .collect()
}
