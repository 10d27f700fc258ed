//! What a map of regions and a map of zones have in common.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use ci_cells::Decomposition;
use ci_interval::Enclosure;
use ci_poly::Polynomial;

use super::border::{Borders, Detail};
use super::breakpoints::Breakpoint;
use super::location::Location;
use super::region::Region;
use crate::Family;

/// Parameter space, cut into cells by the borders of a family.
#[derive(Debug)]
pub(super) struct Arrangement {
    pub(super) family: Family,
    /// The complex roots of its generic member.
    pub(super) multiplicity: usize,
    /// The same, or one with fewer complex roots and the same feasible real ones.
    pub(super) solved: Family,
    pub(super) borders: Borders,
    pub(super) space: Decomposition,
    /// The ranges that were asked for, in the user's parameters.
    pub(super) window: Vec<Option<Enclosure>>,
}

/// The cells of parameter space, joined into regions or into zones, for reports and pictures.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Map {
    pub(super) arrangement: Arc<Arrangement>,
    pub(super) detail: Detail,
    pub(super) parts: Vec<Region>,
    pub(super) part_of_cell: Vec<Option<usize>>,
    pub(super) breakpoints: Vec<Breakpoint>,
    pub(super) base: Option<Location>,
}

impl Map {
    pub fn family(&self) -> &Family {
        &self.arrangement.family
    }

    /// What a part is called.
    pub fn noun(&self) -> &'static str {
        if self.detail == Detail::Zones { "zone" } else { "region" }
    }

    /// The regions or zones, from left to right.
    pub fn parts(&self) -> &[Region] {
        &self.parts
    }

    /// Whether each is listed just once.
    pub fn is_exact(&self) -> bool {
        self.family().parameters().len() <= 2
    }

    /// Each real count that occurs, with the indices of its parts.
    pub fn by_count(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, part) in self.parts.iter().enumerate() {
            groups.entry(part.real()).or_default().push(index);
        }
        groups
    }

    pub fn base(&self) -> Option<&Location> {
        self.base.as_ref()
    }

    pub fn breakpoints(&self) -> &[Breakpoint] {
        &self.breakpoints
    }

    pub fn window(&self) -> &[Option<Enclosure>] {
        &self.arrangement.window
    }

    /// The cells, in the parameters of the ring.
    pub fn decomposition(&self) -> &Decomposition {
        &self.arrangement.space
    }

    /// How many of the decomposition's polynomials, from the first, may bound parts.
    pub fn border_count(&self) -> usize {
        self.arrangement.borders.factors.len()
    }

    /// For each cell its part, unless a constraint on the parameters excludes it.
    pub fn part_of_cell(&self) -> &[Option<usize>] {
        &self.part_of_cell
    }

    /// The conditions of which one holds on `part`: see [`Regions::describe`](crate::Regions::describe).
    pub fn conditions(&self, part: &Region) -> Vec<String> {
        let (names, space) = (self.family().parameter_spellings(), self.decomposition());
        let Some(signs) = &part.signs else {
            return part
                .cells
                .iter()
                .map(|&i| space.cells()[i].display(&names).to_string())
                .collect();
        };
        let inequality = |&(label, sign): &(usize, Ordering)| {
            let border = &self.arrangement.borders.factors[label];
            let spelled = || border.polynomial.display(&names).to_string();
            let factor = space.short_name(label).unwrap_or_else(spelled);
            format!("{factor} {} 0", if sign.is_lt() { '<' } else { '>' })
        };
        let inequalities: Vec<String> = signs.iter().map(inequality).collect();
        vec![if signs.is_empty() { "everywhere".to_owned() } else { inequalities.join(", ") }]
    }

    /// The names that the conditions use, each with its polynomial.
    pub fn legend(&self) -> Vec<(String, &Polynomial)> {
        let (space, mut used) = (self.decomposition(), BTreeSet::new());
        for part in &self.parts {
            let sectors = part.cells.iter().flat_map(|&cell| space.cells()[cell].sectors());
            let sections =
                sectors.flat_map(|sector| sector.lower().into_iter().chain(sector.upper()));
            match &part.signs {
                Some(signs) => used.extend(signs.iter().map(|&(label, _)| label)),
                None => used.extend(sections.map(|section| section.label())),
            }
        }
        let labelled = space.polynomials().enumerate().filter(|(label, _)| used.contains(label));
        labelled.filter_map(|(label, p)| Some((space.short_name(label)?, p))).collect()
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = if self.is_exact() { "" } else { "pieces of " };
        write!(f, "{pieces}{}s: {}", self.noun(), self.parts.len())?;
        for (number, part) in (1..).zip(&self.parts) {
            write!(f, "\n{number}: {part}")?;
        }
        match self.base() {
            Some(Location::Region(i)) => {
                write!(f, "\nthe base point is in {} {}", self.noun(), i + 1)
            }
            Some(base) => write!(f, "\nthe base point is {base}"),
            None => Ok(()),
        }
    }
}
