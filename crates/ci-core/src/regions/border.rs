//! The border polynomials: those in the parameters on which the real count may change, and why.
//!
//! L. Yang, X. Hou and B. Xia, *A complete algorithm for automated discovering of a class of
//! inequality-type theorems*, Science in China F 44 (2001).

use std::cmp::Ordering;

use ci_cells::{Orthant, Range};
use ci_factor::factor;
use ci_format::Origin;
use ci_modular::RootNumbers;
use ci_poly::{Monomial, Polynomial};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Sign;

use super::cause::Cause;
use crate::locus::{DiscriminantVariety, GenericMember};
use crate::{Constraint, Error, Family, Options, Relation};

/// An irreducible polynomial in the parameters that may bound regions.
#[derive(Clone, Debug)]
pub(super) struct Border {
    pub(super) polynomial: Polynomial,
    pub(super) transition: Transition,
    /// The causes that hold on all of its zeros.
    pub(super) causes: Vec<Cause>,
    /// The constraints whose boundary a root that may be feasible meets there.
    pub(super) met: Vec<usize>,
    /// The constraints whose boundary some root meets there, where only a test tells if it is real.
    pub(super) doubtful: Vec<usize>,
    /// The constraints on the parameters that hold with equality there, and may fail on both sides.
    pub(super) tangent: Vec<usize>,
    /// The order to which sums of two eigenvalues vanish there, as one does at a Hopf point.
    pub(super) neutral: usize,
}

/// All that the roots which may be feasible do at a generic point of a border.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Transition {
    /// They stay finite, apart, and off the boundaries.
    None,
    /// So many pairs meet, each at a fold of its own.
    Folds(usize),
    /// One crosses a boundary at which the verdict changes. Whether it counts there is given.
    Crossing { is_closed: bool },
    /// Anything else.
    Other,
}

/// All that bounds the regions of a family.
#[derive(Clone, Debug)]
pub(super) struct Borders {
    /// The roots of the generic member.
    pub(super) roots: RootNumbers,
    /// Distinct and primitive, so that their indices are their labels in a decomposition.
    pub(super) factors: Vec<Border>,
    /// Those that part no two counts and are left out of the decomposition. They still matter to a
    /// point on them.
    slits: Vec<Border>,
    /// The constraints in the parameters alone, as polynomials in them.
    restrictions: Vec<(Polynomial, Relation)>,
}

/// Which walls are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    /// All of them.
    Regions,
    /// Those that a feasible real root may touch.
    Zones,
}

/// What the borders are made from.
pub(super) struct Source<'a> {
    pub(super) family: &'a Family,
    pub(super) generic: &'a GenericMember,
    pub(super) variety: &'a DiscriminantVariety,
    /// Holds the feasible roots and their limits, over the parameters that are mapped.
    pub(super) feasible: Orthant,
    pub(super) options: &'a Options,
}

