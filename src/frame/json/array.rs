//! Arrays of records, taken an element at a time.

use super::piece::Piece;
use super::probe::Probe;
use super::{damage, filler};
use crate::frame::ahead::{Ahead, Seen};
use crate::frame::padding::is_line_end;
use crate::frame::skip::Reach;
use crate::frame::{Cause, Wait};
use crate::json::reader::Reader;
use crate::json::{Dialect, SyntaxCause, Token};

/// What comes next in an array.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expect {
    FirstElement,
    Element,
    Comma,
    /// A comma, though the last one was missing.
    CommaAtLast,
    /// Whatever follows a damaged element, which may have taken the comma or the `]` with it.
    Anything,
}

impl Expect {
    pub(super) fn wants_element(self) -> bool {
        matches!(self, Expect::FirstElement | Expect::Element)
    }

    /// The fault of an array that stops here, unless the damage before it has been reported.
    pub(super) fn unclosed(self) -> Option<Cause> {
        (!matches!(self, Expect::Anything | Expect::CommaAtLast)).then_some(Cause::UnclosedArray)
    }
}

/// One step in an array.
pub(super) struct Next {
    /// A fault in the punctuation at the cursor, which costs no record.
    pub(super) misplaced: Option<Cause>,
    pub(super) piece: Option<Piece>,
    /// What must follow, unless the array is over.
    pub(super) then: Option<Expect>,
}

impl Next {
    fn new(piece: Piece, then: Option<Expect>) -> Next {
        Next { misplaced: None, piece: Some(piece), then }
    }

    fn misplaced_if(self, is_misplaced: bool, cause: SyntaxCause) -> Next {
        Next { misplaced: is_misplaced.then_some(Cause::Syntax(cause)), ..self }
    }
}

/// What a `[` turns out to open.
enum Opens {
    Records,
    /// With its end.
    EmptyArray(usize),
    /// Text such as `[INFO]`, or an array that holds no object, with how far it was read.
    Other(usize),
}

/// The `[` at `start`, if it opens an array of records.
pub(super) fn start(probe: &mut Probe, start: usize) -> Result<Option<Piece>, Wait> {
    let is_array = match opens(probe.ahead, start, probe.bound(start))? {
        Opens::Records => true,
        // Another value, a comment or padding may follow, but not the rest of `[ ] to do`.
        Opens::EmptyArray(end) => is_followed_by(probe.ahead, end, b"[{#/\0\x1E\xEF")?,
        Opens::Other(reached) => {
            probe.place.rereads.note(reached);
            false
        }
    };
    Ok(is_array.then_some(Piece::ArrayStart(start + 1)))
}

/// Reads on to the first name in an element, which is more than any text is likely to fake.
fn opens(ahead: Ahead, start: usize, bound: usize) -> Result<Opens, Wait> {
    // A progress bar, not a comment.
    if ahead.starts_with(start, b"[#")? {
        return Ok(Opens::Other(0));
    }
    let mut reader = Reader::new(Dialect::Record, start);
    reader.set_may_grow(true);
    let (mut tokens, mut in_element) = (0_u64, false);
    let find = move |text: &[u8]| {
        loop {
            match reader.next(text) {
                Err(error) if error.is_cut_short() => return None,
                Ok(Some(_)) if in_element => return Some(Opens::Records),
                Ok(Some((Token::ObjectStart, span))) if reader.depth() == 2 => {
                    if text[start..span.start].iter().any(|&byte| is_line_end(byte)) {
                        return Some(Opens::Records);
                    }
                    in_element = true;
                }
                Ok(Some(_)) => tokens += 1,
                Ok(None) if tokens == 2 => return Some(Opens::EmptyArray(reader.offset())),
                Ok(None) | Err(_) => return Some(Opens::Other(reader.offset())),
            }
        }
    };
    Ok(match ahead.look(bound, find)? {
        Seen::Found(opens) => opens,
        Seen::EndOfInput | Seen::OverLimit => Opens::Other(bound.min(ahead.text.len())),
    })
}

pub(super) fn next(probe: &mut Probe, expect: Expect) -> Result<Next, Wait> {
    if let Some(filler) = filler::next(probe)? {
        return Ok(Next::new(filler, Some(expect)));
    }
    Ok(match probe.ahead.text[0] {
        b']' => Next::new(Piece::Filler(1), None)
            .misplaced_if(expect == Expect::Element, SyntaxCause::TrailingComma(']')),
        b',' => Next::new(Piece::Filler(1), Some(Expect::Element))
            .misplaced_if(expect.wants_element(), SyntaxCause::ExpectedValue),
        // The next file, after one that was cut short.
        b'[' if !expect.wants_element() || probe.place.column < probe.layout.margin => {
            Next { misplaced: expect.unclosed(), piece: None, then: None }
        }
        // Lines of records, after an array that was cut short.
        _ if expect == Expect::CommaAtLast && probe.place.starts_line() => {
            Next { misplaced: None, piece: None, then: None }
        }
        _ => element(probe, expect)?,
    })
}

fn element(probe: &mut Probe, expect: Expect) -> Result<Next, Wait> {
    let (fault, end) = match probe.ahead.text[0] {
        b'{' => match probe.object(0)? {
            Ok(object) => {
                let lacks_comma = matches!(expect, Expect::Comma | Expect::CommaAtLast);
                let is_doubtful = lacks_comma || expect == Expect::Anything;
                let then = if is_doubtful { Expect::CommaAtLast } else { Expect::Comma };
                let next = Next::new(Piece::object(0, object), Some(then));
                return Ok(next.misplaced_if(lacks_comma, SyntaxCause::ExpectedCommaOr(']')));
            }
            Err(fault) => (fault, None),
        },
        _ => probe.other_value(0)?,
    };
    if let Some(end) = end
        && is_followed_by(probe.ahead, end, b",]")?
    {
        return Ok(Next::new(Piece::Invalid { fault, printed: end, end }, Some(Expect::Comma)));
    }
    Ok(Next::new(damage::record(probe, 0, fault, Reach::NextElement)?, Some(Expect::Anything)))
}

/// Whether the line ends after `end`, spaces aside, or goes on with one of `bytes`.
fn is_followed_by(ahead: Ahead, end: usize, bytes: &[u8]) -> Result<bool, Wait> {
    let next = ahead.text.get(ahead.after_spaces(end)?);
    Ok(next.is_none_or(|byte| is_line_end(*byte) || bytes.contains(byte)))
}
