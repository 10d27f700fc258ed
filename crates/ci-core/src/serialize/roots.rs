//! The roots of one system, and the whole analysis.

use std::collections::BTreeMap;

use super::{enclosure, enclosures, object};
use crate::{Analysis, ConditionNumbers, RealRoot, RootCount, Solution};

object!(ConditionNumbers, |kappa| {
    "1": enclosure(kappa.one()),
    "2": enclosure(kappa.two()),
    "inf": enclosure(kappa.infinity()),
});

object!(RealRoot, |root| {
    "box": enclosures(root.coordinates()),
    "multiplicity": root.multiplicity(),
    "condition": root.condition(),
});

object!(RootCount, |count| {
    "multiplicity": count.multiplicity(),
    "distinct": count.distinct(),
    "real": count.real(),
    "certainty": count.certainty(),
});

object!(Solution, |solution| {
    "variables": solution.variables(),
    "multiplicity": solution.multiplicity(),
    "distinct": solution.distinct(),
    "real_roots": solution.real_roots(),
    "certainty": solution.certainty(),
});

object!(Analysis, |analysis| {
    "solve": analysis.solution().ok(),
    "locus": analysis.locus().ok(),
    "regions": analysis.regions().ok(),
    "stabilize": analysis.stabilization().ok(),
    "missing": analysis.missing().map(|(part, reason)| (part.to_string(), reason.to_string())).collect::<BTreeMap<_, _>>(),
    "certainty": analysis.certainty(),
});
