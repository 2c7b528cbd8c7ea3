//! Standard output, written in large pieces that end where lines end.

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::{Duration, Instant};
use std::{mem, thread};

use super::message::describe;
use super::progress::Progress;
use super::{stdio, terminal};

/// Large enough to make system calls rare, and small enough to stay in a core's cache.
const CAPACITY: usize = 128 << 10;

/// The longest that a rare match in a long search waits in the buffer.
const LONGEST_HOLD: Duration = Duration::from_millis(100);

pub struct Stdout {
    buffer: Vec<u8>,
    stream: Box<dyn Write>,
    destination: Destination,
    last_tick: Instant,
    pub progress: Progress,
}

/// Where records go.
#[derive(Clone, Copy)]
enum Destination {
    Terminal,
    /// The next program may write to the terminal at any time, and would garble the bar.
    Pipe,
    Elsewhere,
}

/// Standard output cannot be written. This ends the run.
#[derive(Debug, thiserror::Error)]
#[error("cannot write the output: {}", describe(.0))]
pub struct WriteError(#[from] io::Error);

impl From<WriteError> for io::Error {
    fn from(error: WriteError) -> io::Error {
        error.0
    }
}

impl WriteError {
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self.0.kind(), ErrorKind::BrokenPipe | ErrorKind::ConnectionReset)
    }
}

impl Stdout {
    pub fn new(is_terminal: bool) -> Stdout {
        let (stream, may_be_pipe) = stdio::stdout();
        let destination = match (is_terminal, may_be_pipe) {
            (true, _) => Destination::Terminal,
            (false, true) => Destination::Pipe,
            (false, false) => Destination::Elsewhere,
        };
        Stdout {
            buffer: Vec::new(),
            stream,
            destination,
            last_tick: Instant::now(),
            progress: Progress::default(),
        }
    }

    /// For adding to the current line, which [`Stdout::line`] must then end.
    #[inline]
    pub fn buffer(&mut self) -> &mut Vec<u8> {
        &mut self.buffer
    }

    /// Adds `text` to the current line, and ends the line.
    #[inline]
    pub fn line(&mut self, text: &[u8]) -> Result<(), WriteError> {
        if text.len() < CAPACITY {
            self.buffer.extend_from_slice(text);
        } else {
            self.flush()?;
            self.send(text)?;
        }
        self.buffer.push(b'\n');
        if self.buffer.len() < CAPACITY { Ok(()) } else { self.flush() }
    }

    /// Adds whole lines. A long run of them is written as it is, since the copy would cost more than
    /// the system call that it saves.
    pub fn lines(&mut self, lines: &[u8]) -> Result<(), WriteError> {
        if lines.len() >= CAPACITY / 4 {
            self.flush()?;
            return self.send(lines);
        }
        self.buffer.extend_from_slice(lines);
        if self.buffer.len() < CAPACITY { Ok(()) } else { self.flush() }
    }

    /// Notes that `read` bytes of the input at `path` have been read. Ten times a second at most, this
    /// flushes the buffer and updates the progress bar.
    pub fn tick(&mut self, path: &Path, read: u64) -> Result<(), WriteError> {
        if self.last_tick.elapsed() >= LONGEST_HOLD {
            self.flush()?;
            self.progress.update(path, read);
            self.last_tick = Instant::now();
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), WriteError> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let buffer = mem::take(&mut self.buffer);
        self.send(&buffer)?;
        self.buffer = buffer;
        self.buffer.clear();
        Ok(())
    }

    /// Fails if the output is a pipe whose reader has left. A write would show that, but under `--follow`
    /// the next may be hours away.
    pub fn check_reader(&self) -> Result<(), WriteError> {
        match self.destination {
            Destination::Pipe if stdio::has_reader_left() => {
                Err(WriteError(ErrorKind::BrokenPipe.into()))
            }
            _ => Ok(()),
        }
    }

    fn send(&mut self, bytes: &[u8]) -> Result<(), WriteError> {
        match self.destination {
            Destination::Terminal => {
                self.progress.clear();
                // All output passes here, so no format can forget this.
                return write_all(&mut self.stream, &terminal::colored(bytes));
            }
            Destination::Pipe => self.progress.disable(),
            Destination::Elsewhere => {}
        }
        write_all(&mut self.stream, bytes)
    }
}

fn write_all(stream: &mut dyn Write, mut bytes: &[u8]) -> Result<(), WriteError> {
    while !bytes.is_empty() {
        match stream.write(bytes) {
            Ok(0) => return Err(WriteError(ErrorKind::WriteZero.into())),
            Ok(count) => bytes = &bytes[count..],
            Err(error) => match error.kind() {
                ErrorKind::Interrupted => {}
                // Some parents, Node among them, hand down a pipe that does not block.
                ErrorKind::WouldBlock => thread::sleep(Duration::from_millis(1)),
                _ => return Err(WriteError(error)),
            },
        }
    }
    stream.flush().map_err(WriteError)
}
