//! Ending with status 3, rather than aborting or being killed, when memory runs out.
//!
//! Rust cannot recover from a failed allocation, so the allocator itself reports it. Linux grants
//! more memory than it has and kills whoever uses it, so a limit makes the allocation fail first.
#![expect(unsafe_code, reason = "an allocator, and system calls that must not allocate")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::failure::Status;
use crate::progress;

/// The system's allocator, which ends the process where it would fail.
struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

// SAFETY: each call goes unchanged to the system's allocator, and nothing here unwinds.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; the block came from `System`.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

/// Takes no lock and no memory, since any thread may be here, holding anything.
#[cold]
fn give_up() -> ! {
    const MESSAGE: &str = "error: the job passes the limit on the memory that it may use\n";
    const STANDARD_ERROR: i32 = 2;
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    while IS_ENDING.swap(true, Ordering::Relaxed) {
        std::thread::yield_now();
    }
    for text in [progress::eraser(), MESSAGE] {
        // SAFETY: the pointer and the length are those of a string.
        unsafe { libc::write(STANDARD_ERROR, text.as_ptr().cast(), text.len() as _) };
    }
    // SAFETY: `_exit` runs no code of this process.
    unsafe { libc::_exit(Status::Limit as i32) }
}

/// Makes every way of running out of memory lead to [`give_up`], as far as the system allows.
pub(crate) fn guard() {
    #[cfg(target_os = "linux")]
    linux::limit_to_what_there_is();
    if cfg!(feature = "gmp") {
        // SAFETY: the handler calls only functions that a handler may call.
        unsafe {
            libc::signal(libc::SIGABRT, on_abort as extern "C" fn(i32) as libc::sighandler_t)
        };
    }
}

/// GMP has an allocator of its own, which aborts. Any other abort goes on when this returns.
extern "C" fn on_abort(_signal: i32) {
    if std::io::Error::last_os_error().raw_os_error() == Some(libc::ENOMEM) {
        give_up();
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs;
    use std::path::Path;

    /// One part in this many is left to the kernel, the program's code and other processes.
    const SPARED: u64 = 16;

    /// Lowers the limit on this process's data to the memory of the machine or the container.
    pub(super) fn limit_to_what_there_is() {
        let read = |path: &Path| fs::read_to_string(path).ok();
        let Some(bytes) = room(read) else { return };
        let bytes = libc::rlim_t::try_from(bytes - bytes / SPARED).unwrap_or(libc::RLIM_INFINITY);
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: both calls get a pointer to a live `rlimit`. If they fail, nothing changes.
        unsafe {
            if libc::getrlimit(libc::RLIMIT_DATA, &raw mut limit) == 0 && bytes < limit.rlim_cur {
                limit.rlim_cur = bytes;
                libc::setrlimit(libc::RLIMIT_DATA, &raw const limit);
            }
        }
    }

    /// The least of the machine's memory with its swap, and the limits of this process's control
    /// groups, in either version of those.
    fn room(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
        let machine = read(Path::new("/proc/meminfo")).and_then(|table| {
            let bytes = |key| {
                let line = table.lines().find_map(|line| line.strip_prefix(key))?;
                line.trim_end_matches("kB").trim().parse::<u64>().ok()?.checked_mul(1024)
            };
            Some(bytes("MemTotal:")? + bytes("SwapTotal:").unwrap_or(0))
        });
        let groups = read(Path::new("/proc/self/cgroup")).unwrap_or_default();
        let mut limits = Vec::from_iter(machine);
        for (controllers, group) in
            groups.lines().filter_map(|l| l.split_once(':')?.1.split_once(':'))
        {
            let (root, file) = match controllers {
                "" => ("/sys/fs/cgroup", "memory.max"),
                "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
                _ => continue,
            };
            let holders = Path::new(group.trim_start_matches('/')).ancestors();
            let texts = holders.filter_map(|group| read(&Path::new(root).join(group).join(file)));
            limits.extend(texts.filter_map(|text| text.trim().parse::<u64>().ok()));
        }
        limits.into_iter().min()
    }

    #[test]
    fn the_tightest_limit_counts() {
        let with = |groups: &'static str| {
            room(|path| {
                let text = match path.to_str()? {
                    "/proc/meminfo" => "MemTotal:   7 kB\nMemFree: 1 kB\nSwapTotal:  1 kB\n",
                    "/proc/self/cgroup" => groups,
                    "/sys/fs/cgroup/jobs/one/memory.max" => "max\n",
                    "/sys/fs/cgroup/jobs/memory.max" => "5000\n",
                    "/sys/fs/cgroup/memory/memory.limit_in_bytes" => "3000\n",
                    _ => return None,
                };
                Some(text.to_owned())
            })
        };
        let groups = ["0::/\n", "0::/jobs/one\n", "5:cpu:/jobs\n4:memory:/docker/1\n"];
        assert_eq!(groups.map(with), [8192, 5000, 3000].map(Some));
    }
}
