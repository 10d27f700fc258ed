//! The oracle: Buchberger's algorithm modulo a prime in degrevlex order, with no criteria.

use std::collections::BTreeMap;

use ci_modp::Field;
use ci_poly::Monomial;

/// Nonzero terms. Monomials compare in degrevlex order, so the last leads.
pub(crate) type Terms = BTreeMap<Monomial, u32>;

fn lead(f: &Terms) -> &Monomial {
    f.keys().next_back().unwrap()
}

/// Adds the multiple of a monic `g` that has the leading term `c` times `monomial`.
fn add_multiple(f: &mut Terms, c: u32, monomial: &Monomial, g: &Terms, field: Field) {
    let multiplier = monomial.checked_div(lead(g)).unwrap();
    for (m, &d) in g {
        let entry = f.entry(m.mul(&multiplier)).or_default();
        *entry = field.mul_add(c, d, *entry);
    }
    f.retain(|_, c| *c != 0);
}

fn remainder(mut f: Terms, basis: &[Terms], field: Field) -> Terms {
    let reducible = |f: &Terms| {
        f.iter()
            .rev()
            .find_map(|(m, &c)| Some((m.clone(), c, basis.iter().find(|g| lead(g).divides(m))?)))
    };
    while let Some((monomial, c, g)) = reducible(&f) {
        add_multiple(&mut f, field.neg(c), &monomial, g, field);
    }
    f
}

pub(crate) fn reduced_basis(mut waiting: Vec<Terms>, field: Field) -> Vec<Terms> {
    let mut basis: Vec<Terms> = Vec::new();
    while let Some(least) = (0..waiting.len()).min_by_key(|&i| waiting[i].keys().next_back()) {
        let mut new = remainder(waiting.swap_remove(least), &basis, field);
        let Some(inverse) = new.values().next_back().and_then(|&c| field.inv(c)) else { continue };
        new.values_mut().for_each(|c| *c = field.mul(*c, inverse));
        for old in &basis {
            let (mut s, lcm) = (Terms::new(), lead(old).lcm(lead(&new)));
            add_multiple(&mut s, 1, &lcm, old, field);
            add_multiple(&mut s, field.neg(1), &lcm, &new, field);
            waiting.push(s);
        }
        basis.push(new);
    }
    basis.sort_by(|a, b| lead(a).cmp(lead(b)));
    let mut reduced: Vec<Terms> = Vec::new();
    for element in basis {
        if !reduced.iter().any(|smaller| lead(smaller).divides(lead(&element))) {
            reduced.push(remainder(element, &reduced, field));
        }
    }
    reduced
}
