//! The steps from one Gröbner basis to another, each learnt at one prime and replayed at others.
//!
//! F4 does well on degrevlex and on homogeneous input, and badly otherwise. So every route starts from
//! a degrevlex basis. With finitely many roots, linear algebra then saturates, eliminates or changes
//! the order; with infinitely many, F4 runs again on the homogenized basis.

use ci_control::{Control, Interrupted};
use ci_f4::{Order, Polynomials, Purpose, Trace, groebner_basis, interreduce};
use ci_modp::{Field, LANES, LaneField, LaneMask, Lanes};
use ci_poly::{Monomial, TermOrder};
use ci_quotient::{Algebra, Annihilator, Leads, Staircase};

use crate::error::Error;
use crate::lanes::broadcast;
use crate::localization::Localization;
use crate::member::{Member, shifted};

/// The coefficients of some polynomials.
pub(crate) type Coefficients = Vec<Vec<Lanes>>;

pub(crate) enum Step {
    F4(Trace),
    /// Keeps this many of the first elements.
    Truncate(usize),
    /// Takes the annihilator of a product of powers.
    Fglm {
        staircase: Staircase,
        powers: Vec<Power>,
        annihilator: Annihilator,
    },
}

/// A power of one of the nonzero polynomials.
pub(crate) struct Power {
    index: usize,
    /// Its monomials, in the ring of the algebra.
    support: Vec<Monomial>,
    exponent: usize,
}

impl Power {
    fn times(
        &self,
        algebra: &Algebra<'_>,
        nonzero: &[Vec<Lanes>],
        element: Vec<Lanes>,
    ) -> Result<Vec<Lanes>, Interrupted> {
        (0..self.exponent).try_fold(element, |element, _| {
            algebra.times_polynomial(&self.support, &nonzero[self.index], &element)
        })
    }
}

impl Step {
    /// The next basis. Lanes that stray from the step join `failed`.
    pub(crate) fn replay(
        &self,
        field: &LaneField,
        mut basis: Coefficients,
        nonzero: &[Vec<Lanes>],
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Coefficients, Interrupted> {
        match self {
            Self::F4(trace) => trace.replay(field, basis, failed, control),
            Self::Truncate(length) => {
                basis.truncate(*length);
                Ok(basis)
            }
            Self::Fglm { staircase, powers, annihilator } => {
                let algebra = Algebra::new(staircase, field, &basis, control)?;
                let product = (powers.iter())
                    .try_fold(algebra.monomial(0), |w, power| power.times(&algebra, nonzero, w))?;
                annihilator.replay(&algebra, &product, failed)
            }
        }
    }
}

/// A reduced basis at one prime, and the steps that led to it.
pub(crate) struct Route<'a> {
    pub(crate) basis: Polynomials,
    pub(crate) steps: Vec<Step>,
    field: Field,
    purpose: &'a Purpose,
    control: &'a Control,
}

impl<'a> Route<'a> {
    /// The route to the degrevlex basis of the saturated ideal of `member`, in its own variables.
    pub(crate) fn saturate(
        member: &Member,
        localization: Localization,
        purpose: &'a Purpose,
        control: &'a Control,
    ) -> Result<Self, Error> {
        let Localization { inverted, remaining, basis, leads, trace } = localization;
        let mut route =
            Self { basis, steps: vec![Step::F4(trace)], field: member.field, purpose, control };
        let (inverses, ring) = (inverted.len(), inverted.len() + member.variables);
        if inverses == 0 && remaining.is_empty() {
            return Ok(route);
        }
        if leads.dimension() == Some(0) {
            route.split_algebra(member, inverses, &remaining)?;
        } else {
            debug_assert!(remaining.is_empty() || leads.dimension().is_none());
            route.convert(Order::new(TermOrder::Block { first: inverses }, ring))?;
            route.eliminate(inverses);
        }
        Ok(route)
    }

