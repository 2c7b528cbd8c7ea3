//! Line numbers in a file whose head was skipped. Counting its lines takes a read of all of it, so
//! that is done only when a number is asked for.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::decode::{Buffer, ReadAt};
use crate::frame::count_line_ends;

/// The part of a file that is not searched, since it lies before the window, or was there before
/// following began.
#[derive(Debug)]
pub(in crate::search) struct SkippedHead {
    file: Arc<dyn ReadAt>,
    lines: Arc<SkippedLines>,
}

/// The lines of such a part. This holds no file open, and can be kept while a followed one is idle.
#[derive(Debug)]
pub(in crate::search) struct SkippedLines {
    uncounted: Range<u64>,
    in_uncounted: OnceLock<u64>,
    others: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LineNumber<'a> {
    /// Within what was read, from 1.
    within: u64,
    skipped: Option<&'a SkippedHead>,
}

impl SkippedLines {
    pub(in crate::search) fn new(uncounted: Range<u64>, others: u64) -> SkippedLines {
        SkippedLines { uncounted, in_uncounted: OnceLock::new(), others }
    }
}

impl SkippedHead {
    pub(in crate::search) fn new(file: Arc<dyn ReadAt>, range: Range<u64>) -> SkippedHead {
        SkippedHead::of(file, Arc::new(SkippedLines::new(range, 0)))
    }

    pub(in crate::search) fn of(file: Arc<dyn ReadAt>, lines: Arc<SkippedLines>) -> SkippedHead {
        SkippedHead { file, lines }
    }

    fn lines(&self) -> u64 {
        self.lines.others + self.lines.in_uncounted.get_or_init(|| self.count_lines())
    }

    /// If the file has shrunk meanwhile, this counts the lines that are left.
    fn count_lines(&self) -> u64 {
        let (mut buffer, mut offset) = (Buffer::new(), self.lines.uncounted.start);
        let (room, mut lines, mut after_cr) = (buffer.room(), 0, false);
        loop {
            let wanted = (self.lines.uncounted.end - offset).min(room.len() as u64) as usize;
            let Ok(length @ 1..) = self.file.read_range(&mut room[..wanted], offset) else {
                return lines;
            };
            // A CRLF may be split between two reads, and is still one line end.
            lines += count_line_ends(&room[..length]) - u64::from(after_cr && room[0] == b'\n');
            (offset, after_cr) = (offset + length as u64, room[length - 1] == b'\r');
        }
    }
}

impl<'a> LineNumber<'a> {
    #[inline]
    pub(super) fn new(within: u64, skipped: Option<&'a SkippedHead>) -> LineNumber<'a> {
        LineNumber { within, skipped }
    }

    #[inline]
    pub(super) fn get(self) -> u64 {
        self.within + self.skipped.map_or(0, SkippedHead::lines)
    }
}
