//! The lines of an LDIF entry, which may be folded, and their values, which may be base64.

use std::borrow::Cow;
use std::ops::Range;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT;
use memchr::{memchr, memchr2};

use crate::frame::Cause;
use crate::frame::padding::next_line;

/// A line with its continuations.
pub(super) struct Folded {
    pub(super) span: Range<usize>,
    /// How many line ends come before it in the entry.
    pub(super) line: u64,
    is_folded: bool,
}

/// The lines of `text` as they stand, without their ends.
pub(super) fn physical_lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = Some(at).filter(|&start| start < text.len())?;
        let end = memchr2(b'\n', b'\r', &text[start..]).map_or(text.len(), |length| start + length);
        at = next_line(text, end);
        Some(start..end)
    })
}

pub(super) fn folded_lines(entry: &[u8]) -> impl Iterator<Item = Folded> {
    let mut lines = physical_lines(entry).zip(0..).peekable();
    std::iter::from_fn(move || {
        let (span, line) = lines.next()?;
        let mut folded = Folded { span, line, is_folded: false };
        while let Some((more, _)) = lines.next_if(|(next, _)| entry[next.start] == b' ') {
            (folded.span.end, folded.is_folded) = (more.end, true);
        }
        Some(folded)
    })
}

impl Folded {
    pub(super) fn unfold<'a>(&self, entry: &'a [u8]) -> Cow<'a, [u8]> {
        let text = &entry[self.span.clone()];
        if !self.is_folded {
            return text.into();
        }
        let mut unfolded = Vec::with_capacity(text.len());
        pieces(text).for_each(|piece| unfolded.extend_from_slice(&text[piece]));
        unfolded.into()
    }

    /// What stands before the first colon.
    #[inline]
    pub(super) fn name<'a>(&self, entry: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        let text = &entry[self.span.clone()];
        let span = self.span.start..self.span.start + memchr(b':', text)?;
        let is_folded = self.is_folded && memchr2(b'\n', b'\r', &entry[span.clone()]).is_some();
        Some(Folded { span, is_folded, ..*self }.unfold(entry))
    }

    /// The line, counted in the entry, and column of the byte at `offset` in the unfolded text.
    pub(super) fn locate(&self, entry: &[u8], mut offset: usize) -> (u64, u64) {
        let mut place = (self.line, 0);
        for (piece, index) in pieces(&entry[self.span.clone()]).zip(0..) {
            place = (self.line + index, index.min(1) + offset.min(piece.len()) as u64);
            let Some(further) = offset.checked_sub(piece.len()) else { break };
            offset = further;
        }
        place
    }
}

fn pieces(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    physical_lines(text).map(|line| line.start + usize::from(line.start > 0)..line.end)
}

/// An unfolded `name: value`.
pub(super) struct Field<'a> {
    pub(super) name: &'a [u8],
    /// The offset of the value in the line.
    pub(super) start: usize,
    pub(super) form: Form,
    value: &'a [u8],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    Base64,
    Url,
}

impl<'a> Field<'a> {
    pub(super) fn split(line: &'a [u8]) -> Option<Field<'a>> {
        let (name, rest) = line.split_at(memchr(b':', line)?);
        let (form, value) = match &rest[1..] {
            [b':', value @ ..] => (Form::Base64, value),
            [b'<', value @ ..] => (Form::Url, value),
            value => (Form::Plain, value),
        };
        let value = value.trim_ascii_start();
        Some(Field { name, start: line.len() - value.len(), form, value })
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name.as_bytes())
    }

    /// Appends the value to `out`, and returns its range there.
    pub(super) fn decode(&self, out: &mut Vec<u8>) -> Result<Range<usize>, Cause> {
        let start = out.len();
        match self.form {
            Form::Plain => out.extend_from_slice(self.value),
            Form::Base64 => {
                let mut digits = Cow::from(self.value);
                if digits.iter().any(u8::is_ascii_whitespace) {
                    digits.to_mut().retain(|byte| !byte.is_ascii_whitespace());
                }
                STANDARD_PAD_INDIFFERENT.decode_vec(digits, out).map_err(|_| Cause::NotBase64)?;
            }
            Form::Url => return Err(Cause::Url),
        }
        Ok(start..out.len())
    }
}
