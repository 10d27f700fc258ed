//! How large a box around a point stays clear of a real variety, by exact branch and bound.
//!
//! The piece of the box nearest to the centre is halved until its Bernstein coefficients show that
//! it holds no zero. The distance of the nearest piece left is then always a lower bound.

mod bernstein;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ci_control::{Control, Interrupted};
use ci_poly::Polynomial;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use self::bernstein::{Bernstein, Dense, dense_size};
use crate::tuning::{EFFORT, GAP, LARGEST_FORM, RESOLUTION, UNIT};

/// A box around a point that a variety does not enter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clearance {
    radius: Rational,
    obstacle: Option<Vec<Rational>>,
}

impl Clearance {
    /// Measures the distance `max |a_j - center_j| / weights_j` to the common real zeros of
    /// `variety`, looking no further than `limit`. The weights must be positive.
    ///
    /// The radius is within 1% of that distance unless a fixed effort runs out first, or the
    /// polynomials come very close to a zero that they do not have. It is 0 where the sizes of the
    /// arguments disagree.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn new(
        variety: &[Polynomial],
        center: &[Rational],
        weights: &[Rational],
        limit: &Rational,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let fits = |f: &&Polynomial| {
            f.variable_count() == center.len()
                && weights.len() == center.len()
                && dense_size(f) <= LARGEST_FORM
        };
        let centered = |f: &Polynomial| {
            let mut dense = Dense::new(f);
            (0..center.len())
                .for_each(|axis| dense.substitute(axis, &center[axis], &weights[axis]));
            dense
        };
        let forms: Vec<Dense> = variety.iter().filter(fits).map(centered).collect();
        let reaches = forms
            .iter()
            .filter(|f| f.sign_at_origin().is_ne())
            .map(|f| f.log2_reach().unwrap_or(i64::MAX));
        let mut half_width = match reaches.max() {
            None => return Ok(Self { radius: 0.into(), obstacle: None }),
            Some(i64::MAX) => return Ok(Self { radius: limit.clone(), obstacle: None }),
            Some(reach) => Rational::from(1) << reach,
        };
        let (mut cleared, mut effort) = (Rational::from(0), EFFORT);
        while cleared < *limit {
            half_width = half_width.min(limit.clone());
            if let Some((distance, piece)) =
                nearest_piece(&forms, center.len(), &half_width, &mut effort, control)?
            {
                let length = |units: i64| Rational::from_signeds(units, UNIT) * &half_width;
                let coordinate = |(j, side): (usize, &[i64; 2])| {
                    let [lo, hi] = side.map(|end| &center[j] + length(end) * (&weights[j]).abs());
                    Rational::simplest_rational_in_closed_interval(&lo, &hi)
                };
                let obstacle = Some(piece.iter().enumerate().map(coordinate).collect());
                return Ok(Self { radius: length(distance).max(cleared), obstacle });
            }
            cleared.clone_from(&half_width);
            half_width <<= 2;
        }
        Ok(Self { radius: cleared, obstacle: None })
    }

    /// Every zero is at least this far away.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// A point at or just past what stopped the search, if anything did before the limit.
    pub fn obstacle(&self) -> Option<&[Rational]> {
        self.obstacle.as_deref()
    }
}

type Sides = Vec<[i64; 2]>;

/// The distance from the centre to the nearest point of a piece.
fn distance(sides: &[[i64; 2]]) -> i64 {
    sides.iter().map(|&[lo, hi]| lo.max(-hi).max(0)).max().unwrap_or(0)
}

