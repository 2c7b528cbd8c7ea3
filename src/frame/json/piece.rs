use crate::frame::fault::Fault;
use crate::frame::skip::Skip;
use crate::frame::strict;
use crate::judge::Judged;

/// What lies next in a JSON text. Each runs from the cursor to its `end`.
pub(super) enum Piece {
    /// Spaces, punctuation or a block comment.
    Filler(usize),
    /// A `comment` that has whole records in it.
    OverRecords { comment: Box<Piece>, end: usize },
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
    /// Up to the first bracket of a wrapper.
    WrapperStart(usize),
    /// Nothing: the wrapper was cut short, and the next one starts here.
    CutWrapper,
    /// The rest of a wrapper, which has a fault outside its records.
    BrokenWrapper { fault: Fault, skip: Skip },
    /// What stands before a NUL or RS, after which the line starts afresh.
    BeforeSeparator(Box<Piece>),
}

impl Piece {
    pub(super) const LONG_LINE: Piece = Piece::TooLarge { start: 0, skip: Skip::line() };

    /// This piece of `text` as a strict search takes it.
    pub(super) fn strictly(self, text: &[u8], allow_prefix: bool) -> Piece {
        let (start, printed, end) = match self {
            Piece::Line { start, printed, end, .. } => (start, printed, end),
            Piece::Object { start, end, .. } => (start, end, end),
            _ => return self,
        };
        let fault = strict::fault(&text[..end], if allow_prefix { start } else { 0 });
        fault.map_or(self, |fault| Piece::Invalid { fault, printed, end })
    }

    /// The record at `start`, with nothing after it.
    pub(super) fn object(start: usize, object: Judged) -> Piece {
        Piece::Object { start, end: object.end, object }
    }

    /// This piece, for an input in which what would be a record is a wrapper.
    pub(super) fn into_wrapper(self) -> Piece {
        match self {
            Piece::Line { start, .. } | Piece::Object { start, .. } => Piece::WrapperStart(start),
            Piece::ArrayStart(end) => Piece::WrapperStart(end - 1),
            Piece::BeforeSeparator(piece) => Piece::BeforeSeparator(Box::new(piece.into_wrapper())),
            other => other,
        }
    }
}
