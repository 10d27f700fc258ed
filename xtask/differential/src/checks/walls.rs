//! The values of one parameter at which roots meet or escape.

use ci_interval::Enclosure;
use serde_json::Value;

use crate::answer::{enclosure, items};
use crate::failure::{Checked, require};
use crate::truth::{Boundary, Point};

/// Requires that the `marks`, each with its place under `key`, have the causes `singular` and `escape`
/// just where those hold, and that none is missing in a `stretch`.
pub(super) fn judge(
    boundary: &Boundary,
    marks: &[Value],
    key: &str,
    stretches: &[Enclosure],
) -> Checked {
    let places: Vec<_> =
        marks.iter().map(|mark| Ok([enclosure(&mark[key])?])).collect::<Checked<_>>()?;
    for (kind, factors) in [("singular", &boundary.singular), ("escape", &boundary.escape)] {
        let walls = Point::zeros(factors);
        let mut claimed = Vec::new();
        for (mark, place) in marks.iter().zip(&places) {
            if items(&mark["causes"])?.iter().any(|cause| cause["kind"] == kind) {
                require!(
                    walls.iter().any(|wall| wall.lies_in(place)),
                    "no {kind} value lies in {}",
                    place[0]
                );
                claimed.push(place);
            }
        }
        for wall in &walls {
            let is_due =
                stretches.iter().any(|stretch| wall.lies_in(std::slice::from_ref(stretch)));
            require!(
                !is_due || claimed.iter().any(|place| wall.lies_in(&place[..])),
                "the {kind} value {} is missed",
                Enclosure::point(wall.coordinate(0, 64)).estimate(16)
            );
        }
    }
    Ok(())
}
