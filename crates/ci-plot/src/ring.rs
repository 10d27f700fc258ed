//! Between the user's parameters and those of the cells, which have tan(t/2) for an angle t.

use ci_cells::Section;
use ci_core::{Enclosure, Error, Map, Options, Rational};

fn is_angle(map: &Map, axis: usize) -> bool {
    map.family().chart().is_some_and(|chart| chart.is_angle_parameter(axis))
}

pub(crate) fn to_ring(map: &Map, axis: usize, value: f64) -> f64 {
    if is_angle(map, axis) { (value / 2.0).tan() } else { value }
}

pub(crate) fn from_ring(map: &Map, axis: usize, value: f64) -> f64 {
    if is_angle(map, axis) { 2.0 * value.atan() } else { value }
}

pub(crate) fn to_f64(value: &Rational) -> f64 {
    Enclosure::point(value.clone()).to_f64()
}

/// The user's values at the lower and upper `ends` of a sector along `axis`.
pub(crate) fn extent(
    map: &Map,
    axis: usize,
    ends: [Option<&Section>; 2],
    options: &Options,
) -> Result<[f64; 2], Error> {
    let mut values = [f64::NEG_INFINITY, f64::INFINITY];
    for (value, end) in values.iter_mut().zip(ends) {
        if let Some(mut end) = end.map(|end| end.value().clone()) {
            end.refine(f64::MANTISSA_DIGITS.into(), options.control())?;
            *value = end.enclosure().to_f64();
        }
    }
    Ok(values.map(|value| from_ring(map, axis, value)))
}
