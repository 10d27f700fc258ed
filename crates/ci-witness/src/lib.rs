//! Where to look for a member whose real roots differ from those of the base member.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! Nothing here proves anything. It proposes points, and the caller solves their members.
//!
//! | search | finds |
//! | --- | --- |
//! | [`FailureSearch`], by optimization | the nearest fold, and the nearest point at which a root meets a boundary |
//! | [`Rays`], by bisection | any change of the count along a few directions, such as a root from infinity |

mod condition;
mod nearest;
mod rays;
mod tuning;

pub use condition::Condition;
pub use nearest::{Failure, FailureSearch};
pub use rays::{Rays, risky_directions};
