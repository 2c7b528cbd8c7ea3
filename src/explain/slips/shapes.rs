//! Choosing the records that are worth parsing, by a glance at their text.
//!
//! A sample has a thousand records, and a directory thousands of files, but few of them differ in
//! what a slip rests on: how they spell the filter's names, and what kind of value follows.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashSet;
use foldhash::fast::FixedState;
use memchr::memmem::Finder;

use super::{FIRST_FEW, MOST_FIELDS};
use crate::explain::Explainer;
use crate::filter::{Fields, Reading, Tree};

const MOST_EXAMPLES: usize = 32;

/// Remembers the samples that it has seen, by their shapes.
#[derive(Debug)]
pub struct Shapes {
    /// The names in the paths, parted at their dots, each folded and with a quote after it. `None` if
    /// there are no paths.
    names: Option<Vec<Finder<'static>>>,
    samples: HashSet<u64>,
    /// The marks of the sample at hand.
    marks: Vec<u64>,
    folded: Vec<u8>,
}

impl Explainer<'_> {
    /// For the samples in which slips are to be sought, in the filter and in any `fields`.
    #[doc(hidden)]
    pub fn shapes(&self, fields: Option<&Fields>) -> Shapes {
        let tested = self.filter.all_parts().flat_map(Tree::paths);
        let picked = fields.into_iter().flat_map(|fields| fields.paths().take(MOST_FIELDS));
        let paths: Vec<_> = tested.take(MOST_FIELDS).chain(picked).chain(self.inside).collect();
        let names = paths.iter().flat_map(|path| path.names()).take(2 * MOST_FIELDS);
        let pieces = names.flat_map(|name| Reading::Loose.pieces(name.wtf8()));
        let mut names: Vec<Vec<u8>> =
            pieces.map(|piece| piece.iter().map(fold).chain([b'"']).collect()).collect();
        names.sort_unstable();
        names.dedup();
        let finders = names.iter().map(|name| Finder::new(name).into_owned());
        let names = (!paths.is_empty()).then(|| finders.collect());
        Shapes { names, samples: HashSet::default(), marks: Vec::new(), folded: Vec::new() }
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
            self.folded.clear();
            self.folded.extend(json.iter().map(fold));
            for (index, name) in names.iter().enumerate() {
                let spans = name.find_iter(&self.folded).map(|at| at..at + name.needle().len());
                for (spelled, value) in spans.filter_map(|span| member(json, span)) {
                    present |= 1 << (index % 64);
                    add(hash((spelled, kind_of_value(value))));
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

/// Lets one search find a name in any case, and in a string of JSON, where its quotes are escaped.
/// A few other bytes become alike too, which only adds an example.
#[inline]
fn fold(&byte: &u8) -> u8 {
    if byte == b'\\' { b'"' } else { byte | 0x20 }
}

/// If the last part of a name and its quote are at `span`: their spelling, with the byte before, and
/// the text after the colon.
#[inline]
fn member(json: &[u8], span: Range<usize>) -> Option<(&[u8], &[u8])> {
    let spelled = &json[span.start.checked_sub(1)?..span.end];
    let rest = &json[span.end..];
    let rest = if spelled.ends_with(b"\\") { rest.strip_prefix(b"\"")? } else { rest };
    let value = rest.trim_ascii_start().strip_prefix(b":")?;
    matches!(spelled[0], b'"' | b'.').then_some((spelled, value))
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
