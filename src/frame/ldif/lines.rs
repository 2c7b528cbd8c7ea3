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
        let end = line_end(text, start);
        at = next_line(text, end);
        Some(start..end)
    })
}

#[inline]
pub(super) fn folded_lines(entry: &[u8]) -> impl Iterator<Item = Folded> {
    let (mut at, mut line) = (0, 0);
    std::iter::from_fn(move || {
        let (start, first) = (Some(at).filter(|&start| start < entry.len())?, line);
        loop {
            let end = line_end(entry, at);
            (at, line) = (next_line(entry, end), line + 1);
            if entry.get(at) != Some(&b' ') {
                return Some(Folded { span: start..end, line: first, is_folded: line > first + 1 });
            }
        }
    })
}

#[inline]
fn line_end(text: &[u8], start: usize) -> usize {
    memchr2(b'\n', b'\r', &text[start..]).map_or(text.len(), |length| start + length)
}

impl Folded {
    #[inline]
    pub(super) fn unfold<'a>(&self, entry: &'a [u8]) -> Cow<'a, [u8]> {
        let text = &entry[self.span.clone()];
        if self.is_folded { joined(text).into() } else { text.into() }
    }

    /// What stands before the first colon.
    #[inline]
    pub(super) fn name<'a>(&self, entry: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        let text = &entry[self.span.clone()];
        let name = &text[..memchr(b':', text)?];
        let is_folded = self.is_folded && name.contains(&b' ');
        Some(if is_folded { joined(name).into() } else { name.into() })
    }

    /// The same, and sooner, if it is short and has no options.
    #[inline]
    pub(super) fn simple_name<'a>(&self, entry: &'a [u8]) -> Option<&'a [u8]> {
        let head = entry[self.span.start..].first_chunk().filter(|_| !self.is_folded)?;
        let end = colon_or_semicolon(head);
        (self.span.start + end < self.span.end && head.get(end) == Some(&b':'))
            .then(|| &head[..end])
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

/// The offset of the first in `text`, or else its length. So close by, `memchr` costs more to call.
#[inline(always)]
fn colon_or_semicolon(text: &[u8; 16]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The two differ only in their lowest bit. The first zero byte is the first to borrow.
    let find = |word: u64| {
        let differences = (word & !ONES) ^ (ONES * u64::from(b':'));
        (differences.wrapping_sub(ONES) & !differences & (ONES << 7)).trailing_zeros() as usize / 8
    };
    let bytes = u128::from_le_bytes(*text);
    match find(bytes as u64) {
        8 => 8 + find((bytes >> 64) as u64),
        offset => offset,
    }
}

fn joined(text: &[u8]) -> Vec<u8> {
    let mut unfolded = Vec::with_capacity(text.len());
    pieces(text).for_each(|piece| unfolded.extend_from_slice(&text[piece]));
    unfolded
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

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_ends_where_a_plain_search_says() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let byte = |_| if rng.u8(..8) == 0 { rng.u8(b'8'..=b'<') } else { rng.u8(..) };
            let text: [u8; 16] = std::array::from_fn(byte);
            let first = text.iter().position(|byte| b":;".contains(byte));
            assert_eq!(super::colon_or_semicolon(&text), first.unwrap_or(16), "{text:?}");
        }
    }
}
