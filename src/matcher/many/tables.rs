//! The questions about one field, filed so that one look at a value answers them all.

use super::marks::Marks;
use super::memory::{Key, Memory, Recall};
use super::paths::Members;
use super::questions::{Question, Spelling};
use super::ranges::{self, Ranges};
use crate::filter::{Reading, Scalar, TypeSet, addresses, scalar_key};
use crate::json::ValueType;
use crate::matcher::evaluate::{scalar, value_type};
use crate::matcher::scratch::Scratch;
use crate::matcher::text_finder::{Cache, TextFinder, padded};
use crate::scan::Item;
use crate::text::{Case, KeyMap, case};

/// Is added to the number of a question whose text is sought in the folded string.
const FOLDED: u32 = 1 << 31;

pub(super) struct Tables {
    /// Its place among those of all fields.
    number: usize,
    reading: Reading,
    /// In order.
    questions: Vec<u32>,
    types: Vec<(TypeSet, u32)>,
    values: Vec<(Case, KeyMap<u32>)>,
    /// In bytes, of their keys.
    longest_value: usize,
    exact_texts: Option<TextFinder>,
    /// Nearly every string is the same lowercased and folded, so one search serves both.
    other_texts: Option<TextFinder>,
    has_folded_texts: bool,
    numbers: Ranges,
    addresses: Ranges,
    /// Whether a string takes long to look at, and leaves nothing but marks.
    is_worth_remembering: bool,
}

/// The questions that have passed, and what one thread keeps for asking them.
pub(super) struct Answers {
    pub(super) marks: Marks,
    /// The least and the greatest number in each field that has any, after the field's own number.
    pub(super) numbers: Vec<(usize, f64, f64)>,
    pub(super) members: Members,
    pub(super) memory: Memory,
    /// For each field: for its exact texts, and for the others.
    caches: Vec<[Cache; 2]>,
}

