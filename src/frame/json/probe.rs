//! Reading the values ahead of the cursor, without moving it.

use super::layout::Layout;
use crate::frame::ahead::{Ahead, Seen};
use crate::frame::cursor::Place;
use crate::frame::fault::Fault;
use crate::frame::skip::{Phase, Reach, Skip};
use crate::frame::{Cause, FrameOptions, Rest, Wait};
use crate::json::reader::{Reader, value_end};
use crate::json::{Dialect, SyntaxError, word_end};
use crate::judge::{Judged, QueryJudge};

/// Only a huge record makes the text at hand this long.
const HUGE: usize = 1 << 20;

/// What finding a piece may use. Of all that it changes, only `place.rereads` is kept.
pub(super) struct Probe<'a> {
    pub(super) ahead: Ahead<'a>,
    pub(super) place: Place,
    pub(super) layout: Layout,
    pub(super) options: &'a FrameOptions,
    /// Whether anyone will read the cause of a fault.
    pub(super) diagnoses: bool,
    pub(super) judge: &'a mut QueryJudge,
}

impl Probe<'_> {
    /// Judges the object at `start`.
    pub(super) fn object(&mut self, start: usize) -> Result<Result<Judged, Fault>, Wait> {
        let bound = self.bound(start);
        let text = &self.ahead.text[..bound.min(self.ahead.text.len())];
        // The judge's index of a huge record would be memory held beyond the limit.
        let is_likely_too_large = bound < self.ahead.text.len() && bound - start > HUGE;
        let checked = if is_likely_too_large { value_end(text, start).map(drop) } else { Ok(()) };
        match checked.and_then(|()| self.judge.object_at(text, start)) {
            Err(error) if may_change(error, text) => {
                cut_short(self.ahead, start, bound, error).map(Err)
            }
            outcome => Ok(outcome.map_err(Fault::from)),
        }
    }

    /// Says why the value at `start`, which is no object, is not a record. If it is valid JSON, its
    /// end comes too.
    pub(super) fn other_value(&self, start: usize) -> Result<(Fault, Option<usize>), Wait> {
        let (Ahead { text, rest, .. }, bound) = (self.ahead, self.bound(start));
        let mut reader = Reader::new(Dialect::Record, start);
        reader.set_may_grow(rest == Rest::More || text.len() > bound + 1);
        // A number shows its end only with the byte after it.
        match reader.finish(&text[..text.len().min(bound + 1)]) {
            Ok(end) => Ok((Cause::NotAnObject.at(start), Some(end))),
            Err(error) if error.is_cut_short() => {
                Ok((cut_short(self.ahead, start, bound + 1, error)?, None))
            }
            Err(error) => Ok((error.into(), None)),
        }
    }

    /// How far the value at `start` may run. Where record after record has run on into those that
    /// follow, each is held to its own lines, or the time would be quadratic.
    pub(super) fn bound(&self, start: usize) -> usize {
        let bound = start + self.ahead.limit;
        let reread = self.ahead.text.get(start..self.place.rereads.length);
        let own_length = reread
            .filter(|_| self.place.rereads.are_too_many())
            .and_then(|text| self.skip_from(start, Reach::NextRecord).feed(text));
        own_length.map_or(bound, |length| bound.min(start + length))
    }

    /// The search for the end of an invalid record whose first byte is at `start`.
    pub(super) fn skip_from(&self, start: usize, reach: Reach) -> Skip {
        let Layout { array, margin, is_confined, .. } = self.layout;
        let column = self.place.column + start as u64;
        let starts_line = self.place.starts_line();
        let indent = if starts_line { column } else { self.place.indent };
        let first = self.ahead.text.get(start).copied();
        let (in_array, is_bracket) = (array.is_some(), matches!(first, Some(b'{' | b'[')));
        Skip {
            reach: match (in_array, is_confined) {
                (true, true) => Reach::NextElementOnLine,
                (true, false) => Reach::NextElement,
                (false, true) => Reach::Line,
                (false, false) => reach,
            },
            // Other text may be the inside of a record whose start is missing.
            margin: if is_bracket || in_array && margin == 0 { indent } else { indent.min(margin) },
            overhang: Some(column - indent).filter(|&overhang| overhang <= 2).unwrap_or(0),
            closer: if first == Some(b'[') { b']' } else { b'}' },
            phase: if in_array || is_bracket && !starts_line {
                Phase::BRACKETS
            } else {
                Phase::InLine
            },
        }
    }
}

/// The fault of the value at `start`, which had not ended by `bound`, once no more of it can come.
fn cut_short(ahead: Ahead, start: usize, bound: usize, error: SyntaxError) -> Result<Fault, Wait> {
    let mut reader = Reader::new(Dialect::Record, start);
    reader.set_may_grow(true);
    let is_decided = move |text: &[u8]| {
        (!reader.finish(text).is_err_and(|error| error.is_cut_short())).then_some(())
    };
    Ok(match ahead.run_out(bound, is_decided)? {
        Seen::OverLimit if bound >= start + ahead.limit => Cause::TooLarge(ahead.limit).at(bound),
        _ => error.into(),
    })
}

/// Whether more text could mend or alter `error`, which may be about half a word or comment mark.
fn may_change(error: SyntaxError, text: &[u8]) -> bool {
    error.is_cut_short()
        || &text[error.offset..] == b"/"
        || word_end(text, error.offset) == text.len()
}
