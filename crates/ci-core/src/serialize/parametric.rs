//! The locus and the regions.

use std::collections::BTreeMap;

use super::{enclosure, object, polynomials, strings};
use crate::{Breakpoint, Cause, Location, Locus, Region, Regions};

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

/// A region with the map that can describe it.
struct Mapped<'a>(&'a Regions, &'a Region);

impl serde::Serialize for Mapped<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let Self(regions, region) = self;
        let mut map =
            serializer.serialize_map(Some(3 + usize::from(region.interval().is_some())))?;
        map.serialize_entry("sample", &strings(region.sample()))?;
        map.serialize_entry("real", &region.real())?;
        if let Some(ends) = region.interval() {
            map.serialize_entry(
                "interval",
                &ends.each_ref().map(|end| end.as_ref().map(enclosure)),
            )?;
        }
        map.serialize_entry("description", &regions.describe(region))?;
        map.end()
    }
}

object!(Regions, |map| {
    "parameters": map.family().parameters(),
    "regions": map.regions().iter().map(|region| Mapped(map, region)).collect::<Vec<_>>(),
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
