//! Running out of memory is an error like any other, not an abort.
//!
//! Stable Rust has no hook for a failed allocation, so the system's allocator is wrapped.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::outcome::Exit;

struct Refusing;

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

// SAFETY: every call goes to `System` unchanged, and `refuse` does not unwind.
unsafe impl GlobalAlloc for Refusing {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `System` asks for.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`; `block` came from `System`.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() { refuse(size) } else { block }
}

/// Allocates nothing.
#[cold]
fn refuse(size: usize) -> ! {
    static REPORTED: AtomicBool = AtomicBool::new(false);
    let mut stderr = io::stderr().lock();
    if !REPORTED.swap(true, Ordering::Relaxed) {
        let _ = write!(stderr, "error: out of memory: {size} more bytes would pass ");
        let _ = match limit() {
            Some(bytes) => writeln!(stderr, "the memory limit of {} MiB", bytes >> 20),
            None => writeln!(stderr, "the system's memory limit"),
        };
    }
    super::exit(Exit::Error)
}

#[cfg(target_os = "linux")]
fn limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|kind| getrlimit(kind).current).min()
}

#[cfg(not(target_os = "linux"))]
fn limit() -> Option<u64> {
    None
}