/// A lower bound on the distance of the zeros in the box, and a piece at or past them; `None` if
/// the box has none.
fn nearest_piece(
    forms: &[Dense],
    dimension: usize,
    half_width: &Rational,
    effort: &mut usize,
    control: &Control,
) -> Result<Option<(i64, Sides)>, Interrupted> {
    let on_box = |form: &Dense| {
        let mut form = form.clone();
        (0..dimension).for_each(|axis| form.substitute(axis, &-half_width, &(half_width << 1u32)));
        form.into_bernstein()
    };
    let whole: Vec<Bernstein> = forms.iter().map(on_box).collect();
    let axes: Vec<usize> =
        (0..dimension).filter(|&axis| whole.iter().any(|f| f.depends_on(axis))).collect();
    let side = |axis| if axes.contains(&axis) { [-UNIT, UNIT] } else { [0, 0] };
    // Among pieces equally near, the latest comes first: a flat face is then probed at one spot.
    let mut pieces =
        BTreeMap::from([((0, Reverse(0)), ((0..dimension).map(side).collect::<Sides>(), whole))]);
    let mut made = 0;
    let mut past: Option<Sides> = None;
    while let Some(((near, _), (sides, piece))) = pieces.pop_first() {
        control.check()?;
        if piece.iter().any(Bernstein::excludes_zero) {
            continue;
        }
        if let ([form], [only]) = (forms, &piece[..]) {
            let crossed = crossed_corner(only, &sides, &axes, form);
            past = past.into_iter().chain(crossed).min_by_key(|corner| distance(corner));
        }
        if let Some(corner) = past.take_if(|corner| distance(corner) - near <= near / GAP) {
            return Ok(Some((near, corner)));
        }
        let width = |axis: &usize| sides[*axis][1] - sides[*axis][0];
        let widest = axes.iter().copied().max_by_key(width);
        let Some(axis) =
            widest.filter(|axis| *effort > 0 && width(axis) > (near / RESOLUTION).max(1))
        else {
            return Ok(Some((near, sides)));
        };
        *effort = effort.saturating_sub(piece.iter().map(Bernstein::len).sum::<usize>().max(32));
        let [lo, hi] = sides[axis];
        let (lower, upper): (Vec<_>, Vec<_>) =
            piece.into_iter().map(|f| f.halves(axis).into()).unzip();
        for (side, half) in [([lo, lo.midpoint(hi)], lower), ([lo.midpoint(hi), hi], upper)] {
            if !half.iter().any(Bernstein::excludes_zero) {
                let mut sides = sides.clone();
                sides[axis] = side;
                made += 1;
                pieces.insert((distance(&sides), Reverse(made)), (sides, half));
            }
        }
    }
    Ok(None)
}

/// The nearest corner at which the sign is not that of the centre, as a piece of no width.
fn crossed_corner(
    piece: &Bernstein,
    sides: &[[i64; 2]],
    axes: &[usize],
    form: &Dense,
) -> Option<Sides> {
    let upper = |mask: usize, axis: usize| {
        axes.iter().position(|&a| a == axis).is_some_and(|bit| mask >> bit & 1 == 1)
    };
    (0..1usize << axes.len())
        .filter(|&mask| piece.sign_at_corner(|axis| upper(mask, axis)) != form.sign_at_origin())
        .map(|mask| {
            (0..sides.len())
                .map(|axis| [sides[axis][usize::from(upper(mask, axis))]; 2])
                .collect::<Sides>()
        })
        .min_by_key(|corner| distance(corner))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn radius(variety: &[&str], center: [i32; 3], weights: [i32; 3]) -> Rational {
        let parse = |text: &&str| Polynomial::parse(text, &["a", "b", "c"]).unwrap();
        let variety: Vec<Polynomial> = variety.iter().map(parse).collect();
        let (center, weights) = (center.map(Rational::from), weights.map(Rational::from));
        Clearance::new(&variety, &center, &weights, &1000.into(), &Control::new()).unwrap().radius
    }

    #[test]
    fn known_distances_are_met_from_below() {
        for (variety, center, weights, exact) in [
            (&["a + 2*b - c - 7"][..], [0, 0, 0], [1, 1, 4], 1.0),
            (&["a^2 + b^2 + c^2 - 27"], [0, 0, 0], [1, 1, 1], 3.0),
            (&["(a - 7)^2 + b^2 + c^2 - 4"], [0, 0, 0], [1, 1, 1], 5.0),
            (&["a^2 + b^2"], [3, 1, 0], [1, 1, 1], 3.0),
            (&["(a - b)^2"], [3, 0, 0], [1, 1, 1], 1.5),
            (&["b^2 - 4*a*c"], [1, 6, 1], [1, 1, 1], 4.0 / 3.0),
            (&["a - 1", "b - 3"], [0, 0, 0], [1, 2, 1], 1.5),
            (&["a^2 + b^2 + 1"], [5, 5, 5], [1, 1, 1], 1000.0),
            (&["a*b"], [0, 1, 1], [1, 1, 1], 0.0),
        ] {
            let radius = radius(variety, center, weights);
            assert!(
                radius <= exact * (1.0 + 1e-15) && radius >= 0.99 * exact,
                "{variety:?}: {radius}"
            );
        }
    }
}
