//! The roots of the base member, and how it compares with the generic one.

use std::cmp::Ordering;

use ci_branch::{Branch, ParametricSystem};
use ci_control::Control;
use ci_gb::Ideal;
use ci_poly::Polynomial;
use ci_track::Search;
use malachite::Rational;

use super::neighbourhood::Neighbourhood;
use crate::{Certainty, Error, Family, Options, RealRoot, System};

/// The widths, in bits, at which a real root's box is offered as the start of a branch.
const START_BITS: [u64; 5] = [56, 160, 640, 2560, 10240];

/// A real root of the base member, whatever the constraints say.
pub(super) struct BaseRoot {
    pub(super) root: RealRoot,
    /// Whether it meets all the constraints.
    pub(super) counted: bool,
    /// Polynomials that keep it counted, or not counted, for as long as none vanishes on it.
    pub(super) guards: Vec<Polynomial>,
}

pub(super) struct Base {
    system: System,
    pub(super) roots: Vec<BaseRoot>,
    /// The distinct complex roots.
    pub(super) distinct: usize,
    pub(super) generic_multiplicity: usize,
    /// Whether that is the product of the degrees, which leaves no room for a curve of roots.
    pub(super) meets_bezout: bool,
    pub(super) certainty: Certainty,
}

impl Base {
    pub(super) fn new(
        family: &Family,
        around: &Neighbourhood,
        options: &Options,
    ) -> Result<Self, Error> {
        let control = options.control();
        let system = family.fibre(&around.center)?;
        let unconstrained =
            System::new(system.unknowns().to_vec(), system.equations().to_vec(), Vec::new())?;
        let solution = unconstrained.solve(options)?;
        let distinct = solution.distinct();
        let bezout = bezout_bound(family);
        let generic = || family.fibre(&around.random_point(control));
        let mut certainty = solution.certainty();
        let generic_multiplicity = if distinct == bezout {
            bezout
        } else {
            certainty = Certainty::Probabilistic;
            multiplicity(&generic()?, None, control)?
        };

        let mut roots = Vec::new();
        for root in solution.real_roots() {
            let (mut guards, mut broken_by) = (Vec::new(), Vec::new());
            for (index, constraint) in family.constraints().iter().enumerate() {
                let sign = root
                    .sign_of(system.constraints()[index].polynomial(), control)?
                    .rely(&mut certainty);
                // Each root on the boundary stays there if as many are on it in the generic member.
                let stays = sign == Ordering::Equal
                    && distinct == generic_multiplicity
                    && multiplicity(&system, Some(index), control)?
                        == multiplicity(&generic()?, Some(index), control)?;
                if sign == Ordering::Equal {
                    certainty = Certainty::Probabilistic;
                }
                let guard = (!stays).then(|| constraint.polynomial().clone());
                if constraint.relation().holds(sign) {
                    guards.extend(guard);
                } else {
                    broken_by.push((sign.is_eq() && !stays, guard));
                }
            }
            // One constraint that stays broken keeps a root out; best one that needs no guard.
            let firmest =
                broken_by.into_iter().min_by_key(|(fragile, guard)| (*fragile, guard.is_some()));
            let counted = firmest.is_none();
            let guards = firmest.map_or(guards, |(_, guard)| guard.into_iter().collect());
            roots.push(BaseRoot { root: root.clone(), counted, guards });
        }
        // An equation without a variable makes the bound 0, which rules out nothing.
        let meets_bezout = bezout > 0 && generic_multiplicity == bezout;
        Ok(Self { system, roots, distinct, generic_multiplicity, meets_bezout, certainty })
    }

    pub(super) fn counted(&self) -> impl Iterator<Item = &BaseRoot> {
        self.roots.iter().filter(|root| root.counted)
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
