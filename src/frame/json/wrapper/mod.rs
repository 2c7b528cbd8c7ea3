//! Wrappers: values that hold the records at some path. All but those records is checked a token at
//! a time and let go, so a wrapper is never held whole.
//!
//! The place in JSON's grammar is part of the `Framer`, so threads can share a huge wrapper as they
//! share an array. `trail` follows the path of `--records` through the tokens.

mod outline;
mod start;
mod trail;

use memchr::memmem;

pub(crate) use self::outline::Outline;
pub(super) use self::outline::likely_path;
pub(super) use self::start::start;
use self::trail::Trail;
use super::array::{self, Expect};
use super::damage;
use super::piece::Piece;
use super::probe::Probe;
use crate::frame::ahead::{Ahead, Seen};
use crate::frame::cursor::Place;
use crate::frame::padding::{BOM, is_line_end, is_separator};
use crate::frame::skip::{Phase, Quoting, Reach, Skip};
use crate::frame::{Cause, InputLayout, Rest, Wait};
use crate::json::reader::Reader;
use crate::json::{Dialect, Grammar, SyntaxCause, SyntaxError, string_rest};
use crate::text::Text;

/// A name, number or comment in a wrapper may be this long even if records must be shorter.
const LONG_TOKEN: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Wrapper {
    grammar: Grammar,
    trail: Trail,
    /// Whether the cursor is inside a string, which may be of any length.
    pub(super) in_string: bool,
    /// The indentation of its first line, and the bracket that will close it.
    pub(super) indent: u64,
    closer: u8,
    /// How many of its lines have ended, up to two.
    pub(super) line_ends: u8,
    /// Whether a damaged record may have taken its end with it.
    has_damage: bool,
}

