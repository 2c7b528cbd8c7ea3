//! One comparison, made ready to run on the normal form of a value.

use std::cmp::{Ordering, Reverse};

use foldhash::HashSet;

use super::category::Category;
use super::dn::DnReader;
use super::schema::Syntax;
use super::text::{self, Ends};
use crate::text::Pieces;
use crate::time::generalized;

/// A value in normal form. Its buffers serve one value after another.
#[derive(Default)]
pub(super) struct Normal {
    bytes: Vec<u8>,
    /// If not, the bytes are as they stood.
    is_text: bool,
    dn_reader: DnReader,
}

pub(super) enum Check {
    /// Normal forms, any of which will do.
    OneOf(HashSet<Vec<u8>>),
    /// Holds if the order of the value to the bound is as wanted.
    Order(Bound, fn(Ordering) -> bool),
    /// For a text, and for bytes.
    Substrings {
        text: Pieces,
        bytes: Pieces,
    },
    AllBits(i128),
    AnyBit(i128),
    Category(Category),
}

pub(super) struct Bound {
    text: Vec<u8>,
    bytes: Vec<u8>,
    /// Whether two integers are ordered as such.
    is_integer: bool,
    /// If two times are.
    time: Option<i128>,
}

impl Normal {
    /// Returns false for a value that is not of the `syntax`, and so passes no test.
    pub(super) fn set(&mut self, value: &[u8], syntax: Syntax) -> bool {
        self.bytes.clear();
        self.is_text = true;
        match syntax {
            Syntax::Dn => return self.dn_reader.normalize(value, &mut self.bytes).is_ok(),
            Syntax::Time if generalized::read(value).is_none() => return false,
            _ => self.is_text = text::normalize(value, syntax, Ends::BOTH, &mut self.bytes),
        }
        true
    }

    fn of(value: &[u8], syntax: Syntax) -> Option<Vec<u8>> {
        let mut normal = Normal::default();
        normal.set(value, syntax).then_some(normal.bytes)
    }
}

/// Whether a test may have `value`. Any other syntax takes every value, as text or as bytes.
pub(super) fn is_of_syntax(value: &[u8], syntax: Syntax) -> bool {
    match syntax {
        Syntax::Dn | Syntax::Time => Normal::of(value, syntax).is_some(),
        Syntax::Digits => {
            Normal::of(value, syntax).is_some_and(|it| it.iter().all(u8::is_ascii_digit))
        }
        _ => true,
    }
}

impl Check {
    pub(super) fn never() -> Check {
        Check::OneOf(HashSet::default())
    }

    pub(super) fn equal(value: &[u8], syntax: Syntax) -> Check {
        match Normal::of(value, syntax) {
            // An instant has many spellings.
            Some(text) if time(&text, syntax).is_some() => {
                Check::order(value, syntax, Ordering::is_eq)
            }
            normal => Check::OneOf(normal.into_iter().collect()),
        }
    }

    pub(super) fn order(value: &[u8], syntax: Syntax, is_wanted: fn(Ordering) -> bool) -> Check {
        let Some(text) = Normal::of(value, syntax) else { return Check::never() };
        let bound = Bound {
            is_integer: syntax == Syntax::Unknown && Integer::read(&text).is_some(),
            time: time(&text, syntax),
            bytes: value.to_vec(),
            text,
        };
        Check::Order(bound, is_wanted)
    }

    pub(super) fn substrings(pieces: &[Vec<u8>], syntax: Syntax) -> Check {
        Check::Substrings {
            text: normal_pieces(pieces, syntax),
            bytes: normal_pieces(pieces, Syntax::Bytes),
        }
    }

    pub(super) fn holds(&self, value: &Normal) -> bool {
        let Normal { bytes: normal, is_text, .. } = value;
        match self {
            Check::OneOf(values) => values.contains(normal),
            Check::Order(bound, is_wanted) if *is_text => is_wanted(bound.order_of(normal)),
            Check::Order(bound, is_wanted) => is_wanted(normal.cmp(&bound.bytes)),
            Check::Substrings { text, .. } if *is_text => text.are_in(normal),
            Check::Substrings { bytes, .. } => bytes.are_in(normal),
            Check::AllBits(bits) => bit_field(normal).is_some_and(|value| value & bits == *bits),
            Check::AnyBit(bits) => bit_field(normal).is_some_and(|value| value & bits != 0),
            Check::Category(category) => category.is_named_by(normal),
        }
    }
}

fn time(text: &[u8], syntax: Syntax) -> Option<i128> {
    generalized::read(text).filter(|_| matches!(syntax, Syntax::Time | Syntax::Unknown))
}

impl Bound {
    fn order_of(&self, text: &[u8]) -> Ordering {
        if self.is_integer
            && let (Some(value), Some(bound)) = (Integer::read(text), Integer::read(&self.text))
        {
            value.cmp(&bound)
        } else if let Some(bound) = self.time
            && let Some(value) = generalized::read(text)
        {
            value.cmp(&bound)
        } else {
            text.cmp(&self.text)
        }
    }
}

fn normal_pieces(pieces: &[Vec<u8>], syntax: Syntax) -> Pieces {
    let last = pieces.len() - 1;
    let normal = |index: usize| {
        let (mut normal, ends) = (Vec::new(), Ends { start: index == 0, end: index == last });
        text::normalize(&pieces[index], syntax, ends, &mut normal);
        normal
    };
    Pieces::new(&normal(0), (1..last).map(normal), &normal(last))
}

/// An integer of any length, in a form that orders as it does.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Integer<'a> {
    Negative(Reverse<(usize, &'a [u8])>),
    Natural(usize, &'a [u8]),
}

impl Integer<'_> {
    fn read(text: &[u8]) -> Option<Integer<'_>> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return None;
        }
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        Some(match text[0] {
            b'-' if !digits.is_empty() => Integer::Negative(Reverse((digits.len(), digits))),
            _ => Integer::Natural(digits.len(), digits),
        })
    }
}

/// A negative number has all the high bits, as `groupType` needs.
pub(super) fn bit_field(text: &[u8]) -> Option<i128> {
    str::from_utf8(text).ok()?.parse().ok()
}
