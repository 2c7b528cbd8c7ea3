//! The questions that tests come down to. Equal ones are asked once.

use foldhash::HashMap;

use super::ranges;
use crate::filter::{Comparison, OwnTest, Route, Scalar, Substring, Test, TypeSet, scalar_key};
use crate::json::Value;
use crate::matcher::text_finder::{LONGEST, spell};
use crate::text::Case;

/// A test with more has its own sorted list, which is as fast.
const MOST_NETWORKS: usize = 1000;

/// What a question is put to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Field {
    Path(Route),
    /// All the text of a record, names included.
    Anywhere,
    /// The record's own message, as this test finds it.
    Message(Box<OwnTest>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Question {
    HasType(TypeSet),
    /// With the value's [key](scalar_key).
    Equals(Case, Box<[u8]>),
    /// The text as it is [spelled](spell).
    Holds(Spelling, Box<[u8]>),
    /// It has a number that reaches the first of these floats, and one that does not pass the second.
    Between([u64; 2]),
    HasAddress([u64; 2]),
}

/// The form in which a string is searched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spelling {
    Exact,
    Lowercase,
    Folded,
}

/// Questions by their numbers, of which one passes if some test does.
pub(super) type Choice = Vec<u32>;

/// What a test comes down to.
pub(super) enum Outline {
    /// It passes just when one of these does.
    Exactly(Choice),
    /// It cannot pass unless one of each does.
    Needs(Vec<Choice>),
}

#[derive(Default)]
pub(super) struct Questions {
    field_numbers: HashMap<Field, usize>,
    numbers: HashMap<(usize, Question), u32>,
    /// For each question.
    pub(super) uses: Vec<Use>,
    buffer: Vec<u8>,
}

#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) field: usize,
    /// How many tests ask it.
    pub(super) count: u32,
    /// A guess at how often it passes, against other questions.
    pub(super) odds: u64,
    /// Questions that have the same field and table cost little more than one of them does.
    pub(super) table: Option<Table>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Table {
    Types,
    Values(Case),
    Texts(Case),
}

impl Questions {
    pub(super) fn field(&mut self, field: Field) -> usize {
        let count = self.field_numbers.len();
        *self.field_numbers.entry(field).or_insert(count)
    }

    /// `test` is put to the `field` with that number.
    pub(super) fn outline(&mut self, field: usize, test: &Test) -> Outline {
        let choices = match test {
            Test::HasType(types) => {
                return Outline::Exactly(vec![self.ask(field, Question::HasType(*types))]);
            }
            _ if let Some((values, case)) = test.equal_values()
                && values.iter().all(|value| Scalar::of(value).is_some()) =>
            {
                let scalars = values.iter().filter_map(Scalar::of);
                return Outline::Exactly(scalars.map(|it| self.equals(field, it, case)).collect());
            }
            Test::Substring(substring) => match self.substring(field, substring) {
                Outline::Needs(choices) => choices,
                exact => return exact,
            },
            Test::Pattern(pattern, _) => {
                let mut holds = |text: Vec<u8>| {
                    let start = text[..text.len().min(LONGEST)].into();
                    self.ask(field, Question::Holds(Spelling::Folded, start))
                };
                let choices = pattern.required_texts().into_iter();
                choices.map(|choice| choice.into_iter().map(&mut holds).collect()).collect()
            }
            Test::Compare(comparison) => {
                Vec::from_iter(range_of(comparison).map(|range| vec![self.between(field, range)]))
            }
            Test::Within(networks) if networks.written().len() <= MOST_NETWORKS => {
                let ends = networks.written().iter().map(|it| [it.network(), it.broadcast()]);
                let ends = ends.map(|ends| ends.map(|it| ranges::of_address(it).to_bits()));
                vec![ends.map(|ends| self.ask(field, Question::HasAddress(ends))).collect()]
            }
            _ => Vec::new(),
        };
        Outline::Needs(match choices[..] {
            [] => vec![vec![self.ask(field, Question::HasType(TypeSet::ALL))]],
            _ => choices,
        })
    }

