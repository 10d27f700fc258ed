//! Real root classification: one solve for each group of cells, then the false walls come down.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use ci_cells::{Cell, Decomposition, Partition, telling_signs};
use ci_interval::Enclosure;
use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;
use rayon::prelude::*;

use super::Regions;
use super::border::Borders;
use super::breakpoints::{Breakpoint, between_cells};
use super::crossing::causes_on;
use super::region::{Region, RegionInterval};
use super::tuning::SAMPLE_TRIES;
use crate::{Error, Family, Options};

/// A good point of a group of cells, and the real count there.
#[derive(Clone)]
struct Count {
    sample: Vec<Rational>,
    real: usize,
}

struct Classifier<'a> {
    family: &'a Family,
    borders: &'a Borders,
    space: &'a Decomposition,
    options: &'a Options,
}

pub(super) fn classify(
    family: &Family,
    borders: Borders,
    window: &[Option<Enclosure>],
    options: &Options,
) -> Result<Regions, Error> {
    let space = Decomposition::from_irreducible(&borders.polynomials(), window, options.control())?;
    let classifier = Classifier { family, borders: &borders, space: &space, options };

    let mut partition = space.components(options.control())?;
    let mut between = Vec::new();
    if window.len() == 1 {
        between = between_cells(family, &borders, &space, |_| Ok(true), options)?;
        let open = between.iter().enumerate().filter(|(_, breakpoint)| breakpoint.is_none());
        open.for_each(|(cell, _)| partition.join([cell, cell + 1]));
    }
    let counts = classifier.count_groups(&partition)?;
    if window.len() == 2 {
        classifier.join_across_false_walls(&mut partition, &counts)?;
    }

    let signs: Vec<Vec<bool>> =
        space.cells().par_iter().map(|cell| classifier.signs(cell)).collect();
    let mut regions = Vec::new();
    let mut region_of_cell = vec![None; space.cells().len()];
    let classes = partition.classes();
    let patterns: BTreeSet<(&[bool], usize)> =
        (0..signs.len()).map(|cell| (&signs[cell][..], partition.leader(cell))).collect();
    for class in classes {
        options.control().check()?;
        let known = class.iter().filter_map(|&cell| counts[cell].as_ref());
        let Some(Count { sample, real }) = known.min_by_key(|count| length(&count.sample)).cloned()
        else {
            continue;
        };
        debug_assert!(class.iter().flat_map(|&cell| &counts[cell]).all(|count| count.real == real));
        class.iter().for_each(|&cell| region_of_cell[cell] = Some(regions.len()));
        let side = |own: bool| -> Vec<&[bool]> {
            patterns
                .iter()
                .filter(|(_, leader)| (*leader == class[0]) == own)
                .map(|(signs, _)| *signs)
                .collect()
        };
        regions.push(Region {
            sample,
            real,
            cells: class.iter().map(|&cell| space.cells()[cell].clone()).collect(),
            interval: (window.len() == 1).then(|| interval(&class, &between, window[0].as_ref())),
            signs: telling_signs(&side(true), &side(false)),
        });
    }
    let breakpoints = between.into_iter().flatten().collect();
    Ok(Regions {
        family: family.clone(),
        borders,
        space,
        regions,
        region_of_cell,
        breakpoints,
        base: None,
    })
}

