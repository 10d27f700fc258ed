//! Real root classification: one solve for each group of cells, then the false walls come down.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ci_cells::{Cell, Face, Partition, telling_signs};
use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;
use rayon::prelude::*;

use super::border::Detail;
use super::breakpoints::{Breakpoint, end_bits};
use super::cause::Cause;
use super::coordinates::{edges, near, point_to_ring};
use super::crossing::causes_on;
use super::map::{Arrangement, Map};
use super::member::{Place, Tally, has_hopf_point};
use super::passage::Passage;
use super::region::{Region, RegionInterval};
use super::tuning::{ANGLE_BITS, SAMPLE_TRIES};
use crate::{Error, Options};

/// The cells of an arrangement in connected groups, with the roots counted on each.
pub(super) struct Classification<'a> {
    arrangement: Arc<Arrangement>,
    groups: Partition,
    /// For the leader of each group, what holds there.
    samples: Vec<Sample>,
    faces: Vec<Face>,
    options: &'a Options,
}

#[derive(Clone, Default)]
struct Sample {
    /// Which borders are positive.
    signs: Vec<bool>,
    /// A good point and its roots, unless the parameters break a constraint.
    counted: Option<(Vec<Rational>, Tally)>,
}

impl<'a> Classification<'a> {
    pub(super) fn new(arrangement: Arrangement, options: &'a Options) -> Result<Self, Error> {
        let (space, control) = (&arrangement.space, options.control());
        let groups = space.components(control)?;
        let (classes, done) = (groups.classes(), AtomicUsize::new(0));
        let quiet = options.clone().with_control(control.quiet());
        let sample = |class: &Vec<usize>| {
            let done = done.fetch_add(1, Ordering::Relaxed);
            control.step("counting real roots in each region", done, Some(classes.len()))?;
            let cells = class.iter().map(|&cell| &space.cells()[cell]);
            let cell = cells.min_by_key(|cell| cell.sample_bits()).ok_or(Error::Unlucky)?;
            let borders = arrangement.borders.factors.iter();
            let signs =
                borders.map(|border| border.polynomial.evaluate(cell.sample()) > 0).collect();
            Ok(Sample { signs, counted: count_in(&arrangement, cell, &quiet)? })
        };
        let by_class: Vec<Sample> = classes.par_iter().map(sample).collect::<Result<_, Error>>()?;
        let mut samples = vec![Sample::default(); space.cells().len()];
        classes.iter().zip(by_class).for_each(|(class, sample)| samples[class[0]] = sample);
        let faces = space.faces(&groups, control)?;
        Ok(Self { arrangement: Arc::new(arrangement), groups, samples, faces, options })
    }

    /// The map of zones, and that of regions if `detail` asks for it.
    pub(super) fn maps(&self, detail: Detail) -> Result<(Map, Option<Map>), Error> {
        let (mut regions, mut zones) = (self.groups.clone(), self.groups.clone());
        let (mut of_regions, mut of_zones) = (Vec::new(), Vec::new());
        if self.arrangement.window.len() == 1 {
            let judged = self.faces.par_iter().map(|face| self.breakpoint(face, detail));
            for (face, found) in self.faces.iter().zip(judged.collect::<Result<Vec<_>, _>>()?) {
                let Some((breakpoint, is_free)) = found else {
                    regions.join(face.cells);
                    zones.join(face.cells);
                    continue;
                };
                if is_free {
                    zones.join(face.cells);
                } else if self.sides(face) != [None, None] {
                    of_zones.push((face.cells[0], breakpoint.clone()));
                }
                of_regions.push((face.cells[0], breakpoint));
            }
        } else {
            if detail == Detail::Regions {
                self.join_regions(&mut regions)?;
                zones.clone_from(&regions);
            }
            self.join_zones(&mut zones)?;
        }
        let regions = (detail == Detail::Regions).then(|| self.map(detail, &regions, of_regions));
        Ok((self.map(Detail::Zones, &zones, of_zones)?, regions.transpose()?))
    }

    fn sample(&self, cell: usize) -> &Sample {
        &self.samples[self.groups.leader(cell)]
    }

    fn sides(&self, face: &Face) -> [Option<Tally>; 2] {
        face.cells.map(|cell| self.sample(cell).counted.as_ref().map(|counted| counted.1))
    }

    /// The faces with the same roots on both sides.
    fn level_faces(&self) -> impl Iterator<Item = &Face> {
        self.faces.iter().filter(|face| matches!(self.sides(face), [Some(a), Some(b)] if a == b))
    }

