//! Threads, the time limit and Ctrl-C.
//!
//! Work stops by itself once its [`Control`] says so. One step, such as a product of two huge
//! numbers or a read that blocks, can outlast that, so a watchdog ends the process soon after.

use std::process::{self, ExitCode};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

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

static IS_CANCELLED: AtomicBool = AtomicBool::new(false);

pub(crate) fn start(common: &Common) -> Result<Control, Failure> {
    let mut control = progress::attach(Control::new().with_seed(common.seed));
    if let Some(limit) = common.timeout {
        control = control.with_timeout(limit);
        let watch = move || end_after(limit.saturating_add(GRACE), Interrupted::TimedOut);
        thread::Builder::new().spawn(watch).map_err(no_threads)?;
    }
    let handle = control.clone();
    // Without a handler Ctrl-C still ends the process, only less tidily.
    drop(ctrlc::set_handler(move || {
        IS_CANCELLED.store(true, Ordering::Relaxed);
        handle.cancel();
        end_after(GRACE, Interrupted::Cancelled);
    }));
    // This thread works too, so short jobs never wait for another to wake.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.map_or(0, usize::from));
    pool.use_current_thread().build_global().map_err(no_threads)?;
    Ok(control)
}

fn no_threads(error: impl std::fmt::Display) -> Failure {
    Failure::limit(format!("cannot start the threads: {error}"))
        .with_help(Some("--threads asks for fewer"))
}

/// Reports how the command ended.
pub(crate) fn finish(outcome: Result<(), Failure>) -> ExitCode {
    stand_down();
    ExitCode::from(report(outcome))
}

/// The exit status, unless Ctrl-C was pressed: a shell leaves its loop only if the program dies of
/// that signal.
fn report(outcome: Result<(), Failure>) -> u8 {
    progress::close();
    let status =
        outcome.inspect_err(Failure::print).map_or_else(|failure| failure.status as u8, |()| 0);
    #[cfg(unix)]
    #[expect(unsafe_code, reason = "the standard library cannot raise a signal")]
    if IS_CANCELLED.load(Ordering::Relaxed) {
        // SAFETY: the default action runs no code of this process.
        unsafe {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            libc::raise(libc::SIGINT);
        }
    }
    status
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
        progress::close();
        watchdog.last_words.take().into_iter().for_each(|print| print());
    } else if cause != Interrupted::Cancelled {
        return;
    }
    process::exit(report(Err(cause.into())).into());
}
