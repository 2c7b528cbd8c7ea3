//! The JSON framer. Each step has two halves: a [`Probe`] finds the next [`Piece`] without moving
//! or reporting anything, and the framer then takes it.
//!
//! The pieces are found in `stream`, `line`, `array`, `wrapper`, `filler` and `damage`. `clean` and
//! `prefixed` are the fast path, which takes long runs of clean records without steps.

mod array;
mod clean;
mod damage;
mod diagnose;
mod filler;
mod layout;
mod line;
mod piece;
mod prefixed;
mod probe;
mod report;
mod stream;
mod wrapper;

use memchr::memchr2;

use self::array::Expect;
pub(super) use self::clean::MID_LINE;
use self::layout::Layout;
use self::piece::Piece;
use self::probe::Probe;
pub(crate) use self::wrapper::Outline;
use self::wrapper::Wrapper;
use super::cursor::Cursor;
use super::padding::is_space;
use super::{Collector, FindingKind, FrameOptions, InputLayout, Wait};
use crate::judge::QueryJudge;
use crate::text::Text;

#[derive(Clone, Copy, Eq)]
pub(super) struct JsonFramer {
    layout: Layout,
    wrapper: Option<Wrapper>,
    /// These only steer the choice of a fast path, so framers that differ in them are equal.
    last_spanned_lines: bool,
    last_wrapper_was_a_line: bool,
}

impl PartialEq for JsonFramer {
    fn eq(&self, other: &JsonFramer) -> bool {
        self.layout == other.layout && self.wrapper == other.wrapper
    }
}

impl JsonFramer {
    pub(super) fn new(options: &FrameOptions) -> JsonFramer {
        JsonFramer {
            layout: Layout::new(options),
            wrapper: None,
            last_spanned_lines: false,
            last_wrapper_was_a_line: false,
        }
    }

    /// This framer as it would stand at the start of a later record.
    pub(super) fn before_record(mut self) -> JsonFramer {
        self.layout.array = self.layout.array.and(Some(Expect::Element));
        self
    }

    /// The same for a later wrapper, if those seem to have a line each.
    pub(super) fn before_wrapper(mut self) -> Option<JsonFramer> {
        self.drop_wrapper();
        self.last_wrapper_was_a_line.then_some(self)
    }

    pub(super) fn is_in_string(&self) -> bool {
        self.wrapper.as_ref().is_some_and(|wrapper| wrapper.in_string)
    }

    pub(super) fn is_in_array(self) -> bool {
        self.layout.array.is_some()
    }

    pub(super) fn is_between_lines(self) -> bool {
        self.layout.is_by_line() && !self.is_in_array() && !self.layout.has_wrappers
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
        options: &FrameOptions,
        judge: &mut QueryJudge,
        collector: &mut Collector,
    ) {
        if !self.last_spanned_lines {
            clean::take(&mut self.layout, cursor, options, judge, collector);
        }
    }

    pub(super) fn step(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &mut QueryJudge,
        collector: &mut Collector,
    ) -> Result<(), Wait> {
        let (ahead, place, layout) = (cursor.ahead, cursor.place, self.layout);
        let diagnoses = collector.listing().invalid && !collector.listing().text;
        let mut probe = Probe { ahead, place, layout, options, diagnoses, judge };
        let piece = match (&options.records, layout.array) {
            (Some(path), _) if self.wrapper.is_some() => {
                self.in_wrapper(&mut probe, path.names(), cursor, collector)?
            }
            (Some(path), _) if let Some(piece) = wrapper::start(&mut probe, &path.names()[0])? => {
                Some(piece)
            }
            (Some(_), _) => Some(outermost(&mut probe)?.into_wrapper()),
            (None, Some(expect)) => {
                self.take_punctuation(array::next(&mut probe, expect)?, cursor, collector)
            }
            (None, None) => Some(outermost(&mut probe)?),
        };
        cursor.place.rereads = probe.place.rereads;
        if let Some(piece) = piece {
            self.take(piece, cursor, options, collector);
        }
        Ok(())
    }

    /// Notes the line end at the cursor.
    pub(super) fn end_line(&mut self, cursor: &Cursor, collector: &mut Collector) {
        match &mut self.wrapper {
            Some(_) if self.layout.is_confined => self.finish(cursor, collector),
            Some(wrapper) => wrapper.line_ends = (wrapper.line_ends + 1).min(2),
            None => {}
        }
    }

    /// Reports an array or a wrapper that is still open where it must end.
    pub(super) fn finish(&mut self, cursor: &Cursor, collector: &mut Collector) {
        let cause = match self.layout.array {
            Some(expect) => expect.unclosed(),
            None => self.wrapper.as_ref().and_then(Wrapper::cut),
        };
        if let Some(cause) = cause {
            collector.add_invalid(cursor, 0..0, cause.at(0));
        }
        self.drop_wrapper();
    }

