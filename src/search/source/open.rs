//! Opening an input, and choosing how its blocks will be read.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::sync::Arc;

use same_file::Handle;

use super::input::Origin;
use super::sorted::SortedFile;
use super::{ContentCheck, Input, SharedFile, SortedRead};
use crate::decode::Blocks;
use crate::frame::{Framer, Inherited};
use crate::judge::Judge;
use crate::search::plan::Plan;

/// An input that is ready to be read.
pub(in crate::search) struct Opened {
    pub(in crate::search) blocks: Blocks,
    /// How many bytes of a regular file are left to read.
    pub(in crate::search) size: u64,
    /// The framer that stands at the start of the first block.
    pub(in crate::search) framer: Framer,
    pub(in crate::search) inherited: Inherited,
    /// For a walked file that is not yet known to hold records.
    pub(in crate::search) content_check: Option<ContentCheck>,
    pub(in crate::search) sorted: SortedRead,
    /// Whether someone else has the file open too.
    pub(super) is_shared: bool,
}

impl Opened {
    /// An input that is read from its start, with no check of its content.
    pub(super) fn new(blocks: Blocks, size: u64, plan: &Plan) -> Opened {
        Opened {
            blocks,
            size,
            framer: Framer::new(&plan.rules),
            inherited: Inherited::default(),
            content_check: None,
            sorted: SortedRead::from_start(plan),
            is_shared: false,
        }
    }

    /// The same for a regular `file`, whose time of modification may matter to its text.
    pub(super) fn of_file(blocks: Blocks, size: u64, file: &File, plan: &Plan) -> Opened {
        let modified = || file.metadata().ok()?.modified().ok()?.try_into().ok();
        let inherited = Inherited::of_file(plan.rules.text_inherits_time.then(modified).flatten());
        Opened { inherited, ..Opened::new(blocks, size, plan) }
    }

    /// The file, if its position is to be set when the search of it ends. That takes plain text,
    /// since only there does an offset in the text stand for one in the file.
    pub(in crate::search) fn shared_file(&self) -> Option<SharedFile> {
        match &self.blocks {
            Blocks::Plain(file, span) if self.is_shared => {
                Some(SharedFile::new(file.clone(), span.start))
            }
            _ => None,
        }
    }
}

/// Returns `None` for a walked file that is to be passed over. `judge` reads the times in a sorted
/// file.
pub(in crate::search) fn open(
    input: Input,
    plan: &Plan,
    judge: &mut Judge,
) -> io::Result<Option<Opened>> {
    let is_walked = matches!(input.origin, Origin::Walked);
    let is_shared = matches!(input.origin, Origin::Open(_));
    let mut file = match input.origin {
        Origin::Failed(error) => return Err(error),
        Origin::Reader(reader) => return Ok(Some(stream(reader, plan))),
        Origin::Open(file) => file,
        Origin::Named | Origin::NamedStream | Origin::Walked => match File::open(&input.path) {
            // Log rotation renames and deletes files at any time.
            Err(error) if is_walked && error.kind() == ErrorKind::NotFound => return Ok(None),
            opened => opened?,
        },
    };
    let size = file.metadata().ok().filter(|found| found.is_file()).map(|found| found.len());
    // Searching the file that the results go to would find them again, without end.
    if let (Some(_), Some(output_file)) = (size, &plan.output_file)
        && Handle::from_file(file.try_clone()?)? == **output_file
    {
        if is_walked {
            return Ok(None);
        } else if !plan.may_read_output_file() {
            return Err(io::Error::other("this input is also the output"));
        }
    }
    let start = if is_shared { file.stream_position().ok() } else { Some(0) };
    // Files in /proc claim to be regular and empty, and some of them block.
    let Some((size, start)) = size.filter(|&size| size > 0 || is_walked).zip(start) else {
        widen_pipe(&file);
        return Ok(Some(stream(file, plan)));
    };
    let file = Arc::new(file);
    let blocks = Blocks::of_file(file.clone(), start..size, plan.encoding)?;
    if let Blocks::Plain(_, span) = &blocks {
        let (origin, size) = (span.start, size.saturating_sub(span.start));
        let sorted = SortedFile { file: file.clone(), origin, size, is_shared };
        if let Some(opened) = sorted.open_window(plan, judge) {
            return Ok(Some(opened));
        }
    }
    let opened = Opened::of_file(blocks, size.saturating_sub(start), &file, plan);
    let content_check = is_walked.then(|| ContentCheck::new(file, size, plan));
    Ok(Some(Opened { content_check, is_shared, ..opened }))
}

fn stream(reader: impl Read + Send + 'static, plan: &Plan) -> Opened {
    Opened::new(Blocks::of_stream(reader, plan.encoding), 0, plan)
}

/// Asks for a 1 MiB pipe, so that the programs at its two ends wait far less for each other. On
/// anything but a pipe, and past the user's quota, this fails and does no harm.
#[cfg(target_os = "linux")]
fn widen_pipe(file: &File) {
    const SIZE: usize = 1 << 20;
    if rustix::pipe::fcntl_getpipe_size(file).is_ok_and(|size| size < SIZE) {
        let _ = rustix::pipe::fcntl_setpipe_size(file, SIZE);
    }
}

#[cfg(not(target_os = "linux"))]
fn widen_pipe(_: &File) {}
