//! From a family to its maps: the borders, the cells, and the counts.

use ci_cells::{Decomposition, Orthant, Partition, Range};
use ci_interval::Enclosure;
use ci_poly::{Polynomial, TermOrder};

use super::border::{Borders, Detail, Source, bounds};
use super::breakpoints::{Breakpoint, Count};
use super::classification::Classification;
use super::coordinates::range;
use super::crossing::causes_on;
use super::hopf::neutral_factors;
use super::map::{Arrangement, Map};
use super::squares::in_squares;
use crate::locus::{DiscriminantVariety, GenericMember};
use crate::{Error, Family, Options};

impl Family {
    /// The zones, and the regions if `detail` asks for them. `variety` spares work if it is at hand.
    pub(super) fn maps(
        &self,
        variety: Option<&DiscriminantVariety>,
        window: Vec<Option<Enclosure>>,
        detail: Detail,
        options: &Options,
    ) -> Result<(Map, Option<Map>), Error> {
        if self.parameters().is_empty() {
            return Err(Error::NoParameters);
        }
        let mut ranges = Vec::new();
        for (axis, bound) in bounds(self).iter().skip(self.unknowns().len()).enumerate() {
            let asked = range(self, axis, window[axis].as_ref())?;
            if asked.is_empty() {
                return Err(Error::EmptyWindow);
            }
            // On the line, the end of what a constraint allows is a breakpoint with a count of its own.
            let allowed = asked.intersection(bound);
            ranges.push(if window.len() == 1 || allowed.is_empty() { asked } else { allowed });
        }
        // The regions of a square family come from its own locus, which is fast.
        let (family, mirrors) = match detail {
            Detail::Regions if self.check_square().is_ok() => (self.clone(), Vec::new()),
            _ => in_squares(self)?,
        };
        let (generic, mut borders) =
            family.borders(variety.filter(|_| mirrors.is_empty()), detail, options)?;
        borders.add_mirrors(&mirrors);
        if let Some(factors) = neutral_factors(self, &generic.fibre, options)? {
            borders.add_neutral(&factors);
        }
        borders.prune(&ranges, detail);
        let space =
            Decomposition::from_irreducible(&borders.polynomials(), &ranges, options.control())?;
        let conjugates = self.chart().map_or(1, |chart| chart.conjugates());
        let multiplicity = (borders.roots.multiplicity << mirrors.len()) / conjugates;
        let arrangement = Arrangement {
            family: self.clone(),
            multiplicity,
            solved: family,
            borders,
            space,
            window,
        };
        Classification::new(arrangement, options)?.maps(detail)
    }

    fn borders(
        &self,
        known: Option<&DiscriminantVariety>,
        detail: Detail,
        options: &Options,
    ) -> Result<(GenericMember, Borders), Error> {
        self.check_determined()?;
        let generic = self.generic_member(TermOrder::DegRevLex, options)?;
        let compute = || DiscriminantVariety::new(self, &generic.fibre, options);
        let variety = &known.cloned().map_or_else(compute, Ok)?;
        let feasible = Orthant::new(bounds(self), self.unknowns().len());
        let source = Source { family: self, generic: &generic, variety, feasible, options };
        let borders = Borders::new(&source, detail)?;
        Ok((generic, borders))
    }

    /// The irreducible polynomials in the ring's parameters off which the real count cannot change.
    pub(crate) fn walls(&self, options: &Options) -> Result<Vec<Polynomial>, Error> {
        Ok(self.borders(None, Detail::Regions, options)?.1.with_slits().polynomials())
    }

    /// The breakpoints of a family in one parameter, ascending and with disjoint enclosures: all of
    /// them, or those in the closed interval `window`. No real roots are counted, so Hopf points
    /// are not among them.
    ///
    /// # Errors
    /// Unless there is exactly one parameter, and as [`regions`](Self::regions).
    pub fn breakpoints(
        &self,
        window: Option<&Enclosure>,
        options: &Options,
    ) -> Result<Vec<Breakpoint>, Error> {
        if self.parameters().len() != 1 {
            return Err(Error::ParameterCount { expected: 1, found: self.parameters().len() });
        }
        let (control, Range { lo, hi }) = (options.control(), range(self, 0, window)?);
        let borders = self.borders(None, Detail::Regions, options)?.1.with_slits();
        let line =
            Decomposition::from_irreducible(&borders.polynomials(), &[Range::default()], control)?;
        let mut found = Vec::new();
        for face in line.faces(&Partition::discrete(line.cells().len()), control)? {
            let wall = line.wall(&face, control)?;
            let compare = |end: &Option<_>| {
                end.as_ref().map(|end| wall.crossing.compare_rational(end, control)).transpose()
            };
            if compare(&lo)?.is_none_or(|order| order.is_ge())
                && compare(&hi)?.is_none_or(|order| order.is_le())
            {
                let causes = causes_on(self, &borders.factors[face.label], &wall, options)?;
                if !causes.is_empty() {
                    found.push(Breakpoint::new(
                        self,
                        wall.crossing,
                        causes,
                        Count::Unknown,
                        options,
                    )?);
                }
            }
        }
        Ok(found)
    }
}
