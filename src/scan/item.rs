//! Reading the values of an indexed text.

use std::ops::Range;

use super::BLOCK;
use super::tape::Stop;
use crate::json::{Run, string};
use crate::text::are_same;

/// The checked part of a text, and its index.
pub(crate) struct Indexed<'a> {
    pub(super) text: &'a [u8],
    pub(super) stops: &'a [Stop],
    pub(super) quotes: &'a [u64],
    pub(super) ends_with_escapes: &'a [u64],
    pub(super) name_ends: &'a [u64],
}

/// A value in an indexed text.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub(super) of: &'a Indexed<'a>,
    /// Its offset, and above that its stop. With only two fields, it is passed in registers.
    place: u64,
}

/// An [`Item`] without its text.
#[derive(Clone, Copy)]
pub(crate) struct Place(u64);

#[derive(Clone, Copy)]
pub(crate) enum Shape<'a> {
    Null,
    Bool(bool),
    Number(&'a [u8]),
    String(Spelling<'a>),
    Array,
    Object,
}

/// The inside of a string, as it is written.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) has_escapes: bool,
}

impl<'a> Spelling<'a> {
    /// As WTF-8.
    #[inline(always)]
    pub(crate) fn characters(self, buffer: &'a mut Vec<u8>) -> &'a [u8] {
        if self.has_escapes { string::unescaped(self.bytes, buffer) } else { self.bytes }
    }
}

impl<'a> Item<'a> {
    #[inline(always)]
    pub(crate) fn shape(self) -> Shape<'a> {
        match self.first_byte() {
            b'"' => Shape::String(self.as_string()),
            b'{' => Shape::Object,
            b'[' => Shape::Array,
            b'n' => Shape::Null,
            b't' => Shape::Bool(true),
            b'f' => Shape::Bool(false),
            _ => Shape::Number(&self.of.text[self.start()..self.word_end()]),
        }
    }

    #[inline]
    pub(crate) fn is_object(self) -> bool {
        self.first_byte() == b'{'
    }

    #[inline]
    pub(crate) fn is_array(self) -> bool {
        self.first_byte() == b'['
    }

    /// The whole text from this value on, for searches that read in whole blocks.
    #[inline]
    pub(crate) fn text_onward(self) -> &'a [u8] {
        &self.of.text[self.start()..]
    }

    /// The text of an array or object.
    pub(crate) fn json(self) -> &'a [u8] {
        &self.of.text[self.span()]
    }

    /// The text of any value.
    #[inline(always)]
    pub(crate) fn any_json(self) -> &'a [u8] {
        &self.of.text[self.any_span()]
    }

    /// Where an array or object lies.
    #[inline]
    pub(crate) fn span(self) -> Range<usize> {
        self.start()..self.of.offset(self.closer()) + 1
    }

    /// Whether a string in this array or object may have escapes.
    #[inline]
    pub(crate) fn may_have_escapes(self) -> bool {
        let Range { start, end } = self.span();
        self.of.ends_with_escapes[start / BLOCK..end.div_ceil(BLOCK)].iter().any(|&lane| lane != 0)
    }

    /// The end of the name that the byte at `at` is in, if it is in one. `at` is no quote, and lies
    /// in this object, after `from`, which is in no string.
    pub(crate) fn name_end(self, from: usize, at: usize) -> Option<usize> {
        let below = |at: usize| self.of.quotes[at / BLOCK] & !(u64::MAX << (at % BLOCK));
        let lanes = self.of.quotes[from / BLOCK..at / BLOCK].iter().fold(0, |all, lane| all ^ lane);
        let is_in_string = (lanes ^ below(from) ^ below(at)).count_ones() % 2 == 1;
        let end = is_in_string.then(|| self.of.quote_after(at) + 1)?;
        (self.of.text[self.of.visible_from(end)] == b':').then_some(end)
    }

    /// Where any value lies.
    #[inline(always)]
    pub(crate) fn any_span(self) -> Range<usize> {
        match self.first_byte() {
            b'{' | b'[' => self.span(),
            b'"' => self.start()..self.of.quote_after(self.start()) + 1,
            _ => self.start()..self.word_end(),
        }
    }

    /// The elements of an array; of an object, names and values in turn.
    pub(crate) fn children(self) -> impl Iterator<Item = Item<'a>> {
        let first = self.of.item_after(self.start() + 1, self.stop() + 1);
        std::iter::successors(first, move |child| {
            let (end, stop) = match child.first_byte() {
                b'"' => (self.of.quote_after(child.start()) + 1, child.stop()),
                b'{' | b'[' => (child.span().end, child.closer() + 1),
                _ => (child.word_end(), child.stop()),
            };
            self.of.item_after(end, stop + u32::from(self.of.offset(stop) < end))
        })
    }

    /// All the members of an object, repeats included.
    pub(crate) fn members(self) -> impl Iterator<Item = (Spelling<'a>, Item<'a>)> {
        let mut children = self.children();
        std::iter::from_fn(move || Some((children.next()?.as_string(), children.next()?)))
    }

    /// For finding it again with [`Item::at`], where it cannot be kept.
    #[inline]
    pub(crate) fn place(self) -> Place {
        Place(self.place)
    }

    /// Another value in the same text.
    #[inline]
    pub(crate) fn at(self, Place(place): Place) -> Item<'a> {
        Item { place, ..self }
    }

    /// The inside of a string, as it is written.
    #[inline(always)]
    pub(crate) fn spelling(self) -> Option<&'a [u8]> {
        (self.first_byte() == b'"')
            .then(|| &self.of.text[self.start() + 1..self.of.quote_after(self.start())])
    }

    /// The string that starts at this offset in the text.
    #[inline]
    pub(crate) fn string_at(self, start: usize) -> Spelling<'a> {
        self.of.spelling(start, self.of.quote_after(start))
    }

    /// The value of an object's last member with this `name`, which the index was asked to keep.
    #[inline(always)]
    pub(crate) fn member(self, name: &[u8], unescaped: &mut Vec<u8>) -> Option<Item<'a>> {
        let (mut number, last_byte) = (self.closer() - 1, *name.last().unwrap_or(&b'"'));
        while number != self.stop() {
            let Stop { offset, link: opener } = self.of.stops[number as usize];
            let end = offset as usize;
            if opener != self.stop() {
                number = opener;
            } else if (self.of.text[end - 1] == last_byte || self.of.has_escapes(end))
                && let Some((found, colon)) = self.of.name_at(number)
                && are_same(found.characters(unescaped), name)
            {
                return Some(self.of.value_after(colon, number));
            }
            number -= 1;
        }
        None
    }

    /// The members of this object and of every object in it, repeats included. Names that the index
    /// was not asked to keep may be left out.
    #[inline]
    pub(crate) fn members_within(self) -> impl Iterator<Item = (Spelling<'a>, Item<'a>)> {
        let of = self.of;
        (self.stop() + 1..self.closer()).filter_map(
            #[inline(always)]
            move |number| {
                let (name, colon) = of.name_at(number)?;
                Some((name, of.value_after(colon, number)))
            },
        )
    }

    #[inline]
    pub(super) fn closer(self) -> u32 {
        self.of.stops[self.stop() as usize].link
    }

    #[inline]
    pub(crate) fn start(self) -> usize {
        self.place as u32 as usize
    }

    /// The first stop at or after its start.
    #[inline]
    pub(super) fn stop(self) -> u32 {
        (self.place >> 32) as u32
    }

    #[inline]
    fn first_byte(self) -> u8 {
        self.of.text[self.start()]
    }

    #[inline]
    fn as_string(self) -> Spelling<'a> {
        self.string_at(self.start())
    }

    #[inline]
    fn word_end(self) -> usize {
        Run::Word.end(self.of.text, self.start())
    }
}

