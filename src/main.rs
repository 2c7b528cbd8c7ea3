//! The `jsonfilter` command.

mod cli;

use std::process::ExitCode;
use std::{panic, thread};

/// Filters and values may nest 1,000 deep, and a main thread may have as little as 1 MiB.
const STACK_SIZE: usize = 32 << 20;

fn main() -> ExitCode {
    cli::allocator::return_large_blocks();
    match thread::Builder::new().stack_size(STACK_SIZE).spawn(cli::main) {
        Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
        Err(_) => cli::main(),
    }
}
