//! Threads, the time limit and Ctrl-C.
//!
//! Work stops by itself once its [`Control`] says so. One step, such as a product of two huge
//! numbers or a read that blocks, can outlast that, so a watchdog ends the process soon after.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use ci_core::{Control, Interrupted};

use crate::arguments::Common;
use crate::failure::Failure;
use crate::progress;

/// How long the work has to stop by itself.
const GRACE: Duration = Duration::from_millis(500);

struct Watchdog {
    on_duty: bool,
    /// Prints what there is of an unfinished answer.
    last_words: Option<Box<dyn FnOnce() + Send>>,
}

static WATCHDOG: Mutex<Watchdog> = Mutex::new(Watchdog { on_duty: true, last_words: None });

pub(crate) fn start(common: &Common) -> Result<Control, Failure> {
    let mut control = progress::attach(Control::new().with_seed(common.seed));
    if let Some(limit) = common.timeout {
        control = control.with_timeout(limit);
        thread::spawn(move || end_after(limit.saturating_add(GRACE), Interrupted::TimedOut));
    }
    let handle = control.clone();
    // Without a handler Ctrl-C still ends the process, only less tidily.
    drop(ctrlc::set_handler(move || {
        handle.cancel();
        end_after(GRACE, Interrupted::Cancelled);
    }));
    // This thread works too, so short jobs never wait for another to wake.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.map_or(0, usize::from));
    pool.use_current_thread()
        .build_global()
        .map_err(|error| Failure::bad_input(format!("cannot start the threads: {error}")))?;
    Ok(control)
}

/// Sets what the watchdog is to print of an unfinished answer.
pub(crate) fn set_last_words(print: impl FnOnce() + Send + 'static) {
    watchdog().last_words = Some(Box::new(print));
}

/// Says that only output is left, which a time limit must not cut in half.
pub(crate) fn stand_down() {
    watchdog().on_duty = false;
}

fn watchdog() -> MutexGuard<'static, Watchdog> {
    WATCHDOG.lock().unwrap_or_else(PoisonError::into_inner)
}

fn end_after(wait: Duration, cause: Interrupted) {
    thread::sleep(wait);
    let mut watchdog = watchdog();
    if watchdog.on_duty {
        watchdog.last_words.take().into_iter().for_each(|print| print());
    } else if cause != Interrupted::Cancelled {
        return;
    }
    let failure = Failure::from(cause);
    failure.print();
    process::exit(failure.status as i32);
}
