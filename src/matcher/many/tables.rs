//! The questions about one field, filed so that one look at a value answers them all.

use std::ops::ControlFlow::Continue;

use super::Marks;
use super::questions::{Question, Spelling};
use super::ranges::{self, Ranges};
use crate::filter::{Reading, Scalar, TypeSet, addresses, scalar_key};
use crate::json::ValueType;
use crate::matcher::evaluate::{scalar, value_type};
use crate::matcher::scratch::Scratch;
use crate::matcher::text_finder::{EDGE, PADDING, TextFinder};
use crate::scan::Item;
use crate::text::{Case, KeyMap, case};

/// Is added to the number of a question whose text is sought in the folded string.
const FOLDED: u32 = 1 << 31;

pub(super) struct Tables {
    /// Its place among those of all fields.
    number: usize,
    reading: Reading,
    questions: Vec<u32>,
    types: Vec<(TypeSet, u32)>,
    values: Vec<(Case, KeyMap<u32>)>,
    exact_texts: Option<TextFinder>,
    /// Nearly every string is the same lowercased and folded, so one search serves both.
    other_texts: Option<TextFinder>,
    has_folded_texts: bool,
    numbers: Ranges,
    addresses: Ranges,
}

impl Tables {
    pub(super) fn new(number: usize, reading: Reading, questions: &[(u32, Question)]) -> Tables {
        let (mut types, mut values) =
            (Vec::new(), [Case::Ignore, Case::Sensitive].map(|it| (it, KeyMap::default())));
        let (mut exact_texts, mut other_texts, mut numbers, mut addresses) =
            (vec![], vec![], vec![], vec![]);
        for &(number, ref question) in questions {
            match question {
                Question::HasType(set) => types.push((*set, number)),
                Question::Equals(case, key) => {
                    values[usize::from(*case == Case::Sensitive)].1.get_or_insert(key, || number);
                }
                Question::Holds(Spelling::Exact, text) => exact_texts.push((number, &text[..])),
                Question::Holds(Spelling::Lowercase, text) => other_texts.push((number, &text[..])),
                Question::Holds(Spelling::Folded, text) => {
                    other_texts.push((number + FOLDED, text))
                }
                Question::Between(ends) => numbers.push((number, ends.map(f64::from_bits))),
                Question::HasAddress(ends) => addresses.push((number, ends.map(f64::from_bits))),
            }
        }
        let finder =
            |texts: Vec<_>| (!texts.is_empty()).then(|| TextFinder::new(texts.into_iter()));
        Tables {
            number,
            reading,
            questions: questions.iter().map(|&(number, _)| number).collect(),
            types,
            values: values.into_iter().filter(|(_, keys)| keys.len() > 0).collect(),
            has_folded_texts: other_texts.iter().any(|&(number, _)| number >= FOLDED),
            exact_texts: finder(exact_texts),
            other_texts: finder(other_texts),
            numbers: Ranges::new(numbers.into_iter()),
            addresses: Ranges::new(addresses.into_iter()),
        }
    }

    /// Marks the questions that a value at the field passes, itself or through its elements.
    #[inline]
    pub(super) fn ask(&self, value: Item, marks: &mut Marks, scratch: &mut Scratch) {
        let (shape, Scratch { unescaped, folded, .. }) = (value.shape(), scratch);
        if !self.types.is_empty() {
            self.ask_type(value_type(value, shape), marks);
        }
        if let Some(scalar) = scalar(shape, unescaped) {
            self.ask_scalar(scalar, marks, folded);
        } else if value.is_array() {
            for element in value.children() {
                scalar(element.shape(), unescaped)
                    .inspect(|&it| self.ask_scalar(it, marks, folded));
            }
        }
    }

    /// The same for a string with these characters.
    pub(super) fn ask_string(&self, text: &[u8], marks: &mut Marks, buffer: &mut Vec<u8>) {
        self.ask_type(ValueType::String, marks);
        self.ask_scalar(Scalar::String(text), marks, buffer);
    }

    pub(super) fn pass_all(&self, marks: &mut Marks) {
        self.questions.iter().for_each(|&question| marks.pass(question));
    }

    /// One of a field's numbers may pass a lower bound, and another the upper. So this waits for them all.
    pub(super) fn ask_numbers(&self, least: f64, greatest: f64, marks: &mut Marks) {
        self.numbers.find(least, greatest, &mut |question| marks.pass(question));
    }

    fn ask_type(&self, held: ValueType, marks: &mut Marks) {
        self.types.iter().filter(|it| it.0.contains(held)).for_each(|it| marks.pass(it.1));
    }

    #[inline]
    fn ask_scalar(&self, scalar: Scalar, marks: &mut Marks, buffer: &mut Vec<u8>) {
        self.ask_reading(scalar, marks, buffer);
        if self.reading == Reading::Loose
            && let Some(other) = scalar.other_reading()
        {
            self.ask_reading(other, marks, buffer);
        }
    }

    #[inline(never)]
    fn ask_reading(&self, scalar: Scalar, marks: &mut Marks, buffer: &mut Vec<u8>) {
        for (case, keys) in &self.values {
            keys.get(scalar_key(scalar, *case, buffer)).inspect(|&&question| marks.pass(question));
        }
        match scalar {
            Scalar::String(text) => {
                self.ask_texts(text, marks, buffer);
                if !self.addresses.is_empty() {
                    self.ask_addresses(text, marks);
                }
            }
            Scalar::Number(spelling) if !self.numbers.is_empty() => {
                self.note_number(spelling, marks)
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn ask_texts(&self, text: &[u8], marks: &mut Marks, buffer: &mut Vec<u8>) {
        if let Some(finder) = &self.exact_texts {
            frame(buffer, |out| out.extend_from_slice(text));
            find(finder, buffer, marks, |_| true);
        }
        if let Some(finder) = &self.other_texts {
            frame(buffer, |out| case::push_lowercase(text, out));
            let is_folded_too = !self.has_folded_texts || text.is_ascii();
            find(finder, buffer, marks, |number| is_folded_too || number < FOLDED);
            if !is_folded_too {
                frame(buffer, |out| case::push_folded(text, out));
                find(finder, buffer, marks, |number| number >= FOLDED);
            }
        }
    }

    #[inline(never)]
    fn ask_addresses(&self, text: &[u8], marks: &mut Marks) {
        for address in addresses(text).map(ranges::of_address) {
            self.addresses.find(address, address, &mut |question| marks.pass(question));
        }
    }

    #[inline(never)]
    fn note_number(&self, spelling: &[u8], marks: &mut Marks) {
        let Some(number) = ranges::of_number(spelling) else { return };
        match marks.numbers.iter_mut().rfind(|(field, ..)| *field == self.number) {
            Some((_, least, greatest)) => {
                (*least, *greatest) = (least.min(number), greatest.max(number))
            }
            None => marks.numbers.push((self.number, number, number)),
        }
    }
}

/// Sets `buffer` to what `write` appends, as a finder takes it.
#[inline(always)]
fn frame(buffer: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) {
    buffer.clear();
    buffer.push(EDGE);
    write(buffer);
    buffer.extend_from_slice(&[EDGE; 1 + PADDING]);
}

#[inline(always)]
fn find(finder: &TextFinder, framed: &[u8], marks: &mut Marks, counts: impl Fn(u32) -> bool) {
    _ = finder.find(framed, |number| {
        if counts(number) {
            marks.pass(number % FOLDED);
        }
        Continue(())
    });
}
