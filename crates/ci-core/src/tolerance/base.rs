//! The roots of the base member, and how it compares with the generic one.

use std::cmp::Ordering;

use ci_branch::{Branch, ComplexEnclosure, ParametricSystem, identify};
use ci_control::Control;
use ci_modular::{RootNumbers, SaturatedIdeal};
use ci_poly::{Polynomial, TermOrder};
use malachite::Rational;

use super::tuning::{LEAST_DIGITS, START_BITS};
use crate::perturb::Place;
use crate::{Certainty, Error, Family, Options, RealRoot, Solution, SolvePlan, System};

/// A real root of the base member's polynomials, whatever the constraints say.
pub(super) struct BaseRoot {
    /// In the user's variables if it is counted.
    pub(super) root: RealRoot,
    /// Whether it meets all the constraints.
    pub(super) counted: bool,
    /// Polynomials that keep it counted, or not counted, for as long as none vanishes on it.
    pub(super) guards: Vec<Polynomial>,
    /// Whether one of those vanishes on it already.
    is_on_boundary: bool,
}

pub(super) struct Base {
    pub(super) system: System,
    /// The roots of its [relaxed](Family::relaxed) polynomials.
    relaxed: Solution,
    /// The counted ones come first, in the order of `solve`.
    pub(super) roots: Vec<BaseRoot>,
    /// Whether curves of roots lie on the boundaries of the strict constraints, and are set aside.
    pub(super) is_inner: bool,
    /// The complex roots of the polynomials: here, and in almost every member.
    pub(super) own: RootNumbers,
    pub(super) generic: RootNumbers,
    /// Whether those are the product of the degrees, which leaves no room for a curve of roots.
    pub(super) meets_bezout: bool,
    /// That of the real roots, of which are counted, and of their guards.
    pub(super) certainty: Certainty,
    /// That of the generic count as well.
    pub(super) generic_certainty: Certainty,
}

impl Base {
    pub(super) fn new(
        family: &Family,
        center: &[Rational],
        options: &Options,
    ) -> Result<Self, Error> {
        let control = options.control();
        let fine = options.clone().with_digits(options.digits().max(LEAST_DIGITS));
        let solve = |is_inner| {
            let relaxed = family.relaxed(is_inner)?;
            let solution =
                relaxed.fibre(center)?.solve_with(&SolvePlan::new().with_complex(true), &fine)?;
            Ok((relaxed, solution, is_inner))
        };
        let (defined, relaxed, is_inner) = match solve(false) {
            Err(Error::InfinitelyManyRoots) if !family.constraints().is_empty() => solve(true),
            finite => finite,
        }?;
        let own =
            RootNumbers { multiplicity: relaxed.multiplicity(), distinct: relaxed.distinct() };
        let bezout = bezout_bound(family);
        let generic =
            if Some(own.distinct) == bezout { own } else { generic_roots(&defined, own, options)? };
        let mut this = Self {
            system: family.fibre(center)?,
            roots: Vec::new(),
            is_inner,
            own,
            generic,
            meets_bezout: Some(generic.distinct) == bezout,
            certainty: relaxed.certainty(),
            generic_certainty: Certainty::Probabilistic,
            relaxed,
        };

        // Each root on a boundary stays there if as many are on it in the generic member.
        let mut known = vec![None; family.constraints().len()];
        let is_generic = own == generic;
        let mut stays = |index: usize| -> Result<bool, Error> {
            let on_it = |point: &[Rational]| {
                multiplicity(
                    &defined,
                    Some(family.constraints()[index].polynomial()),
                    point,
                    control,
                )
            };
            if known[index].is_none() {
                known[index] =
                    Some(is_generic && on_it(center)? == on_it(&generic_point(family, control))?);
            }
            Ok(known[index] == Some(true))
        };
        for root in this.relaxed.real_roots() {
            this.roots.push(BaseRoot::new(
                root,
                [family, this.system.as_family()],
                &mut stays,
                &mut this.certainty,
                control,
            )?);
        }
        this.put_in_order(options)?;
        if Some(own.distinct) == bezout {
            this.generic_certainty = this.certainty;
        }
        Ok(this)
    }

