//! A tolerance problem: a family, the boxes around its base point, and the base member's branches.

use ci_branch::{Branch, Neighbourhood, ParametricSystem, squared_up};
use ci_control::Control;
use ci_format::Origin;
use ci_interval::Enclosure;
use ci_poly::Polynomial;
use ci_prune::{Inequality, Requirement};
use malachite::Rational;

use super::TolerancePlan;
use super::base::{Base, BaseRoot};
use super::units::Units;
use crate::{Cause, Constraint, Error, Family, Options, Relation};

/// As many equations as unknowns, of which the family's roots are roots.
pub(super) struct Equations {
    pub(super) square: Vec<Polynomial>,
    /// Whether they have no others.
    pub(super) are_equivalent: bool,
}

impl Equations {
    pub(super) fn new(family: &Family, base: &Base, control: &Control) -> Result<Self, Error> {
        let mut equations = family.independent_equations();
        if !base.has_smooth_members() {
            let bare = equations.iter().map(|f| f.squarefree_part(control));
            equations = bare.collect::<Result<_, _>>()?;
        }
        let n = family.unknowns().len();
        let square = squared_up(&equations, n, &mut control.rng(&("squaring up", family)));
        Ok(Self { square, are_equivalent: equations.len() == n })
    }
}

pub(super) struct Problem<'a> {
    pub(super) family: &'a Family,
    pub(super) equations: &'a Equations,
    pub(super) units: Units<'a>,
    /// In the ring's parameters, as is every point and half-width until the result is made.
    pub(super) around: Neighbourhood,
    pub(super) plan: &'a TolerancePlan,
    pub(super) options: &'a Options,
    /// The same without progress reports, for the many members that are solved.
    pub(super) quiet: Options,
    pub(super) base: Base,
    /// For each real root of the base member, its branch if it is simple.
    pub(super) real: Vec<Option<Branch<'a>>>,
    /// One of each conjugate pair, if all were found and are simple.
    pub(super) complex: Option<Vec<Branch<'a>>>,
}

impl<'a> Problem<'a> {
    pub(super) fn new(
        family: &'a Family,
        (equations, system): (&'a Equations, &'a ParametricSystem),
        base: Base,
        (units, around): (Units<'a>, Neighbourhood),
        plan: &'a TolerancePlan,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let control = options.control();
        let branch = |root: &BaseRoot| root.branch(system, around.center(), control);
        Ok(Self {
            real: base.roots.iter().map(branch).collect::<Result<_, _>>()?,
            complex: base.complex_branches(system, around.center()),
            quiet: options.clone().with_control(control.quiet()),
            family,
            equations,
            units,
            around,
            plan,
            options,
            base,
        })
    }

    pub(super) fn control(&self) -> &Control {
        self.options.control()
    }

    /// The real roots that are counted, or those that are not, with their branches.
    pub(super) fn real_roots(
        &self,
        counted: bool,
    ) -> impl Iterator<Item = (&BaseRoot, Option<&Branch<'a>>)> {
        let branches = self.real.iter().map(Option::as_ref);
        self.base.roots.iter().zip(branches).filter(move |(root, _)| root.counted == counted)
    }

    /// The half-width past which nothing need be proved.
    pub(super) fn limit(&self) -> Rational {
        self.plan.goal.clone().unwrap_or_else(|| self.around.horizon())
    }

    /// What it means when the polynomial of the constraint with this index vanishes at a root.
    pub(super) fn cause_at_boundary(&self, index: usize) -> Cause {
        let constraint = &self.family.constraints()[index];
        match self.family.in_parameters(constraint.polynomial()) {
            Some(_) => Cause::Parameter(index),
            None if constraint.origin() == Origin::Pole => Cause::Pole(index),
            None => Cause::Crossing(index),
        }
    }

    pub(super) fn weights_in_doubles(&self) -> Vec<f64> {
        self.around
            .weights()
            .iter()
            .map(|weight| Enclosure::point(weight.clone()).to_f64())
            .collect()
    }
}

pub(super) fn inequality(constraint: &Constraint) -> Inequality {
    let polynomial = constraint.polynomial();
    let (polynomial, requirement) = match constraint.relation() {
        Relation::Greater => (polynomial.clone(), Requirement::Positive),
        Relation::GreaterOrEqual => (polynomial.clone(), Requirement::NonNegative),
        Relation::Less => (-polynomial, Requirement::Positive),
        Relation::LessOrEqual => (-polynomial, Requirement::NonNegative),
        Relation::NotEqual => (polynomial.clone(), Requirement::NonZero),
    };
    Inequality { polynomial, requirement }
}
