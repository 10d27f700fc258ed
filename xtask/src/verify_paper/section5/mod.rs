//! Section 5: the two experiments.

mod families;
mod means;
mod systems;

use ci_core::Rational;

use super::claim::{Checked, Claim};
use super::finding::Finding;
use families::Side;

pub(super) fn check(claim: &Claim) -> Checked<Finding> {
    let (example, name) = claim.id.split_once('/').ok_or("the id has no slash")?;
    // The root that each example watches.
    let root: &[i32] = if example == "5.1" { &[0, 1] } else { &[1, 0, 0] };
    let root: Vec<Rational> = root.iter().map(|&x| x.into()).collect();
    let family = claim.family()?;
    let computed = match name.trim_end_matches("-printed-sign") {
        "counts" => systems::counts(&family)?,
        "unitary" => return systems::unitary_jacobian(&family, &root),
        "kappa-f" | "kappa-g" => systems::condition(&family, &root)?,
        "C" => systems::orthonormalizer(&family, &root)?,
        "C-equations" => systems::gram_inverse(&family, &root)?,
        "tau-f" | "tau-g" => systems::tau_per_parameter(&family, &root)?,
        "families" | "family-G" => families::common_perturbation(&family, example)?,
        "F2-sign" => families::corrected_sign(&family)?,
        "shape-F" | "shape-G" => families::shape(&family, example == "5.1")?,
        "d-F" | "d-G" => {
            return Ok(families::denominator(&family, false)?.in_ring(family.parameters()));
        }
        "e-F" | "e-G" => {
            return Ok(families::denominator(&family, true)?.in_ring(family.parameters()));
        }
        "h-F" | "h-G" => {
            return Ok(families::singular_generator(&family)?.in_ring(family.parameters()));
        }
        "alpha1" | "alpha3" => families::describe_alpha(&family, Side::Below)?,
        "alpha2" | "alpha4" => families::describe_alpha(&family, Side::Above)?,
        "interval-F" | "interval-G" => return families::base_interval(&family),
        "admissible" => return families::admissible_part(&family),
        "conclusion" => return means::conclusion(example, &root),
        _ if name.starts_with("mean-") => means::mean(&family, example, name, &root)?,
        _ => return claim.unknown(),
    };
    Ok(computed.in_ring(family.names()))
}
