//! Clipping and thinning polygonal lines in the unit square.

/// A polygonal line in the plane.
pub(crate) type Curve = Vec<[f64; 2]>;

/// Points that move a line by less than this share of the picture are dropped.
const TOLERANCE: f64 = 3e-4;

/// `curve` pressed into the heights from 0 to 1, with a vertex wherever it leaves or enters them.
pub(crate) fn pressed(curve: &[[f64; 2]]) -> Curve {
    let mut points: Curve = curve.first().copied().into_iter().collect();
    for pair in curve.windows(2) {
        let [[x0, y0], [x1, y1]] = [pair[0], pair[1]];
        for edge in if y0 < y1 { [0.0, 1.0] } else { [1.0, 0.0] } {
            if (y0 - edge) * (y1 - edge) < 0.0 {
                points.push([x0 + (x1 - x0) * (edge - y0) / (y1 - y0), edge]);
            }
        }
        points.push(pair[1]);
    }
    points.into_iter().map(|[x, y]| [x, y.clamp(0.0, 1.0)]).collect()
}

/// The pieces of `curve` between the heights 0 and 1.
pub(crate) fn visible_pieces(curve: &[[f64; 2]]) -> Vec<Curve> {
    let is_visible = |a: &[f64; 2], b: &[f64; 2]| a[1] != b[1] || (0.0 < a[1] && a[1] < 1.0);
    pressed(curve).chunk_by(is_visible).filter(|piece| piece.len() > 1).map(thinned).collect()
}

/// `curve` with no more vertices than its shape needs, after Douglas and Peucker.
pub(crate) fn thinned(curve: &[[f64; 2]]) -> Curve {
    let [first, inner @ .., last] = curve else { return curve.to_vec() };
    let distances = inner.iter().map(|&point| distance(point, [*first, *last]));
    match (1..).zip(distances).max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((farthest, gap)) if gap > TOLERANCE => {
            [&thinned(&curve[..=farthest])[..], &thinned(&curve[farthest..])[1..]].concat()
        }
        _ => vec![*first, *last],
    }
}

/// The distance from a point to a segment.
pub(crate) fn distance([x, y]: [f64; 2], [[x0, y0], [x1, y1]]: [[f64; 2]; 2]) -> f64 {
    let (dx, dy) = (x1 - x0, y1 - y0);
    let along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
    let t = along.clamp(0.0, 1.0);
    (x - x0 - t * dx).hypot(y - y0 - t * dy)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_the_view_is_cut_where_it_does() {
        let peak = [[0.0, 0.5], [0.125, 0.75], [0.5, 1.5], [1.0, 0.5]];
        let pieces = [vec![[0.0, 0.5], [0.25, 1.0]], vec![[0.75, 1.0], [1.0, 0.5]]];
        assert_eq!(visible_pieces(&peak), pieces);
    }
}
