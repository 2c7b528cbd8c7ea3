//! Choosing the records that are worth parsing, by a glance at their text.
//!
//! A sample has a thousand records, and a directory thousands of files, but few of them differ in
//! what a slip rests on: how they spell the filter's names, and what kind of value follows.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::fast::FixedState;
use memchr::memchr_iter;

use super::{FIRST_FEW, MOST_FIELDS};
use crate::explain::Explainer;
use crate::filter::{Fields, Kind, Reading};

const MOST_EXAMPLES: usize = 32;

/// Remembers the samples that it has seen, by their shapes.
#[derive(Debug)]
pub struct Shapes {
    /// The names in the paths, parted at their dots. `None` if there are no paths.
    names: Option<Vec<Vec<u8>>>,
    samples: HashSet<u64>,
    /// The marks of the sample at hand.
    marks: Vec<u64>,
}

impl Explainer<'_> {
    /// For the samples in which slips are to be sought, in the filter and in any `fields`.
    #[doc(hidden)]
    pub fn shapes(&self, fields: Option<&Fields>) -> Shapes {
        let tested = self.filter.all_parts().filter_map(|part| match part.kind() {
            Kind::Field(path, _) => Some(path),
            _ => None,
        });
        let picked = fields.into_iter().flat_map(|fields| fields.0.iter().take(MOST_FIELDS));
        let paths: Vec<_> = tested.take(MOST_FIELDS).chain(picked).chain(self.inside).collect();
        let names = paths.iter().flat_map(|path| path.names()).take(2 * MOST_FIELDS);
        let pieces = names.flat_map(|name| Reading::Loose.pieces(name.wtf8()));
        let mut names: Vec<_> = pieces.map(<[u8]>::to_ascii_lowercase).collect();
        names.sort_unstable();
        names.dedup();
        let names = (!paths.is_empty()).then_some(names);
        Shapes { names, samples: HashSet::default(), marks: Vec::new() }
    }
}

impl Shapes {
    /// Whether there are no paths, so that no sample can show a slip.
    pub fn is_empty(&self) -> bool {
        self.names.is_none()
    }

    /// The places in `sample` of the first few records, and of each that shows something new. Gives
    /// `None` if an earlier sample had just the same shapes.
    pub fn examples<'a>(&mut self, sample: impl Iterator<Item = &'a [u8]>) -> Option<Vec<usize>> {
        let (names, marks) = (self.names.as_ref()?, &mut self.marks);
        let (mut examples, mut shape) = (Vec::new(), 0_u64);
        marks.clear();
        for (place, json) in sample.enumerate() {
            let (known, mut present) = (marks.len(), 0_u64);
            let mut add = |mark| marks.extend((!marks.contains(&mark)).then_some(mark));
            for colon in memchr_iter(b':', json) {
                if let Some((index, spelled)) = name_before(&json[..colon], names) {
                    present |= 1 << (index % 64);
                    add(hash((spelled, kind_of_value(&json[colon + 1..]))));
                }
            }
            add(hash(present));
            if place == 0 {
                // The marks know nothing of depth, and this tells most wrappers from their records.
                shape = hash(json.split(|&byte| byte == b':').next());
            }
            if place < FIRST_FEW || marks.len() > known {
                examples.push(place);
            }
            if examples.len() == MOST_EXAMPLES {
                break;
            }
        }
        let shape = marks.iter().fold(shape, |sum, mark| sum.wrapping_add(*mark));
        self.samples.insert(shape).then_some(examples)
    }
}

fn hash(value: impl std::hash::Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// Which of `names` ends the name that `text` ends with, and its spelling with the bytes around it.
#[inline]
fn name_before<'t>(text: &'t [u8], names: &[Vec<u8>]) -> Option<(usize, &'t [u8])> {
    let text = text.trim_ascii_end();
    let name = text.strip_suffix(b"\"")?;
    // In a string of JSON, the quotes are escaped.
    let name = name.strip_suffix(b"\\").unwrap_or(name);
    names.iter().enumerate().find_map(|(index, wanted)| {
        let before = name.len().checked_sub(wanted.len() + 1)?;
        let is_it =
            matches!(name[before], b'"' | b'.') && name[before + 1..].eq_ignore_ascii_case(wanted);
        is_it.then(|| (index, &text[before..]))
    })
}

/// A few bytes that differ between the kinds of value that `text` may start with.
fn kind_of_value(text: &[u8]) -> [u8; 4] {
    let text = text.trim_ascii_start();
    let (array, text) = text.strip_prefix(b"[").map_or((0, text), |it| (1, it.trim_ascii_start()));
    let [first, second, third] = match text.strip_prefix(b"\\").unwrap_or(text) {
        [b'"', rest @ ..] => kind_of_string(rest),
        [b'-' | b'0'..=b'9', ..] => *b"9  ",
        [b't' | b'f', ..] => *b"t  ",
        other => [other.first().copied().unwrap_or_default(), 0, 0],
    };
    [array, first, second, third]
}

/// `text` starts after the opening quote.
fn kind_of_string(text: &[u8]) -> [u8; 3] {
    let head = &text[..text.len().min(40)];
    let text = &head[..head.iter().position(|byte| b"\"\\".contains(byte)).unwrap_or(head.len())];
    let digits =
        text.iter().take_while(|byte| byte.is_ascii_digit() || b".-".contains(byte)).count();
    match text {
        [] | [b'-'] => *b"\"\" ",
        [b'{', ..] => *b"\"{ ",
        // A time: what parts its date from its clock, and whether it is in UTC.
        [b'1' | b'2', _, _, _, b'-' | b'/', _, _, _, _, _, middle, .., last] => {
            [b'T', *middle, u8::from(*last == b'Z')]
        }
        _ if digits == text.len() => *b"\"9 ",
        _ if digits > 0 && digits + 3 >= text.len() => *b"\"9a",
        _ => *b"\"a ",
    }
}
