//! The roots of one level's polynomials over one point, and the gaps between them.

use std::cmp::Ordering;
use std::sync::Arc;

use ci_control::Control;
use ci_sturm::{Enclosure, isolate_real_roots};
use malachite::Rational;
use malachite::base::num::basic::traits::{One, Zero};

use crate::cell::{Section, Sector};
use crate::error::Error;
use crate::line::along_axis;
use crate::projection::Projection;
use crate::range::Range;
use crate::tuning::SHARE_BITS;

/// The sectors of one line, from below, within the window.
#[derive(Clone, Debug)]
pub(crate) struct Stack {
    pub(crate) sectors: Vec<Sector>,
}

impl Stack {
    /// The stack over the first `level` lifted coordinates of `point`, which lie in an open cell.
    /// The ends of `range` are roots of polynomials of this level.
    pub(crate) fn new(
        projection: &Projection,
        level: usize,
        point: &[Rational],
        range: &Range,
        control: &Control,
    ) -> Result<Self, Error> {
        let variable = projection.order[level];
        let mut sections = Vec::new();
        for (label, polynomial) in projection.level(level) {
            let roots = isolate_real_roots(&along_axis(polynomial, point, variable), control)?;
            for (rank, value) in (1..).zip(roots) {
                let is_past = |end: &Option<Rational>, side: Ordering| {
                    let order = end.as_ref().map(|end| value.compare_rational(end, control));
                    order.transpose().map(|order| order == Some(side))
                };
                if !is_past(&range.lo, Ordering::Less)? && !is_past(&range.hi, Ordering::Greater)? {
                    sections.push(Section { polynomial: polynomial.clone(), label, rank, value });
                }
            }
        }
        sort(&mut sections, control)?;
        let finite = sections.into_iter().map(|section| Some(Arc::new(section)));
        let open = |end: &Option<Rational>| end.is_none().then_some(None);
        let ends: Vec<Option<Arc<Section>>> =
            open(&range.lo).into_iter().chain(finite).chain(open(&range.hi)).collect();
        let sector = |(position, pair): (usize, &[Option<Arc<Section>>])| Sector {
            variable,
            position,
            ends: [pair[0].clone(), pair[1].clone()],
        };
        Ok(Self { sectors: ends.windows(2).enumerate().map(sector).collect() })
    }

    /// The position of the sector that holds `value`; `None` on a section or outside the window.
    pub(crate) fn position(
        &self,
        value: &Rational,
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        let compare = |end: Option<&Section>, otherwise: Ordering| {
            end.map_or(Ok(otherwise), |end| end.value.compare_rational(value, control))
        };
        for sector in &self.sectors {
            if compare(sector.upper(), Ordering::Greater)?.is_gt() {
                return Ok(compare(sector.lower(), Ordering::Less)?
                    .is_lt()
                    .then_some(sector.position));
            }
        }
        Ok(None)
    }
}

/// Sorts distinct roots, and shrinks each enclosure to a small share of the gaps beside it.
fn sort(sections: &mut [Section], control: &Control) -> Result<(), Error> {
    let mut bits = vec![2 * SHARE_BITS; sections.len()];
    let mut order: Vec<usize> = (0..sections.len()).collect();
    let mut coarse = order.clone();
    while !coarse.is_empty() {
        for index in std::mem::take(&mut coarse) {
            sections[index].value.refine(bits[index], control)?;
            bits[index] *= 2;
        }
        let spans: Vec<Enclosure> = sections.iter().map(|s| s.value.enclosure()).collect();
        order.sort_by(|&i, &j| spans[i].lo().cmp(spans[j].lo()));
        for pair in order.windows(2) {
            let (lower, upper) = (pair[0], pair[1]);
            let gap = spans[upper].lo() - spans[lower].hi();
            if gap <= 0 && sections[lower].value.compare(&sections[upper].value, control)?.is_eq() {
                return Err(Error::Unlucky);
            }
            coarse.extend(pair.iter().filter(|&&i| spans[i].width() << SHARE_BITS > gap));
        }
        coarse.dedup();
    }
    sections.sort_by_cached_key(|section| section.value.enclosure().lo().clone());
    Ok(())
}

impl Sector {
    /// A bounded interval whose inside lies in the sector: most of it, or its part nearest to 0.
    pub(crate) fn room(&self) -> Enclosure {
        let lower = self.lower().map(|end| end.value.enclosure().hi().clone());
        let upper = self.upper().map(|end| end.value.enclosure().lo().clone());
        let reach = Rational::ONE << 1u32;
        let beyond = |end: &Option<Rational>| end.clone().unwrap_or(Rational::ZERO);
        Enclosure::between(
            lower.clone().unwrap_or_else(|| beyond(&upper).min(Rational::ZERO) - &reach),
            upper.unwrap_or_else(|| beyond(&lower).max(Rational::ZERO) + &reach),
        )
    }
}
