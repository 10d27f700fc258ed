use ci_control::Rng;
use ci_gb::{Control, Ideal, Polynomial, TermOrder};
use ci_modular::SaturatedIdeal;

use crate::buchberger::reduced_basis;
use crate::random_polynomial;

/// The oracle eliminates one inverse of the whole product.
fn by_buchberger(
    n: usize,
    equations: &[Polynomial],
    nonzero: &[Polynomial],
) -> Option<Vec<Polynomial>> {
    let own = Vec::from_iter(1..=n);
    let product =
        nonzero.iter().fold(Polynomial::variable(n + 1, 0), |p, h| &p * &h.embed(n + 1, &own));
    let mut generators: Vec<_> = equations.iter().map(|f| f.embed(n + 1, &own)).collect();
    generators.push(&product - &Polynomial::one(n + 1));
    let basis = reduced_basis(&generators, TermOrder::Block { first: 1 })?;
    Some(basis.iter().filter(|g| g.degree_in(0) == 0).map(|g| g.in_variables(&own)).collect())
}

#[test]
fn saturation_agrees_with_buchberger_where_points_and_curves_are_removed() {
    let (mut rng, control) = (Rng::new(5), &Control::new());
    // By the dimension before and after, the cases in which something was removed.
    let mut seen = std::collections::BTreeMap::new();
    for round in 0..400 {
        let n = 1 + round % 3;
        let nonzero: Vec<_> =
            (0..=rng.below(2)).map(|_| random_polynomial(n, 3, 1, &mut rng)).collect();
        let equations: Vec<_> = (0..n - usize::from(round % 5 == 0))
            .map(|_| {
                let pole =
                    nonzero[rng.below(nonzero.len() as u64) as usize].pow(rng.below(3) as u32);
                &pole * &random_polynomial(n, 4, 2, &mut rng)
            })
            .collect();
        let Some(expected) = by_buchberger(n, &equations, &nonzero) else { continue };
        let (before, after) = (Ideal::new(n, equations.clone()), Ideal::new(n, expected.clone()));
        let ideal = SaturatedIdeal::new(n, equations).saturated_by(nonzero);
        assert_eq!(ideal.basis(TermOrder::DegRevLex, control).unwrap(), expected, "round {round}");
        let lex = after.groebner_basis(TermOrder::Lex, control).unwrap();
        assert_eq!(ideal.basis(TermOrder::Lex, control).unwrap(), lex.polynomials());
        assert_eq!(ideal.dimension(control).unwrap(), lex.dimension());
        assert_eq!(ideal.free_variables(control).unwrap().len(), lex.dimension().unwrap_or(0));
        if let Ok(monomials) = lex.monomial_basis() {
            let roots = ideal.representation(control).unwrap();
            assert_eq!(
                [ideal.multiplicity(control).unwrap(), roots.multiplicity()],
                [monomials.len(); 2]
            );
            assert!(
                roots.parts().iter().all(|(part, _)| roots.solves(&ideal, part, control).unwrap())
            );
        }
        if !before.includes(&after, control).unwrap() {
            let dimensions =
                [before, after].map(|i| i.dimension(control).unwrap().map(|d| d.min(1)));
            *seen.entry(dimensions).or_insert(0) += 1;
        }
    }
    assert!(seen.len() == 5 && seen.values().all(|&count| count >= 5), "{seen:?}");
}
