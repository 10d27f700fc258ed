//! Section 2: families of complete intersections.

mod fibres;
mod loci;
mod real;

use ci_core::{Ideal, Polynomial, TermOrder};

use super::claim::{Checked, Claim};
use super::computed::Computed;
use super::finding::Finding;

pub(super) fn check(claim: &Claim) -> Checked<Finding> {
    match claim.id.as_str() {
        "2.8/first-basis" | "2.8/second-basis" | "2.9/basis" | "2.13/second-lex" | "2.21/basis" => {
            loci::basis(claim, TermOrder::Lex)
        }
        "2.13/first-basis" | "2.13/second-basis" | "2.17/basis" | "3.9/basis" => {
            loci::basis(claim, TermOrder::DegRevLex)
        }
        "2.21/rotated-basis" | "2.22/basis" => loci::shape_basis(claim),
        "2.13/first-D" | "2.13/second-D" | "2.17/D" | "2.22/D" => loci::jacobian(claim, 1),
        // The file has the variables in the order y, x.
        "2.14/D" => loci::jacobian(claim, -1),
        "2.9/H" | "2.11/H" | "2.12/not-principal" | "2.13/first-H" | "2.13/second-H" | "2.14/H"
        | "2.17/H" | "2.21/H" | "2.22/H" | "3.9/H" => loci::singular_ideal(claim),
        "2.3/dimension" => loci::generic_dimension(claim),
        "2.6/free-locus" => loci::missed_line(claim),
        "2.12/empty-fibre" => loci::empty_fibre(claim),
        "2.14/ten-points" => loci::multiplicity(claim),
        "2.16/U2" => loci::free_set(claim),
        "2.16/U2-free" => loci::optimal_set(claim),
        "2.1/regular-sequence" => fibres::regular_sequence(),
        "2.8/same-ideal" => fibres::same_ideal(claim),
        "2.9/degenerate-fibres" => fibres::linear_members(claim),
        "2.13/first-bad-fibres" => fibres::singular_members(claim),
        "2.14/fibre-at-0" => fibres::two_points(claim),
        "2.14/reason" => fibres::cube_roots(claim),
        "2.19/points" => fibres::ten_points(claim),
        "2.19/colon" => fibres::residual_ideal(claim),
        "2.19/discriminant" => fibres::residual_discriminant(claim),
        "2.21/fibre-at-0" => fibres::decomposition(claim, 0),
        "2.21/fibre-at-1" => fibres::decomposition(claim, 1),
        "2.21/fibre-at-minus-1" => fibres::decomposition(claim, -1),
        "2.21/fibre-at-minus-2" => fibres::decomposition(claim, -2),
        "2.14/never-ten-real" => real::most_real_roots(claim),
        "2.21/base-count" => real::base_count(claim),
        "2.21/real-counts" => real::counts_on_intervals(claim),
        "2.22/sturm-habicht" => real::sturm_habicht(claim),
        "2.22/ambient-space" => {
            Ok(Computed::exact(claim.family()?.parameters().len()).in_ring(&[]))
        }
        "2.22/R4" => real::sign_conditions(claim),
        "2.22/regions" => real::plane_regions(claim),
        _ => claim.unknown(),
    }
}

/// The ideal of a list such as `x^2, y`.
fn ideal(generators: &str, names: &[impl AsRef<str>]) -> Checked<Ideal> {
    let generators = generators.split(',').map(|text| Polynomial::parse(text, names));
    Ok(Ideal::new(names.len(), generators.collect::<Result<_, _>>()?))
}
