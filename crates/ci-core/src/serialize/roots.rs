//! The roots of one system, and the whole analysis.

use std::collections::BTreeMap;

use super::{enclosure, enclosures, object};
use crate::{Analysis, ComplexRoot, ConditionNumbers, RealRoot, RootCount, Solution};

object!(ConditionNumbers, |kappa| {
    "1": enclosure(kappa.one()),
    "2": enclosure(kappa.two()),
    "inf": enclosure(kappa.infinity()),
});

object!(RealRoot, |root| {
    "box": enclosures(root.coordinates()),
    "multiplicity": root.multiplicity(),
    "condition": root.condition(),
}, optional {
    "stable": root.is_steady_state().then(|| root.stable()),
    "unstable": root.is_steady_state().then(|| root.unstable()),
    "condition_equations": root.condition_equations(),
});

object!(ComplexRoot, |root| {
    "box": root.coordinates().iter().map(|parts| enclosures(parts)).collect::<Vec<_>>(),
    "multiplicity": root.multiplicity(),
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
}, optional {
    "complex_roots": solution.complex_roots(),
    "boundary_set_aside": solution.is_boundary_set_aside().then_some(true),
    "has_curves": solution.has_curves().then_some(true),
});

object!(Analysis, |analysis| {
    "solve": analysis.solution().ok(),
    "locus": analysis.locus().ok(),
    "regions": analysis.regions().ok(),
    "stabilize": analysis.stabilization().ok(),
    "missing": analysis.missing().map(|(part, reason)| (part.to_string(), reason.to_string())).collect::<BTreeMap<_, _>>(),
    "certainty": analysis.certainty(),
}, optional { "sampled": analysis.sampled_map() });
