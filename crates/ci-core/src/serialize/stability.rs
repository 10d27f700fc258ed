//! Stabilizations, perturbations and tolerances.

use ci_poly::Rational;

use super::{decimal_if_exact, enclosure, enclosures, object, polynomials, strings};
use crate::{
    Enclosure, ErrorBar, Event, Fate, OwnInterval, Perturbation, PerturbedRoot, Stabilization,
    StabilizedRoot, Tolerance, ToleranceMethod, ToleratedParameter, Witness,
};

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

fn boxes(roots: &[Vec<Enclosure>]) -> Vec<Vec<[String; 2]>> {
    roots.iter().map(|root| enclosures(root)).collect()
}

fn rounded_up(bounds: Vec<Rational>) -> Vec<String> {
    bounds.into_iter().map(|bound| Enclosure::point(bound).decimal(8).1).collect()
}

object!(Witness, |witness| {
    "point": strings(witness.point()),
    "real": witness.real(),
    "lost": witness.lost(),
    "born": boxes(witness.born()),
    "multiple": boxes(witness.multiple()),
});

object!(OwnInterval, |interval| {
    "lower": interval.lower().map(enclosure),
    "upper": interval.upper().map(enclosure),
    "maximal": interval.is_maximal(),
});

object!(ToleratedParameter, |parameter| {
    "name": parameter.name(),
    "equation": parameter.coefficient().map(|(equation, _)| equation),
    "exponents": parameter.coefficient().map(|(_, monomial)| monomial.exponents()),
    "base": parameter.base().to_string(),
    "weight": parameter.weight().to_string(),
    "interval": parameter.interval(),
});

object!(ErrorBar, |bar| {
    "box": enclosures(bar.root()),
    "range": bar.range().map(enclosures),
    "displacement": bar.displacement().map(rounded_up),
    "sensitivities": bar.sensitivities().map(|sizes| sizes.iter().map(|size| format!("{size:.3e}")).collect::<Vec<_>>()),
    "most_sensitive_to": bar.most_sensitive_to(),
});

object!(Tolerance, |tolerance| {
    "real": tolerance.real(),
    "radius": decimal_if_exact(tolerance.radius()),
    "breaks_at": tolerance.breaks_at().map(decimal_if_exact),
    "method": match tolerance.method() {
        ToleranceMethod::Locus => "locus",
        ToleranceMethod::Intervals => "intervals",
        ToleranceMethod::MultipleRoot => "multiple_root",
        ToleranceMethod::Special => "special",
    },
    "counts_isolated_roots": tolerance.counts_isolated_roots(),
    "witness": tolerance.witness(),
    "persistence_radius": decimal_if_exact(tolerance.persistence_radius()),
    "roots": tolerance.roots(),
    "parameters": tolerance.parameters(),
    "certainty": tolerance.certainty(),
});
