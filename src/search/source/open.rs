//! Opening an input, and choosing how its blocks will be read.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::sync::Arc;

use super::archive::Place;
use super::input::Origin;
use super::sorted::SortedFile;
use super::stored::Stored;
use super::{ContentCheck, Input, SharedFile, SortedRead};
use crate::decode::Blocks;
use crate::frame::{Framer, Inherited};
use crate::judge::Judge;
use crate::search::plan::Plan;

/// An input that is ready to be read.
pub(in crate::search) struct Opened {
    pub(in crate::search) blocks: Blocks,
    /// The framer that stands at the start of the first block.
    pub(in crate::search) framer: Framer,
    pub(in crate::search) inherited: Inherited,
    /// For a walked file that is not yet known to hold records.
    pub(in crate::search) content_check: Option<ContentCheck>,
    pub(in crate::search) sorted: SortedRead,
    pub(in crate::search) place: Place,
    /// The file, if its position is to be set when the search of it ends.
    pub(in crate::search) shared: Option<SharedFile>,
}

impl Opened {
    /// An input that is read from its start, with no check of its content.
    pub(in crate::search) fn new(blocks: Blocks, plan: &Plan) -> Opened {
        Opened {
            blocks,
            framer: Framer::new(&plan.framing),
            inherited: Inherited::default(),
            content_check: None,
            sorted: SortedRead::from_start(plan),
            place: Place::default(),
            shared: None,
        }
    }

    /// The same for `stored` bytes, whose time of modification may matter to their text.
    pub(super) fn of_stored(blocks: Blocks, stored: &Stored, plan: &Plan) -> Opened {
        Opened { inherited: plan.inherited(stored.modified), ..Opened::new(blocks, plan) }
    }

    /// A walked file from its start again, now that it is known to hold records, or else `only_text`.
    pub(in crate::search) fn again(place: Place, only_text: bool, plan: &Plan) -> Opened {
        let stored = place.stored.expect("a pipe has no check of its content");
        let opened = Opened::of_stored(stored.blocks(plan.encoding), &stored, plan);
        if only_text { Opened { inherited: Inherited::only_text(), ..opened } } else { opened }
    }
}

/// Returns `None` for a walked file that is to be passed over. `judge` reads the times in a sorted
/// file.
pub(in crate::search) fn open(
    input: Input,
    plan: &Plan,
    judge: &mut Judge,
) -> io::Result<Option<Opened>> {
    let Input { path, origin, globs } = input;
    let opened = match origin {
        Origin::Failed(error) => return Err(error),
        Origin::Reader(reader) => Some(stream(reader, plan)),
        Origin::Member(stored) | Origin::TarMember(stored) => {
            Some(open_stored(stored, true, plan, judge))
        }
        Origin::Followed { stored, is_walked } => Some(open_stored(stored, is_walked, plan, judge)),
        Origin::Addition(..) | Origin::Events(_) => unreachable!("the pool takes these itself"),
        Origin::Open(file) => open_shared(file, plan, judge)?,
        Origin::Named | Origin::NamedStream => open_file(File::open(path)?, false, plan, judge)?,
        Origin::Walked => match File::open(path) {
            // Log rotation renames and deletes files at any time.
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            file => open_file(file?, true, plan, judge)?,
        },
    };
    Ok(opened.map(|opened| Opened { place: Place { globs, ..opened.place }, ..opened }))
}

fn open_file(
    file: File,
    is_walked: bool,
    plan: &Plan,
    judge: &mut Judge,
) -> io::Result<Option<Opened>> {
    let Some(found) = file.metadata().ok().filter(|found| found.is_file()) else {
        return Ok(Some(pipe(file, plan)));
    };
    if !plan.may_read(&file, is_walked)? {
        return Ok(None);
    }
    // Files in /proc claim to be regular and empty, and some of them block.
    if found.len() == 0 && !is_walked {
        return Ok(Some(stream(file, plan)));
    }
    let stored = Stored::of_file(Arc::new(file), found.len(), found.modified().ok());
    Ok(Some(open_stored(stored, is_walked, plan, judge)))
}

fn open_stored(stored: Stored, is_walked: bool, plan: &Plan, judge: &mut Judge) -> Opened {
    let blocks = stored.blocks(plan.encoding);
    if let Some(opened) =
        SortedFile::new(&blocks, &stored, None).and_then(|it| it.open_window(plan, judge))
    {
        return opened;
    }
    let opened = Opened::of_stored(blocks, &stored, plan);
    let content_check = is_walked.then(|| ContentCheck::new(plan));
    Opened {
        content_check,
        place: Place { stored: Some(stored), is_walked, globs: None },
        ..opened
    }
}

/// Opens a file that someone else has open too. It is read from its position, and that is moved on.
fn open_shared(mut file: File, plan: &Plan, judge: &mut Judge) -> io::Result<Option<Opened>> {
    let found = file.metadata().ok().filter(|found| found.is_file() && found.len() > 0);
    let Some((found, start)) = found.zip(file.stream_position().ok()) else {
        return open_file(file, false, plan, judge);
    };
    plan.may_read(&file, false)?;
    let file = Arc::new(file);
    let stored = Stored::of_file(file.clone(), found.len(), found.modified().ok());
    let Some(blocks) = Blocks::plain(&stored.file, start..stored.size, plan.encoding) else {
        // Reading at an offset has moved the position.
        #[cfg(windows)]
        (&*file).seek(io::SeekFrom::Start(start))?;
        let opened = Opened::of_stored(Blocks::decoded(file, plan.encoding, false), &stored, plan);
        let stored = Some(stored.part(start, stored.size.saturating_sub(start)));
        return Ok(Some(Opened { place: Place { stored, ..Place::default() }, ..opened }));
    };
    let sorted = SortedFile::new(&blocks, &stored, Some(file.clone()));
    Ok(Some(sorted.and_then(|it| it.open_window(plan, judge)).unwrap_or_else(|| Opened {
        shared: SharedFile::new(file, &blocks),
        ..Opened::of_stored(blocks, &stored, plan)
    })))
}

fn stream(reader: impl Read + Send + 'static, plan: &Plan) -> Opened {
    Opened::new(Blocks::decoded(reader, plan.encoding, true), plan)
}

/// Asks for a 1 MiB pipe, so that the programs at its two ends wait far less for each other. On
/// anything but a pipe, and past the user's quota, that fails and does no harm.
fn pipe(file: File, plan: &Plan) -> Opened {
    #[cfg(target_os = "linux")]
    if rustix::pipe::fcntl_getpipe_size(&file).is_ok_and(|size| size < 1 << 20) {
        let _ = rustix::pipe::fcntl_setpipe_size(&file, 1 << 20);
    }
    stream(file, plan)
}
