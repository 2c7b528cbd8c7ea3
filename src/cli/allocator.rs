//! Keeps glibc's allocator from hoarding the windows of decompressors.
//!
//! Once a large block has been freed, glibc takes the next ones from the asking thread's own heap,
//! and keeps them when they are freed. Over a directory of xz files, every thread would come to hold
//! two windows of 8 MiB. Setting its thresholds turns that off, and no safe interface does so.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
pub fn return_large_blocks() {
    for threshold in [libc::M_MMAP_THRESHOLD, libc::M_TRIM_THRESHOLD] {
        // SAFETY: this passes only integers, and is called before any other thread is started.
        unsafe { libc::mallopt(threshold, 1 << 20) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn return_large_blocks() {}
