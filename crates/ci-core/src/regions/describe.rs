//! Regions in words.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;

use ci_poly::Polynomial;

use super::{Region, RegionInterval, Regions};
use crate::Enclosure;
use crate::job::display::tuple;

impl Regions {
    /// Conditions on the parameters that a user can check; the region with this index is where one
    /// of them holds, up to seams of lower dimension and within the window. `None` if there is no
    /// such region.
    ///
    /// That is one list of signs if those tell the region from the rest. Otherwise each cell has
    /// inequalities such as `0 < a < root(2, a^2 - 2)`, where `root(k, p)` is the `k`-th least real
    /// root of `p` in the parameter that it bounds. A long polynomial goes by a name such as `p3`,
    /// which the [`legend`](Self::legend) explains.
    pub fn describe(&self, index: usize) -> Option<Vec<String>> {
        self.regions.get(index).map(|region| self.conditions(region))
    }

    /// The description of one of this map's regions.
    pub(crate) fn conditions(&self, region: &Region) -> Vec<String> {
        let names = self.family.parameters();
        let Some(signs) = region.signs() else {
            return region.cells().iter().map(|cell| cell.display(names).to_string()).collect();
        };
        let inequality = |&(label, sign): &(usize, Ordering)| {
            let spelled = || self.borders.factors[label].polynomial.display(names).to_string();
            let factor = self.space.short_name(label).unwrap_or_else(spelled);
            format!("{factor} {} 0", if sign.is_lt() { '<' } else { '>' })
        };
        let inequalities: Vec<String> = signs.iter().map(inequality).collect();
        vec![if signs.is_empty() { "everywhere".to_owned() } else { inequalities.join(", ") }]
    }

    /// The names that the [descriptions](Self::describe) use, each with its polynomial.
    pub fn legend(&self) -> Vec<(String, &Polynomial)> {
        let mut used = BTreeSet::new();
        for region in &self.regions {
            match region.signs() {
                Some(signs) => used.extend(signs.iter().map(|&(label, _)| label)),
                None => used.extend(region.sections().map(|section| section.label())),
            }
        }
        let labelled =
            self.space.polynomials().enumerate().filter(|(label, _)| used.contains(label));
        labelled
            .filter_map(|(label, polynomial)| Some((self.space.short_name(label)?, polynomial)))
            .collect()
    }
}

impl fmt::Display for Regions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_exact() { "regions" } else { "pieces of regions" };
        write!(f, "{kind}: {}", self.regions.len())?;
        for (number, region) in (1..).zip(&self.regions) {
            write!(f, "\n{number}: {region}")?;
        }
        self.base().map_or(Ok(()), |base| write!(f, "\nthe base point is {base}"))
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} real around {}", self.real(), tuple(self.sample()))
    }
}

impl fmt::Display for RegionInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lower = self.lower().map_or("-inf".to_owned(), Enclosure::to_string);
        let upper = self.upper().map_or("inf".to_owned(), Enclosure::to_string);
        write!(f, "from {lower} to {upper}")
    }
}
