//! What the heap is used for.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy)]
struct Counts {
    held: isize,
    peak: isize,
    allocations: usize,
}

thread_local! {
    /// Each thread counts its own.
    static COUNTS: Cell<Counts> = const { Cell::new(Counts { held: 0, peak: 0, allocations: 0 }) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(change: isize) {
    let Counts { held, peak, allocations } = COUNTS.get();
    let held = held + change;
    let allocations = allocations + usize::from(change > 0);
    COUNTS.set(Counts { held, peak: peak.max(held), allocations });
}

// SAFETY: every call goes to the system's allocator with the caller's arguments, and counting
// allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Hands free memory back to the system. Otherwise glibc reuses the pages of many small blocks, but
/// maps new ones for each block above 32 MiB.
pub fn release() {
    #[cfg(target_env = "gnu")]
    {
        unsafe extern "C" {
            safe fn malloc_trim(pad: usize) -> i32;
        }
        malloc_trim(0);
    }
}

pub struct Use {
    /// The most bytes allocated at once, spare capacity included.
    pub peak: usize,
    pub allocations: usize,
}

pub fn measure<T>(job: impl FnOnce() -> T) -> (T, Use) {
    let before = COUNTS.get();
    COUNTS.set(Counts { peak: before.held, ..before });
    let result = std::hint::black_box(job());
    let after = COUNTS.get();
    let peak = (after.peak - before.held) as usize;
    (result, Use { peak, allocations: after.allocations - before.allocations })
}
