//! The border polynomials: those in the parameters on which the real count may change, and why.
//!
//! L. Yang, X. Hou and B. Xia, *A complete algorithm for automated discovering of a class of
//! inequality-type theorems*, Science in China F 44 (2001).

use std::cmp::Ordering;

use ci_factor::factor;
use ci_format::Origin;
use ci_poly::{Monomial, Polynomial};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Sign;

use crate::locus::DiscriminantVariety;
use crate::{Cause, Constraint, Error, Family, Options, Relation};

/// An irreducible polynomial in the parameters that may bound regions.
#[derive(Clone, Debug)]
pub(super) struct Border {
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
pub(super) struct Borders {
    /// The number of complex roots of the generic member.
    pub(super) multiplicity: usize,
    /// Distinct and primitive, so that their indices are their labels in a decomposition.
    pub(super) factors: Vec<Border>,
    restrictions: Vec<Restriction>,
    /// Those that have the same count on both sides and are left out of the decomposition. They
    /// still matter to a point on them.
    pub(super) slits: Vec<Border>,
}

impl Family {
    /// The irreducible polynomials in the parameters off which the real count cannot change.
    pub(crate) fn walls(&self, options: &Options) -> Result<Vec<Polynomial>, Error> {
        Ok(Borders::new(self, &self.discriminant_variety(options)?, options)?
            .with_slits()
            .polynomials())
    }
}

impl Borders {
    pub(super) fn new(
        family: &Family,
        variety: &DiscriminantVariety,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut this = Self {
            multiplicity: variety.multiplicity,
            factors: Vec::new(),
            restrictions: Vec::new(),
            slits: Vec::new(),
        };
        variety
            .singular
            .iter()
            .for_each(|p| entry(&mut this.factors, p).causes.push(Cause::Singular));
        variety.escape.iter().for_each(|p| entry(&mut this.factors, p).causes.push(Cause::Escape));
        for (index, constraint) in family.constraints().iter().enumerate() {
            match in_parameters(family, constraint.polynomial()) {
                Some(polynomial) => {
                    let restriction = Restriction { polynomial, relation: constraint.relation() };
                    this.add_restriction(index, restriction, options)?;
                }
                None => this.add_crossings(family, index, options)?,
            }
        }
        Ok(this)
    }

    /// Adds the places where a root meets the boundary of the constraint with this index.
    fn add_crossings(
        &mut self,
        family: &Family,
        index: usize,
        options: &Options,
    ) -> Result<(), Error> {
        let constraint = &family.constraints()[index];
        // On the line and in the plane a region ends even where a root only touches the boundary.
        let is_exact = family.parameters().len() <= 2;
        let one = Polynomial::one(family.names().len());
        let (mut crossed, mut touched) = (one.clone(), one);
        for (part, power) in factor(constraint.polynomial(), options.control())? {
            let cuts = is_exact || decides(constraint, &part, power);
            let product = if cuts { &mut crossed } else { &mut touched };
            *product = &*product * &part;
        }
        if !crossed.is_constant() {
            for (polynomial, order) in family.crossing_factors(&crossed, options)? {
                entry(&mut self.factors, &polynomial).add_crossing(index, order);
            }
        }
        if !touched.is_constant() {
            for (polynomial, _) in family.crossing_factors(&touched, options)? {
                entry(&mut self.slits, &polynomial).doubtful.push(index);
            }
        }
        Ok(())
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
                entry(&mut self.factors, &polynomial).causes.push(Cause::Parameter(index));
            } else {
                entry(&mut self.slits, &polynomial).tangent.push(index);
            }
        }
        self.restrictions.push(restriction);
        Ok(())
    }

    /// Makes factors of the slits too.
    pub(super) fn with_slits(mut self) -> Self {
        for slit in std::mem::take(&mut self.slits) {
            let border = entry(&mut self.factors, &slit.polynomial);
            border.doubtful.extend(slit.doubtful);
            border.tangent.extend(slit.tangent);
        }
        self
    }

    /// The factors and slits that vanish at `point`.
    pub(super) fn through(&self, point: &[Rational]) -> Vec<&Border> {
        let all = self.factors.iter().chain(&self.slits);
        all.filter(|border| border.polynomial.evaluate(point) == 0).collect()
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

impl Border {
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

/// The border with this polynomial, which is added to `list` if it is new.
fn entry<'a>(list: &'a mut Vec<Border>, polynomial: &Polynomial) -> &'a mut Border {
    let polynomial = polynomial.primitive();
    let index = list.iter().position(|known| known.polynomial == polynomial).unwrap_or_else(|| {
        let (causes, doubtful, tangent) = Default::default();
        list.push(Border { polynomial, causes, doubtful, tangent });
        list.len() - 1
    });
    &mut list[index]
}

/// Whether a root can fare differently on the two sides of `part`, a factor of `constraint`.
fn decides(constraint: &Constraint, part: &Polynomial, power: usize) -> bool {
    let is_square = |(monomial, coefficient): &(Monomial, Rational)| {
        *coefficient > 0 && monomial.exponents().iter().all(|exponent| exponent % 2 == 0)
    };
    let changes_sign = power % 2 == 1 && !part.primitive().terms().iter().all(is_square);
    constraint.origin() == Origin::Pole
        || (changes_sign && constraint.relation() != Relation::NotEqual)
}