impl Source<'_> {
    /// The factors, with their orders of vanishing, on which one more complex root lies on
    /// `polynomial` = 0. Whether an escape factor is among them means nothing.
    fn crossings(&self, polynomial: &Polynomial) -> Result<Vec<(Polynomial, usize)>, Error> {
        let control = self.options.control();
        if polynomial.is_constant() {
            return Ok(Vec::new());
        }
        Ok(self.generic.fibre.norm(polynomial, control)?.factors(control)?)
    }

    /// Whether a feasible root may come to the boundary of `constraint`, for all that signs tell.
    fn may_reach(&self, constraint: &Constraint) -> bool {
        let boundary = [constraint.polynomial().clone()];
        constraint.origin() != Origin::Constant
            && self.family.in_parameters(constraint.polynomial()).is_none()
            && !self.feasible.has_no_zero(&[&boundary, self.family.equations()].concat())
    }

    fn meeting(&self, factor: &Polynomial) -> Result<Transition, Error> {
        let Some(&(_, order)) = self.variety.orders.iter().find(|(known, _)| known == factor)
        else {
            return Ok(Transition::Other);
        };
        // Each root that is lost adds at least one to the order, and just one where the curve of
        // roots is smooth. Along such a curve as many real branches arrive at a point as leave it.
        let is_smooth = order == 1 || {
            let roots = self.generic.fibre.roots_over(Some(factor), self.options.control())?;
            roots.is_some_and(|roots| roots.distinct + order == self.variety.roots.distinct)
        };
        Ok(if is_smooth { Transition::Folds(order) } else { Transition::Other })
    }

    /// Whether a feasible root may leave on the escape factor `factor`, or be hidden by one that does.
    fn may_leave(&self, factor: &Polynomial, reachable: &[usize]) -> Result<bool, Error> {
        if !self.feasible.bounds(self.family.equations()) {
            return Ok(true);
        }
        for &index in reachable {
            let boundary = self.family.constraints()[index].polynomial();
            if self.generic.domain.contains(&index)
                || self.generic.fibre.has_root_over(factor, boundary, self.options.control())?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Borders {
    pub(super) fn new(source: &Source, detail: Detail) -> Result<Self, Error> {
        let Source { family, generic, variety, options, .. } = *source;
        let constraints = family.constraints();
        let reachable: Vec<usize> =
            (0..constraints.len()).filter(|&i| source.may_reach(&constraints[i])).collect();
        let (factors, slits, restrictions) = Default::default();
        let mut this = Self { roots: variety.roots, factors, slits, restrictions };
        for factor in &variety.singular {
            entry(&mut this.factors, factor).add(Cause::Singular, source.meeting(factor)?);
        }
        let mut poles = Vec::new();
        for &index in &generic.domain {
            let factors = source.crossings(constraints[index].polynomial())?;
            poles.extend(factors.into_iter().map(|(factor, _)| (factor, Cause::Pole(index))));
        }
        for factor in &variety.escape {
            let cause =
                poles.iter().find(|pole| pole.0 == *factor).map_or(Cause::Escape, |pole| pole.1);
            let may_leave = source.may_leave(factor, &reachable)?;
            let transition = if may_leave { Transition::Other } else { Transition::None };
            entry(&mut this.factors, factor).add(cause, transition);
        }
        for (index, constraint) in constraints.iter().enumerate() {
            let is_reachable = reachable.contains(&index);
            if let Some(polynomial) = family.in_parameters(constraint.polynomial()) {
                this.add_restriction(index, polynomial, constraint.relation(), options)?;
            } else if constraint.origin() != Origin::Constant
                && !generic.domain.contains(&index)
                && (is_reachable || detail == Detail::Regions)
            {
                this.add_crossings(source, index, is_reachable)?;
            }
        }
        Ok(this)
    }

    /// Adds the places where a root meets the boundary of the constraint with this index.
    fn add_crossings(
        &mut self,
        source: &Source,
        index: usize,
        is_reachable: bool,
    ) -> Result<(), Error> {
        let constraint = &source.family.constraints()[index];
        // On the line and in the plane a region ends even where a root only touches the boundary.
        let is_exact = source.family.parameters().len() <= 2;
        let one = Polynomial::one(source.family.names().len());
        let (mut crossed, mut touched, mut all_decide) = (one.clone(), one, true);
        for (part, power) in factor(constraint.polynomial(), source.options.control())? {
            let decides = decides(constraint, &part, power);
            all_decide &= decides;
            let product = if is_exact || decides { &mut crossed } else { &mut touched };
            *product = &*product * &part;
        }
        let is_closed = constraint.relation().holds(Ordering::Equal);
        for (polynomial, order) in source.crossings(&crossed)? {
            let transition = match order {
                _ if !is_reachable => Transition::None,
                1 if all_decide => Transition::Crossing { is_closed },
                _ => Transition::Other,
            };
            entry(&mut self.factors, &polynomial).add_crossing(index, order, transition);
        }
        for (polynomial, _) in source.crossings(&touched)? {
            entry(&mut self.slits, &polynomial).doubtful.push(index);
        }
        Ok(())
    }

    fn add_restriction(
        &mut self,
        index: usize,
        restriction: Polynomial,
        relation: Relation,
        options: &Options,
    ) -> Result<(), Error> {
        for (polynomial, order) in factor(&restriction, options.control())? {
            // The zeros of a square separate no regions if equality is allowed.
            if order % 2 == 1 || !relation.holds(Ordering::Equal) {
                entry(&mut self.factors, &polynomial)
                    .add(Cause::Parameter(index), Transition::Other);
            } else {
                entry(&mut self.slits, &polynomial).tangent.push(index);
            }
        }
        self.restrictions.push((restriction, relation));
        Ok(())
    }

    /// Where the square of an unknown reaches the boundary of one of these constraints, the root
    /// meets its mirror image.
    pub(super) fn add_mirrors(&mut self, constraints: &[usize]) {
        for border in &mut self.factors {
            let crossed = border.causes.iter().filter_map(|cause| cause.constraint());
            if crossed.chain(border.doubtful.clone()).any(|index| constraints.contains(&index))
                && !border.causes.contains(&Cause::Singular)
            {
                border.causes.insert(0, Cause::Singular);
            }
        }
    }

    /// Adds the factors on which two eigenvalues cancel. Any escape factor may be one of them,
    /// to any order.
    pub(super) fn add_neutral(&mut self, factors: &[(Polynomial, usize)]) {
        for (factor, order) in factors {
            entry(&mut self.factors, factor).neutral += order;
        }
        self.factors
            .iter_mut()
            .filter(|border| border.loses_roots())
            .for_each(|border| border.neutral += 2);
    }

    /// Leaves out of the decomposition what has no zero in `window`, and for zones what concerns
    /// no feasible root.
    pub(super) fn prune(&mut self, window: &[Range], detail: Detail) {
        if detail == Detail::Zones {
            self.factors
                .retain(|border| border.transition != Transition::None || border.neutral > 0);
        }
        let orthant = Orthant::new(window.to_vec(), 0);
        let is_far =
            |border: &mut Border| !border.is_limit() && orthant.keeps_sign(&border.polynomial);
        self.slits.extend(self.factors.extract_if(.., is_far));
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

    /// The labels of the constraints on the parameters that are sides of `window`, with their signs in it.
    pub(super) fn sides_of(&self, window: &[Range]) -> Vec<(usize, Ordering)> {
        let side = |(label, border): (usize, &Border)| {
            let (axis, positive) = Range::where_positive(&border.polynomial)?;
            let (range, end) = (&window[axis], positive.ends().next());
            let is_inside = range.intersection(&positive) == *range;
            let sign = if is_inside { Ordering::Greater } else { Ordering::Less };
            (border.is_limit() && range.ends().any(|own| Some(own) == end)).then_some((label, sign))
        };
        self.factors.iter().enumerate().filter_map(side).collect()
    }

    /// Whether a slit has the same zeros as `border`.
    pub(super) fn is_slit(&self, border: &Border) -> bool {
        self.slits.iter().any(|slit| slit.polynomial == border.polynomial)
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
        for (polynomial, relation) in &self.restrictions {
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
    fn add(&mut self, cause: Cause, transition: Transition) {
        self.causes.push(cause);
        self.combine(transition);
    }

    fn combine(&mut self, transition: Transition) {
        self.transition = match (self.transition, transition) {
            (Transition::None, only) | (only, Transition::None) => only,
            _ => Transition::Other,
        };
    }

    /// Conjugate roots reach a boundary together, so an odd order of vanishing shows a real one.
    /// Where a root leaves the order means nothing, and where roots meet the factor cuts anyway.
    fn add_crossing(&mut self, constraint: usize, order: usize, transition: Transition) {
        if self.loses_roots() {
            return;
        }
        self.combine(transition);
        self.met.extend((transition != Transition::None).then_some(constraint));
        if order % 2 == 1 {
            self.causes.push(Cause::Crossing(constraint));
        } else if !self.causes.contains(&Cause::Singular) {
            self.doubtful.push(constraint);
        }
    }

    /// Whether eigenvalues may reach the imaginary axis there and leave the counts as they were.
    /// Where roots meet, an eigenvalue is zero anyway.
    pub(super) fn may_hide_hopf(&self) -> bool {
        self.neutral > 1 && !self.causes.contains(&Cause::Singular)
    }

    /// Whether a constraint on the parameters ends there.
    pub(super) fn is_limit(&self) -> bool {
        self.causes.iter().any(|cause| matches!(cause, Cause::Parameter(_)))
    }

    /// Whether some root goes to infinity or into a pole.
    pub(super) fn loses_roots(&self) -> bool {
        self.causes.iter().any(|cause| matches!(cause, Cause::Escape | Cause::Pole(_)))
    }
}

/// The border with this polynomial, which is added to `list` if it is new.
fn entry<'a>(list: &'a mut Vec<Border>, polynomial: &Polynomial) -> &'a mut Border {
    let polynomial = polynomial.primitive();
    let index = list.iter().position(|known| known.polynomial == polynomial).unwrap_or_else(|| {
        let (causes, met, doubtful, tangent, neutral) = Default::default();
        let transition = Transition::None;
        list.push(Border { polynomial, transition, causes, met, doubtful, tangent, neutral });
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
    changes_sign && constraint.relation() != Relation::NotEqual
}

/// For each name of the ring, the range that the constraints on it alone leave.
pub(super) fn bounds(family: &Family) -> Vec<Range> {
    let mut ranges = vec![Range::default(); family.names().len()];
    for constraint in family.constraints() {
        let holds = |sign| constraint.relation().holds(sign);
        let side = match (holds(Ordering::Less), holds(Ordering::Greater)) {
            (false, true) => Range::where_positive(constraint.polynomial()),
            (true, false) => Range::where_positive(&-constraint.polynomial()),
            _ => None,
        };
        if let Some((index, side)) = side {
            ranges[index] = ranges[index].intersection(&side);
        }
    }
    ranges
}
