//! The JSON framer. Each step has two halves: a [`Probe`] finds the next [`Piece`] without moving
//! or reporting anything, and the framer then takes it.
//!
//! The pieces are found in `stream`, `line`, `array`, `filler` and `damage`. `clean` is the fast
//! path, which takes long runs of sound records without steps.

mod array;
mod clean;
mod damage;
mod diagnose;
mod filler;
mod layout;
mod line;
mod piece;
mod probe;
mod stream;

use memchr::memchr2;

use self::array::Expect;
pub(super) use self::clean::MID_LINE;
use self::layout::Layout;
use self::piece::Piece;
use self::probe::Probe;
use super::cursor::Cursor;
use super::padding::is_space;
use super::{Body, Cause, Findings, InputLayout, Rules, Wait, What};
use crate::json::JsonStyle;
use crate::judge::{Judge, Judged};

#[derive(Clone, Copy, Eq)]
pub(super) struct JsonFramer {
    layout: Layout,
    /// This only steers the choice of a fast path, so framers that differ in it are equal.
    last_spanned_lines: bool,
}

impl PartialEq for JsonFramer {
    fn eq(&self, other: &JsonFramer) -> bool {
        self.layout == other.layout
    }
}

impl JsonFramer {
    pub(super) fn new(layout: InputLayout) -> JsonFramer {
        JsonFramer { layout: Layout::new(layout), last_spanned_lines: false }
    }

    /// This framer as it would stand at the start of a later record.
    pub(super) fn before_record(mut self) -> JsonFramer {
        self.layout.array = self.layout.array.and(Some(Expect::Element));
        self
    }

    pub(super) fn is_in_array(self) -> bool {
        self.layout.array.is_some()
    }

    pub(super) fn margin(self) -> u64 {
        self.layout.margin
    }

    pub(super) fn last_spanned_lines(self) -> bool {
        self.last_spanned_lines
    }

    /// Takes as many records as the fast path can.
    #[inline]
    pub(super) fn take_clean(
        &mut self,
        cursor: &mut Cursor,
        judge: &mut Judge,
        findings: &mut Findings,
    ) {
        if !self.last_spanned_lines {
            clean::take(&mut self.layout, cursor, judge, findings);
        }
    }

    pub(super) fn step(
        &mut self,
        cursor: &mut Cursor,
        rules: &Rules,
        judge: &mut Judge,
        findings: &mut Findings,
    ) -> Result<(), Wait> {
        let (ahead, place, layout) = (cursor.ahead, cursor.place, self.layout);
        let diagnoses = findings.lists_faults;
        let mut probe = Probe { ahead, place, layout, rules, diagnoses, judge };
        let piece = match layout.array {
            Some(expect) => {
                let next = array::next(&mut probe, expect)?;
                if let Some(cause) = next.misplaced {
                    findings.add_invalid(cursor, 0..0, cause.at(0));
                }
                self.layout.array = next.then;
                next.piece
            }
            None if place.column > 0 => Some(stream::within_line(&mut probe)?),
            None if rules.layout == InputLayout::Lines => Some(line::whole(&mut probe)?),
            None => Some(stream::line_start(&mut probe)?),
        };
        cursor.place.rereads = probe.place.rereads;
        if let Some(piece) = piece {
            self.take(piece, cursor, findings);
        }
        Ok(())
    }

    /// Reports an array that is still open at the end of the input.
    pub(super) fn finish(&mut self, cursor: &Cursor, findings: &mut Findings) {
        if let Some(cause) = self.layout.array.take().and_then(Expect::unclosed) {
            findings.add_invalid(cursor, 0..0, cause.at(0));
        }
    }

    fn take(&mut self, piece: Piece, cursor: &mut Cursor, findings: &mut Findings) {
        match piece {
            Piece::Filler(end) => cursor.consume(end),
            Piece::LineComment => cursor.discard_line(),
            Piece::ArrayStart(end) => {
                cursor.consume_in_line(end);
                self.layout.array = Some(Expect::FirstElement);
            }
            Piece::Line { start, object, printed, end } => {
                self.last_spanned_lines = false;
                self.layout.by_line.get_or_insert(true);
                let body = Body::Object(start..object.end);
                if let Some(what) = count(start, &object, body, cursor, findings) {
                    findings.add(what, cursor, cursor.lines, 0..printed);
                }
                self.note_margin(start, cursor);
                cursor.consume_in_line(end);
            }
            Piece::Object { start, object, end } => {
                let json = &cursor.ahead.text[start..object.end];
                self.last_spanned_lines = memchr2(b'\n', b'\r', json).is_some();
                self.layout.by_line.get_or_insert(false);
                self.note_margin(start, cursor);
                let what = count(start, &object, Body::Object(0..json.len()), cursor, findings);
                match what {
                    Some(what) if self.last_spanned_lines => {
                        add_compacted(what, json, object.end, cursor, findings);
                    }
                    Some(what) => findings.add(what, cursor, cursor.lines, start..object.end),
                    None => {}
                }
                if self.last_spanned_lines {
                    cursor.consume(end)
                } else {
                    cursor.consume_in_line(end)
                }
            }
            Piece::Invalid { fault, printed, end } => {
                findings.add_invalid(cursor, 0..printed, fault);
                cursor.consume(end);
            }
            Piece::TooLarge { start, skip } => {
                let fault = Cause::TooLarge(cursor.ahead.limit).at(start);
                findings.add_invalid(cursor, start..start, fault);
                cursor.consume_in_line(start);
                cursor.place.discarding = Some(skip);
            }
            Piece::BeforeSeparator(piece) => {
                self.take(*piece, cursor, findings);
                cursor.restart_line();
            }
        }
    }

    /// Remembers the indentation of a record at `start`, if it starts its line.
    fn note_margin(&mut self, start: usize, cursor: &Cursor) {
        let before = &cursor.ahead.text[..start];
        if cursor.place.starts_line() && before.iter().all(|&byte| is_space(byte)) {
            self.layout.margin = cursor.place.column + start as u64;
        }
    }
}

/// Counts the object at `start`, and describes it if it is to be listed.
fn count(
    start: usize,
    object: &Judged,
    body: Body,
    cursor: &Cursor,
    findings: &mut Findings,
) -> Option<What> {
    if !object.is_utf8
        && let Err(error) = str::from_utf8(&cursor.ahead.text[start..object.end])
    {
        findings.add_not_utf8(cursor, start + error.valid_up_to());
    }
    findings.add_cut_strings(cursor, object);
    findings.count_record(object.verdict, body)
}

/// Lists a record of several lines as one.
fn add_compacted(
    mut what: What,
    json: &[u8],
    end: usize,
    cursor: &Cursor,
    findings: &mut Findings,
) {
    let from = findings.copies.len();
    JsonStyle::Compact.write(json, &mut findings.copies);
    if let What::Record { body, .. } = &mut what {
        *body = Body::Object(0..findings.copies.len() - from);
    }
    findings.add_copy(what, cursor, from, end);
}