impl Classifier<'_> {
    /// For each cell, the count of its group; `None` where the parameters break a constraint.
    fn count_groups(&self, partition: &Partition) -> Result<Vec<Option<Count>>, Error> {
        let cells = self.space.cells();
        let groups = partition.classes();
        let done = AtomicUsize::new(0);
        let quiet = self.options.clone().with_control(self.options.control().quiet());
        let count = |group: &Vec<usize>| {
            let done = done.fetch_add(1, Ordering::Relaxed);
            self.options.control().step(
                "counting real roots in each region",
                done,
                Some(groups.len()),
            )?;
            let shortest =
                group.iter().map(|&cell| &cells[cell]).min_by_key(|cell| length(cell.sample()));
            shortest.map_or(Ok(None), |cell| self.count_in(cell, &quiet))
        };
        let by_group: Vec<Option<Count>> =
            groups.par_iter().map(count).collect::<Result<_, Error>>()?;
        let mut counts = vec![None; cells.len()];
        for (group, count) in groups.iter().zip(by_group) {
            group.iter().for_each(|&cell| counts[cell].clone_from(&count));
        }
        Ok(counts)
    }

    /// Short samples like to fall on the bad sets of codimension two, which no factor shows.
    fn count_in(&self, cell: &Cell, options: &Options) -> Result<Option<Count>, Error> {
        let mut sample = cell.sample().to_vec();
        let mut rng = options.control().rng(&("sample", self.family, &sample));
        for _ in 0..SAMPLE_TRIES {
            match self.borders.allows(&sample) {
                Some(false) => return Ok(None),
                Some(true) if self.borders.through(&sample).is_empty() => {
                    if let Some(real) = generic_count(self.family, self.borders, &sample, options)?
                    {
                        return Ok(Some(Count { sample, real }));
                    }
                }
                _ => {}
            }
            sample = self.space.generic_point(cell, &mut rng, options.control())?;
        }
        Err(Error::Unlucky)
    }

    /// Joins cells across the curves on which only complex roots meet a constraint's boundary.
    fn join_across_false_walls(
        &self,
        partition: &mut Partition,
        counts: &[Option<Count>],
    ) -> Result<(), Error> {
        let factors = self.borders.factors.iter().enumerate();
        for (label, factor) in factors.filter(|(_, factor)| factor.causes.is_empty()) {
            for wall in self.space.walls(label, self.options.control())? {
                let [below, above] =
                    wall.cells.map(|cell| counts[cell].as_ref().map(|count| count.real));
                if below.is_some()
                    && below == above
                    && partition.leader(wall.cells[0]) != partition.leader(wall.cells[1])
                    && causes_on(
                        self.family,
                        self.borders.multiplicity,
                        factor,
                        &wall,
                        self.options,
                    )?
                    .is_empty()
                {
                    partition.join(wall.cells);
                }
            }
        }
        Ok(())
    }

    /// Which factors are positive on `cell`.
    fn signs(&self, cell: &Cell) -> Vec<bool> {
        self.borders
            .factors
            .iter()
            .map(|factor| factor.polynomial.evaluate(cell.sample()) > 0)
            .collect()
    }
}

/// The real count at `point`, if the member there has the generic number of roots, all simple.
pub(super) fn generic_count(
    family: &Family,
    borders: &Borders,
    point: &[Rational],
    options: &Options,
) -> Result<Option<usize>, Error> {
    match family.fibre(point)?.count_real_roots(options) {
        Ok(count) => {
            let generic = [count.multiplicity(), count.distinct()] == [borders.multiplicity; 2];
            Ok(generic.then(|| count.real()))
        }
        Err(Error::InfinitelyManyRoots) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The bits that it takes to write `point`.
fn length(point: &[Rational]) -> u64 {
    point.iter().map(SignificantBits::significant_bits).sum()
}

/// The ends of a run of cells of the line.
fn interval(
    cells: &[usize],
    between: &[Option<Breakpoint>],
    range: Option<&Enclosure>,
) -> RegionInterval {
    let end = |index: Option<usize>, edge: Option<&Rational>| {
        let breakpoint = index.and_then(|index| between.get(index)?.as_ref());
        breakpoint
            .map(|point| point.value().enclosure())
            .or_else(|| edge.cloned().map(Enclosure::point))
    };
    RegionInterval {
        lower: end(cells[0].checked_sub(1), range.map(Enclosure::lo)),
        upper: end(cells.last().copied(), range.map(Enclosure::hi)),
    }
}
