//! Lines that are judged by themselves.

use memchr::{memchr2, memrchr2};

use super::cursor::Cursor;
use super::lookahead::{Flaw, Step};
use super::padding::{RS, is_space, next_line, skip_filler, trim_padding};
use super::skip::Skip;
use super::state::Mode;
use super::{Cause, Finding, Framer, Kind, Shape, prefix};
use crate::json::SyntaxCause;
use crate::matcher::Judged;

/// How much is judged at a time on the fast path, which cannot stop when the findings are full.
const STRETCH: usize = 32 << 10;
const SHORT_STRETCH: usize = 2 << 10;

/// What a valid line holds.
pub(super) enum Content {
    Nothing,
    One {
        start: usize,
        judged: Judged,
    },
    /// The first of several.
    Several {
        start: usize,
        judged: Judged,
    },
}

impl Cursor<'_> {
    /// The fast path: takes lines for as long as each is an object and nothing else.
    pub(super) fn clean_lines(&mut self) {
        let Framer { state, samples, spans_lines, .. } = &*self.framer;
        let is_between_lines =
            state.mode == Mode::Json && state.column == 0 && state.discarding.is_none();
        if !is_between_lines || state.by_line.is_none() || *samples > 0 || *spans_lines {
            return;
        }
        while self.text.first() == Some(&b'{') && !self.findings.is_full() {
            // While passing over lines pays, only a little is judged at each clue.
            let is_paying = self.pass_hopeless_lines() > SHORT_STRETCH;
            let stretch = self.next_stretch(if is_paying { SHORT_STRETCH } else { STRETCH });
            let length = self.clean_stretch(stretch);
            self.pass_whole_lines(length);
            if length == 0 || length < stretch {
                return;
            }
        }
    }

    /// Passes lines that cannot be selected, if no one would hear of their faults. Returns their
    /// length.
    fn pass_hopeless_lines(&mut self) -> usize {
        let Framer { session, rules, .. } = &mut *self.framer;
        if !rules.skip_invalid || rules.invert {
            return 0;
        }
        let lines = session.hopeless_lines(self.text);
        self.findings.tally.lines += lines.count;
        self.findings.tally.records += lines.count;
        self.pass_whole_lines(lines.length);
        lines.length
    }

    fn pass_whole_lines(&mut self, length: usize) {
        if length > 0 {
            (self.framer.state.after_cr, self.framer.state.margin) = (false, 0);
            self.pass(length);
        }
    }

    /// The length of some whole lines, about `wanted`, none of which can be over the limit.
    fn next_stretch(&self, wanted: usize) -> usize {
        let text = &self.text[..self.text.len().min(self.framer.rules.limit)];
        let (near, far) = text.split_at(text.len().min(wanted));
        let end =
            memrchr2(b'\n', b'\r', near).or_else(|| Some(near.len() + memchr2(b'\n', b'\r', far)?));
        end.map_or(0, |end| next_line(text, end))
    }

    fn clean_stretch(&mut self, length: usize) -> usize {
        let Framer { session, rules, .. } = &mut *self.framer;
        let (invert, offset) = (rules.invert, self.offset);
        let (list, mut tally) = (&mut self.findings.list, self.findings.tally);
        let end = session.clean_lines(&self.text[..length], |line, matches| {
            tally.records += 1;
            if matches != invert {
                let shape = Shape::Object(0..line.len());
                let kind = Kind::Record { shape, verdict: Ok(true), is_sample: false };
                let bytes = offset + line.start..offset + line.end;
                list.push(Finding { kind, tally, end: bytes.end, bytes, is_made: false });
            }
            tally.lines += 1;
        });
        self.findings.tally = tally;
        end
    }

    /// Takes one line, whatever it holds.
    pub(super) fn line(&mut self) -> Step {
        let Some(end) = self.line_end(0)? else {
            self.give_up(0, Skip::line());
            return Ok(());
        };
        if let Err(flaw) = self.take_valid_line(end) {
            self.take_invalid_line(end, flaw);
        }
        Ok(())
    }

    /// Takes the line that ends at `end`, if it is valid.
    pub(super) fn take_valid_line(&mut self, end: usize) -> Result<(), Flaw> {
        let line = trim_padding(&self.text[..end]);
        match self.read_line(line)? {
            Content::Nothing => self.consume_in_line(end),
            Content::One { start, judged } => {
                let has_padding = |text: &[u8]| text.iter().any(|&byte| matches!(byte, 0 | RS));
                if has_padding(&line[..start]) || has_padding(&line[judged.end..]) {
                    self.report_object(start, &judged);
                } else {
                    self.report_line(line.len(), start, &judged);
                }
                self.note_margin(start);
                self.consume_in_line(end);
            }
            // The steps that follow take the others.
            Content::Several { start, judged } => self.take_object(start, &judged),
        }
        Ok(())
    }

    /// A crash leaves a cut record, NULs and then the next record on one line. That one is spared.
    pub(super) fn take_invalid_line(&mut self, end: usize, flaw: Flaw) {
        let line = trim_padding(&self.text[..end]);
        if let Some(separator) = memrchr2(0, RS, line)
            && let Ok(Content::One { .. } | Content::Several { .. }) =
                self.read_line(&line[separator + 1..])
        {
            let before = trim_padding(&line[..separator]);
            if let Err(flaw) = self.take_valid_line(before.len()) {
                self.report_invalid_line(before, flaw);
                self.pass(before.len());
            }
            (self.framer.state.column, self.framer.state.indent) = (0, 0);
            return;
        }
        self.report_invalid_line(line, flaw);
        self.consume_in_line(end);
    }

    fn report_invalid_line(&mut self, line: &[u8], flaw: Flaw) {
        let flaw = self.diagnose(line, flaw);
        self.report_invalid(0..line.len(), flaw);
    }

    /// Remembers the indentation of a record at `start`, if it starts its line.
    pub(super) fn note_margin(&mut self, start: usize) {
        let state = &mut self.framer.state;
        if state.column == state.indent && self.text[..start].iter().all(|&byte| is_space(byte)) {
            state.margin = state.column + start as u64;
        }
    }

    pub(super) fn read_line(&mut self, line: &[u8]) -> Result<Content, Flaw> {
        let content = self.read_objects(line);
        // A prefix may look like a comment or an object, but objects that touch are all records.
        let may_have_prefix = match &content {
            Ok(Content::One { .. }) => false,
            Ok(Content::Several { judged, .. }) => is_space(line[judged.end]),
            Ok(Content::Nothing) | Err(_) => true,
        };
        // What stands before a separator is a cut record.
        if self.framer.rules.allow_prefix
            && may_have_prefix
            && memrchr2(0, RS, line).is_none()
            && let Some((start, judged)) = prefix::last_object(&mut self.framer.session, line)
        {
            return Ok(Content::One { start, judged });
        }
        content
    }

    fn read_objects(&mut self, line: &[u8]) -> Result<Content, Flaw> {
        let mut content = Content::Nothing;
        let mut start = skip_filler(line, 0);
        while let Some(&byte) = line.get(start) {
            if byte != b'{' {
                let cause = match content {
                    Content::Nothing => Cause::Text,
                    _ => Cause::Syntax(SyntaxCause::TrailingText),
                };
                return Err(Flaw { cause, offset: start });
            }
            let judged = self.framer.session.object_at(line, start)?;
            let end = judged.end;
            content = match content {
                Content::Nothing => Content::One { start, judged },
                Content::One { start, judged } | Content::Several { start, judged } => {
                    Content::Several { start, judged }
                }
            };
            start = skip_filler(line, end);
        }
        Ok(content)
    }
}
