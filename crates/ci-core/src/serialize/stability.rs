//! Stabilizations, perturbations and tolerances.

use ci_poly::Rational;

use super::{decimal_if_exact, enclosure, enclosures, object, strings};
use crate::{
    Coefficient, Enclosure, ErrorBar, Event, Experiment, Fate, FirstOrder, Mean, OwnInterval,
    Perturbation, PerturbedRoot, Sample, StabilityTolerance, Stabilization, StabilizedRoot,
    Tolerance, ToleratedParameter, Witness,
};

object!(StabilizedRoot, |root| {
    "box": enclosures(root.root().coordinates()),
    "before": enclosure(root.before()),
    "after": enclosure(root.after()),
});

object!(Stabilization, |stable| {
    "variables": stable.system().variables(),
    "matrix": stable.matrix().rows().map(strings).collect::<Vec<_>>(),
    "system": stable.system().as_family().spelt_equations(),
    "family": stable.family().spelt_equations(),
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
    "infinitely_many_roots": event.has_infinitely_many_roots(),
});

object!(FirstOrder, |first| {
    "tau": first.is_defined().then(|| enclosure(first.tau())),
    "lambda": first.lambda().map(enclosure),
    "displacement": first.displacement().map(enclosures),
    "distance": first.distance().map(enclosure),
    "bound": first.bound().map(enclosure),
    "relative_bound": first.relative_bound().map(enclosure),
});

object!(Fate, |fate| {
    "kind": match fate {
        Fate::Arrives { .. } => "arrives",
        Fate::Excluded { .. } => "excluded",
        Fate::Lost { .. } => "lost",
    },
    "box": if let Fate::Arrives { coordinates, .. } = fate { Some(enclosures(coordinates)) } else { None },
    "distance": if let Fate::Arrives { distance, .. } = fate { Some(enclosure(distance)) } else { None },
    "constraint": if let Fate::Excluded { constraint } = fate { Some(constraint) } else { None },
    "fraction": if let Fate::Lost { fraction } = fate { Some(enclosure(fraction)) } else { None },
});

object!(PerturbedRoot, |root| {
    "box": enclosures(root.root().coordinates()),
    "tau": root.first_order().is_defined().then(|| enclosure(root.first_order().tau())),
    "bound": root.first_order().bound().map(enclosure),
    "relative_bound": root.first_order().relative_bound().map(enclosure),
    "first_order_displacement": root.first_order().distance().map(enclosure),
    "moved_to": root.moved_to().map(enclosures),
    "displacement": root.distance().map(enclosure),
    "lost_at": if let Fate::Lost { fraction } = root.fate() { Some(enclosure(fraction)) } else { None },
    "certainty": root.certainty(),
});

object!(Perturbation, |step| {
    "variables": step.start().variables(),
    "to": strings(step.target()),
    "norm": step.norm().to_string(),
    "admissible": step.is_admissible(),
    "straight": step.is_straight(),
    "singular_throughout": step.is_singular_throughout(),
    "events": step.events(),
    "real": step.start().real_roots().len(),
    "real_at_end": step.real_at_end(),
    "stable_at_end": step.stable_at_end(),
    "hopf_points": step.hopf_points(),
    "roots": step.roots(),
    "certainty": step.certainty(),
});

object!(Sample, |sample| {
    "point": strings(sample.point()),
    "first_order": sample.first_order(),
    "nearest": sample.nearest().map(enclosure),
    "continued": sample.continued().map(enclosure),
    "certainty": sample.certainty(),
});

object!(Mean, |mean| {
    "value": enclosure(mean.value()),
    "count": mean.count(),
});

object!(Experiment, |experiment| {
    "box": enclosures(experiment.root().coordinates()),
    "condition": enclosure(experiment.condition()),
    "mean_bound": experiment.mean_bound(),
    "mean_nearest": experiment.mean_nearest(),
    "mean_continued": experiment.mean_continued(),
    "samples": experiment.samples(),
});

fn boxes(roots: &[Vec<Enclosure>]) -> Vec<Vec<[String; 2]>> {
    roots.iter().map(|root| enclosures(root)).collect()
}

fn estimates(sizes: &[f64]) -> Vec<String> {
    sizes.iter().map(|size| format!("{size:.3e}")).collect()
}

fn rounded_up(bounds: Vec<Rational>) -> Vec<String> {
    bounds.into_iter().map(|bound| Enclosure::point(bound).hi_decimal(8)).collect()
}

object!(Witness, |witness| {
    "point": strings(witness.point()),
    "real": witness.real(),
    "lost": witness.lost(),
    "born": boxes(witness.born()),
    "multiple": boxes(witness.multiple()),
    "cause": witness.cause(),
    "shares": witness.shares().map(estimates),
});

object!(OwnInterval, |interval| {
    "lower": interval.lower().map(enclosure),
    "upper": interval.upper().map(enclosure),
    "maximal": interval.is_maximal(),
});

object!(Coefficient, |coefficient| {
    "equation": coefficient.equation(),
    "exponents": coefficient.monomial().exponents(),
});

object!(ToleratedParameter, |parameter| {
    "name": parameter.name(),
    "equation": parameter.coefficient().map(Coefficient::equation),
    "exponents": parameter.coefficient().map(|coefficient| coefficient.monomial().exponents()),
    "base": parameter.base().to_string(),
    "weight": parameter.weight().to_string(),
    "interval": parameter.interval(),
});

object!(ErrorBar, |bar| {
    "box": enclosures(bar.root()),
    "range": bar.range().map(enclosures),
    "displacement": bar.displacement().map(rounded_up),
    "sensitivities": bar.sensitivities().map(estimates),
    "most_sensitive_to": bar.most_sensitive_to(),
});

object!(StabilityTolerance, |stability| {
    "stable": stability.stable(),
    "radius": decimal_if_exact(stability.radius()),
    "breaks_at": stability.breaks_at().map(decimal_if_exact),
    "point": stability.witness().map(|(point, _)| strings(point)),
    "stable_there": stability.witness().map(|(_, stable)| stable),
});

object!(Tolerance, |tolerance| {
    "real": tolerance.real(),
    "radius": decimal_if_exact(tolerance.radius()),
    "breaks_at": tolerance.breaks_at().map(decimal_if_exact),
    "none_is_safe": tolerance.is_none_safe(),
    "within": tolerance.goal().map(|goal| match tolerance.holds_within(goal) {
        Some(true) => "yes",
        Some(false) => "no",
        None => "undecided",
    }),
    "method": tolerance.method(),
    "counts_isolated_roots": tolerance.counts_isolated_roots(),
    "witness": tolerance.witness(),
    "stability": tolerance.stability(),
    "persistence_radius": decimal_if_exact(tolerance.persistence_radius()),
    "roots": tolerance.roots(),
    "parameters": tolerance.parameters(),
    "certainty": tolerance.certainty(),
});
