//! The members at many points.

use super::{enclosures, object, strings};
use crate::{Sweep, SweptPoint, SweptRoot};

object!(SweptRoot, |root| {
    "box": enclosures(root.coordinates()),
}, optional {
    "stable": root.stable(),
});

object!(SweptPoint, |point| {
    "at": strings(point.at()),
    "real": point.real(),
}, optional {
    "stable": point.stable(),
    "roots": point.roots(),
});

object!(Sweep, |sweep| {
    "parameters": sweep.parameters(),
    "variables": sweep.variables(),
    "points": sweep.points(),
    "certainty": sweep.certainty(),
});
