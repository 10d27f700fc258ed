//! Cancellation, progress and seeded randomness for long computations.
//!
//! Every long-running function of the stableci crates takes a [`Control`]. It carries the seed from
//! which all random choices derive, and lets the caller stop the work or watch it. Each of those
//! crates re-exports it, so there is seldom a reason to depend on this one.
//!
//! ```
//! use ci_control::{Control, Interrupted};
//!
//! let control = Control::new().with_seed(7);
//! let handle = control.clone(); // may move to another thread
//! assert_eq!(control.check(), Ok(()));
//! handle.cancel();
//! assert_eq!(control.check(), Err(Interrupted::Cancelled));
//! ```

mod control;
mod precision;
mod rng;

pub use control::{Control, Interrupted, Progress};
pub use precision::with_enough_bits;
#[doc(hidden)]
pub use rng::Rng;