    fn in_wrapper(
        &mut self,
        probe: &mut Probe,
        names: &[Text],
        cursor: &Cursor,
        collector: &mut Collector,
    ) -> Result<Option<Piece>, Wait> {
        let wrapper = self.wrapper.as_mut().expect("the caller has checked");
        if let Some(expect) = self.layout.array {
            let next = wrapper.in_array(probe, expect, names)?;
            let piece = self.take_punctuation(next, cursor, collector);
            if piece.is_none() {
                self.drop_wrapper();
            }
            return Ok(piece);
        }
        let piece = wrapper.next(probe, names, collector.carried.outline.as_deref_mut())?;
        if let Piece::ArrayStart(_) | Piece::Object { .. } = piece {
            collector.findings.summary.unwrapped += 1;
            collector.carried.outline = None;
        }
        if wrapper.is_whole() {
            self.last_wrapper_was_a_line = wrapper.line_ends == 0;
            self.drop_wrapper();
        }
        Ok(Some(piece))
    }

    fn drop_wrapper(&mut self) {
        (self.layout.array, self.layout.is_confined) = (None, false);
        if let Some(wrapper) = self.wrapper.take() {
            self.layout.margin = wrapper.indent;
        }
    }

    /// Moves on in an array, and returns the piece that is left to take.
    fn take_punctuation(
        &mut self,
        next: array::Next,
        cursor: &Cursor,
        collector: &mut Collector,
    ) -> Option<Piece> {
        if let Some(cause) = next.misplaced {
            collector.add_invalid(cursor, 0..0, cause.at(0));
        }
        self.layout.array = next.then;
        next.piece
    }

    fn take(
        &mut self,
        piece: Piece,
        cursor: &mut Cursor,
        options: &FrameOptions,
        collector: &mut Collector,
    ) {
        let piece = match options.is_strict {
            true => piece.strictly(cursor.ahead.text, options.allow_prefix),
            false => piece,
        };
        if options.notes_records()
            && let Piece::Line { start, object, .. } | Piece::Object { start, object, .. } = &piece
        {
            collector.note_records(cursor.offset + start..cursor.offset + object.end, options);
        }
        match piece {
            Piece::Filler(end) => cursor.consume(end),
            Piece::OverRecords { comment, end } => {
                let line_ends = cursor.locate(end).0 - cursor.lines;
                let kind = FindingKind::RecordsInComment { line_ends };
                collector.add(kind, cursor, cursor.lines, 0..0);
                self.take(*comment, cursor, options, collector);
            }
            Piece::LineComment => cursor.discard_line(),
            Piece::ArrayStart(end) => {
                cursor.consume_in_line(end);
                self.layout.array = Some(Expect::FirstElement);
            }
            Piece::Line { start, object, printed, end } => {
                self.last_spanned_lines = false;
                self.layout.by_line.get_or_insert(true);
                report::line(start, &object, printed, cursor, collector);
                self.note_margin(start, cursor);
                cursor.consume_in_line(end);
            }
            Piece::Object { start, object, end } => {
                let json = &cursor.ahead.text[start..object.end];
                self.last_spanned_lines = memchr2(b'\n', b'\r', json).is_some();
                self.layout.by_line.get_or_insert(false);
                self.note_margin(start, cursor);
                report::object(start, &object, self.last_spanned_lines, cursor, collector);
                if self.last_spanned_lines {
                    cursor.consume(end)
                } else {
                    cursor.consume_in_line(end)
                }
            }
            Piece::Invalid { printed: printed @ 1.., .. } if collector.listing().text => {
                cursor.place.text_left = printed;
            }
            Piece::Invalid { fault, printed, end } => {
                collector.add_invalid(cursor, 0..printed, fault);
                cursor.consume(end);
            }
            Piece::TooLarge { start, skip } => {
                report::too_large(start, cursor, options, collector);
                cursor.consume_in_line(start);
                cursor.place.discarding = Some(skip);
            }
            Piece::WrapperStart(start) => {
                let has_prefix =
                    options.allow_prefix && !cursor.ahead.text[..start].trim_ascii().is_empty();
                self.layout.is_confined = has_prefix || options.layout == InputLayout::Lines;
                cursor.consume_in_line(start);
                self.wrapper = Some(Wrapper::new(cursor.ahead.text[0], cursor.place));
            }
            Piece::CutWrapper => self.finish(cursor, collector),
            Piece::BrokenWrapper { fault, skip } => {
                let seen = if fault.cause.is_cut() { fault.offset } else { 0 };
                collector.add_invalid(cursor, seen..seen, fault);
                cursor.place.discarding = Some(skip);
                self.drop_wrapper();
            }
            Piece::BeforeSeparator(piece) => {
                self.take(*piece, cursor, options, collector);
                match cursor.place.text_left {
                    0 => cursor.restart_line(),
                    _ => cursor.place.restarts_after_text = true,
                }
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

/// What comes next outside any array or wrapper.
fn outermost(probe: &mut Probe) -> Result<Piece, Wait> {
    match probe.options.layout {
        _ if probe.place.column > 0 => stream::within_line(probe),
        InputLayout::Lines => line::whole(probe),
        _ => stream::line_start(probe),
    }
}
