//! Counting the distinct roots of a member.

use ci_control::{Control, Rng};
use ci_modp::{DensePoly, LaneField, Lanes};
use ci_poly::TermOrder;
use ci_quotient::{Algebra, Leads, Staircase};

use crate::error::Error;
use crate::lanes::broadcast;
use crate::member::Member;

/// How many complex roots there are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RootNumbers {
    /// With multiplicity.
    pub multiplicity: usize,
    /// Without.
    pub distinct: usize,
}

impl Member {
    /// The numbers of roots, unless there are infinitely many. The distinct ones are as many as the
    /// values of the best of sixteen random linear forms, which takes O(nD³) for D roots.
    pub fn root_numbers(
        &self,
        mut rng: Rng,
        control: &Control,
    ) -> Result<Option<RootNumbers>, Error> {
        let basis = self.basis(TermOrder::DegRevLex, rng.split(&"basis"), control)?;
        if Leads::of(self.variables, &basis.supports).dimension() > Some(0) {
            return Ok(None);
        }
        let (staircase, field) =
            (Staircase::new(self.variables, &basis.supports)?, LaneField::new(&[self.field]));
        let algebra =
            Algebra::new(&staircase, &field, &broadcast(&field, &basis.coefficients), control)?;
        let weights: Vec<_> =
            (0..self.variables).map(|_| field.element(|_, f| f.random(&mut rng))).collect();
        let polynomials =
            algebra.characteristic_polynomials(&algebra.linear_form(Lanes::ZERO, &weights))?;
        let values = |polynomial: &DensePoly| polynomial.squarefree_part(self.field).degree();
        let distinct = polynomials.iter().filter_map(values).max().unwrap_or(0);
        Ok(Some(RootNumbers { multiplicity: staircase.len(), distinct }))
    }
}
