//! A progress bar on standard error, for work that takes a while.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use ci_core::{Control, Progress};
use console::Term;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle, TermLike};

/// Work that is over sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// How often a second the bar is drawn at most, and the spinner turns.
const FRAME_RATE: u8 = 8;
/// Columns kept free for the `^C` that a terminal echoes. In a full line it would start a new one,
/// which would then be cleared in place of the bar.
const MARGIN: u16 = 6;

static IS_SHOWN: AtomicBool = AtomicBool::new(false);
static IS_CLOSED: AtomicBool = AtomicBool::new(false);
/// There is one standard error, so there is one bar.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows the progress of `control`'s work, if standard error is a terminal.
pub(crate) fn attach(control: Control) -> Control {
    if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return control;
    }
    let start = Instant::now();
    control.with_observer(move |progress| {
        if start.elapsed() >= PATIENCE {
            let new = || {
                let screen = Box::new(Narrowed(Term::buffered_stderr()));
                let target = ProgressDrawTarget::term_like_with_hz(screen, FRAME_RATE);
                ProgressBar::with_draw_target(None, target).with_elapsed(start.elapsed())
            };
            let mut bar = bar();
            if !IS_CLOSED.load(Ordering::Relaxed) {
                IS_SHOWN.store(true, Ordering::Relaxed);
                show(bar.get_or_insert_with(new), progress);
            }
        }
    })
}

/// Takes the bar off the screen, so that something can be printed.
pub(crate) fn clear() {
    if let Some(bar) = bar().take() {
        bar.finish_and_clear();
        IS_SHOWN.store(false, Ordering::Relaxed);
    }
}

/// Takes the bar off for good, though other threads may still be at work.
pub(crate) fn close() {
    IS_CLOSED.store(true, Ordering::Relaxed);
    clear();
}

/// What to print to take the bar off, for a caller that can neither lock nor allocate.
pub(crate) fn eraser() -> &'static str {
    if IS_SHOWN.load(Ordering::Relaxed) { "\r\x1b[2K" } else { "" }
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
        bar.enable_steady_tick(Duration::from_secs(1) / FRAME_RATE.into());
    }
    bar.set_position(done as u64);
}

/// The terminal less the [`MARGIN`].
#[derive(Debug)]
struct Narrowed(Term);

impl TermLike for Narrowed {
    fn width(&self) -> u16 {
        self.0.width().saturating_sub(MARGIN).max(1)
    }

    fn move_cursor_up(&self, n: usize) -> io::Result<()> {
        self.0.move_cursor_up(n)
    }

    fn move_cursor_down(&self, n: usize) -> io::Result<()> {
        self.0.move_cursor_down(n)
    }

    fn move_cursor_right(&self, n: usize) -> io::Result<()> {
        self.0.move_cursor_right(n)
    }

    fn move_cursor_left(&self, n: usize) -> io::Result<()> {
        self.0.move_cursor_left(n)
    }

    fn write_line(&self, text: &str) -> io::Result<()> {
        self.0.write_line(text)
    }

    fn write_str(&self, text: &str) -> io::Result<()> {
        self.0.write_str(text)
    }

    fn clear_line(&self) -> io::Result<()> {
        self.0.clear_line()
    }

    fn flush(&self) -> io::Result<()> {
        self.0.flush()
    }
}
