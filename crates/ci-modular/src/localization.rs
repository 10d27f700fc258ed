//! Choosing which of the nonzero polynomials get an inverse variable.
//!
//! A variable t with th = 1 removes the roots on h = 0 whatever they are, but makes F4 slower. So only
//! those h get one that vanish on whole curves of roots. Once the roots are few, linear algebra in the
//! quotient algebra removes those on the others.

use ci_control::Control;
use ci_f4::{Order, Polynomials, Purpose, Trace, groebner_basis, leading_monomials};
use ci_poly::TermOrder;
use ci_quotient::Leads;

use crate::error::Error;
use crate::member::{Member, shifted};
use crate::tuning::FEW_ROOTS;

/// The reduced degrevlex basis of a member's equations with some inverses.
pub(crate) struct Localization {
    /// The nonzero polynomials that have an inverse variable.
    pub(crate) inverted: Vec<usize>,
    /// The others that may vanish at a root. There are none unless the roots are few.
    pub(crate) remaining: Vec<usize>,
    pub(crate) basis: Polynomials,
    pub(crate) leads: Leads,
    pub(crate) trace: Trace,
}

impl Localization {
    pub(crate) fn new(
        member: &Member,
        purpose: &Purpose,
        control: &Control,
    ) -> Result<Self, Error> {
        let all: Vec<usize> = (0..member.nonzero.supports.len()).collect();
        let mut current = Self::inverting(member, Vec::new(), purpose, control)?;
        if all.is_empty() || current.has_few_roots() {
            return Ok(Self { remaining: all, ..current });
        }
        let (mut inverted, mut remaining) = (Vec::new(), Vec::new());
        for index in all {
            match dimension_on(member, &inverted, index, control)? {
                None => {}
                Some(0) => remaining.push(index),
                Some(_) => inverted.push(index),
            }
        }
        if !inverted.is_empty() {
            current = Self::inverting(member, inverted, purpose, control)?;
        }
        if remaining.is_empty() || current.has_few_roots() {
            return Ok(Self { remaining, ..current });
        }
        Self::inverting(member, [current.inverted, remaining].concat(), purpose, control)
    }

    fn inverting(
        member: &Member,
        inverted: Vec<usize>,
        purpose: &Purpose,
        control: &Control,
    ) -> Result<Self, Error> {
        let variables = inverted.len() + member.variables;
        let (input, order) =
            (member.with_inverses(&inverted), Order::new(TermOrder::DegRevLex, variables));
        let (basis, trace) = groebner_basis(input, order, member.field, purpose, control)?;
        let leads = Leads::of(variables, &basis.supports);
        Ok(Self { inverted, remaining: Vec::new(), basis, leads, trace })
    }

    fn has_few_roots(&self) -> bool {
        self.leads.standard_monomials(TermOrder::DegRevLex).is_ok_and(|all| all.len() <= FEW_ROOTS)
    }
}

/// The dimension of the roots that lie on nonzero polynomial number `index` and on none `inverted`.
fn dimension_on(
    member: &Member,
    inverted: &[usize],
    index: usize,
    control: &Control,
) -> Result<Option<usize>, Error> {
    let variables = inverted.len() + member.variables;
    let mut input = member.with_inverses(inverted);
    input.push(member.nonzero.terms(index).map(|(m, c)| (shifted(&m, inverted.len()), c)));
    let rng = control.rng(&("pole", member.field, &input.coefficients));
    let order = Order::new(TermOrder::DegRevLex, variables);
    let leads = leading_monomials(input, order, member.field, rng, control)?;
    Ok(Leads::new(variables, leads).dimension())
}
