//! Arrays of records, taken an element at a time.

use super::Cause;
use super::cursor::Cursor;
use super::lookahead::{Flaw, Seen, Step, Wait};
use super::padding::is_line_end;
use super::skip::Reach;
use super::state::{Expect, Mode};
use crate::json::reader::Reader;
use crate::json::{Dialect, SyntaxCause, Token};

/// What a `[` turns out to open.
enum Opens {
    Records,
    /// With its end.
    EmptyArray(usize),
    /// Text such as `[INFO]`, or an array that holds no object, with how far it was read.
    Other(usize),
}

impl Cursor<'_> {
    pub(super) fn array_or_line(&mut self, start: usize) -> Step {
        if self.take_array_start(start)? {
            return Ok(());
        }
        let is_alone = self.line_end(0)?.is_some_and(|end| self.text[..end].trim_ascii() == b"[");
        let flaw = if is_alone { Some(self.other_value(start)?.0) } else { None };
        self.broken_line(start, flaw)
    }

    /// Takes the `[` at `start` if it opens an array of records.
    pub(super) fn take_array_start(&mut self, start: usize) -> Result<bool, Wait> {
        match self.probe(start)? {
            Opens::Records => {}
            // Another value, a comment or padding may follow, but not the rest of `[ ] to do`.
            Opens::EmptyArray(end) if self.is_followed_by(end, b"[{#/\0\x1E\xEF")? => {}
            Opens::EmptyArray(_) => return Ok(false),
            Opens::Other(reached) => {
                self.note_reread(reached);
                return Ok(false);
            }
        }
        self.consume_in_line(start + 1);
        self.expect(Expect::FirstElement);
        Ok(true)
    }

    /// Reads on to the first name in an element, which is more than any text is likely to fake.
    fn probe(&self, start: usize) -> Result<Opens, Wait> {
        // A progress bar, not a comment.
        if self.starts_with(start, b"[#")? {
            return Ok(Opens::Other(0));
        }
        let mut reader = Reader::new(Dialect::Record, start);
        reader.set_may_grow(true);
        let (mut tokens, mut in_element) = (0_u64, false);
        let bound = self.bound(start);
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
                    Ok(None) if tokens == 2 => {
                        return Some(Opens::EmptyArray(reader.offset()));
                    }
                    Ok(None) | Err(_) => return Some(Opens::Other(reader.offset())),
                }
            }
        };
        Ok(match self.look(bound, find)? {
            Seen::Found(opens) => opens,
            Seen::EndOfInput | Seen::OverLimit => Opens::Other(bound.min(self.text.len())),
        })
    }

    pub(super) fn in_array(&mut self, expect: Expect) -> Step {
        if self.take_filler()? {
            return Ok(());
        }
        let wants_element = matches!(expect, Expect::FirstElement | Expect::Element);
        let starts_line = self.framer.state.column == self.framer.state.indent;
        match self.text[0] {
            b']' => {
                if expect == Expect::Element {
                    self.report_punctuation(Cause::Syntax(SyntaxCause::TrailingComma(']')));
                }
                self.consume_in_line(1);
                self.framer.state.mode = Mode::Json;
            }
            b',' => {
                if wants_element {
                    self.report_punctuation(Cause::Syntax(SyntaxCause::ExpectedValue));
                }
                self.consume_in_line(1);
                self.expect(Expect::Element);
            }
            // The next file, after one that was cut short.
            b'[' if !wants_element || self.framer.state.column < self.framer.state.margin => {
                self.end_array();
            }
            // Lines of records, after an array that was cut short.
            _ if expect == Expect::CommaAtLast && starts_line => {
                self.framer.state.mode = Mode::Json
            }
            _ => return self.element(expect),
        }
        Ok(())
    }

    fn element(&mut self, expect: Expect) -> Step {
        let (flaw, end) = match self.text[0] {
            b'{' => match self.object(0)? {
                Ok(judged) => {
                    let lacks_comma = matches!(expect, Expect::Comma | Expect::CommaAtLast);
                    if lacks_comma {
                        self.report_punctuation(Cause::Syntax(SyntaxCause::ExpectedCommaOr(']')));
                    }
                    self.take_object(0, &judged);
                    let is_doubtful = lacks_comma || expect == Expect::Anything;
                    self.expect(if is_doubtful { Expect::CommaAtLast } else { Expect::Comma });
                    return Ok(());
                }
                Err(flaw) => (flaw, None),
            },
            _ => self.other_value(0)?,
        };
        if let Some(end) = end
            && self.is_followed_by(end, b",]")?
        {
            self.report_invalid(0..end, flaw);
            self.consume(end);
            self.expect(Expect::Comma);
            return Ok(());
        }
        self.take_damage(0, flaw, self.skip_from(0, Reach::NextElement))?;
        self.expect(Expect::Anything);
        Ok(())
    }

    /// Whether the line ends after `end`, spaces aside, or goes on with one of `bytes`.
    fn is_followed_by(&self, end: usize, bytes: &[u8]) -> Result<bool, Wait> {
        let next = self.text.get(self.after_spaces(end)?);
        Ok(next.is_none_or(|byte| is_line_end(*byte) || bytes.contains(byte)))
    }

    /// Leaves any array that is open, though its `]` has not come.
    pub(super) fn end_array(&mut self) {
        if let Mode::Array(expect) = self.framer.state.mode {
            if !matches!(expect, Expect::Anything | Expect::CommaAtLast) {
                self.report_punctuation(Cause::UnclosedArray);
            }
            self.framer.state.mode = Mode::Json;
        }
    }

    fn expect(&mut self, expect: Expect) {
        self.framer.state.mode = Mode::Array(expect);
    }

    /// Reports a flaw between elements, which costs no record.
    fn report_punctuation(&mut self, cause: Cause) {
        self.report_invalid(0..0, Flaw { cause, offset: 0 });
    }
}
