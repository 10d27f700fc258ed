//! Change of term order by linear algebra (Faugère, Gianni, Lazard and Mora).
//!
//! Monomials are visited in the new order. One whose normal form depends on those kept so far leads
//! an element of the new basis, and any other is kept.

use ci_control::{Control, Interrupted};
use ci_modp::{LaneField, LaneMask, Lanes, Relations};
use ci_poly::Monomial;

use super::{Algebra, Staircase};
use crate::f4::{Order, Polynomials};

/// The visits of one change of order, to be made again at other primes and points.
pub(crate) struct ChangeOfOrder {
    staircase: Staircase,
    visits: Vec<Visit>,
}

/// A visit to a variable times a kept monomial.
struct Visit {
    variable: usize,
    parent: usize,
    /// If it leads an element, the kept monomials in the tail, descending.
    tail: Option<Vec<usize>>,
}

/// The normal forms of the kept monomials, 1 first.
struct Kept<'a> {
    algebra: Algebra<'a>,
    field: &'a LaneField,
    forms: Vec<Vec<Lanes>>,
    relations: Relations,
}

impl<'a> Kept<'a> {
    fn new(
        staircase: &'a Staircase,
        field: &'a LaneField,
        basis: &[Vec<Lanes>],
        control: &'a Control,
    ) -> Result<Self, Interrupted> {
        let algebra = Algebra::new(staircase, field, basis, control)?;
        let (one, mut relations) = (algebra.monomial(0), Relations::new(staircase.len()));
        relations.insert(field, &one, &mut LaneMask::default());
        Ok(Self { algebra, field, forms: vec![one], relations })
    }

    fn visit(
        &mut self,
        variable: usize,
        parent: usize,
        failed: &mut LaneMask,
    ) -> Option<Vec<Lanes>> {
        let form = self.algebra.times_variable(variable, &self.forms[parent]);
        let relation = self.relations.insert(self.field, &form, failed);
        self.forms.extend(relation.is_none().then_some(form));
        relation
    }
}

impl ChangeOfOrder {
    /// Converts a degrevlex basis, the same in every lane, of an ideal with at least one root.
    pub(crate) fn learn(
        staircase: Staircase,
        field: &LaneField,
        basis: &[Vec<Lanes>],
        order: Order,
        control: &Control,
    ) -> Result<(Self, Polynomials), Interrupted> {
        let mut kept = Kept::new(&staircase, field, basis, control)?;
        let mut monomials = vec![Monomial::one(order.variables)];
        let (mut visits, mut converted) = (Vec::new(), Polynomials::default());
        // Descending, so that the next to visit is last.
        let mut waiting: Vec<(Monomial, usize, usize)> = Vec::new();
        let mut expanded = 0;
        loop {
            control.check()?;
            for (parent, monomial) in monomials.iter().enumerate().skip(expanded) {
                for variable in 0..order.variables {
                    let product = monomial.with_exponent(variable, monomial.exponent(variable) + 1);
                    if let Err(place) =
                        waiting.binary_search_by(|other| order.compare(&product, &other.0))
                    {
                        waiting.insert(place, (product, variable, parent));
                    }
                }
            }
            expanded = monomials.len();
            let Some((monomial, variable, parent)) = waiting.pop() else { break };
            if converted.supports.iter().any(|support| support[0].divides(&monomial)) {
                continue;
            }
            let relation = kept.visit(variable, parent, &mut LaneMask::default());
            let tail = relation.map(|relation| {
                let tail: Vec<_> =
                    (0..relation.len()).rev().filter(|&index| !relation[index].is_zero()).collect();
                let support =
                    [&monomial].into_iter().chain(tail.iter().map(|&index| &monomials[index]));
                converted.supports.push(support.cloned().collect());
                converted.coefficients.push(
                    [1].into_iter()
                        .chain(tail.iter().map(|&index| field.residues(relation[index])[0]))
                        .collect(),
                );
                tail
            });
            monomials.extend(tail.is_none().then_some(monomial));
            visits.push(Visit { variable, parent, tail });
        }
        Ok((Self { staircase, visits }, converted))
    }

    /// The coefficients of the new basis. Lanes that stray from the visits join `failed`.
    pub(crate) fn replay(
        &self,
        field: &LaneField,
        basis: &[Vec<Lanes>],
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        let mut kept = Kept::new(&self.staircase, field, basis, control)?;
        let mut converted = Vec::new();
        for Visit { variable, parent, tail } in &self.visits {
            control.check()?;
            let relation = if *failed == LaneMask::ALL {
                None
            } else {
                kept.visit(*variable, *parent, failed)
            };
            if relation.is_some() != tail.is_some() {
                *failed = LaneMask::ALL;
            }
            if let Some(tail) = tail {
                let mut relation = relation.unwrap_or_default();
                relation.resize(self.staircase.len(), Lanes::ZERO);
                converted.push(
                    [field.one()]
                        .into_iter()
                        .chain(tail.iter().map(|&index| std::mem::take(&mut relation[index])))
                        .collect(),
                );
                relation.iter().for_each(|unexpected| *failed |= unexpected.nonzero());
            }
        }
        Ok(converted)
    }
}
