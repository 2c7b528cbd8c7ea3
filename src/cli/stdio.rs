//! The standard streams without the standard library's buffers, on each platform.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

/// The path that stands for standard input.
pub const STDIN: &str = "-";

/// What it is called as an input.
pub const STDIN_NAME: &str = "<stdin>";

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == STDIN
}

/// What messages call a file.
pub fn name(path: &Path) -> String {
    String::from_utf8_lossy(name_bytes(path)).into_owned()
}

/// What the output calls a file: exactly its name, so that a script can open it.
pub fn name_bytes(path: &Path) -> &[u8] {
    if is_stdin(path) { STDIN_NAME.as_bytes() } else { path.as_os_str().as_encoded_bytes() }
}

/// Standard input is given as a file too, so that `< file` is read as fast as a named one.
pub fn open(path: &Path) -> io::Result<File> {
    if is_stdin(path) { duplicate(io::stdin()) } else { File::open(path) }
}

/// Makes reads wait for data. Some parents, Node among them, hand down a pipe that does not block.
pub struct BlockingReader(pub File);

impl Read for BlockingReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut pause = Duration::from_micros(100);
        loop {
            match self.0.read(buffer) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => thread::sleep(pause),
                outcome => return outcome,
            }
            pause = (pause * 2).min(Duration::from_millis(20));
        }
    }
}

/// Standard output, and whether it may lead to another program.
pub fn stdout() -> (Box<dyn Write>, bool) {
    #[cfg(unix)]
    if let Ok(file) = duplicate(io::stdout()) {
        use std::os::unix::fs::FileTypeExt;
        let kind = file.metadata().map(|metadata| metadata.file_type());
        return (Box::new(file), kind.is_ok_and(|kind| kind.is_fifo() || kind.is_socket()));
    }
    // A Windows console needs its text converted and its colours switched on.
    (Box::new(anstream::AutoStream::always(io::stdout())), true)
}

#[cfg(target_os = "linux")]
pub fn has_reader_left() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let mut stdout = [PollFd::from_borrowed_fd(rustix::stdio::stdout(), PollFlags::empty())];
    poll(&mut stdout, Some(&Timespec::default())).is_ok()
        && stdout[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}

#[cfg(not(target_os = "linux"))]
pub fn has_reader_left() -> bool {
    false
}

/// Standard output, if it is a regular file.
pub fn stdout_file() -> Option<File> {
    duplicate(io::stdout()).ok().filter(|file| file.metadata().is_ok_and(|found| found.is_file()))
}

#[cfg(unix)]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

/// Asks for 1 MiB pipes, as a search does of those that it opens. On anything but a pipe, and past
/// the user's quota, that fails and does no harm.
pub fn widen_pipes() {
    #[cfg(target_os = "linux")]
    for stream in [rustix::stdio::stdin(), rustix::stdio::stdout()] {
        if rustix::pipe::fcntl_getpipe_size(stream).is_ok_and(|size| size < 1 << 20) {
            let _ = rustix::pipe::fcntl_setpipe_size(stream, 1 << 20);
        }
    }
}