    fn by_counts(&self, face: &Face) -> Option<Passage> {
        let Arrangement { solved: family, borders, .. } = &*self.arrangement;
        Passage::by_counts(family, borders, &borders.factors[face.label], self.sides(face))
    }

    fn by_solving(&self, face: &Face) -> Result<Passage, Error> {
        let Arrangement { solved: family, borders, space, .. } = &*self.arrangement;
        Passage::by_solving(family, borders, space, face, self.sides(face), self.options)
    }

    /// Whether eigenvalues of a feasible state reach the imaginary axis on `face`. A single pair that
    /// crosses it shows in the counts; two pairs may offset each other, and one may turn back.
    fn is_hopf(&self, face: &Face) -> Result<bool, Error> {
        let Arrangement { solved: family, borders, space, .. } = &*self.arrangement;
        let (border, [Some(below), Some(above)]) = (&borders.factors[face.label], self.sides(face))
        else {
            return Ok(false);
        };
        if border.may_hide_hopf() && below.real + above.real > 0 {
            let wall = space.wall(face, self.options.control())?;
            let places = [Place::Wall(&wall), Place::Point(&wall.point)];
            let shows = below.differs_in_stability(above) && border.causes.is_empty();
            if !shows && places[0].is_within_reach(borders.roots) {
                return has_hopf_point(family, places, self.options);
            }
        }
        Ok(border.neutral > 0 && !border.loses_roots() && below.differs_in_stability(above))
    }

    /// The breakpoint on a face of the line, and whether the feasible roots pass it freely. `None`
    /// if no part of a map in this `detail` ends there.
    fn breakpoint(&self, face: &Face, detail: Detail) -> Result<Option<(Breakpoint, bool)>, Error> {
        let Arrangement { solved: family, borders, space, .. } = &*self.arrangement;
        let (border, known) = (&borders.factors[face.label], self.by_counts(face));
        let is_hopf = self.is_hopf(face)?;
        let is_free = !is_hopf && known.is_some_and(|passage| passage.is_free);
        let is_idle = is_free || self.sides(face) == [None, None];
        if detail == Detail::Zones && is_idle {
            return Ok(None);
        }
        let wall = space.wall(face, self.options.control())?;
        let mut causes = causes_on(family, border, &wall, self.options)?;
        causes.extend(is_hopf.then_some(Cause::Hopf));
        if causes.is_empty() {
            return Ok(None);
        }
        let passage = known.map_or_else(|| self.by_solving(face), Ok)?;
        let breakpoint =
            Breakpoint::new(family, wall.crossing, causes, passage.count, self.options)?;
        Ok(Some((breakpoint, passage.is_free && !is_hopf)))
    }

    /// Joins cells across the walls on which only complex roots meet a constraint's boundary, or
    /// on which eigenvalues cancel to no effect.
    fn join_regions(&self, partition: &mut Partition) -> Result<(), Error> {
        let Arrangement { solved: family, borders, space, .. } = &*self.arrangement;
        for face in self.level_faces() {
            let border = &borders.factors[face.label];
            if border.causes.is_empty() && !partition.are_joined(face.cells) {
                let wall = space.wall(face, self.options.control())?;
                if causes_on(family, border, &wall, self.options)?.is_empty()
                    && !self.is_hopf(face)?
                {
                    partition.join(face.cells);
                }
            }
        }
        Ok(())
    }

    /// Joins cells across the walls that no feasible real root touches. Those that cost a solve
    /// come last, since most of them by then lie within a zone.
    fn join_zones(&self, partition: &mut Partition) -> Result<(), Error> {
        let mut unsettled = Vec::new();
        for face in self.level_faces() {
            match self.by_counts(face) {
                Some(passage)
                    if passage.is_free
                        && !partition.are_joined(face.cells)
                        && !self.is_hopf(face)? =>
                {
                    partition.join(face.cells)
                }
                Some(_) => {}
                None => unsettled.push(face),
            }
        }
        let borders = &self.arrangement.borders.factors;
        unsettled.sort_by_key(|face| borders[face.label].polynomial.total_degree());
        for (done, face) in unsettled.iter().enumerate() {
            self.options.control().step(
                "joining regions into zones",
                done,
                Some(unsettled.len()),
            )?;
            if !partition.are_joined(face.cells)
                && self.by_solving(face)?.is_free
                && !self.is_hopf(face)?
            {
                partition.join(face.cells);
            }
        }
        Ok(())
    }