    pub(super) fn substring(&mut self, field: usize, substring: &Substring) -> Outline {
        let Substring { start, middle, end, case } = substring;
        let starts = start.iter().map(|text| (text, [true, false]));
        let parts = starts
            .chain(middle.iter().map(|text| (text, [false, false])))
            .chain(end.iter().map(|text| (text, [false, true])));
        let mut is_exact = substring.parts().count() == 1;
        let mut choices = Vec::new();
        for (text, edges) in parts {
            spell(text.wtf8(), edges, *case, &mut self.buffer);
            let whole = &self.buffer;
            is_exact &= (1..=LONGEST).contains(&whole.len());
            if !whole.is_empty() {
                let start = whole[..whole.len().min(LONGEST)].into();
                let spelling =
                    if *case == Case::Ignore { Spelling::Lowercase } else { Spelling::Exact };
                choices.push(vec![self.ask(field, Question::Holds(spelling, start))]);
            }
        }
        if is_exact { Outline::Exactly(choices.remove(0)) } else { Outline::Needs(choices) }
    }

    pub(super) fn between(&mut self, field: usize, range: [f64; 2]) -> u32 {
        self.ask(field, Question::Between(range.map(f64::to_bits)))
    }

    /// Mends the odds, once all questions are known. One that makes up much of what is asked of its field, as
    /// `env = prod` may, is likely to pass often.
    pub(super) fn weigh(&mut self) {
        let mut totals = vec![0; self.field_numbers.len()];
        self.uses.iter().for_each(|it| totals[it.field] += u64::from(it.count));
        self.uses
            .iter_mut()
            .for_each(|it| it.odds *= (u64::from(it.count) << 24).div_ceil(totals[it.field]));
    }

    /// The fields that have any of the questions that `is_wanted`, with those.
    pub(super) fn into_fields(
        self,
        is_wanted: impl Fn(u32) -> bool,
    ) -> impl Iterator<Item = (Field, Vec<(u32, Question)>)> {
        let mut lists = vec![Vec::new(); self.field_numbers.len()];
        for ((field, question), number) in self.numbers {
            lists[field].extend(is_wanted(number).then_some((number, question)));
        }
        // In the order of the filter, so that each run is like the last.
        lists.iter_mut().for_each(|list| list.sort_unstable_by_key(|&(number, _)| number));
        let mut fields = Vec::from_iter(self.field_numbers);
        fields.sort_unstable_by_key(|&(_, number)| number);
        fields.into_iter().map(|(field, _)| field).zip(lists).filter(|(_, list)| !list.is_empty())
    }

    fn equals(&mut self, field: usize, scalar: Scalar, case: Case) -> u32 {
        let key = scalar_key(scalar, case, &mut self.buffer).into();
        self.ask(field, Question::Equals(case, key))
    }

    fn ask(&mut self, field: usize, question: Question) -> u32 {
        let unused = Use { field, count: 0, odds: question.odds(), table: question.table() };
        let number = *self.numbers.entry((field, question)).or_insert_with(|| {
            self.uses.push(unused);
            self.uses.len() as u32 - 1
        });
        self.uses[number as usize].count += 1;
        number
    }
}

impl Question {
    fn odds(&self) -> u64 {
        match self {
            Question::HasType(_) => 1000,
            Question::Equals(_, key) if matches!(key[..], [0xFF, b'a'..=b'z', ..]) => 100,
            Question::Equals(..) | Question::HasAddress(_) => 1,
            Question::Holds(_, text) => 1024 >> (2 * text.len()).min(10),
            Question::Between(ends) if ends.iter().all(|&it| f64::from_bits(it).is_finite()) => 2,
            Question::Between(_) => 300,
        }
    }

    /// Many ranges may hold one value, so each has a cost of its own.
    fn table(&self) -> Option<Table> {
        match *self {
            Question::HasType(_) => Some(Table::Types),
            Question::Equals(case, _) => Some(Table::Values(case)),
            Question::Holds(spelling, _) => {
                Some(Table::Texts(Case::sensitive_if(spelling == Spelling::Exact)))
            }
            Question::Between(_) | Question::HasAddress(_) => None,
        }
    }
}

/// The numbers that may pass, if its bound is one.
pub(super) fn range_of(comparison: &Comparison) -> Option<[f64; 2]> {
    let Value::Number(bound) = &comparison.bound else { return None };
    let bound = ranges::of_number(bound.as_str().as_bytes())?;
    Some(if comparison.side.is_gt() { [bound, f64::INFINITY] } else { [f64::NEG_INFINITY, bound] })
}
