//! What the leading monomials of a Gröbner basis say about its ideal.

use ci_poly::{Monomial, TermOrder};

use crate::error::Error;
use crate::tuning::MOST_MONOMIALS;

/// The leading monomials of a Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leads {
    variables: usize,
    monomials: Vec<Monomial>,
}

impl Leads {
    /// The leading monomials in a ring of this many variables.
    pub fn new(variables: usize, monomials: Vec<Monomial>) -> Self {
        Self { variables, monomials }
    }

    /// The first monomial of each support.
    pub fn of(variables: usize, supports: &[Vec<Monomial>]) -> Self {
        Self { variables, monomials: supports.iter().map(|support| support[0].clone()).collect() }
    }

    /// The monomials, as they were given.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The dimension of the set of complex roots, or `None` if it is empty: the most variables
    /// among which no lead lies wholly.
    pub fn dimension(&self) -> Option<usize> {
        let occurring = |lead: &Monomial| {
            (0..self.variables).filter(|&index| lead.exponent(index) > 0).collect()
        };
        let mut sets: Vec<Vec<usize>> = self.monomials.iter().map(occurring).collect();
        sets.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        sets.dedup();
        self.variables.checked_sub(smallest_cover(&sets, &mut Vec::new(), self.variables + 1))
    }

    /// The monomials that no lead divides, ascending in `order`.
    pub fn standard_monomials(&self, order: TermOrder) -> Result<Vec<Monomial>, Error> {
        let mut standard = match self.dimension() {
            None => return Ok(Vec::new()),
            Some(0) => vec![Monomial::one(self.variables)],
            Some(dimension) => return Err(Error::InfinitelyManyRoots { dimension }),
        };
        for variable in 0..self.variables {
            // A lead that divides the product and not the monomial has the product's exponent here.
            let mut leads: Vec<_> = self
                .monomials
                .iter()
                .filter(|lead| lead.exponents()[variable + 1..].iter().all(|&e| e == 0))
                .collect();
            leads.sort_by_key(|lead| lead.exponent(variable));
            let mut next = 0;
            while let Some(monomial) = standard.get(next) {
                let product = monomial.with_exponent(variable, monomial.exponent(variable) + 1);
                let level =
                    |exponent| leads.partition_point(|lead| lead.exponent(variable) < exponent);
                let [first, end] = [0, 1].map(|step| level(product.exponent(variable) + step));
                if !leads[first..end].iter().any(|lead| lead.divides(&product)) {
                    standard.push(product);
                }
                if standard.len() > MOST_MONOMIALS {
                    return Err(Error::TooManyRoots);
                }
                next += 1;
            }
        }
        standard.sort_unstable_by(|a, b| order.compare(a.exponents(), b.exponents()));
        Ok(standard)
    }
}

/// The fewest variables, `chosen` among them, that meet each of the `sets`; or `bound` if that is less.
fn smallest_cover(sets: &[Vec<usize>], chosen: &mut Vec<usize>, mut bound: usize) -> usize {
    let Some(missed) =
        sets.iter().position(|set| !set.iter().any(|variable| chosen.contains(variable)))
    else {
        return chosen.len().min(bound);
    };
    for &variable in &sets[missed] {
        if chosen.len() + 1 < bound {
            chosen.push(variable);
            bound = smallest_cover(&sets[missed + 1..], chosen, bound);
            chosen.pop();
        }
    }
    bound
}
