//! Moving through a text, and keeping count of lines and columns.

use memchr::{memchr_iter, memrchr2};

use super::ahead::Ahead;
use super::padding::is_space;
use super::skip::Skip;

/// How often the same text may be read as the inside of a record that then proves invalid.
const MAX_FAILURES: u8 = 8;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// The text behind and ahead.
    pub(super) whole: &'a [u8],
    pub(super) ahead: Ahead<'a>,
    /// How many bytes of the text are behind, and how many line ends.
    pub(super) offset: usize,
    pub(super) lines: u64,
    pub(super) place: Place,
}

/// What a cursor carries from one text to the next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Place {
    /// The bytes of this line that are behind, not counting padding at its start.
    pub(super) column: u64,
    /// How many of those are indentation.
    pub(super) indent: u64,
    pub(super) after_cr: bool,
    /// The search for the end of a comment, or of a record that is too large to keep.
    pub(super) discarding: Option<Skip>,
    pub(super) rereads: Rereads,
    /// So many bytes ahead are no record, and are to be searched as lines of text.
    pub(super) text_left: usize,
    /// Whether the line starts afresh after those, as it does where a crash has left a NUL.
    pub(super) restarts_after_text: bool,
}

/// The text ahead that was read as part of records that then proved invalid.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Rereads {
    pub(super) length: usize,
    /// How many such records there were.
    failures: u8,
}

impl Place {
    /// Whether only indentation is behind on this line.
    pub(super) fn starts_line(self) -> bool {
        self.column == self.indent
    }
}

impl Rereads {
    /// Notes that the text up to `offset` was read in vain.
    pub(super) fn note(&mut self, offset: usize) {
        self.length = self.length.max(offset);
        self.failures = self.failures.saturating_add(1);
    }

    pub(super) fn are_too_many(self) -> bool {
        self.failures > MAX_FAILURES
    }
}

impl Cursor<'_> {
    /// Moves on without counting lines or columns.
    pub(super) fn pass(&mut self, length: usize) {
        self.ahead.text = &self.ahead.text[length..];
        self.offset += length;
        let rereads = &mut self.place.rereads;
        rereads.length = rereads.length.saturating_sub(length);
        if rereads.length == 0 {
            rereads.failures = 0;
        }
    }

    /// Moves past the CR or LF that is next.
    pub(super) fn end_line(&mut self) {
        self.restart_line();
        self.place.after_cr = self.ahead.text[0] == b'\r';
        self.lines += 1;
        self.pass(1);
    }

    /// Counts columns afresh from here.
    pub(super) fn restart_line(&mut self) {
        (self.place.column, self.place.indent) = (0, 0);
    }

    /// Moves past text that holds no line end.
    pub(super) fn consume_in_line(&mut self, length: usize) {
        if self.place.starts_line() {
            let spaces = self.ahead.text[..length].iter().take_while(|&&byte| is_space(byte));
            self.place.indent += spaces.count() as u64;
        }
        self.place.column += length as u64;
        self.pass(length);
    }

    /// Moves past any text.
    pub(super) fn consume(&mut self, length: usize) {
        let text = &self.ahead.text[..length];
        let line_start = line_start(text).unwrap_or(0);
        if line_start > 0 {
            self.lines += count_line_ends(&text[..line_start]);
            self.restart_line();
            self.place.after_cr = text[length - 1] == b'\r';
            self.pass(line_start);
        }
        self.consume_in_line(length - line_start);
    }

    /// Sets about passing the rest of the line, however long.
    pub(super) fn discard_line(&mut self) {
        self.place.discarding = Some(Skip::line());
    }

    /// Moves as far as `skip` reaches, or to the end of the text at hand.
    pub(super) fn discard(&mut self, mut skip: Skip) {
        let end = skip.feed(self.ahead.text);
        self.place.discarding = end.is_none().then_some(skip);
        self.consume(end.unwrap_or(self.ahead.text.len()));
    }

    /// The line and column of the byte at `offset`, both from 0.
    pub(super) fn locate(&self, offset: usize) -> (u64, u64) {
        let before = &self.ahead.text[..offset];
        match line_start(before) {
            Some(start) => (self.lines + count_line_ends(before), (offset - start) as u64),
            None => (self.lines, self.place.column + offset as u64),
        }
    }
}

fn line_start(text: &[u8]) -> Option<usize> {
    memrchr2(b'\n', b'\r', text).map(|end| end + 1)
}

pub(crate) fn count_line_ends(text: &[u8]) -> u64 {
    let lone_crs = memchr_iter(b'\r', text).filter(|&at| text.get(at + 1) != Some(&b'\n'));
    (memchr_iter(b'\n', text).count() + lone_crs.count()) as u64
}
