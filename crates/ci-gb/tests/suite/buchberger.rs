//! The oracle: Buchberger's algorithm over Q, with no criteria and no shared code.

use ci_gb::{Monomial, Polynomial, Rational, TermOrder};

fn lead(polynomial: &Polynomial, order: TermOrder) -> &Monomial {
    &polynomial.leading_term(order).unwrap().0
}

fn term(monomial: Monomial, coefficient: Rational) -> Polynomial {
    Polynomial::from_terms(monomial.exponents().len(), [(monomial, coefficient)])
}

pub(crate) fn remainder(
    polynomial: &Polynomial,
    monic_basis: &[Polynomial],
    order: TermOrder,
) -> Polynomial {
    let (mut rest, mut remainder) =
        (polynomial.clone(), Polynomial::zero(polynomial.variable_count()));
    while let Some((monomial, coefficient)) = rest.leading_term(order).cloned() {
        if let Some((quotient, divisor)) =
            monic_basis.iter().find_map(|g| Some((monomial.checked_div(lead(g, order))?, g)))
        {
            rest = &rest - &(&term(quotient, coefficient) * divisor);
        } else {
            let kept = term(monomial, coefficient);
            (rest, remainder) = (&rest - &kept, &remainder + &kept);
        }
    }
    remainder
}

/// The reduced basis, or `None` if it takes more than this plain method can do quickly.
pub(crate) fn reduced_basis(
    generators: &[Polynomial],
    order: TermOrder,
) -> Option<Vec<Polynomial>> {
    let (mut basis, mut waiting) = (Vec::<Polynomial>::new(), generators.to_vec());
    while let Some(least) = (0..waiting.len()).min_by_key(|&index| waiting[index].total_degree()) {
        let new = remainder(&waiting.swap_remove(least), &basis, order).monic(order);
        if basis.len() > 24 || new.terms().len() > 30 || new.denominator().limb_count() > 8 {
            return None;
        }
        if !new.is_zero() {
            waiting.extend(basis.iter().map(|old| {
                let lcm = lead(old, order).lcm(lead(&new, order));
                let raised =
                    |g| &term(lcm.checked_div(lead(g, order)).unwrap(), Rational::from(1)) * g;
                &raised(old) - &raised(&new)
            }));
            basis.push(new);
        }
    }
    basis.sort_by(|a, b| order.compare(lead(a, order).exponents(), lead(b, order).exponents()));
    let mut reduced: Vec<Polynomial> = Vec::new();
    for element in basis {
        if !reduced.iter().any(|smaller| lead(smaller, order).divides(lead(&element, order))) {
            reduced.push(remainder(&element, &reduced, order));
        }
    }
    Some(reduced)
}
