//! What the targets share. An input is a few lines, such as a filter and then a record, so that
//! seeds and findings can be read as text.

mod search;

use std::str::FromStr;

use jsonfilter::{Filter, FilterError, MatchError, Query, Value};
use libfuzzer_sys::arbitrary::Unstructured;
pub use search::{Event, Selected, search, search_every_way};

/// The first `N - 1` lines of `input`, and then the rest. What is missing is empty.
pub fn parts<const N: usize>(input: &[u8]) -> [&[u8]; N] {
    let mut parts = input.splitn(N, |&byte| byte == b'\n');
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}

/// Choices made by the bytes of one line. When those run out, the first option is taken.
pub struct Choices<'a>(Unstructured<'a>);

impl<'a> Choices<'a> {
    pub fn new(line: &'a [u8]) -> Choices<'a> {
        Choices(Unstructured::new(line))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.choose_index(limit).unwrap()
    }

    pub fn among<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub fn flag(&mut self) -> bool {
        self.among(&[false, true])
    }
}

/// Reads a filter. If there is none, the error must have a place in the text.
pub fn parse_filter(text: &[u8]) -> Option<Filter> {
    parse(text)
}

pub fn parse_query(text: &[u8]) -> Option<Query> {
    parse(text)
}

fn parse<T: FromStr<Err = FilterError>>(text: &[u8]) -> Option<T> {
    let text = String::from_utf8_lossy(text);
    let error = match text.parse() {
        Ok(filter) => return Some(filter),
        Err(error) => error,
    };
    assert!(error.span().and_then(|span| text.get(span)).is_some(), "misplaced: {error:?}");
    None
}

/// Reads a record the plain way, with the errors that a matcher gives.
pub fn parse_record(json: &[u8]) -> Result<Value, MatchError> {
    match Value::from_slice(json)? {
        object @ Value::Object(_) => Ok(object),
        _ => Err(MatchError::NotAnObject),
    }
}

/// Checks that `written` reads back as `filter`, spellings included.
#[track_caller]
pub fn assert_reads_back(written: &str, filter: &Filter) {
    let read: Filter = written.parse().expect(written);
    assert_eq!(read.to_string(), filter.to_string(), "{written}");
    assert_eq!(&read, filter);
}
