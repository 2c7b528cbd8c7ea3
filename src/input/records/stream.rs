//! Records that may span lines or share one.
//!
//! The automatic layout decides afresh at each line, so no banner or damage changes how the rest is
//! read. It differs from the stream layout in treating an object on one line as that line. If the
//! first record had a line to itself, any other line is judged alone too, unless it opens a valid
//! object or an indented array.

use memchr::{memchr2, memchr3};

use super::cursor::Cursor;
use super::line::Content;
use super::lookahead::{Flaw, Step, Wait};
use super::padding::{is_line_end, is_space, trim_end};
use super::skip::{Reach, Skip};
use super::{Cause, InputLayout};
use crate::json::SyntaxCause;
use crate::matcher::Judged;

impl Cursor<'_> {
    /// Takes whatever starts on the next line.
    pub(super) fn line_start(&mut self) -> Step {
        if self.framer.rules.allow_prefix
            && let Some(end) = self.line_end(0)?
            && self.take_valid_line(end).is_ok()
        {
            return Ok(());
        }
        let start = self.after_spaces(0)?;
        match self.text.get(start) {
            Some(b'{') if self.framer.rules.layout == InputLayout::Auto => {
                self.object_or_line(start)
            }
            Some(b'{') => match self.try_object(start)? {
                Ok(()) => Ok(()),
                Err(flaw) => self.broken_line(start, Some(flaw)),
            },
            Some(b'[') if self.is_by_line() && !self.opens_indented_lines(start)? => self.line(),
            Some(b'[') => self.array_or_line(start),
            Some(b'/') if self.take_block_comment(start)? => Ok(()),
            _ => self.broken_line(start, None),
        }
    }

    pub(super) fn is_by_line(&self) -> bool {
        self.framer.state.by_line == Some(true)
    }

    /// Whether the bracket at `start` ends its line, and the next line is indented.
    fn opens_indented_lines(&self, start: usize) -> Result<bool, Wait> {
        let end = self.after_spaces(start + 1)?;
        Ok(self.byte(end)?.is_some_and(is_line_end)
            && self.byte(self.line_after(end)?)?.is_some_and(is_space))
    }

    /// Takes what follows a record on its last line.
    pub(super) fn within_line(&mut self) -> Step {
        if self.take_filler()? || self.text[0] == b'[' && self.take_array_start(0)? {
            return Ok(());
        }
        let flaw = match self.text[0] {
            b'{' => match self.try_object(0)? {
                Ok(()) => return Ok(()),
                Err(flaw) => flaw,
            },
            _ => Flaw { cause: Cause::Syntax(SyntaxCause::TrailingText), offset: 0 },
        };
        self.take_damage(0, flaw, self.skip_from(0, Reach::Indented))
    }

    fn try_object(&mut self, start: usize) -> Result<Result<(), Flaw>, Wait> {
        Ok(self.object(start)?.map(|judged| self.take_object(start, &judged)))
    }

    pub(super) fn take_object(&mut self, start: usize, judged: &Judged) {
        self.report_object(start, judged);
        self.note_margin(start);
        if self.framer.spans_lines {
            self.consume(judged.end);
        } else {
            self.consume_in_line(judged.end);
        }
    }

    /// Takes the object at `start` if it spans lines or has a neighbour, and otherwise its line.
    fn object_or_line(&mut self, start: usize) -> Step {
        self.await_line_end_or_neighbour()?;
        let outcome = self.object(start);
        let reached = match &outcome {
            Ok(Ok(Judged { end, .. }) | Err(Flaw { offset: end, .. })) => *end,
            Err(_) => self.text.len(),
        };
        let line_end = memchr2(b'\n', b'\r', &self.text[..reached]);
        if let Some(end) = line_end
            && self.is_record_on_next_line(end)?
        {
            return self.line();
        }
        let judged = match outcome? {
            Ok(judged) => judged,
            Err(flaw) => return self.broken_line(start, Some(flaw)),
        };
        if line_end.is_some() {
            // A record at the margin is not kept waiting for what follows it.
            let is_indented = start as u64 > self.framer.state.margin;
            if is_indented && let Some(offset) = self.outer_punctuation(judged.end)? {
                return self.take_fragment(start, offset);
            }
            self.take_object(start, &judged);
            return Ok(());
        }
        let next = self.after_spaces(judged.end)?;
        match self.text.get(next).copied() {
            Some(b'{') if !self.is_spoiled_line()? && self.is_object(next)? => {
                self.take_object(start, &judged)
            }
            byte if byte.is_none_or(is_line_end) && next <= self.framer.rules.limit => {
                self.report_line(next, start, &judged);
                self.note_margin(start);
                self.consume_in_line(next);
            }
            Some(b',' | b']' | b'}') if start as u64 > self.framer.state.margin => {
                return self.take_fragment(start, next);
            }
            _ => return self.broken_line(start, None),
        }
        Ok(())
    }

    /// The offset of a comma or closing bracket after `end`, which shows that what ends there lies
    /// inside something larger.
    fn outer_punctuation(&self, end: usize) -> Result<Option<usize>, Wait> {
        let next =
            self.seek(end, |text| text.iter().position(|byte| !byte.is_ascii_whitespace()))?;
        Ok(next.filter(|&next| matches!(self.text.get(next), Some(b',' | b']' | b'}'))))
    }

    /// Takes an inner object, with the rest of the record whose start is missing.
    fn take_fragment(&mut self, start: usize, offset: usize) -> Step {
        let margin = self.framer.state.margin;
        let skip = Skip { margin, ..self.skip_from(start, Reach::Indented) };
        self.take_damage(start, Flaw { cause: Cause::NoStart, offset }, skip)
    }

    /// Whether lines are judged whole, and no further text could make this one valid.
    fn is_spoiled_line(&mut self) -> Result<bool, Wait> {
        let end = if self.is_by_line() { self.line_end(0)? } else { None };
        let flaw = end.and_then(|end| self.read_line(&self.text[..end]).err());
        Ok(flaw.is_some_and(|flaw| !flaw.cause.is_cut()))
    }

    fn is_object(&mut self, start: usize) -> Result<bool, Wait> {
        Ok(self.object(start)?.inspect_err(|flaw| self.note_reread(flaw.offset)).is_ok())
    }

    /// Nothing can be decided about a line before it ends or a second object starts on it, so half
    /// a line is not worth parsing.
    fn await_line_end_or_neighbour(&self) -> Step {
        let mut after_brace = false;
        let find = move |text: &[u8]| {
            let mut at = 0;
            loop {
                if after_brace {
                    at += text[at..].iter().position(|&byte| !is_space(byte))?;
                    after_brace = false;
                    if text[at] == b'{' {
                        return Some(at);
                    }
                }
                at += memchr3(b'\n', b'\r', b'}', &text[at..])?;
                if text[at] != b'}' {
                    return Some(at);
                }
                (at, after_brace) = (at + 1, true);
            }
        };
        self.seek(0, find).map(drop)
    }

    /// Whether the line after `end` is a whole record from its first column. If so, the line before
    /// it was cut short, though JSON may allow an object there: to wait and see would hold a match.
    fn is_record_on_next_line(&mut self, end: usize) -> Result<bool, Wait> {
        let start = self.line_after(end)?;
        if self.byte(start)? != Some(b'{') {
            return Ok(false);
        }
        let Some(end) = self.line_end(start)? else { return Ok(false) };
        Ok(matches!(self.read_line(&self.text[start..end]), Ok(Content::One { .. })))
    }

    /// Takes a line that is not simply an object, and any lines that belong to it if it is invalid.
    /// `flaw` is what was found by reading on past the line's end.
    pub(super) fn broken_line(&mut self, start: usize, flaw: Option<Flaw>) -> Step {
        let Some(end) = self.line_end(0)? else {
            self.give_up(0, flaw.map_or(Skip::line(), |_| self.skip_from(start, Reach::Indented)));
            return Ok(());
        };
        let Err(own_flaw) = self.take_valid_line(end) else { return Ok(()) };
        let text = trim_end(&self.text[start..end]);
        // Does the line look like the start, or the inside, of something larger?
        let runs_on = flaw.is_some_and(|flaw| flaw.offset > end);
        let reach = match text {
            [b'"' | b'}' | b']', ..] if start > 0 => Reach::Indented,
            [.., b'{'] | b"[" if self.is_by_line() => Reach::Indented,
            _ if self.is_by_line() && !(runs_on && self.is_member_next(end)?) => Reach::Line,
            b"{" | b"[" if !self.framer.rules.allow_prefix => Reach::NextRecord,
            [.., b'{' | b'[' | b','] => Reach::Indented,
            _ if runs_on => Reach::Indented,
            _ => Reach::Line,
        };
        let flaw = flaw.unwrap_or(own_flaw);
        if reach == Reach::Line || reach == Reach::Indented && self.is_prose_next(end, flaw)? {
            self.take_invalid_line(end, own_flaw);
            return Ok(());
        }
        self.take_damage(start, flaw, self.skip_from(start, reach))
    }

    /// Whether the line after `end` opens with a word that is not JSON, as in a stack trace.
    fn is_prose_next(&self, end: usize, flaw: Flaw) -> Result<bool, Wait> {
        if self.byte(end)?.is_none() {
            return Ok(false);
        }
        let first = self.after_spaces(self.line_after(end)?)?;
        Ok(flaw.offset <= first && self.text.get(first).is_some_and(u8::is_ascii_alphabetic))
    }

    /// Whether the line after `end` is indented and opens with a name.
    fn is_member_next(&self, end: usize) -> Result<bool, Wait> {
        let start = self.line_after(end)?;
        let first = self.after_spaces(start)?;
        Ok(first > start && self.text.get(first) == Some(&b'"'))
    }

    fn line_after(&self, end: usize) -> Result<usize, Wait> {
        Ok(end + 1 + usize::from(self.starts_with(end, b"\r\n")?))
    }
}
