//! The roots of the base member, and how it compares with the generic one.

use std::cmp::Ordering;

use ci_branch::{Branch, ParametricSystem};
use ci_control::Control;
use ci_gb::Ideal;
use ci_poly::Polynomial;
use ci_track::Search;
use malachite::Rational;

use super::tuning::START_BITS;
use crate::{Certainty, Error, Family, Options, RealRoot, System};

/// A real root of the base member, whatever the constraints say.
pub(super) struct BaseRoot {
    pub(super) root: RealRoot,
    /// Whether it meets all the constraints.
    pub(super) counted: bool,
    /// Polynomials that keep it counted, or not counted, for as long as none vanishes on it.
    pub(super) guards: Vec<Polynomial>,
    /// Whether one of those vanishes on it already.
    is_on_boundary: bool,
}

pub(super) struct Base {
    system: System,
    pub(super) roots: Vec<BaseRoot>,
    /// The distinct complex roots.
    pub(super) distinct: usize,
    are_all_simple: bool,
    pub(super) generic_multiplicity: usize,
    /// Whether that is the product of the degrees, which leaves no room for a curve of roots.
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
        let system = family.fibre(center)?;
        let unconstrained =
            System::new(system.unknowns().to_vec(), system.equations().to_vec(), Vec::new())?;
        let solution = unconstrained.solve(options)?;
        let distinct = solution.distinct();
        let bezout = bezout_bound(family);
        let generic = || family.fibre(&generic_point(family, control));
        let mut certainty = solution.certainty();
        let generic_multiplicity =
            if distinct == bezout { bezout } else { multiplicity(&generic()?, None, control)? };

        let mut roots = Vec::new();
        for root in solution.real_roots() {
            let (mut guards, mut broken_by, mut is_touching) = (Vec::new(), Vec::new(), false);
            for (index, constraint) in family.constraints().iter().enumerate() {
                let sign = root
                    .sign_of(system.constraints()[index].polynomial(), control)?
                    .rely(&mut certainty);
                // Each root on the boundary stays there if as many are on it in the generic member.
                let stays = sign == Ordering::Equal
                    && distinct == generic_multiplicity
                    && multiplicity(&system, Some(index), control)?
                        == multiplicity(&generic()?, Some(index), control)?;
                if stays {
                    certainty = Certainty::Probabilistic;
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
            let counted = firmest.is_none();
            let is_on_boundary = firmest.as_ref().map_or(is_touching, |(fragile, _)| *fragile);
            let guards = firmest.map_or(guards, |(_, guard)| guard.into_iter().collect());
            roots.push(BaseRoot { root: root.clone(), counted, guards, is_on_boundary });
        }
        // An equation without a variable makes the bound 0, which rules out nothing.
        let meets_bezout = bezout > 0 && generic_multiplicity == bezout;
        let generic_certainty =
            if distinct == bezout { certainty } else { Certainty::Probabilistic };
        let are_all_simple = distinct == solution.multiplicity();
        Ok(Self {
            system,
            roots,
            distinct,
            are_all_simple,
            generic_multiplicity,
            meets_bezout,
            certainty,
            generic_certainty,
        })
    }

    pub(super) fn counted(&self) -> impl Iterator<Item = &BaseRoot> {
        self.roots.iter().filter(|root| root.counted)
    }

    pub(super) fn has_counted_multiple_root(&self) -> bool {
        self.counted().any(|counted| counted.root.multiplicity() > 1)
    }

    pub(super) fn has_root_on_boundary(&self) -> bool {
        self.roots.iter().any(|root| root.is_on_boundary)
    }

    /// Whether the roots are as many as any member can have isolated, and so all simple.
    pub(super) fn is_generic(&self) -> bool {
        self.distinct == self.generic_multiplicity
    }

    /// A branch for one root of each conjugate pair; `None` unless all of them can be proved.
    pub(super) fn complex_branches<'a>(
        &self,
        system: &'a ParametricSystem,
        center: &[Rational],
        control: &Control,
    ) -> Result<Option<Vec<Branch<'a>>>, Error> {
        if self.roots.len() == self.distinct {
            return Ok(Some(Vec::new()));
        }
        if !self.are_all_simple {
            return Ok(None);
        }
        let Some(roots) = Search::new(self.system.equations(), control).close_at(self.distinct)?
        else {
            return Ok(None);
        };
        let upper = roots.iter().map(|root| root.coordinates()).filter(|root| {
            root.iter().find_map(|x| x.im().sign().filter(|sign| sign.is_ne()))
                == Some(Ordering::Greater)
        });
        let branches: Vec<Branch> = upper.filter_map(|root| system.branch(&root, center)).collect();
        Ok((self.roots.len() + 2 * branches.len() == self.distinct).then_some(branches))
    }
}

impl BaseRoot {
    /// Its branch in a family whose member at `point` is the base member; `None` if it is multiple.
    pub(super) fn branch<'a>(
        &self,
        system: &'a ParametricSystem,
        point: &[Rational],
        control: &Control,
    ) -> Result<Option<Branch<'a>>, Error> {
        for bits in START_BITS.into_iter().filter(|_| self.root.multiplicity() == 1) {
            if let Some(branch) = system.real_branch(&self.root.enclose(bits, control)?, point) {
                return Ok(Some(branch));
            }
        }
        Ok(None)
    }
}

/// A point that is generic with high probability. It depends on the whole family, so that no input
/// can be made to vanish there.
fn generic_point(family: &Family, control: &Control) -> Vec<Rational> {
    let mut rng = control.rng(&("generic member", family));
    family.parameters().iter().map(|_| rng.between(1 << 20, 1 << 40).into()).collect()
}

/// The product of the degrees in the variables.
fn bezout_bound(family: &Family) -> usize {
    let n = family.unknowns().len();
    let degree = |f: &Polynomial| {
        f.terms()
            .iter()
            .map(|(monomial, _)| monomial.exponents()[..n].iter().sum::<u32>())
            .max()
            .unwrap_or(0)
    };
    family.equations().iter().fold(1, |product, f| product.saturating_mul(degree(f) as usize))
}

/// The number of complex roots, or of those on the boundary of one constraint.
fn multiplicity(
    system: &System,
    boundary: Option<usize>,
    control: &Control,
) -> Result<usize, Error> {
    let boundary = boundary.map(|index| system.constraints()[index].polynomial());
    let generators = system.equations().iter().chain(boundary).cloned().collect();
    Ok(Ideal::new(system.unknowns().len(), generators).multiplicity(control)?)
}
