//! The truth about the members of one case.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use ci_control::Rng;
use ci_poly::{Polynomial, Rational};

use super::member::{Member, Root, Roots};
use super::planted;
use super::singular::Singular;
use crate::Failure;
use crate::case::{Case, Chance, Helper, Relation};
use crate::failure::Checked;

pub(crate) struct Oracle<'a> {
    pub(crate) case: &'a Case,
    peer: Option<&'a mut Singular>,
    members: HashMap<Vec<Rational>, Rc<Member>>,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(case: &'a Case, peer: Option<&'a mut Singular>) -> Self {
        Self { case, peer, members: HashMap::new() }
    }

    pub(crate) fn peer(&mut self) -> Option<&mut Singular> {
        self.peer.as_deref_mut()
    }

    pub(crate) fn base(&mut self) -> Checked<Rc<Member>> {
        self.member(&self.case.base)
    }

    /// The member at a point at which nothing happens.
    pub(crate) fn generic(&mut self) -> Checked<Rc<Member>> {
        let mut rng = Rng::new(0);
        self.member(&self.case.base.iter().map(|_| rng.generic()).collect::<Vec<_>>())
    }

    /// The member at `point`, if the multiplicities of its roots have a meaning.
    pub(crate) fn member(&mut self, point: &[Rational]) -> Checked<Rc<Member>> {
        let member = self.any_member(point)?;
        let is_in_doubt = member.roots().iter().any(|root| is_at_branch_point(self.case, root));
        if is_in_doubt { Err(Failure::Unjudged) } else { Ok(member) }
    }

    /// The member at `point`, from the planted roots if there are any.
    pub(crate) fn any_member(&mut self, point: &[Rational]) -> Checked<Rc<Member>> {
        if let Some(member) = self.members.get(point) {
            return Ok(member.clone());
        }
        let member = match planted::roots(self.case, point) {
            Some(roots) => self.constrained(roots, point),
            None => self.member_by_peer(point)?,
        };
        Ok(self.members.entry(point.to_vec()).or_insert(Rc::new(member)).clone())
    }

    pub(crate) fn member_by_peer(&mut self, point: &[Rational]) -> Checked<Member> {
        let (case, n) = (self.case, self.case.unknowns().len());
        let peer = self.peer().ok_or(Failure::Unjudged)?;
        let mut equations = [case.equations_at(point), case.definitions_at(point)].concat();
        if let Some(roots) = peer.roots(n, &equations)? {
            return Ok(self.constrained(roots, point));
        }
        // The curve may lie on a branch of a radical that the command never considers.
        if !case.radicals().is_empty() {
            return Err(Failure::Unjudged);
        }
        // Rabinowitsch's equation w g = 1 sets the zeros of g aside.
        let strict = case.constraints.iter().filter(|c| !c.relation.holds(Ordering::Equal));
        let w = Polynomial::variable(n + 1, n);
        let product = strict.fold(w, |product, c| &product * &case.at(&c.polynomial, point));
        equations.push(&product - &Polynomial::one(n + 1));
        Ok(match peer.roots(n + 1, &equations)? {
            Some(roots) => Member { complex: None, ..self.constrained(roots, point) },
            None => Member { complex: None, counted: None, excluded: Vec::new() },
        })
    }

    fn constrained(&self, mut roots: Roots, point: &[Rational]) -> Member {
        let constraints = self.case.constraints.iter();
        let stated = constraints.map(|c| (self.case.at(&c.polynomial, point), c.relation));
        let radicals =
            self.case.radicals().into_iter().map(|radical| (radical, Relation::AT_LEAST));
        let constraints: Vec<_> = stated.chain(radicals).collect();
        for (index, helper) in self.case.indexed_helpers() {
            if let Helper::Cosine(angle) = helper {
                roots.real.iter_mut().for_each(|root| root.point.make_angle(*angle, index));
            }
        }
        let counts = |root: &Root| {
            constraints.iter().all(|(g, relation)| relation.holds(root.point.sign(g)))
        };
        let (counted, excluded) = roots.real.into_iter().partition(counts);
        Member {
            complex: Some([roots.multiplicity, roots.distinct]),
            counted: Some(counted),
            excluded,
        }
    }
}

/// Whether a square root vanishes at `root`, so that the equations have no derivative there.
pub(crate) fn is_at_branch_point(case: &Case, root: &Root) -> bool {
    case.radicals().iter().any(|radical| root.point.sign(radical).is_eq())
}