    /// With a chart, the counted roots become those that `solve` gives, which are in the user's variables.
    fn put_in_order(&mut self, options: &Options) -> Result<(), Error> {
        self.roots.sort_by_key(|root| !root.counted);
        if self.system.as_family().chart().is_none() {
            return Ok(());
        }
        let written = self.system.solve(options)?;
        for (position, root) in written.real_roots().iter().enumerate() {
            let open: Vec<Place> =
                self.counted().skip(position).map(|base| Place(base.root.clone())).collect();
            let index =
                identify(&Place(root.clone()), &open, options.control())?.ok_or(Error::Unlucky)?;
            self.roots.swap(position, position + index);
            self.roots[position].root = root.clone();
        }
        Ok(())
    }

    pub(super) fn counted(&self) -> impl Iterator<Item = &BaseRoot> {
        self.roots.iter().filter(|root| root.counted)
    }

    /// Whether almost every member has only simple roots. If not, distinct roots are counted, and one
    /// may be multiple as long as it stays so.
    pub(super) fn has_smooth_members(&self) -> bool {
        self.generic.distinct == self.generic.multiplicity
    }

    /// Whether a counted root is multiple, as none is in almost every member.
    pub(super) fn has_failed_already(&self) -> bool {
        self.has_smooth_members() && self.counted().any(|counted| counted.root.multiplicity() > 1)
    }

    /// Whether another member with these feasible real `roots` has what is to be kept.
    pub(super) fn is_kept_by(&self, roots: &[RealRoot]) -> bool {
        let sorted = |mut multiplicities: Vec<usize>| {
            multiplicities.sort_unstable();
            multiplicities
        };
        !self.has_failed_already()
            && sorted(roots.iter().map(RealRoot::multiplicity).collect())
                == sorted(self.counted().map(|base| base.root.multiplicity()).collect())
    }

    pub(super) fn has_root_on_boundary(&self) -> bool {
        self.roots.iter().any(|root| root.is_on_boundary)
    }

    /// Whether the roots are as many as any member can have isolated.
    pub(super) fn is_generic(&self) -> bool {
        self.own == self.generic
    }

    /// A branch for one root of each conjugate pair; `None` unless all of them can be proved.
    pub(super) fn complex_branches<'a>(
        &self,
        system: &'a ParametricSystem,
        center: &[Rational],
    ) -> Option<Vec<Branch<'a>>> {
        let upper =
            self.relaxed.complex_roots()?.iter().map(|root| root.coordinates()).filter(|root| {
                root.iter().find_map(|[_, im]| im.sign().filter(|sign| sign.is_ne()))
                    == Some(Ordering::Greater)
            });
        let branch = |root: &[[_; 2]]| {
            let sides: Vec<_> =
                root.iter().cloned().map(|[re, im]| ComplexEnclosure::from_parts(re, im)).collect();
            system.branch(&sides, center)
        };
        let branches: Vec<Branch> = upper.filter_map(branch).collect();
        (self.roots.len() + 2 * branches.len() == self.own.distinct).then_some(branches)
    }
}

