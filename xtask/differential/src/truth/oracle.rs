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
use crate::case::{Case, Chance};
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

    /// The member at `point`, from the planted roots if there are any.
    pub(crate) fn member(&mut self, point: &[Rational]) -> Checked<Rc<Member>> {
        if let Some(member) = self.members.get(point) {
            return Ok(member.clone());
        }
        let member = match self.case.tower.as_ref().and_then(|tower| planted::roots(tower, point)) {
            Some(roots) => self.constrained(roots, point),
            None => self.member_by_peer(point)?,
        };
        Ok(self.members.entry(point.to_vec()).or_insert(Rc::new(member)).clone())
    }

    pub(crate) fn member_by_peer(&mut self, point: &[Rational]) -> Checked<Member> {
        let (case, n) = (self.case, self.case.variables().len());
        let peer = self.peer().ok_or(Failure::Unjudged)?;
        let mut equations = case.equations_at(point);
        if let Some(roots) = peer.roots(n, &equations)? {
            return Ok(self.constrained(roots, point));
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

    fn constrained(&self, roots: Roots, point: &[Rational]) -> Member {
        let constraints = self.case.constraints.iter();
        let constraints: Vec<_> =
            constraints.map(|c| (self.case.at(&c.polynomial, point), c.relation)).collect();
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
