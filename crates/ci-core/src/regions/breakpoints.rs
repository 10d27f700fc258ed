//! The values of a single parameter at which a region ends.

use std::fmt;

use ci_cells::{Decomposition, Wall};
use ci_interval::Enclosure;
use ci_sturm::RealAlgebraic;

use super::border::Borders;
use super::crossing::causes_on;
use crate::job::display::joined;
use crate::{Cause, Error, Family, Options};

/// A value of the only parameter that belongs to no region.
#[derive(Clone, Debug)]
pub struct Breakpoint {
    value: RealAlgebraic,
    causes: Vec<Cause>,
}

impl Breakpoint {
    /// The value, exactly. Its enclosure has the digits that were asked for.
    pub fn value(&self) -> &RealAlgebraic {
        &self.value
    }

    /// What happens there; never empty.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.value, joined(&self.causes, " and "))
    }
}

impl Family {
    /// The breakpoints of a family in one parameter, ascending and with disjoint enclosures: all of
    /// them, or those in the closed interval `window`. No real roots are counted between them.
    ///
    /// # Errors
    /// Unless there is exactly one parameter, and as [`regions`](Self::regions).
    pub fn breakpoints(
        &self,
        window: Option<&Enclosure>,
        options: &Options,
    ) -> Result<Vec<Breakpoint>, Error> {
        self.check_parameter_count(1)?;
        let control = options.control();
        let borders =
            Borders::new(self, &self.discriminant_variety(options)?, options)?.with_slits();
        let line = Decomposition::from_irreducible(&borders.polynomials(), &[None], control)?;
        let in_window = |wall: &Wall| match window {
            Some(window) => Ok(wall.crossing.compare_rational(window.lo(), control)?.is_ge()
                && wall.crossing.compare_rational(window.hi(), control)?.is_le()),
            None => Ok(true),
        };
        let found = between_cells(self, &borders, &line, in_window, options)?;
        Ok(found.into_iter().flatten().collect())
    }
}

/// For each two neighbouring cells of the line, the breakpoint between them if there is one and it
/// is `wanted`.
pub(super) fn between_cells(
    family: &Family,
    borders: &Borders,
    line: &Decomposition,
    wanted: impl Fn(&Wall) -> Result<bool, Error>,
    options: &Options,
) -> Result<Vec<Option<Breakpoint>>, Error> {
    let mut found = vec![None; line.cells().len() - 1];
    for (label, factor) in borders.factors.iter().enumerate() {
        for wall in line.walls(label, options.control())? {
            if wanted(&wall)? {
                let causes = causes_on(family, borders.multiplicity, factor, &wall, options)?;
                if !causes.is_empty() {
                    let mut value = wall.crossing;
                    value.refine(4 * u64::from(options.digits()) + 8, options.control())?;
                    found[wall.cells[0]] = Some(Breakpoint { value, causes });
                }
            }
        }
    }
    Ok(found)
}
