//! Opening an input, and choosing how its blocks will be read.

use std::fs::File;
use std::io::{self, ErrorKind, Seek};
use std::sync::Arc;

use same_file::Handle;

use super::Setup;
use super::join::Joiner;
use super::sorted::PlainFile;
use super::trial::Trial;
use super::worker::Worker;
use crate::decode::Blocks;
use crate::frame::Quota;
use crate::render::OutputFormat;
use crate::walk::{Input, Origin};

pub(super) struct Opened {
    pub(super) blocks: Blocks,
    /// How many bytes a regular file had.
    pub(super) size: u64,
    pub(super) joiner: Box<Joiner>,
    /// Whether someone else has the file open too, and may read on from where the search stops.
    pub(super) is_shared: bool,
}

/// Gives `None` for a walked file that is to be passed over.
pub(super) fn open(
    input: Input,
    samples: Quota,
    worker: &mut Worker,
) -> io::Result<Option<Opened>> {
    let setup = &worker.setup.clone();
    let joiner = |trial| Joiner::new(setup, samples, trial);
    let stream = |blocks| Some(Opened { blocks, size: 0, joiner: joiner(None), is_shared: false });
    let is_walked = matches!(input.origin, Origin::Walked);
    let is_shared = matches!(input.origin, Origin::Open(_));
    let mut file = match input.origin {
        Origin::Failed(error) => return Err(error),
        Origin::Reader(reader) => return Ok(stream(Blocks::of_stream(reader, setup.encoding))),
        Origin::Open(file) => file,
        Origin::Named | Origin::NamedStream | Origin::Walked => match File::open(&input.path) {
            // Log rotation renames and deletes files at any time.
            Err(error) if is_walked && error.kind() == ErrorKind::NotFound => return Ok(None),
            opened => opened?,
        },
    };
    let size = file.metadata().ok().filter(|found| found.is_file()).map(|found| found.len());
    if let (Some(_), Some(output)) = (size, &setup.output)
        && Handle::from_file(file.try_clone()?)? == **output
    {
        if is_walked {
            return Ok(None);
        } else if setup.format != OutputFormat::Count {
            return Err(io::Error::other("this input is also the output"));
        }
    }
    let start = if is_shared { file.stream_position().ok() } else { Some(0) };
    // Files in /proc claim to be regular and empty, and some of them block.
    let Some((size, start)) = size.filter(|&size| size > 0 || is_walked).zip(start) else {
        widen_pipe(&file);
        return Ok(stream(Blocks::of_stream(file, setup.encoding)));
    };
    let file = Arc::new(file);
    let blocks = Blocks::of_file(file.clone(), start, setup.encoding)?;
    if let &Blocks::Plain(_, origin) = &blocks {
        let size = size.saturating_sub(origin);
        let plain = PlainFile { file: file.clone(), origin, size, is_shared, samples };
        if let Some(opened) = plain.open_window(worker) {
            return Ok(Some(opened));
        }
    }
    let joiner = joiner(is_walked.then(|| Trial::new(file, size)));
    Ok(Some(Opened { blocks, size: size.saturating_sub(start), joiner, is_shared }))
}

/// Starts a walked file afresh, now that it is known to hold a record.
pub(super) fn reopen(trial: Trial, setup: &Setup) -> io::Result<Opened> {
    (&*trial.file).rewind()?;
    let blocks = Blocks::of_file(trial.file, 0, setup.encoding)?;
    let joiner = Joiner::new(setup, setup.samples, None);
    Ok(Opened { blocks, size: trial.size, joiner, is_shared: false })
}

/// Asks for a 1 MiB pipe, with which the programs at its two ends wait far less for each other.
/// That fails, harmlessly, on anything but a pipe and past the user's quota.
#[cfg(target_os = "linux")]
fn widen_pipe(file: &File) {
    const SIZE: usize = 1 << 20;
    if rustix::pipe::fcntl_getpipe_size(file).is_ok_and(|size| size < SIZE) {
        let _ = rustix::pipe::fcntl_setpipe_size(file, SIZE);
    }
}

#[cfg(not(target_os = "linux"))]
fn widen_pipe(_: &File) {}
