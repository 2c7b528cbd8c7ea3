//! Line numbers in a file whose head was skipped. Counting its lines takes a read of all of it, so
//! that is done only when a number is asked for.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::decode::{Buffer, ReadAt};
use crate::frame::count_line_ends;

/// The part of a sorted file that lies before the window, and is not searched.
#[derive(Debug)]
pub(in crate::search) struct SkippedHead {
    file: Arc<dyn ReadAt>,
    range: Range<u64>,
    lines: OnceLock<u64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LineNumber<'a> {
    /// Within what was read, from 1.
    within: u64,
    skipped: Option<&'a SkippedHead>,
}

impl SkippedHead {
    pub(in crate::search) fn new(file: Arc<dyn ReadAt>, range: Range<u64>) -> SkippedHead {
        SkippedHead { file, range, lines: OnceLock::new() }
    }

    /// If the file has shrunk meanwhile, this counts the lines that are left.
    fn count_lines(&self) -> u64 {
        let (mut buffer, mut offset) = (Buffer::new(), self.range.start);
        let (room, mut lines, mut after_cr) = (buffer.room(), 0, false);
        loop {
            let wanted = (self.range.end - offset).min(room.len() as u64) as usize;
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
        self.within + self.skipped.map_or(0, |it| *it.lines.get_or_init(|| it.count_lines()))
    }
}