impl Answers {
    /// For so many `fields`.
    pub(super) fn new(marks: Marks, fields: usize) -> Answers {
        let (numbers, members, caches) =
            (Vec::new(), Members::default(), (0..fields).map(|_| Default::default()).collect());
        Answers { marks, numbers, members, memory: Memory::new(fields), caches }
    }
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
        let finder = |texts: Vec<_>| (!texts.is_empty()).then(|| TextFinder::new(&texts));
        Tables {
            number,
            reading,
            questions: questions.iter().map(|&(number, _)| number).collect(),
            types,
            longest_value: values
                .iter()
                .flat_map(|(_, keys)| keys.iter())
                .map(|(key, _)| key.len())
                .max()
                .unwrap_or(0),
            values: values.into_iter().filter(|(_, keys)| keys.len() > 0).collect(),
            is_worth_remembering: !(exact_texts.is_empty() && other_texts.is_empty())
                && (reading == Reading::Exact || numbers.is_empty()),
            has_folded_texts: other_texts.iter().any(|&(number, _)| number >= FOLDED),
            exact_texts: finder(exact_texts),
            other_texts: finder(other_texts),
            numbers: Ranges::new(numbers.into_iter()),
            addresses: Ranges::new(addresses.into_iter()),
        }
    }

    /// Marks the questions that a value at the field passes, itself or through its elements.
    pub(super) fn ask(&self, value: Item, answers: &mut Answers, scratch: &mut Scratch) {
        self.ask_by_key(value, self.key(value, &mut answers.memory), answers, scratch);
    }

    /// The first half of that. There is a key if `value` is a string that may be remembered.
    #[inline(always)]
    pub(super) fn key(&self, value: Item, memory: &mut Memory) -> Option<Key> {
        if self.is_worth_remembering { memory.key(self.number, value.spelling()?) } else { None }
    }

    /// The second half.
    #[inline(always)]
    pub(super) fn ask_by_key(
        &self,
        value: Item,
        key: Option<Key>,
        answers: &mut Answers,
        scratch: &mut Scratch,
    ) {
        let Some(key) = key else { return self.ask_anew(value, answers, scratch) };
        let (spelling, marks) =
            (&value.text_onward()[1..][..key.length.into()], &mut answers.marks);
        match answers.memory.recall(key, self.number, spelling) {
            Recall::Known(questions) => {
                questions.iter().for_each(|&it| marks.pass(u32::from_ne_bytes(it)))
            }
            Recall::New => self.ask_anew(value, answers, scratch),
            Recall::Again => {
                // A later value would not show the questions that an earlier one has passed.
                let is_first =
                    marks.passed().iter().all(|it| self.questions.binary_search(it).is_err());
                let before = marks.passed().len();
                self.ask_anew(value, answers, scratch);
                if is_first {
                    answers.memory.keep(
                        key,
                        self.number,
                        spelling,
                        &answers.marks.passed()[before..],
                    );
                }
            }
        }
    }

    /// The same for a string with these characters.
    pub(super) fn ask_string(&self, text: &[u8], answers: &mut Answers, buffer: &mut Vec<u8>) {
        self.ask_type(ValueType::String, &mut answers.marks);
        self.ask_scalar(Scalar::String(text), answers, buffer);
    }

    pub(super) fn pass_all(&self, marks: &mut Marks) {
        self.questions.iter().for_each(|&question| marks.pass(question));
    }

    /// One of a field's numbers may pass a lower bound, and another the upper. So this waits for them all.
    pub(super) fn ask_numbers(&self, least: f64, greatest: f64, marks: &mut Marks) {
        self.numbers.find(least, greatest, &mut |question| marks.pass(question));
    }

    #[inline(never)]
    fn ask_anew(&self, value: Item, answers: &mut Answers, scratch: &mut Scratch) {
        let (shape, Scratch { unescaped, folded, .. }) = (value.shape(), scratch);
        if !self.types.is_empty() {
            self.ask_type(value_type(value, shape), &mut answers.marks);
        }
        if let Some(scalar) = scalar(shape, unescaped) {
            self.ask_scalar(scalar, answers, folded);
        } else if value.is_array() {
            for element in value.children() {
                scalar(element.shape(), unescaped)
                    .inspect(|&it| self.ask_scalar(it, answers, folded));
            }
        }
    }

    fn ask_type(&self, held: ValueType, marks: &mut Marks) {
        self.types.iter().filter(|it| it.0.contains(held)).for_each(|it| marks.pass(it.1));
    }

    #[inline]
    fn ask_scalar(&self, scalar: Scalar, answers: &mut Answers, buffer: &mut Vec<u8>) {
        self.ask_reading(scalar, answers, buffer);
        if self.reading == Reading::Loose
            && let Some(other) = scalar.other_reading()
        {
            self.ask_reading(other, answers, buffer);
        }
    }

    #[inline(never)]
    fn ask_reading(&self, scalar: Scalar, answers: &mut Answers, buffer: &mut Vec<u8>) {
        // Folding leaves ASCII as long as it is.
        let is_too_long = |text: &[u8]| text.len() > self.longest_value && text.is_ascii();
        for (case, keys) in
            self.values.iter().filter(|_| !matches!(scalar, Scalar::String(it) if is_too_long(it)))
        {
            keys.get(scalar_key(scalar, *case, buffer))
                .inspect(|&&question| answers.marks.pass(question));
        }
        match scalar {
            Scalar::String(text) => {
                self.ask_texts(text, answers, buffer);
                if !self.addresses.is_empty() {
                    self.ask_addresses(text, &mut answers.marks);
                }
            }
            Scalar::Number(spelling) if !self.numbers.is_empty() => {
                self.note_number(spelling, answers)
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn ask_texts(&self, text: &[u8], answers: &mut Answers, buffer: &mut Vec<u8>) {
        let (marks, [exact_cache, cache]) = (&mut answers.marks, &mut answers.caches[self.number]);
        if let Some(finder) = &self.exact_texts {
            finder.find(padded(buffer, |out| out.extend_from_slice(text)), exact_cache, |it| {
                marks.pass(it)
            });
        }
        let Some(finder) = &self.other_texts else { return };
        let lowercase = padded(buffer, |out| case::push_lowercase(text, out));
        if !self.has_folded_texts || text.is_ascii() {
            return finder.find(lowercase, cache, |number| marks.pass(number % FOLDED));
        }
        let mut find = |string: &[u8], base: u32| {
            finder
                .find(string, cache, |it| _ = (it & FOLDED == base).then(|| marks.pass(it - base)));
        };
        find(lowercase, 0);
        find(padded(buffer, |out| case::push_folded(text, out)), FOLDED);
    }

    #[inline(never)]
    fn ask_addresses(&self, text: &[u8], marks: &mut Marks) {
        for address in addresses(text).map(ranges::of_address) {
            self.addresses.find(address, address, &mut |question| marks.pass(question));
        }
    }

    #[inline(never)]
    fn note_number(&self, spelling: &[u8], answers: &mut Answers) {
        let Some(number) = ranges::of_number(spelling) else { return };
        match answers.numbers.iter_mut().rfind(|(field, ..)| *field == self.number) {
            Some((_, least, greatest)) => {
                (*least, *greatest) = (least.min(number), greatest.max(number))
            }
            None => answers.numbers.push((self.number, number, number)),
        }
    }
}
