//! The polynomials in the parameters on which the real count may change, and why.

use std::cmp::Ordering;

use ci_factor::factor;
use ci_poly::Polynomial;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Sign;

use crate::locus::Boundary;
use crate::{Cause, Error, Family, Options, Relation};

/// An irreducible polynomial in the parameters that may bound regions.
#[derive(Clone, Debug)]
pub(super) struct Factor {
    pub(super) polynomial: Polynomial,
    /// The causes that hold on all of its zeros.
    pub(super) causes: Vec<Cause>,
    /// The constraints whose boundary some root meets there, perhaps only a complex one.
    pub(super) doubtful: Vec<usize>,
    /// The constraints on the parameters that hold with equality there, and may fail on both sides.
    pub(super) tangent: Vec<usize>,
}

/// A constraint in the parameters alone, as a polynomial in them.
#[derive(Clone, Debug)]
struct Restriction {
    polynomial: Polynomial,
    relation: Relation,
}

/// All that bounds the regions of a family.
#[derive(Clone, Debug)]
pub(super) struct Frontier {
    /// The number of complex roots of the generic member.
    pub(super) multiplicity: usize,
    /// Distinct and primitive, so that their indices are their labels in a decomposition.
    pub(super) factors: Vec<Factor>,
    restrictions: Vec<Restriction>,
    /// The even factors of the non-strict restrictions, each with the index of its constraint.
    tangents: Vec<(Polynomial, usize)>,
}

impl Family {
    /// The irreducible polynomials in the parameters off which the real count cannot change.
    pub(crate) fn walls(&self, options: &Options) -> Result<Vec<Polynomial>, Error> {
        Ok(Frontier::new(self, &self.boundary(options)?, options)?.with_tangents().polynomials())
    }
}

impl Frontier {
    pub(super) fn new(
        family: &Family,
        boundary: &Boundary,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut this = Self {
            multiplicity: boundary.multiplicity,
            factors: Vec::new(),
            restrictions: Vec::new(),
            tangents: Vec::new(),
        };
        boundary.singular.iter().for_each(|p| this.entry(p).causes.push(Cause::Singular));
        boundary.escape.iter().for_each(|p| this.entry(p).causes.push(Cause::Escape));
        for (index, constraint) in family.constraints().iter().enumerate() {
            match in_parameters(family, constraint.polynomial()) {
                Some(polynomial) => {
                    let restriction = Restriction { polynomial, relation: constraint.relation() };
                    this.add_restriction(index, restriction, options)?;
                }
                None => {
                    for (polynomial, order) in
                        family.crossing_factors(constraint.polynomial(), options)?
                    {
                        this.entry(&polynomial).add_crossing(index, order);
                    }
                }
            }
        }
        Ok(this)
    }

    fn entry(&mut self, polynomial: &Polynomial) -> &mut Factor {
        let polynomial = polynomial.primitive();
        let known = self.factors.iter().position(|factor| factor.polynomial == polynomial);
        let index = known.unwrap_or_else(|| {
            self.factors.push(Factor {
                polynomial,
                causes: Vec::new(),
                doubtful: Vec::new(),
                tangent: Vec::new(),
            });
            self.factors.len() - 1
        });
        &mut self.factors[index]
    }

    fn add_restriction(
        &mut self,
        index: usize,
        restriction: Restriction,
        options: &Options,
    ) -> Result<(), Error> {
        // The zeros of a square separate no regions if equality is allowed.
        let allows_zero = restriction.relation.holds(Ordering::Equal);
        for (polynomial, order) in factor(&restriction.polynomial, options.control())? {
            if order % 2 == 1 || !allows_zero {
                self.entry(&polynomial).causes.push(Cause::Parameter(index));
            } else {
                self.tangents.push((polynomial, index));
            }
        }
        self.restrictions.push(restriction);
        Ok(())
    }

    /// Adds the factors that bound no region, yet matter to a point on them: a constraint such as
    /// `-a^2 >= 0` holds there and nowhere near.
    pub(super) fn with_tangents(mut self) -> Self {
        for (polynomial, constraint) in std::mem::take(&mut self.tangents) {
            self.entry(&polynomial).tangent.push(constraint);
        }
        self
    }

    pub(super) fn polynomials(&self) -> Vec<Polynomial> {
        self.factors.iter().map(|factor| factor.polynomial.clone()).collect()
    }

    /// Whether the constraints on the parameters hold at all points near `point`, or at none;
    /// `None` if only their zeros would decide that.
    pub(super) fn allows(&self, point: &[Rational]) -> Option<bool> {
        let mut answer = Some(true);
        for Restriction { polynomial, relation } in &self.restrictions {
            let sign = polynomial.evaluate(point).sign();
            if sign.is_eq() && !polynomial.is_zero() {
                answer = None;
            } else if !relation.holds(sign) {
                return Some(false);
            }
        }
        answer
    }
}

impl Factor {
    /// Conjugate roots reach a boundary together, so an odd order of vanishing shows a real one.
    /// Where a root escapes the order means nothing, and where roots meet the factor cuts anyway.
    fn add_crossing(&mut self, constraint: usize, order: usize) {
        if self.causes.contains(&Cause::Escape) {
            return;
        }
        if order % 2 == 1 {
            self.causes.push(Cause::Crossing(constraint));
        } else if !self.causes.contains(&Cause::Singular) {
            self.doubtful.push(constraint);
        }
    }
}

/// `polynomial` in the ring of the parameters, if no variable occurs in it.
fn in_parameters(family: &Family, polynomial: &Polynomial) -> Option<Polynomial> {
    let variables = family.unknowns().len();
    let mut values = vec![Some(Rational::from(0u32)); variables];
    values.resize(family.names().len(), None);
    (0..variables).all(|i| polynomial.degree_in(i) == 0).then(|| polynomial.specialize(&values))
}
