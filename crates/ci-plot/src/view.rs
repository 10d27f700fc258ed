//! The part of parameter space that a picture shows.

use ci_cells::Cell;
use ci_core::{Enclosure, Rational, Regions};
use malachite::base::num::basic::traits::One;

/// For each parameter a range that shows the structure of the map: that of the window, or one
/// around the base point and the places where regions begin and end.
pub(crate) fn view(map: &Regions) -> Vec<Enclosure> {
    let mut view: Vec<Enclosure> = Vec::new();
    for (window, base) in map.window().iter().zip(map.family().base()) {
        view.push(window.clone().unwrap_or_else(|| framing(landmarks(map, &view), base.as_ref())));
    }
    view
}

/// Where boundaries lie on the next axis, within the ranges of the `earlier` ones.
fn landmarks(map: &Regions, earlier: &[Enclosure]) -> Vec<Rational> {
    let axis = earlier.len();
    let is_in_view =
        |cell: &&Cell| earlier.iter().zip(cell.sample()).all(|(side, x)| side.contains(x));
    let end = |cell: &Cell, upper: bool| {
        let sector = cell.sectors().iter().find(|sector| sector.variable() == axis)?;
        Some(if upper { sector.upper() } else { sector.lower() }?.value().enclosure().midpoint())
    };
    let mut landmarks = Vec::new();
    for cells in map.regions().iter().map(|region| region.cells()) {
        if axis == 0 {
            // Where a region begins or ends, its edges meet or run off.
            landmarks.extend(cells.first().and_then(|cell| end(cell, false)));
            landmarks.extend(cells.last().and_then(|cell| end(cell, true)));
        } else {
            landmarks.extend(
                cells
                    .iter()
                    .filter(is_in_view)
                    .flat_map(|cell| [end(cell, false), end(cell, true)])
                    .flatten(),
            );
        }
    }
    landmarks
}

/// A range with a margin around `base` and the `landmarks`, but for the few so far off that the
/// rest would shrink to a speck.
fn framing(mut landmarks: Vec<Rational>, base: Option<&Rational>) -> Enclosure {
    landmarks.sort();
    landmarks.dedup();
    let outliers = landmarks.len() / 4;
    if let [first, .., last] = &landmarks[outliers..landmarks.len() - outliers] {
        let reach = (last - first) * Rational::from(3u32);
        let near = Enclosure::between(first - &reach, last + reach);
        landmarks.retain(|landmark| near.contains(landmark));
    }
    let points = landmarks.into_iter().chain(base.cloned()).map(Enclosure::point);
    let hull = points.reduce(|hull, point| hull.hull(&point)).unwrap_or(Enclosure::ZERO);
    let margin = match hull.as_point() {
        Some(point) if *point == 0 => Rational::ONE,
        Some(_) => hull.magnitude(),
        None => hull.width() >> 2u32,
    };
    Enclosure::between(hull.lo() - &margin, hull.hi() + margin)
}

#[cfg(test)]
mod tests {
    use ci_core::{Family, Options};

    use super::*;

    fn view_of(text: &str) -> Vec<Enclosure> {
        view(&text.parse::<Family>().unwrap().regions(&Options::new()).unwrap())
    }

    #[test]
    fn the_view_follows_the_boundary_and_the_scale_of_the_base_point() {
        let range = |end: i32| Enclosure::between((-end).into(), end.into());
        let ring = view_of("parameters: a = 1, b = 0\nx^2 + (a^2 + b^2 - 1/4)*(a^2 + b^2 - 4)");
        assert!(ring.iter().all(|side| side.encloses(&range(2)) && range(4).encloses(side)));
        let tiny = view_of("parameters: a = 1e-6, b = 2e-6\nx^2 - a\ny^2 - b - a");
        assert!(tiny.iter().all(|side| side.contains_zero() && side.width() < 1e-5));
    }
}
