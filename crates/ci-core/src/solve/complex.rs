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
        let bounds =
            || self.constraints().iter().filter(|bound| bound.origin() == Origin::Constant);
        with_enough_bits(bits, control, |bits| {
            let may_be_meant = |ComplexBox { sides, .. }: &ComplexBox| {
                let real_parts: Vec<_> = sides.iter().map(|[re, _]| re.clone()).collect();
                bounds().all(|bound| {
                    let sign = value_at(bound.polynomial(), &balls(&real_parts, bits), bits).sign();
                    sign.is_none_or(|sign| bound.relation().holds(sign))
                        && bound
                            .polynomial()
                            .occurring_variables()
                            .iter()
                            .all(|&i| sides[i][1].contains_zero())
                })
            };
            let written = |ComplexBox { sides, multiplicity }| {
                let coordinates = match self.as_family().chart() {
                    Some(chart) => chart.complex_coordinates(&sides, bits)?,
                    None => sides,
                };
                Some(ComplexRoot { coordinates, multiplicity })
            };
            let boxes = separate_complex(roots, bits, control)?.into_iter().filter(may_be_meant);
            let listed: Option<Vec<_>> = boxes.map(written).collect();
            Ok(listed.filter(|listed| listed.len() * self.conjugates() <= roots.distinct))
        })
    }
}