    /// The map with these classes of cells. Each breakpoint comes with the cell below it.
    fn map(
        &self,
        detail: Detail,
        partition: &Partition,
        breakpoints: Vec<(usize, Breakpoint)>,
    ) -> Result<Map, Error> {
        let Arrangement { solved: family, borders, space, window, .. } = &*self.arrangement;
        let patterns: BTreeSet<(&[bool], usize)> = (0..space.cells().len())
            .map(|cell| (&self.sample(cell).signs[..], partition.leader(cell)))
            .collect();
        let limits = borders.sides_of(space.window());
        let (mut parts, mut part_of_cell) = (Vec::new(), vec![None; space.cells().len()]);
        for cells in partition.classes() {
            self.options.control().check()?;
            let counted = || cells.iter().filter_map(|&cell| self.samples[cell].counted.as_ref());
            let Some((point, tally)) = counted().min_by_key(|counted| length(&counted.0)) else {
                continue;
            };
            if counted().any(|other| other.1 != *tally) {
                return Err(Error::Unlucky);
            }
            cells.iter().for_each(|&cell| part_of_cell[cell] = Some(parts.len()));
            let side = |own: bool| -> Vec<&[bool]> {
                let on_side = patterns.iter().filter(|(_, leader)| (*leader == cells[0]) == own);
                on_side.map(|(signs, _)| *signs).collect()
            };
            let end = |below: Option<usize>| {
                let found = breakpoints.iter().find(|(cell, _)| Some(*cell) == below);
                found.map(|(_, breakpoint)| breakpoint.enclosure().clone())
            };
            let interval = (window.len() == 1).then(|| {
                let [lower, upper] = edges(family, 0, window[0].as_ref(), end_bits(self.options));
                let (before, last) = (cells[0].checked_sub(1), cells.last().copied());
                RegionInterval { lower: end(before).or(lower), upper: end(last).or(upper) }
            });
            parts.push(Region {
                sample: self.in_users_terms(point, &cells)?,
                counted_at: point.clone(),
                tally: *tally,
                signs: telling_signs(&side(true), &side(false))
                    .map(|signs| [signs, limits.clone()].concat()),
                cells,
                interval,
            });
        }
        let breakpoints = breakpoints.into_iter().map(|(_, breakpoint)| breakpoint).collect();
        let arrangement = self.arrangement.clone();
        let mut map = Map { arrangement, detail, parts, part_of_cell, breakpoints, base: None };
        let base = family.ring_base_point().ok();
        map.base = base.map(|base| map.locate_in_ring(&base, self.options)).transpose()?;
        Ok(map)
    }

    /// A short point of the user's parameters in `cells`, near their `point` of the ring.
    fn in_users_terms(&self, point: &[Rational], cells: &[usize]) -> Result<Vec<Rational>, Error> {
        let Arrangement { solved: family, space, .. } = &*self.arrangement;
        if !(0..point.len()).any(|axis| family.is_angle_parameter(axis)) {
            return Ok(point.to_vec());
        }
        let is_close = |sample: &[Rational]| {
            let cell =
                space.cell_holding(&point_to_ring(family, sample), self.options.control())?;
            Ok::<_, Error>(cell.is_some_and(|cell| cells.contains(&cell)))
        };
        for bits in (2..ANGLE_BITS).step_by(3) {
            let sample = near(family, point, bits);
            if is_close(&sample)? {
                return Ok(sample);
            }
        }
        // A cell thinner than the angles are rounded is about as wide as its sample is short.
        Ok(near(family, point, ANGLE_BITS + 2 * length(point)))
    }
}

/// The bits that it takes to write `point`.
fn length(point: &[Rational]) -> u64 {
    point.iter().map(SignificantBits::significant_bits).sum()
}

/// Short samples like to fall on the bad sets of codimension two, which no factor shows.
fn count_in(
    arrangement: &Arrangement,
    cell: &Cell,
    options: &Options,
) -> Result<Option<(Vec<Rational>, Tally)>, Error> {
    let Arrangement { solved: family, borders, space, .. } = arrangement;
    let mut sample = cell.sample().to_vec();
    let mut rng = options.control().rng(&("sample", family, &sample));
    for _ in 0..SAMPLE_TRIES {
        match borders.allows(&sample) {
            Some(false) => return Ok(None),
            Some(true) if borders.through(&sample).is_empty() => {
                if let Some(tally) = Tally::if_generic(family, borders.roots, &sample, options)? {
                    return Ok(Some((sample, tally)));
                }
            }
            _ => {}
        }
        sample = space.generic_point(cell, &mut rng, options.control())?;
    }
    Err(Error::Unlucky)
}
