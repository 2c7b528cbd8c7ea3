//! The normalized form of JSON text that is known to be valid, written with no tree.
//! `Value::write_normalized` is the plain way to the same bytes.

use std::ops::Range;

use super::normalize::write_text;
use super::reformat::string_end;
use super::{
    AddedDigits, DigitLimitError, Normalization, Number, Value, skip_blank, string, word_end,
};
use crate::text::Case;

/// A longer text is not worth the memory of a tree, only to see if a number in it counts.
const LONGEST_PARSED: usize = 4 << 20;

/// Keeps its buffers from one text to the next.
pub(crate) struct Normalizer {
    rules: Normalization,
    most: usize,
    digits: AddedDigits,
    /// Why the last text could not be written, if a number was the reason.
    error: Option<DigitLimitError>,
    /// The members and elements of the containers that are open, as written so far.
    parts: Vec<Part>,
    unsorted: Vec<u8>,
}

/// A member or an element, in the output.
struct Part {
    /// The first bytes of what it is sorted by, which settle most comparisons.
    head: u64,
    span: Range<usize>,
    /// The end of a member's name, or of an element.
    key_end: usize,
}

impl Normalizer {
    pub(crate) fn new(rules: Normalization) -> Normalizer {
        Normalizer {
            rules,
            most: usize::MAX,
            digits: AddedDigits::default(),
            error: None,
            parts: Vec::new(),
            unsorted: Vec::new(),
        }
    }

    /// Appends the normalized form of `json`, or nothing if it has none.
    pub(crate) fn write(&mut self, json: &[u8], out: &mut Vec<u8>) -> Result<(), DigitLimitError> {
        self.write_within(json, out, usize::MAX);
        let Some(error) = self.error.take() else { return Ok(()) };
        // A number that is too long does no harm if a later member has the same name.
        let value = (json.len() <= LONGEST_PARSED).then(|| Value::from_slice(json).ok()).flatten();
        out.extend_from_slice(value.ok_or(error)?.to_normalized(self.rules)?.as_bytes());
        Ok(())
    }

    /// Adds nothing and returns false if a number is too long, or `out` would grow past `most`.
    pub(crate) fn write_within(&mut self, json: &[u8], out: &mut Vec<u8>, most: usize) -> bool {
        let start = out.len();
        (self.most, self.digits, self.error) = (most, AddedDigits::default(), None);
        self.parts.clear();
        let is_written = self.value(json, skip_blank(json, 0), out).is_some();
        if !is_written {
            out.truncate(start);
        }
        self.unsorted.clear();
        self.unsorted.shrink_to(1 << 20);
        is_written
    }

    /// Writes the value at `at`, and returns the offset after it.
    fn value(&mut self, json: &[u8], at: usize, out: &mut Vec<u8>) -> Option<usize> {
        match json[at] {
            _ if out.len() > self.most => None,
            b'"' => Some(write_string(json, at, self.rules.values, out)),
            b'{' | b'[' => self.container(json, at, out),
            _ => self.word(json, at, out),
        }
    }

    /// Writes the number or literal at `start`, and returns the offset after it.
    fn word(&mut self, json: &[u8], start: usize, out: &mut Vec<u8>) -> Option<usize> {
        let end = word_end(json, start);
        let word = &json[start..end];
        if matches!(word[0], b't' | b'f' | b'n') || is_plain_number(word) {
            out.extend_from_slice(word);
        } else {
            let plain = self.digits.write_out(&Number::from_token(word));
            let plain = plain.map_err(|error| self.error = Some(error)).ok()?;
            out.extend_from_slice(plain.as_str().as_bytes());
        }
        Some(end)
    }

