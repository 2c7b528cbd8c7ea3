//! The passes over one segment of a text. Each is a short loop, so that its masks stay in registers.

use super::bytes::{Bytes, Planes};
use super::grammar::Tokens;
use super::kernel::{Task, Vector};
use super::mask::{Mask, Previous};
use super::stops::Stops;
use super::strings::Strings;
use super::strips::{FirstFault, MIN_SEGMENT, Strip, Worklist};
use super::utf8::Utf8;
use super::words::Words;
use super::{BLOCK, Index, Spacing};

/// What passes from one segment to the next, and from one pass to the next.
#[derive(Default)]
pub(super) struct Scanner {
    planes: Planes,
    utf8: Utf8,
    strings: Strings,
    /// The strips that are not wholly within one string. The passes after `strings` visit no others:
    /// what they still carry from before such a string can only fall within it.
    with_tokens: Worklist,
    tokens: Tokens,
    words: Words,
    quotes_before: Previous,
    stops: Stops,
}

impl Scanner {
    pub(super) fn restart(&mut self) {
        self.utf8.restart();
        self.strings.restart();
        self.tokens.restart();
        self.words.restart();
    }

    /// The first pass. After it, only the tape reads the text.
    #[inline(always)]
    fn transpose<V: Vector>(&mut self, segment: &[u8]) {
        let mut whole = segment.chunks_exact(Mask::<V>::WIDTH);
        let mut padded;
        for strip in Strip::covering::<V>(segment.len()) {
            let bytes = Bytes::<V>::new(match whole.next() {
                Some(text) => text,
                None => {
                    std::hint::cold_path();
                    padded = [b' '; MIN_SEGMENT];
                    padded[..whole.remainder().len()].copy_from_slice(whole.remainder());
                    &padded
                }
            });
            self.planes.set(strip, &bytes);
            self.utf8.note(&bytes, strip);
            self.strings.note(&bytes, strip);
        }
    }
}

pub(super) struct Segment<'a> {
    pub(super) index: &'a mut Index,
    pub(super) spacing: Spacing,
    pub(super) text: &'a [u8],
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Task for Segment<'_> {
    /// The offset of the first fault.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Option<usize> {
        let Segment { index, spacing, text, start, end } = self;
        let Index { scanner, names, tape, quotes, ends_with_escapes, name_ends, .. } = index;
        scanner.transpose::<V>(&text[start..end]);

        let Scanner { planes, utf8, strings, with_tokens, tokens, words, quotes_before, stops } =
            &mut **scanner;
        let (length, fault) = (end - start, &mut FirstFault::default());
        utf8.check::<V>(planes, fault);
        stops.clear(length);
        strings.check_escapes::<V>(planes, fault);
        strings.find::<V>(planes, length, with_tokens, fault);
        let (strips, marks) = (with_tokens.take(), &mut stops.marks);
        // With a constant for the spacing, its test leaves the loop.
        match spacing {
            Spacing::Lines => {
                tokens.find::<V>(planes, strings, strips, Spacing::Lines, marks, fault)
            }
            Spacing::Free => tokens.find::<V>(planes, strings, strips, Spacing::Free, marks, fault),
        }
        words.check_numbers::<V>(planes, tokens, strips, marks, fault);
        words.check_literals::<V>(planes, tokens, marks, fault);
        names.sift::<V>(planes, strings, tokens, strips, quotes_before, marks);

        let count = stops.list::<V>(fault.0.map_or(length, |fault| fault.min(length)));
        if let Some(offset) = tape.extend(text, start, &stops.offsets[..count], &mut stops.changes)
        {
            fault.note_at(offset - start);
        }
        tokens.check_colons::<V>(strips, &stops.changes, fault);

        let lanes = ..length.div_ceil(BLOCK);
        quotes.extend_from_slice(&strings.quotes.0[lanes]);
        ends_with_escapes.extend_from_slice(&strings.ends_with_escapes.0[lanes]);
        if names.marks_all {
            // A strip that lies within a string still has an earlier segment's marks, and no quotes.
            let both = tokens.name_ends.0[lanes].iter().zip(&strings.quotes.0[lanes]);
            name_ends.extend(both.map(|(ends, quotes)| ends & quotes));
        }
        Some(start + fault.0?)
    }
}
