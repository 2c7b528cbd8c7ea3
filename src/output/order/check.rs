//! Watching one column of the keys for signs that the order is not the one that was meant.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use super::key::{self, Source};
use crate::filter::{Column, Reading};
use crate::output::Caveat;
use crate::sort::is_lower;
use crate::text::shorten;
use crate::time::Clock;

/// So many strings at the start of each input are all looked at. After those, reading each would slow
/// the sort down, so only one in `STRIDE` is, and any whose length differs from the last.
const FIRST_STRINGS: u64 = 1000;
const STRIDE: u64 = 64;

/// No time is longer, nor any likely number.
const LONGEST: usize = 64;
const MOST_KEPT: usize = 2048;

pub(super) struct KeyCheck {
    name: String,
    /// A message or a file's name is meant as text, whatever it spells.
    is_path: bool,
    clock: Clock,
    has_value: bool,
    has_number: bool,
    has_duration: bool,
    strings_in_input: u64,
    last_length: usize,
    /// The key of the greatest number. Every string comes after it.
    greatest_number: Vec<u8>,
    as_numbers: Readings,
    as_times: Readings,
}

/// Some strings, each with the key of what it spells.
#[derive(Default)]
struct Readings {
    by_text: BTreeMap<Vec<u8>, Vec<u8>>,
    /// The key and the text of the one that spells the least.
    least: Option<(Vec<u8>, Vec<u8>)>,
    /// A string that is sorted after one that spells more.
    misplaced: Option<Vec<u8>>,
}

impl KeyCheck {
    pub(super) fn new(column: &Column, clock: &Clock) -> KeyCheck {
        KeyCheck {
            name: column.name().to_string(),
            is_path: column.route().is_some(),
            clock: clock.clone(),
            has_value: false,
            has_number: false,
            has_duration: false,
            strings_in_input: 0,
            last_length: 0,
            greatest_number: Vec::new(),
            as_numbers: Readings::default(),
            as_times: Readings::default(),
        }
    }

    pub(super) fn start_input(&mut self) {
        self.strings_in_input = 0;
    }

    #[inline]
    pub(super) fn add(&mut self, source: Source, part: &[u8]) {
        self.has_value |= source != Source::Nothing;
        match source {
            Source::Number => {
                self.has_number = true;
                if is_lower(&self.greatest_number, part) {
                    part.clone_into(&mut self.greatest_number);
                }
            }
            Source::Duration => self.has_duration = true,
            Source::String if self.is_path && part.len() <= LONGEST => {
                let (count, last_length) = (self.strings_in_input, self.last_length);
                (self.strings_in_input, self.last_length) = (count + 1, part.len());
                if count < FIRST_STRINGS || count % STRIDE == 0 || part.len() != last_length {
                    self.add_string(part);
                }
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn add_string(&mut self, part: &[u8]) {
        // Every number, duration and time has a digit.
        let is_settled = self.as_numbers.misplaced.is_some() || self.as_times.misplaced.is_some();
        if is_settled || !key::text_of(part).any(|byte| byte.is_ascii_digit()) {
            return;
        }
        let (text, mut meant) = (Vec::from_iter(key::text_of(part)), Vec::new());
        let source = key::push_string(&text, Reading::Loose, &mut meant);
        self.has_number |= source == Source::Number;
        self.has_duration |= source == Source::Duration;
        if source != Source::String {
            self.as_numbers.add(text, meant);
        } else if let time @ Some(_) = self.clock.read_text(&text) {
            self.as_times.add(text, key::of_time(time).into());
        }
    }

    pub(super) fn caveats(&self) -> impl Iterator<Item = Caveat> {
        let key = || self.name.clone();
        let shown = |text: &Vec<u8>| shorten(String::from_utf8_lossy(text).into_owned(), LONGEST);
        let below_number = self.as_numbers.least.as_ref().filter(|it| it.0 < self.greatest_number);
        let number = self.as_numbers.misplaced.as_ref().or(below_number.map(|it| &it.1));
        let caveats = [
            (!self.has_value).then(|| Caveat::NoSuchKey { key: key() }),
            number.map(|text| Caveat::NumbersAsText { key: key(), example: shown(text) }),
            (self.as_times.misplaced.as_ref())
                .map(|text| Caveat::TimesAsText { key: key(), example: shown(text) }),
            (self.has_number && self.has_duration).then(|| Caveat::MixedUnits { field: key() }),
        ];
        caveats.into_iter().flatten()
    }
}

impl Readings {
    fn add(&mut self, text: Vec<u8>, meant: Vec<u8>) {
        // Those that are kept agree with each other, so the two neighbours stand for them all.
        let before = self.by_text.range::<Vec<u8>, _>(..&text).next_back();
        let after = self.by_text.range::<Vec<u8>, _>((Excluded(&text), Unbounded)).next();
        let misplaced = before.filter(|it| *it.1 > meant).and(Some(&text));
        self.misplaced = misplaced.or(after.filter(|it| *it.1 < meant).map(|it| it.0)).cloned();
        if self.least.as_ref().is_none_or(|least| meant < least.0) {
            self.least = Some((meant.clone(), text.clone()));
        }
        if self.by_text.len() == MOST_KEPT {
            let mut keeps = false;
            self.by_text.retain(|_, _| {
                keeps = !keeps;
                keeps
            });
        }
        self.by_text.insert(text, meant);
    }
}