    fn container(&mut self, json: &[u8], opener: usize, out: &mut Vec<u8>) -> Option<usize> {
        let is_object = json[opener] == b'{';
        let is_sorted = is_object || self.rules.ignore_array_order;
        out.push(json[opener]);
        let (first_byte, first_part) = (out.len(), self.parts.len());
        let mut at = skip_blank(json, opener + 1);
        while !matches!(json[at], b'}' | b']') {
            let (start, mut name_end) = (out.len(), None);
            if is_object {
                let colon = skip_blank(json, write_string(json, at, self.rules.names, out));
                (name_end, at) = (Some(out.len()), skip_blank(json, colon + 1));
                out.push(b':');
            }
            at = skip_blank(json, self.value(json, at, out)?);
            if is_sorted {
                let key_end = name_end.unwrap_or(out.len());
                let head = head(&out[start..key_end]);
                self.parts.push(Part { head, span: start..out.len(), key_end });
            }
            if json[at] == b',' {
                out.push(b',');
                at = skip_blank(json, at + 1);
            }
        }
        if self.parts.len() > first_part + 1 {
            self.sort(first_part, first_byte, is_object, out);
        }
        self.parts.truncate(first_part);
        out.push(json[at]);
        Some(at + 1)
    }

    /// Writes the parts again in order. Of members with one name, the last stays.
    fn sort(&mut self, first_part: usize, first_byte: usize, is_object: bool, out: &mut Vec<u8>) {
        let (parts, unsorted) = (&mut self.parts[first_part..], &mut self.unsorted);
        unsorted.clear();
        unsorted.extend_from_slice(&out[first_byte..]);
        out.truncate(first_byte);
        let bytes = |start, end| &unsorted[start - first_byte..end - first_byte];
        let order = |left: &Part, right: &Part| {
            let key = |part: &Part| bytes(part.span.start, part.key_end);
            left.head.cmp(&right.head).then_with(|| key(left).cmp(key(right)))
        };
        parts.sort_by(order);
        for (index, part) in parts.iter().enumerate() {
            if !is_object || parts.get(index + 1).is_none_or(|next| order(part, next).is_ne()) {
                out.extend_from_slice(bytes(part.span.start, part.span.end));
                out.push(b',');
            }
        }
        out.pop();
    }
}

#[inline]
fn head(key: &[u8]) -> u64 {
    match key.first_chunk() {
        Some(bytes) => u64::from_be_bytes(*bytes),
        None => (0..8).fold(0, |head, at| head << 8 | u64::from(*key.get(at).unwrap_or(&0))),
    }
}

/// What each byte of a string becomes if it stays one byte, or else 0. The second ignores case.
static SPELLINGS: [[u8; 256]; 2] = {
    let (mut tables, mut byte) = ([[0; 256]; 2], 0_u8);
    while byte < 128 {
        if string::is_kept_in_normalized(byte) {
            tables[0][byte as usize] = byte;
            tables[1][byte as usize] = byte.to_ascii_lowercase();
        }
        byte += 1;
    }
    tables
};

/// Writes the string that opens at `start`, and returns the offset after it.
#[inline]
fn write_string(json: &[u8], start: usize, case: Case, out: &mut Vec<u8>) -> usize {
    let spelling = &SPELLINGS[usize::from(case == Case::Ignore)];
    let (first_byte, mut at) = (out.len(), start + 1);
    out.push(b'"');
    loop {
        let kept = json[at..].iter().take_while(|&&byte| spelling[usize::from(byte)] != 0).count();
        out.extend(json[at..at + kept].iter().map(|&byte| spelling[usize::from(byte)]));
        at += kept;
        match json[at] {
            b'"' => break,
            b'\\' | 0x80.. => {
                // How such a letter is lowercased may depend on those around it.
                let (end, mut written) = (string_end(json, start), String::new());
                write_text(&string::read(&json[start..end]), case, &mut written);
                out.truncate(first_byte);
                out.extend_from_slice(written.as_bytes());
                return end;
            }
            byte => out.extend_from_slice(&string::escaped_unit(byte.into())),
        }
        at += 1;
    }
    out.push(b'"');
    at + 1
}

/// Whether a number is short, with no exponent and no needless zero or sign.
fn is_plain_number(word: &[u8]) -> bool {
    word.len() < 100
        && word.iter().all(|&byte| byte <= b'9')
        && !(word.ends_with(b"0") && (word.contains(&b'.') || word == b"-0"))
}
