//! JSON's grammar, as rules about which token may follow which.

use super::Spacing;
use super::bytes::Planes;
use super::kernel::Vector;
use super::mask::{Carry, Mask, Previous};
use super::strings::Strings;
use super::strips::{Column, FirstFault, Strip};

/// What stands outside the strings of a segment.
#[derive(Default)]
pub(super) struct Tokens {
    /// The bytes of numbers and literals: whatever is neither punctuation nor blank.
    pub(super) words: Column,
    pub(super) word_starts: Column,
    /// The closing quotes that a colon may follow.
    pub(super) name_ends: Column,
    punctuation: Column,
    colons: Column,
    openers_and_commas: Column,
    /// The closing brackets of `{}` and `[]`.
    empty_ends: Column,
    carries: Carries,
}

#[derive(Default)]
struct Carries {
    words: Previous,
    item_due: Carry,
    after_quote_or_opener: Carry,
    in_object: Carry,
    colon_due: Carry,
}

impl Tokens {
    pub(super) fn restart(&mut self) {
        self.carries = Carries { item_due: Carry::SET, ..Carries::default() };
    }

    /// Checks all that can be told without pairing brackets. Those become `stops`, with line ends
    /// and the names that have escapes.
    #[inline(always)]
    pub(super) fn find<V: Vector>(
        &mut self,
        planes: &Planes,
        strings: &Strings,
        strips: &[Strip],
        spacing: Spacing,
        stops: &mut Column,
        fault: &mut FirstFault,
    ) {
        let carries = &mut self.carries;
        for &strip in strips {
            let bytes = planes.get::<V>(strip);
            let (quotes, inside) = (strings.quotes.get(strip), strings.inside.get(strip));
            let outside = !(inside | quotes);
            // Other bytes pass for brackets too. The tape sees them, and no valid word holds any.
            let brackets = outside & bytes.like(b'{', 0b0101_1000);
            let openers = brackets & bytes.like(b'{', 0b0000_0110);
            let closers = brackets & bytes.like(b'}', 0b0000_0100);
            let low = outside & bytes.like(0, 0b1100_0000);
            let (controls, even) = (low & !bytes.bit(5), low & bytes.like(b' ', 0b0010_0001));
            let commas_and_spaces = even & bytes.like(b' ', 0b0001_0010);
            let commas = commas_and_spaces & bytes.like(b',', 0b0000_1100);
            let spaces = commas_and_spaces & bytes.like(b' ', 0b0000_1100);
            let colons = even & bytes.like(b':', 0b0001_1110);
            let punctuation = openers | commas | colons | closers;
            let (line_ends, breaks) = match spacing {
                Spacing::Lines => (controls, controls),
                Spacing::Free => (Mask::repeat(0), bytes.either(b'\t', b'\r') | bytes.equal(b'\n')),
            };
            let blanks = breaks | spaces;
            let words = outside & !(punctuation | blanks);
            let word_starts = words & !words.next(&mut carries.words);
            let string_ends = quotes & !inside;
            let name_ends = string_ends & (colons | blanks).maybe_before();
            let escaped_names = name_ends & strings.ends_with_escapes.get(strip);
            stops.set(strip, openers | closers | line_ends | escaped_names);
            self.words.set(strip, words);
            self.word_starts.set(strip, word_starts);
            self.name_ends.set(strip, name_ends);
            self.punctuation.set(strip, punctuation);
            self.colons.set(strip, colons);
            self.openers_and_commas.set(strip, openers | commas);

            // Line ends part values as commas do. The tape checks that they stand between records.
            let leaders = openers | commas | colons | line_ends;
            let quotes_and_openers = string_ends | openers;
            let Carries { item_due, after_quote_or_opener, .. } = carries;
            // Compact JSON has no blanks to skip but line ends, which lead too.
            let (item_due, after_quote_or_opener) = match (blanks & !line_ends).any() {
                true => (
                    leaders.next_outside(blanks, item_due),
                    quotes_and_openers.next_outside(blanks, after_quote_or_opener),
                ),
                false => (
                    leaders.next_carrying(item_due) & !line_ends,
                    quotes_and_openers.next_carrying(after_quote_or_opener),
                ),
            };
            let empty_ends = closers & item_due;
            self.empty_ends.set(strip, empty_ends);

            // An item stands where one is due and nowhere else, unless a container ends there.
            let misplaced = (item_due ^ (quotes & inside | word_starts | openers)) & !closers;
            // That leaves only a string before a colon, and an opener before an empty end.
            let unprepared = (colons | empty_ends) & !after_quote_or_opener;
            fault.note(misplaced | unprepared, strip);
        }
    }

    /// Checks that the members of objects have one colon each, and the elements of arrays none.
    /// `changes` marks where being directly in an object differs from how the block began.
    #[inline(always)]
    pub(super) fn check_colons<V: Vector>(
        &mut self,
        strips: &[Strip],
        changes: &Column,
        fault: &mut FirstFault,
    ) {
        let carries = &mut self.carries;
        for &strip in strips {
            let in_object = changes.get::<V>(strip).across_lanes(&mut carries.in_object);
            let members = self.openers_and_commas.get(strip) & in_object;
            let colon_due =
                members.next_outside(!self.punctuation.get(strip), &mut carries.colon_due);
            fault.note((colon_due ^ self.colons.get(strip)) & !self.empty_ends.get(strip), strip);
        }
    }
}
