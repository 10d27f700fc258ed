//! The Gröbner basis of an annihilator, by linear algebra (Faugère, Gianni, Lazard and Mora,
//! *Efficient computation of zero-dimensional Gröbner bases by change of ordering*, 1993).
//!
//! Take an element w of the algebra of an ideal I. Monomials are visited in ascending order. One
//! whose product with w depends on those of the monomials kept so far leads an element of the basis
//! of I : w, and any other is kept. With w = 1 that is a change of term order, and visiting only the
//! monomials in the last variables eliminates the others.

use ci_control::Interrupted;
use ci_f4::{Order, Polynomials};
use ci_modp::{LaneMask, Lanes, Relations};
use ci_poly::Monomial;

use crate::algebra::Algebra;

/// The visits that found one basis, to be made again at other primes and points. Both cost O(nD³).
pub struct Annihilator {
    visits: Vec<Visit>,
}

/// A variable of the algebra and a kept monomial, which stand for their product; `None` for 1.
type Origin = Option<(usize, usize)>;

struct Visit {
    origin: Origin,
    /// If the monomial leads an element, the kept monomials in the tail, descending.
    tail: Option<Vec<usize>>,
}

/// The products of w with the kept monomials.
struct Kept<'a> {
    algebra: &'a Algebra<'a>,
    w: &'a [Lanes],
    products: Vec<Vec<Lanes>>,
    relations: Relations,
}

impl<'a> Kept<'a> {
    fn new(algebra: &'a Algebra<'a>, w: &'a [Lanes]) -> Self {
        Self { algebra, w, products: Vec::new(), relations: Relations::new(algebra.len()) }
    }

    fn visit(&mut self, origin: Origin, failed: &mut LaneMask) -> Option<Vec<Lanes>> {
        let product = match origin {
            None => self.w.to_vec(),
            Some((variable, kept)) => self.algebra.times_variable(variable, &self.products[kept]),
        };
        let relation = self.relations.insert(self.algebra.field, &product, failed);
        self.products.extend(relation.is_none().then_some(product));
        relation
    }
}

impl Annihilator {
    /// The reduced basis of the polynomials that annihilate `w`, in as many of the last variables
    /// as `order` has. All lanes are alike.
    pub fn learn(
        algebra: &Algebra<'_>,
        w: &[Lanes],
        order: Order,
    ) -> Result<(Self, Polynomials), Interrupted> {
        let eliminated = algebra.variable_count() - order.variables;
        let (mut kept, mut monomials) = (Kept::new(algebra, w), Vec::<Monomial>::new());
        let (mut visits, mut basis) = (Vec::new(), Polynomials::default());
        // Descending, so that the next to visit is last.
        let mut waiting: Vec<(Monomial, Origin)> = vec![(Monomial::one(order.variables), None)];
        while let Some((monomial, origin)) = waiting.pop() {
            algebra.control.check()?;
            if basis.supports.iter().any(|support| support[0].divides(&monomial)) {
                continue;
            }
            if let Some(relation) = kept.visit(origin, &mut LaneMask::default()) {
                let tail: Vec<_> =
                    (0..relation.len()).rev().filter(|&index| !relation[index].is_zero()).collect();
                let term = |&index: &usize| {
                    (monomials[index].clone(), algebra.field.residues(relation[index])[0])
                };
                basis.push([(monomial, 1)].into_iter().chain(tail.iter().map(term)));
                visits.push(Visit { origin, tail: Some(tail) });
                continue;
            }
            for variable in 0..order.variables {
                let product = monomial.with_exponent(variable, monomial.exponent(variable) + 1);
                if let Err(place) =
                    waiting.binary_search_by(|other| order.compare(&product, &other.0))
                {
                    let origin = Some((eliminated + variable, monomials.len()));
                    waiting.insert(place, (product, origin));
                }
            }
            monomials.push(monomial);
            visits.push(Visit { origin, tail: None });
        }
        Ok((Self { visits }, basis))
    }

    /// The coefficients of the basis. Lanes that stray from the visits join `failed`.
    pub fn replay(
        &self,
        algebra: &Algebra<'_>,
        w: &[Lanes],
        failed: &mut LaneMask,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        let (mut kept, mut basis) = (Kept::new(algebra, w), Vec::new());
        for Visit { origin, tail } in &self.visits {
            algebra.check()?;
            let relation =
                if *failed == LaneMask::ALL { None } else { kept.visit(*origin, failed) };
            if relation.is_some() != tail.is_some() {
                *failed = LaneMask::ALL;
            }
            if let Some(tail) = tail {
                let mut relation = relation.unwrap_or_default();
                relation.resize(algebra.len(), Lanes::ZERO);
                let tail = tail.iter().map(|&index| std::mem::take(&mut relation[index]));
                basis.push([algebra.field.one()].into_iter().chain(tail).collect());
                relation.iter().for_each(|unexpected| *failed |= unexpected.nonzero());
            }
        }
        Ok(basis)
    }
}
