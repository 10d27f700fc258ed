//! The handle that a caller passes to long computations.

use std::fmt;
use std::hash::Hash;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::Rng;

/// Why a computation stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Interrupted {
    /// [`Control::cancel`] was called.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The time allowed by [`Control::with_timeout`] ran out.
    #[error("the time limit was reached")]
    TimedOut,
}

/// How far one phase of a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in words for people.
    pub phase: &'static str,
    /// The units of work finished.
    pub done: usize,
    /// The units of work in all, where that is known.
    pub total: Option<usize>,
}

type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// A seed, a cancellation flag, a deadline and a progress observer. Clones share the flag.
#[derive(Clone, Default)]
pub struct Control {
    seed: u64,
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    observer: Option<Observer>,
}

impl Control {
    /// Seed 0, no deadline and no observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of all random choices.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Stops the work once `limit` has passed from now. An earlier deadline stays in force.
    #[must_use]
    pub fn with_timeout(mut self, limit: Duration) -> Self {
        let requested = Instant::now().checked_add(limit);
        self.deadline = self.deadline.into_iter().chain(requested).min();
        self
    }

    /// Sends progress to `observer`, which may be called from any thread.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// The same handle without its observer, for the many small steps inside a reported phase.
    #[must_use]
    #[doc(hidden)]
    pub fn quiet(&self) -> Self {
        Self { observer: None, ..self.clone() }
    }

    /// Asks every computation that holds a clone of this handle to stop.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// The time left before the deadline, if there is one.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Tells a computation whether it may go on.
    ///
    /// # Errors
    /// After [`cancel`](Self::cancel), or past the deadline.
    pub fn check(&self) -> Result<(), Interrupted> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Interrupted::Cancelled)
        } else if self.remaining() == Some(Duration::ZERO) {
            Err(Interrupted::TimedOut)
        } else {
            Ok(())
        }
    }

    /// Reports progress to the observer, then does as [`check`](Self::check).
    ///
    /// # Errors
    /// As [`check`](Self::check).
    #[doc(hidden)]
    pub fn step(
        &self,
        phase: &'static str,
        done: usize,
        total: Option<usize>,
    ) -> Result<(), Interrupted> {
        if let Some(observer) = &self.observer {
            observer(Progress { phase, done, total });
        }
        self.check()
    }

    /// A generator that depends on the seed and on `input` alone.
    ///
    /// Hashing the input in means that no fixed list of primes or points can be unlucky for it, and
    /// that threads never share a stream.
    #[doc(hidden)]
    pub fn rng(&self, input: &impl Hash) -> Rng {
        Rng::new(self.seed).split(input)
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("seed", &self.seed)
            .field("state", &self.check())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_timeout_does_not_extend_an_earlier_one() {
        let control = Control::new().with_timeout(Duration::ZERO).with_timeout(Duration::MAX);
        assert_eq!(control.check(), Err(Interrupted::TimedOut));
    }

    #[test]
    fn streams_depend_on_seed_and_input() {
        let draw = |seed, input: &str| Control::new().with_seed(seed).rng(&input).next_u64();
        assert_eq!(draw(1, "a"), draw(1, "a"));
        assert_ne!(draw(1, "a"), draw(2, "a"));
        assert_ne!(draw(1, "a"), draw(1, "b"));
    }
}
