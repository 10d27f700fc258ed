//! Stabilizations, perturbations and tolerances.

use super::{enclosure, enclosures, object, polynomials, strings};
use crate::{Event, Fate, Perturbation, PerturbedRoot, Stabilization, StabilizedRoot};

object!(StabilizedRoot, |root| {
    "box": enclosures(root.root().coordinates()),
    "before": enclosure(root.before()),
    "after": enclosure(root.after()),
});

object!(Stabilization, |stable| {
    "variables": stable.system().variables(),
    "matrix": stable.matrix().rows().map(strings).collect::<Vec<_>>(),
    "system": polynomials(stable.system().equations(), stable.system().variables()),
    "family": polynomials(stable.family().equations(), stable.family().names()),
    "roots": stable.roots(),
    "target": stable.chosen(),
    "worst_before": enclosure(&stable.worst_before()),
    "worst_after": enclosure(&stable.worst_after()),
    "certainty": stable.certainty(),
});

object!(Event, |event| {
    "fraction": enclosure(event.fraction()),
    "point": enclosures(event.point()),
    "causes": event.causes(),
});

object!(PerturbedRoot, |root| {
    "box": enclosures(root.root().coordinates()),
    "tau": enclosure(root.first_order().tau()),
    "bound": root.first_order().bound().map(enclosure),
    "relative_bound": root.first_order().relative_bound().map(enclosure),
    "first_order_displacement": root.first_order().distance().map(enclosure),
    "moved_to": root.moved_to().map(enclosures),
    "displacement": root.distance().map(enclosure),
    "lost_at": if let Fate::Lost(fraction) = root.fate() { Some(enclosure(fraction)) } else { None },
});

object!(Perturbation, |step| {
    "variables": step.start().variables(),
    "to": strings(step.target()),
    "norm": step.norm().to_string(),
    "admissible": step.is_admissible(),
    "singular_throughout": step.is_singular_throughout(),
    "events": step.events(),
    "real": step.start().real_roots().len(),
    "real_at_end": step.real_at_end(),
    "roots": step.roots(),
    "certainty": step.certainty(),
});
