use crate::frame::fault::Fault;
use crate::frame::skip::Skip;
use crate::judge::Judged;

/// What lies next in a JSON text. Each runs from the cursor to its `end`.
pub(super) enum Piece {
    /// Spaces, punctuation or a block comment.
    Filler(usize),
    /// A comment that runs to the end of its line.
    LineComment,
    /// Up to and including the `[` of an array of records.
    ArrayStart(usize),
    /// A record that is printed as the first bytes of its line.
    Line { start: usize, object: Judged, printed: usize, end: usize },
    /// A record that is printed by itself.
    Object { start: usize, object: Judged, end: usize },
    /// An invalid record, whose text is its first `printed` bytes.
    Invalid { fault: Fault, printed: usize, end: usize },
    /// A record that is too large to keep, and the way to find its end.
    TooLarge { start: usize, skip: Skip },
    /// What stands before a NUL or RS, after which the line starts afresh.
    BeforeSeparator(Box<Piece>),
}

impl Piece {
    pub(super) const LONG_LINE: Piece = Piece::TooLarge { start: 0, skip: Skip::line() };

    /// The record at `start`, with nothing after it.
    pub(super) fn object(start: usize, object: Judged) -> Piece {
        Piece::Object { start, end: object.end, object }
    }
}
