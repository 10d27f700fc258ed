//! The generic member of a family, without the points that are no roots.

use std::cmp::Ordering;

use ci_fibre::Fibre;
use ci_format::Origin;
use ci_modular::SaturatedIdeal;
use ci_poly::{Polynomial, TermOrder};

use crate::{Constraint, Error, Family, Options};

/// The roots of a family over the field of its parameters.
pub(crate) struct GenericMember {
    pub(crate) fibre: Fibre,
    /// The constraints on whose boundary nothing counts as a root, not even a complex one.
    pub(crate) domain: Vec<usize>,
}

impl Family {
    /// The generic member off the poles. If it has infinitely many roots, those on the boundary of
    /// a strict constraint are set aside too.
    pub(crate) fn generic_member(
        &self,
        order: TermOrder,
        options: &Options,
    ) -> Result<GenericMember, Error> {
        self.check_movable()?;
        let choose = |is_chosen: fn(&Constraint) -> bool| -> Vec<usize> {
            let chosen = self.constraints().iter().enumerate().filter(|(_, constraint)| {
                is_chosen(constraint) && self.in_parameters(constraint.polynomial()).is_none()
            });
            chosen.map(|(index, _)| index).collect()
        };
        let within = |domain: Vec<usize>| {
            let nonzero = domain.iter().map(|&i| self.constraints()[i].polynomial().clone());
            let ideal = SaturatedIdeal::new(self.names().len(), self.equations().to_vec())
                .saturated_by(nonzero.collect::<Vec<_>>());
            let fibre = Fibre::new(&ideal, self.unknowns().len(), order, options.control())?;
            Ok(GenericMember { fibre, domain })
        };
        let member = within(choose(|constraint| constraint.origin() == Origin::Pole))?;
        let strict = choose(|constraint| {
            constraint.origin() != Origin::Constant && !constraint.relation().holds(Ordering::Equal)
        });
        let has_curves = member.fibre.dimension().is_some_and(|dimension| dimension > 0);
        if has_curves && strict != member.domain { within(strict) } else { Ok(member) }
    }

    /// Requires enough equations for finitely many roots, and no surplus one in the parameters alone.
    pub(crate) fn check_determined(&self) -> Result<(), Error> {
        if self.equations().len() <= self.unknowns().len() {
            return self.check_square();
        }
        let mut ties = self.equations().iter().filter_map(|f| self.in_parameters(f));
        let Some(tie) = ties.find(|tie| !tie.is_constant()) else { return Ok(()) };
        let equation = tie.display(&self.parameter_spellings()).to_string();
        let names = tie.occurring_variables().into_iter().map(|i| self.parameters()[i].clone());
        Err(Error::TiedParameters { equation, names: names.collect() })
    }

    /// `polynomial` in the ring of the parameters, if no unknown occurs in it.
    pub(crate) fn in_parameters(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        let unknowns = self.unknowns().len();
        let mut values = vec![Some(0u32.into()); unknowns];
        values.resize(self.names().len(), None);
        (0..unknowns).all(|i| polynomial.degree_in(i) == 0).then(|| polynomial.specialize(&values))
    }

    /// Whether the ring has tan(t/2) in place of the parameter t with this index.
    pub(crate) fn is_angle_parameter(&self, index: usize) -> bool {
        self.chart().is_some_and(|chart| chart.is_angle_parameter(index))
    }

    /// The parameters of the ring, as a reader of a polynomial in them needs them spelled.
    #[doc(hidden)]
    pub fn parameter_spellings(&self) -> Vec<String> {
        let spell = |(index, name): (usize, &String)| {
            if self.is_angle_parameter(index) { format!("tan({name}/2)") } else { name.clone() }
        };
        self.parameters().iter().enumerate().map(spell).collect()
    }
}