    /// Goes from the degrevlex basis to that in `order`.
    pub(crate) fn convert(&mut self, order: Order) -> Result<(), Error> {
        let supports = &self.basis.supports;
        let is_sorted =
            |monomials: &[Monomial]| monomials.is_sorted_by(|a, b| order.compare(a, b).is_ge());
        let leads: Vec<_> = supports.iter().rev().map(|support| support[0].clone()).collect();
        if is_sorted(&leads) && supports.iter().all(|support| is_sorted(support)) {
            return Ok(());
        }
        if Leads::new(order.variables, leads).dimension() == Some(0) {
            let field = LaneField::new(&[self.field]);
            let staircase = Staircase::new(order.variables, supports)?;
            let algebra = self.algebra(&staircase, &field)?;
            let annihilator;
            (annihilator, self.basis) = Annihilator::learn(&algebra, &algebra.monomial(0), order)?;
            self.steps.push(Step::Fglm { staircase, powers: Vec::new(), annihilator });
            return Ok(());
        }
        let Self { field, purpose, control, .. } = *self;
        let mut basis = std::mem::take(&mut self.basis);
        basis.supports.iter_mut().for_each(|support| homogenize(support));
        let homogenized = Order { is_homogenized: true, ..order };
        let (mut homogeneous, trace) = groebner_basis(basis, homogenized, field, purpose, control)?;
        for monomial in homogeneous.supports.iter_mut().flatten() {
            *monomial = Monomial::new(&monomial.exponents()[..order.variables]);
        }
        let reduction;
        (self.basis, reduction) = interreduce(homogeneous, order, field, purpose, control)?;
        self.steps.extend([Step::F4(trace), Step::F4(reduction)]);
        Ok(())
    }

    /// Keeps the elements without the first `count` variables, which an elimination order puts first.
    fn eliminate(&mut self, count: usize) {
        let Polynomials { supports, coefficients } = &mut self.basis;
        supports.retain(|support| support[0].exponents()[..count].iter().all(|&e| e == 0));
        coefficients.truncate(supports.len());
        for monomial in supports.iter_mut().flatten() {
            *monomial = Monomial::new(&monomial.exponents()[count..]);
        }
        self.steps.push(Step::Truncate(supports.len()));
    }

    /// Eliminates the `inverses`, and removes the roots on the `candidates`.
    ///
    /// The algebra is a product of local ones. High powers of the candidates are zero in those that
    /// must go and units in the others, so the annihilator of their product is the saturation.
    fn split_algebra(
        &mut self,
        member: &Member,
        inverses: usize,
        candidates: &[usize],
    ) -> Result<(), Error> {
        let field = LaneField::new(&[self.field]);
        let staircase = Staircase::new(inverses + member.variables, &self.basis.supports)?;
        let algebra = self.algebra(&staircase, &field)?;
        let nonzero = broadcast(&field, &member.nonzero.coefficients);
        let first_power = |&index: &usize| {
            let support = member.nonzero.supports[index].iter().map(|m| shifted(m, inverses));
            Power { index, support: support.collect(), exponent: 1 }
        };
        let candidates = candidates.iter().map(first_power).collect();
        let (mut product, mut powers) = (algebra.monomial(0), Vec::new());
        for mut power in zero_divisors(candidates, &algebra, &field, &nonzero)? {
            let times = |element: &[Lanes]| power.times(&algebra, &nonzero, element.to_vec());
            power.exponent = algebra.saturation_exponent(&product, times)?;
            product = power.times(&algebra, &nonzero, product)?;
            powers.push(power);
        }
        if inverses > 0 || !powers.is_empty() {
            let order = Order::new(TermOrder::DegRevLex, member.variables);
            let annihilator;
            (annihilator, self.basis) = Annihilator::learn(&algebra, &product, order)?;
            self.steps.push(Step::Fglm { staircase, powers, annihilator });
        }
        Ok(())
    }

    fn algebra<'b>(
        &self,
        staircase: &'b Staircase,
        field: &'b LaneField,
    ) -> Result<Algebra<'b>, Interrupted>
    where
        'a: 'b,
    {
        Algebra::new(staircase, field, &broadcast(field, &self.basis.coefficients), self.control)
    }
}

/// The `candidates` that vanish at some root. All lanes hold the same algebra, so each tests one.
fn zero_divisors(
    mut candidates: Vec<Power>,
    algebra: &Algebra<'_>,
    field: &LaneField,
    nonzero: &[Vec<Lanes>],
) -> Result<Vec<Power>, Interrupted> {
    let mut norms = Vec::new();
    for batch in candidates.chunks(LANES) {
        let mut element = vec![Lanes::ZERO; algebra.monomial(0).len()];
        for (lane, candidate) in batch.iter().enumerate() {
            let value = candidate.times(algebra, nonzero, algebra.monomial(0))?;
            let only_here = field.element(|other, _| u32::from(other == lane));
            field.combine(&mut element, &[(&only_here, &value)]);
        }
        norms
            .extend(algebra.characteristic_polynomials(&element)?.iter().map(|p| p.coefficient(0)));
    }
    let mut norms = norms.into_iter();
    candidates.retain(|_| norms.next() == Some(0));
    Ok(candidates)
}

/// Appends the exponent that brings each monomial to the degree of the first.
fn homogenize(support: &mut [Monomial]) {
    let degree = support[0].degree();
    for monomial in support {
        *monomial =
            monomial.exponents().iter().copied().chain([degree - monomial.degree()]).collect();
    }
}
