//! Going through the names of an object by their marks, for those who must see every one.

use std::ops::Range;

use super::item::Indexed;
use super::{BLOCK, Item, Spelling};
use crate::text::are_same;

/// No more strings can end in one block.
const MOST_IN_BLOCK: usize = BLOCK / 2;

/// So many bytes before a closing quote decide whether a name is looked at.
const TAIL: usize = 3;

/// Where a name may end. The string there may also be a value.
#[derive(Clone, Copy)]
pub(crate) struct NameEnd {
    /// That of the closing quote.
    offset: u32,
    /// The first stop after that.
    next_stop: u32,
    /// Only then may it have escapes.
    is_stop: bool,
}

/// Room for the offsets of some closing quotes.
pub(crate) struct NameEnds([u32; 2 * MOST_IN_BLOCK]);

impl Default for NameEnds {
    fn default() -> NameEnds {
        NameEnds([0; _])
    }
}

impl<'a> Item<'a> {
    /// Whether the index has marked all names.
    #[inline]
    pub(crate) fn has_marked_names(self) -> bool {
        !self.of.name_ends.is_empty()
    }

    /// Visits the ends of an object's own names, in order. It may pass over those for which
    /// `is_wanted` is false. That is given the closing quote and the three bytes before it, and is not
    /// asked of a name that has escapes.
    #[inline(always)]
    pub(crate) fn visit_names(
        self,
        is_wanted: impl Fn([u8; 4]) -> bool + Copy,
        room: &mut NameEnds,
        mut visit: impl FnMut(NameEnd),
    ) {
        let (of, closer) = (self.of, self.closer());
        let (mut from, mut stop) = (self.start() + 1, self.stop() + 1);
        loop {
            // No other object lies between two stops.
            let until = of.offset(stop);
            let is_name = of.text[until] == b'"';
            loop {
                let mut count;
                (count, from) = of.gather(from..until, is_wanted, room);
                let is_last = from > until;
                if is_last && is_name {
                    room.0[count % room.0.len()] = until as u32;
                    count += 1;
                }
                for &offset in &room.0[..count] {
                    let is_stop = offset as usize == until;
                    visit(NameEnd { offset, next_stop: stop + u32::from(is_stop), is_stop });
                }
                if is_last {
                    break;
                }
            }
            if stop == closer {
                return;
            } else if matches!(of.text[until], b'{' | b'[') {
                stop = of.stops[stop as usize].link;
            }
            (from, stop) = (of.offset(stop) + 1, stop + 1);
        }
    }

    /// The string that ends at `end`, in this item's text.
    #[inline(always)]
    pub(crate) fn name_at(self, end: NameEnd) -> Spelling<'a> {
        self.of.spelling(self.of.quote_before(end.offset as usize), end.offset as usize)
    }

    /// The bytes that end with the one after that string, as a little-endian number. A string that
    /// may have escapes has none.
    #[inline(always)]
    pub(crate) fn up_to_colon(self, end: NameEnd) -> Option<u128> {
        let bytes = self.of.text[..end.offset as usize + 2].last_chunk();
        bytes.filter(|_| !end.is_stop).map(|bytes| u128::from_le_bytes(*bytes))
    }

    /// Whether that string has no escapes, and with its quotes and the byte after it is `spelling`.
    #[inline(always)]
    pub(crate) fn is_spelled(self, end: NameEnd, spelling: &[u8]) -> bool {
        let text = &self.of.text[..end.offset as usize + 2];
        text.len()
            .checked_sub(spelling.len())
            .is_some_and(|start| are_same(&text[start..], spelling))
            && !(end.is_stop && self.of.has_escapes(end.offset as usize))
    }

    /// The value after that string, if it is a name.
    #[inline(always)]
    pub(crate) fn value_after(self, end: NameEnd) -> Option<Item<'a>> {
        let colon = self.of.visible_from(end.offset as usize + 1);
        (self.of.text[colon] == b':')
            .then(|| self.of.item(self.of.visible_from(colon + 1), end.next_stop))
    }
}

impl Indexed<'_> {
    /// Puts the wanted ends within `span` into `room`, or the first few dozen. Returns how many those
    /// are, and how far it has come. As a function of its own, the loop stays in registers.
    #[inline(never)]
    fn gather(
        &self,
        span: Range<usize>,
        is_wanted: impl Fn([u8; 4]) -> bool,
        NameEnds(room): &mut NameEnds,
    ) -> (usize, usize) {
        let first = span.start / BLOCK;
        let (mut start, mut count) = (first * BLOCK, 0);
        let mut later = self.name_ends[first + 1..span.end / BLOCK + 1].iter();
        let mut ends = self.name_ends[first] & u64::MAX << (span.start % BLOCK);
        loop {
            let next = later.next();
            if next.is_none() {
                ends &= !(u64::MAX << (span.end % BLOCK));
            }
            let mut keep = |ends: &mut u64, is_wanted: bool| {
                room[count % room.len()] = start as u32 + ends.trailing_zeros();
                count += usize::from(is_wanted);
                *ends &= *ends - 1;
            };
            match self.text.get(start.wrapping_sub(TAIL)..start + BLOCK) {
                Some(window) => {
                    while ends != 0 {
                        let tail = window[ends.trailing_zeros() as usize % BLOCK..].first_chunk();
                        keep(&mut ends, is_wanted(*tail.expect("the window starts early")));
                    }
                }
                // At the edges of the text, all are kept.
                None => {
                    while ends != 0 {
                        keep(&mut ends, true);
                    }
                }
            }
            start += BLOCK;
            match next {
                Some(&next) if count < MOST_IN_BLOCK => ends = next,
                _ => return (count, start),
            }
        }
    }
}
