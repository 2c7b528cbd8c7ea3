//! What the pool hands to delivery.

use super::{Notice, SkippedHead};
use crate::filter::Path;
use crate::output::Batch;
use crate::search::SearchError;
use crate::search::pool::Pause;
use crate::search::source::FoundArchive;
use crate::time::Times;

/// The next thing to be told of an input.
#[expect(clippy::large_enum_variant, reason = "most are batches, so a box would save nothing")]
pub(in crate::search) enum Event {
    Batch(Batch),
    /// So many NULs were passed over. A crash or a rotation can leave gigabytes of them.
    Padding(u64),
    /// So many bytes of the input have been read, counted before decompression.
    Progress(u64),
    /// The batches to come start after this part of a sorted file.
    SkippedHead {
        head: SkippedHead,
        /// The times that were seen while looking for the place to start.
        probed_times: Option<Times>,
    },
    Notice(Notice<'static>),
    /// No wrapper had anything at the path of the records, but these paths hold arrays of objects.
    NothingAtPath(Vec<Path>),
    /// Where a followed file has come to. Only its end follows.
    Paused(Box<Pause>),
    /// The input is an archive. This is then its only event.
    Archive(Box<FoundArchive>),
    /// Otherwise this is the last.
    End(End),
}

/// Why an input has no more events.
pub(in crate::search) enum End {
    /// All of it was read, and so many of its byte sequences could not be transcoded.
    Complete {
        malformed: u64,
    },
    /// The rest of it is not wanted.
    Stopped,
    Failed(SearchError),
}

impl End {
    /// Whether what is added to a followed file after this can still be searched.
    pub(in crate::search) fn lets_file_go_on(&self) -> bool {
        matches!(
            self,
            End::Complete { .. } | End::Failed(SearchError::NoRecords { looks_like: None, .. })
        )
    }
}

impl Event {
    /// The memory that it takes while it waits. This is never 0.
    pub(in crate::search) fn size(&self) -> usize {
        match self {
            Event::Batch(batch) => size_of::<Event>() + batch.heap_size(),
            // It holds a file and perhaps a decompressor, so no more inputs are to be opened ahead.
            Event::Archive(_) => 8 << 20,
            _ => size_of::<Event>(),
        }
    }
}
