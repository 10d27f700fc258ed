//! The complex roots in their boxes.

use std::fmt;

use ci_control::{Control, with_enough_bits};
use ci_evaluate::{balls, value_at};
use ci_format::Origin;
use ci_interval::Enclosure;
use ci_roots::{ComplexBox, Roots, separate_complex};

use crate::job::display::tuple;
use crate::{Error, System};

/// A complex root of a system, which may be real.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComplexRoot {
    coordinates: Vec<[Enclosure; 2]>,
    multiplicity: usize,
}

impl ComplexRoot {
    /// The real and the imaginary part of each coordinate. Both have the digits asked for relative
    /// to the coordinate's absolute value, or are narrower than 10^-digits around 0. The imaginary
    /// parts are all exactly 0 just if the root is real.
    pub fn coordinates(&self) -> &[[Enclosure; 2]] {
        &self.coordinates
    }

    /// The multiplicity: 1 for a simple root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

impl fmt::Display for ComplexRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sums: Vec<_> =
            self.coordinates.iter().map(|[re, im]| format!("{re} + {im}i")).collect();
        f.write_str(&tuple(&sums))?;
        if self.multiplicity > 1 {
            write!(f, " of multiplicity {}", self.multiplicity)?;
        }
        Ok(())
    }
}

impl System {
    /// How many roots of the polynomials stand for one of the equations as written.
    pub(super) fn conjugates(&self) -> usize {
        self.as_family().chart().map_or(1, |chart| chart.conjugates())
    }

    /// The roots at which the algebraic constants have their own values, not those of conjugates.
    /// Boxes shrink until no more can be such than there are.
    pub(super) fn complex_roots(
        &self,
        roots: &Roots,
        bits: u64,
        control: &Control,
    ) -> Result<Vec<ComplexRoot>, Error> {
        let generator = self.as_family().chart().and_then(|chart| chart.generator());
        with_enough_bits(bits, control, |bits| {
            let may_meet = |origin: Origin, sides: &[[Enclosure; 2]]| {
                let real_parts: Vec<_> = sides.iter().map(|[re, _]| re.clone()).collect();
                self.constraints().iter().filter(|bound| bound.origin() == origin).all(|bound| {
                    let sign = value_at(bound.polynomial(), &balls(&real_parts, bits), bits).sign();
                    sign.is_none_or(|sign| bound.relation().holds(sign))
                })
            };
            let may_be_meant = |ComplexBox { sides, .. }: &ComplexBox| {
                generator.is_none_or(|place| sides[place][1].contains_zero())
                    && may_meet(Origin::Constant, sides)
            };
            let has_its_branch = |ComplexBox { sides, .. }: &ComplexBox| {
                sides.iter().any(|[_, im]| *im != Enclosure::ZERO)
                    || may_meet(Origin::Radical, sides)
            };
            let written = |ComplexBox { sides, multiplicity }| {
                let coordinates = match self.as_family().chart() {
                    Some(chart) => chart.complex_coordinates(&sides, bits)?,
                    None => sides,
                };
                Some(ComplexRoot { coordinates, multiplicity })
            };
            let mut boxes = separate_complex(roots, bits, control)?;
            boxes.retain(may_be_meant);
            let are_settled = boxes.len() * self.conjugates() <= roots.distinct;
            let listed: Option<Vec<_>> =
                boxes.into_iter().filter(has_its_branch).map(written).collect();
            Ok(listed.filter(|_| are_settled))
        })
    }
}