impl BaseRoot {
    /// A root of the base `member` of `family`. `stays` says whether the roots on the boundary of a
    /// constraint stay on it.
    fn new(
        root: &RealRoot,
        [family, member]: [&Family; 2],
        stays: &mut impl FnMut(usize) -> Result<bool, Error>,
        certainty: &mut Certainty,
        control: &Control,
    ) -> Result<Self, Error> {
        let (mut guards, mut broken_by, mut is_touching) = (Vec::new(), Vec::new(), false);
        for (index, constraint) in family.constraints().iter().enumerate() {
            let sign =
                root.sign_of(member.constraints()[index].polynomial(), control)?.rely(certainty);
            let stays = sign.is_eq() && stays(index)?;
            if stays {
                *certainty = Certainty::Probabilistic;
            }
            let guard = (!stays).then(|| constraint.polynomial().clone());
            if constraint.relation().holds(sign) {
                is_touching |= sign.is_eq() && !stays;
                guards.extend(guard);
            } else {
                broken_by.push((sign.is_eq() && !stays, guard));
            }
        }
        // One constraint that stays broken keeps a root out; best one that needs no guard.
        let firmest =
            broken_by.into_iter().min_by_key(|(fragile, guard)| (*fragile, guard.is_some()));
        Ok(Self {
            root: root.clone(),
            counted: firmest.is_none(),
            is_on_boundary: firmest.as_ref().map_or(is_touching, |(fragile, _)| *fragile),
            guards: firmest.map_or(guards, |(_, guard)| guard.into_iter().collect()),
        })
    }

    /// Its branch in a family whose member at `point` has it; `None` if it is multiple there. A
    /// multiple root of the base member may be a simple one of the equations' squarefree parts.
    pub(super) fn branch<'a>(
        &self,
        system: &'a ParametricSystem,
        point: &[Rational],
        control: &Control,
    ) -> Result<Option<Branch<'a>>, Error> {
        let tries = if self.root.multiplicity() == 1 { START_BITS.len() } else { 1 };
        for bits in START_BITS.into_iter().take(tries) {
            if let Some(branch) = system.real_branch(&self.root.enclose(bits, control)?, point) {
                return Ok(Some(branch));
            }
        }
        Ok(None)
    }
}

/// The roots of almost every member of a relaxed family, one of whose members has `own`.
fn generic_roots(
    family: &Family,
    own: RootNumbers,
    options: &Options,
) -> Result<RootNumbers, Error> {
    let control = options.control();
    let multiplicity = multiplicity(family, None, &generic_point(family, control), control)?;
    if own.distinct == multiplicity {
        return Ok(RootNumbers { multiplicity, distinct: multiplicity });
    }
    let member = family.generic_member(TermOrder::DegRevLex, options)?;
    member.fibre.roots_over(None, control)?.ok_or(Error::InfinitelyManyRoots)
}

/// A point that is generic with high probability. It depends on the whole family, so that no input
/// can be made to vanish there.
fn generic_point(family: &Family, control: &Control) -> Vec<Rational> {
    let mut rng = control.rng(&("generic member", family));
    family.parameters().iter().map(|_| rng.between(1 << 20, 1 << 40).into()).collect()
}

/// The product of the degrees in the unknowns, if the family is square and that is not 0.
fn bezout_bound(family: &Family) -> Option<usize> {
    let n = family.unknowns().len();
    let degree = |f: &Polynomial| {
        f.terms()
            .iter()
            .map(|(monomial, _)| monomial.exponents()[..n].iter().sum::<u32>())
            .max()
            .unwrap_or(0)
    };
    let equations = family.independent_equations();
    let product =
        equations.iter().fold(1usize, |product, f| product.saturating_mul(degree(f) as usize));
    (equations.len() == n && product > 0).then_some(product)
}

/// The complex roots of a relaxed family's member at `point`, or those that also solve `extra`.
fn multiplicity(
    family: &Family,
    extra: Option<&Polynomial>,
    point: &[Rational],
    control: &Control,
) -> Result<usize, Error> {
    let n = family.unknowns().len();
    let values: Vec<_> = vec![None; n].into_iter().chain(point.iter().cloned().map(Some)).collect();
    let equations = family.equations().iter().chain(extra).map(|f| f.specialize(&values)).collect();
    let poles = family.constraints().iter().map(|pole| pole.polynomial().specialize(&values));
    Ok(SaturatedIdeal::new(n, equations).saturated_by(poles).multiplicity(control)?)
}
