//! A progress bar on standard error, for work that takes a while.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use ci_core::{Control, Progress};
use indicatif::{ProgressBar, ProgressStyle};

/// Work that is over sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// There is one standard error, so there is one bar.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows the progress of `control`'s work, if standard error is a terminal.
pub(crate) fn attach(control: Control) -> Control {
    if !io::stderr().is_terminal() {
        return control;
    }
    let start = Instant::now();
    control.with_observer(move |progress| {
        if start.elapsed() >= PATIENCE {
            let new = || ProgressBar::no_length().with_elapsed(start.elapsed());
            show(bar().get_or_insert_with(new), progress);
        }
    })
}

/// Takes the bar off the screen, so that something can be printed.
pub(crate) fn clear() {
    if let Some(bar) = bar().take() {
        bar.finish_and_clear();
    }
}

fn show(bar: &ProgressBar, Progress { phase, done, total, .. }: Progress) {
    let total = total.map(|total| total as u64);
    if bar.message() != phase || bar.length() != total {
        let template = match total {
            Some(_) => "{spinner} {elapsed} {msg} [{bar:30}] {pos}/{len}",
            None => "{spinner} {elapsed} {msg}: {pos}",
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.set_message(phase);
        total.map_or_else(|| bar.unset_length(), |total| bar.set_length(total));
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar.set_position(done as u64);
}