impl Wrapper {
    /// The wrapper that `opener` starts at `place`.
    pub(super) fn new(opener: u8, place: Place) -> Wrapper {
        Wrapper {
            grammar: Grammar::START,
            trail: Trail::default(),
            in_string: false,
            indent: place.indent,
            closer: if opener == b'[' { b']' } else { b'}' },
            line_ends: 0,
            has_damage: false,
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.grammar.is_whole() && !self.in_string
    }

    /// The fault of a wrapper that stops here, unless the damage before it has been reported.
    pub(super) fn cut(&self) -> Option<Cause> {
        let cause = if self.in_string { SyntaxCause::CutString } else { SyntaxCause::Cut };
        (!self.has_damage).then_some(Cause::Syntax(cause))
    }

    /// One step in the array of records.
    pub(super) fn in_array(
        &self,
        probe: &mut Probe,
        expect: Expect,
        names: &[Text],
    ) -> Result<array::Next, Wait> {
        if !expect.wants_element() && self.is_next_wrapper(probe, names)? {
            return Ok(array::Next { misplaced: expect.unclosed(), piece: None, then: None });
        }
        // However many commas are missing, what comes next is still in the wrapper.
        array::next(probe, if expect == Expect::CommaAtLast { Expect::Anything } else { expect })
    }

    /// One step outside that array.
    pub(super) fn next(
        &mut self,
        probe: &mut Probe,
        names: &[Text],
        outline: Option<&mut Outline>,
    ) -> Result<Piece, Wait> {
        if self.in_string {
            return self.more_of_string(probe);
        }
        if self.yields_to_next_line(probe, names)? {
            return Ok(Piece::CutWrapper);
        }
        if self.is_at_path(probe.ahead.text[0], names)
            && let Some(piece) = self.value_at_path(probe)?
        {
            self.grammar.pass_value();
            return Ok(piece);
        }
        if probe.place.rereads.are_too_many() && opens_long_comment(probe.ahead)? {
            return Ok(self.damaged(probe, SyntaxCause::CutComment.at(0), Quoting::Outside));
        }
        match self.take_tokens(probe, names, outline) {
            Ok(length) => Ok(Piece::Filler(length)),
            Err(error) if error.is_cut_short() => self.long_token(probe, error),
            Err(_) if self.is_next_wrapper(probe, names)? => Ok(Piece::CutWrapper),
            Err(error) => Ok(self.damaged(probe, error, Quoting::Outside)),
        }
    }

    fn is_at_path(&self, next: u8, names: &[Text]) -> bool {
        matches!(next, b'{' | b'[' | b'"' | b'-' | b'0'..=b'9' | b't' | b'f')
            && self.trail.is_at_end(&self.grammar, names)
    }

    /// Gives `None` for what is no value at all.
    fn value_at_path(&mut self, probe: &mut Probe) -> Result<Option<Piece>, Wait> {
        let piece = match probe.ahead.text[0] {
            b'[' => Piece::ArrayStart(1),
            b'{' => match probe.object(0)? {
                Ok(object) => Piece::object(0, object),
                Err(fault) => {
                    self.has_damage = true;
                    damage::record(probe, 0, fault, Reach::Indented)?
                }
            },
            _ => match probe.other_value(0)? {
                (fault, Some(end)) => Piece::Invalid { fault, printed: end, end },
                (_, None) => return Ok(None),
            },
        };
        Ok(Some(piece))
    }

    /// Takes tokens up to anything that needs a step of its own. Fails only at the first.
    fn take_tokens(
        &mut self,
        probe: &Probe,
        names: &[Text],
        mut outline: Option<&mut Outline>,
    ) -> Result<usize, SyntaxError> {
        let (text, longest) = (probe.ahead.text, longest_token(probe));
        let mut reader = self.reader();
        loop {
            let start = reader.offset();
            let end = text.len().min(start + longest);
            reader.set_may_grow(probe.ahead.rest == Rest::More || end < text.len());
            let is_in_array = reader.grammar.closer() == Some(b']');
            match reader.take(&text[..end]) {
                Ok(Some(token)) => {
                    let spelling = &text[start..reader.offset()];
                    self.trail.follow(token, spelling, &reader.grammar, names);
                    if let Some(outline) = &mut outline {
                        outline.follow(token, spelling, reader.depth(), is_in_array);
                    }
                }
                Ok(None) => {}
                Err(error) if start == 0 => return Err(error),
                Err(_) => break,
            }
            let needs_step = |&next: &u8| {
                is_line_end(next)
                    || is_separator(next)
                    || [BOM[0], b'/'].contains(&next)
                    || next != b' ' && self.trail.is_at_end(&reader.grammar, names)
            };
            if reader.grammar.is_whole() || text.get(reader.offset()).is_none_or(needs_step) {
                break;
            }
        }
        self.grammar = reader.grammar;
        Ok(reader.offset())
    }

    fn reader(&self) -> Reader {
        let mut reader = Reader::new(Dialect::Record, 0);
        reader.grammar = self.grammar;
        reader
    }

    /// The token at the cursor, which has not ended in the text at hand.
    fn long_token(&mut self, probe: &mut Probe, error: SyntaxError) -> Result<Piece, Wait> {
        if probe.ahead.text[0] == b'"' && self.grammar.wants_value() {
            self.grammar.pass_value();
            self.in_string = true;
            return Ok(Piece::Filler(1));
        }
        let (mut reader, longest) = (self.reader(), longest_token(probe));
        reader.set_may_grow(true);
        let has_ended = move |text: &[u8]| {
            (!reader.take(text).is_err_and(|error| error.is_cut_short())).then_some(())
        };
        let seen = probe.ahead.run_out(longest, has_ended)?;
        probe.place.rereads.note(error.offset);
        Ok(match seen {
            Seen::OverLimit => {
                let skip = self.rest(probe, Quoting::Outside);
                Piece::BrokenWrapper { fault: Cause::TooLarge(longest).at(0), skip }
            }
            _ if error.cause == SyntaxCause::CutComment => {
                self.damaged(probe, error.cause.at(0), Quoting::Outside)
            }
            _ => self.damaged(probe, error, Quoting::Outside),
        })
    }

    fn more_of_string(&mut self, probe: &Probe) -> Result<Piece, Wait> {
        let mut checked = 0;
        Ok(match string_rest(probe.ahead.text, 0, &mut checked) {
            Ok(end) => {
                self.in_string = false;
                Piece::Filler(end)
            }
            Err(_) if checked > 0 => Piece::Filler(checked),
            Err(error) => {
                if error.is_cut_short() {
                    // Half an escape.
                    probe.ahead.byte(probe.ahead.text.len())?;
                }
                self.damaged(probe, error, Quoting::Inside)
            }
        })
    }

    fn damaged(&self, probe: &Probe, error: SyntaxError, quoting: Quoting) -> Piece {
        let SyntaxError { cause, offset } = error;
        let cause = match cause {
            SyntaxCause::LineEndInString => Cause::Syntax(SyntaxCause::CutString),
            _ if cause.at(0).is_cut_short() => Cause::Syntax(cause),
            _ => Cause::InWrapper(cause),
        };
        Piece::BrokenWrapper { fault: cause.at(offset), skip: self.rest(probe, quoting) }
    }

    /// The search for this wrapper's end, once its grammar has failed.
    fn rest(&self, probe: &Probe, quoting: Quoting) -> Skip {
        Skip {
            reach: if probe.layout.is_confined { Reach::Line } else { Reach::NextRecord },
            margin: self.indent,
            overhang: 0,
            closer: self.closer,
            phase: Phase::Brackets { depth: self.grammar.depth() as u64, quoting },
        }
    }

    /// Whether a wrapper of one line was cut short just where JSON would allow the next one.
    fn yields_to_next_line(&self, probe: &Probe, names: &[Text]) -> Result<bool, Wait> {
        Ok(self.line_ends == 1
            && probe.place.column == 0
            && probe.options.layout == InputLayout::Auto
            && self.trail.next_name(&self.grammar, names) != names.first()
            && self.is_next_wrapper(probe, names)?)
    }

    /// Whether another wrapper starts at the cursor.
    fn is_next_wrapper(&self, probe: &Probe, names: &[Text]) -> Result<bool, Wait> {
        let is_inner = probe.place.starts_line() && probe.place.column > self.indent;
        Ok(probe.ahead.text[0] == b'{' && !is_inner && start::has_member(probe.ahead, &names[0])?)
    }
}

fn longest_token(probe: &Probe) -> usize {
    probe.ahead.limit.max(LONG_TOKEN)
}

/// Whether a comment opens at the cursor, and is still open at the end of its line.
fn opens_long_comment(ahead: Ahead) -> Result<bool, Wait> {
    if !ahead.starts_with(0, b"/*")? {
        return Ok(false);
    }
    let is_closed = |text: &[u8]| memmem::find(text, b"*/").is_some();
    Ok(ahead.line_end(2)?.is_none_or(|end| !is_closed(&ahead.text[2..end])))
}
