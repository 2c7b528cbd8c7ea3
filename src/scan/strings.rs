//! Which bytes are inside strings, and whether their escapes are valid.

use super::bytes::{Bytes, Planes};
use super::kernel::Vector;
use super::mask::{Carry, Mask, Previous};
use super::strips::{Column, FirstFault, Strip, Worklist};

#[derive(Default)]
pub(super) struct Strings {
    /// The quotes that open or close a string.
    pub(super) quotes: Column,
    /// From each opening quote up to, but not including, the closing one.
    pub(super) inside: Column,
    /// The closing quotes of strings that hold an escape.
    pub(super) ends_with_escapes: Column,
    backslashes: Column,
    with_escapes: Worklist,
    /// The `u` of each `\u`.
    unicode_escapes: Column,
    with_unicode_escapes: Worklist,
    carries: Carries,
}

#[derive(Default)]
struct Carries {
    inside: Carry,
    has_escapes: Carry,
    backslashes: Previous,
    in_even_run: Carry,
    unicode_escapes: Previous,
}

impl Strings {
    pub(super) fn restart(&mut self) {
        self.carries = Carries::default();
    }

    #[inline(always)]
    pub(super) fn note<V: Vector>(&mut self, bytes: &Bytes<V>, strip: Strip) {
        let backslashes = bytes.equal(b'\\');
        self.quotes.set(strip, bytes.equal(b'"'));
        self.backslashes.set(strip, backslashes);
        self.with_escapes.add_near(backslashes, strip);
    }

    #[inline(always)]
    pub(super) fn check_escapes<V: Vector>(&mut self, planes: &Planes, fault: &mut FirstFault) {
        let carries = &mut self.carries;
        for &strip in self.with_escapes.take() {
            let escaped = carries.escaped::<V>(self.backslashes.get(strip));
            self.quotes.set(strip, self.quotes.get(strip) & !escaped);
            let bytes = planes.get(strip);
            let unicode = escaped & bytes.equal(b'u');
            self.unicode_escapes.set(strip, unicode);
            self.with_unicode_escapes.add_near(unicode, strip);
            fault.note(escaped & !escape_letters(&bytes), strip);
        }
        for &strip in self.with_unicode_escapes.take() {
            let unicode = self.unicode_escapes.get::<V>(strip).trail(&mut carries.unicode_escapes);
            let due = unicode.moved(1) | unicode.moved(2) | unicode.moved(3) | unicode.moved(4);
            fault.note(due & !hex_digits(&planes.get(strip)), strip);
        }
    }

    /// Pairs the quotes that are not escaped, and lists the strips that reach outside a string.
    #[inline(always)]
    pub(super) fn find<V: Vector>(
        &mut self,
        planes: &Planes,
        length: usize,
        with_tokens: &mut Worklist,
        fault: &mut FirstFault,
    ) {
        let carries = &mut self.carries;
        for strip in Strip::covering::<V>(length) {
            let quotes = self.quotes.get::<V>(strip);
            let inside = quotes.between_pairs(&mut carries.inside);
            let ends = self.backslashes.get(strip).next_outside(inside, &mut carries.has_escapes);
            self.inside.set(strip, inside);
            self.ends_with_escapes.set(strip, ends);
            with_tokens.add_if((quotes | !inside).any(), strip);
            fault.note(planes.get(strip).like(0, 0b1110_0000) & inside, strip);
        }
    }
}

impl Carries {
    /// The bytes after an odd number of backslashes: those whose place is even where their run
    /// began on an odd one, and the reverse.
    #[inline(always)]
    fn escaped<V: Vector>(&mut self, backslashes: Mask<V>) -> Mask<V> {
        let even = Mask::repeat(0x5555_5555_5555_5555);
        let after = backslashes.next(&mut self.backslashes);
        let even_starts = backslashes & !after & even;
        let after_even_runs = even_starts.next_outside(backslashes, &mut self.in_even_run);
        after & !backslashes & (after_even_runs ^ even)
    }
}

/// The bytes that may follow a backslash, apart from another.
#[inline(always)]
fn escape_letters<V: Vector>(bytes: &Bytes<V>) -> Mask<V> {
    bytes.equal(b'"')
        | bytes.equal(b'/')
        | bytes.equal(b'n')
        | bytes.either(b'b', b'r')
        | bytes.equal(b'f')
        | bytes.either(b't', b'u')
}

#[inline(always)]
fn hex_digits<V: Vector>(bytes: &Bytes<V>) -> Mask<V> {
    bytes.digits() | bytes.like(b'@', 0xD8) & !bytes.like(b'@', 0x07) & !bytes.like(b'G', 0x07)
}