impl<'a> Indexed<'a> {
    #[inline]
    pub(super) fn item(&'a self, offset: usize, stop: u32) -> Item<'a> {
        Item { of: self, place: offset as u64 | u64::from(stop) << 32 }
    }

    #[inline]
    pub(super) fn offset(&self, stop: u32) -> usize {
        self.stops[stop as usize].offset as usize
    }

    /// The name that ends at `stop`, if one does, and the place of its colon.
    #[inline(always)]
    fn name_at(&self, stop: u32) -> Option<(Spelling<'a>, usize)> {
        let end = Some(self.offset(stop)).filter(|&end| self.text[end] == b'"')?;
        let colon = Some(self.visible_from(end + 1)).filter(|&colon| self.text[colon] == b':')?;
        Some((self.spelling(self.quote_before(end), end), colon))
    }

    /// The value of the name that ends at `stop`.
    #[inline(always)]
    fn value_after(&'a self, colon: usize, stop: u32) -> Item<'a> {
        self.item(self.visible_from(colon + 1), stop + 1)
    }

    /// The item after any separator at `from`, unless its container ends there.
    #[inline]
    fn item_after(&'a self, from: usize, stop: u32) -> Option<Item<'a>> {
        let at = self.visible_from(from);
        match self.text[at] {
            b'}' | b']' => None,
            b',' | b':' => Some(self.item(self.visible_from(at + 1), stop)),
            _ => Some(self.item(at, stop)),
        }
    }

    #[inline]
    pub(super) fn visible_from(&self, mut at: usize) -> usize {
        while self.text[at] <= b' ' {
            at += 1;
        }
        at
    }

    #[inline]
    pub(super) fn spelling(&self, opening: usize, closing: usize) -> Spelling<'a> {
        Spelling { bytes: &self.text[opening + 1..closing], has_escapes: self.has_escapes(closing) }
    }

    #[inline]
    pub(super) fn has_escapes(&self, closing: usize) -> bool {
        self.ends_with_escapes[closing / BLOCK] >> (closing % BLOCK) & 1 == 1
    }

    #[inline]
    fn quote_after(&self, at: usize) -> usize {
        let mut block = at / BLOCK;
        let mut quotes = self.quotes[block] & !1 << (at % BLOCK);
        while quotes == 0 {
            block += 1;
            quotes = self.quotes[block];
        }
        block * BLOCK + quotes.trailing_zeros() as usize
    }

    #[inline]
    pub(super) fn quote_before(&self, at: usize) -> usize {
        let mut block = at / BLOCK;
        let mut quotes = self.quotes[block] & !(u64::MAX << (at % BLOCK));
        while quotes == 0 {
            block -= 1;
            quotes = self.quotes[block];
        }
        block * BLOCK + quotes.ilog2() as usize
    }
}
