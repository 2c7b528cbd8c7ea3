//! The words that a filter seeks, for finding them in plain text. No verdict rests on this.

use std::ops::Range;
use std::sync::OnceLock;

use regex::bytes::Regex;

use crate::filter::{Kind, Query, Substring, Test, Tree};
use crate::text::Case;

/// Of a long list of texts, only so many are sought.
const MOST_WORDS: usize = 1000;

/// The words of a filter, for telling that text which was not searched has one.
#[derive(Debug)]
pub struct Words {
    pattern: String,
    /// Compiled on first use, since most searches meet no text.
    regex: OnceLock<Option<Regex>>,
}

impl Words {
    /// Those that stand by themselves in `query`, or after `co`.
    pub fn of(query: &Query) -> Words {
        Words::new(substrings(&query.0, true))
    }

    /// Only those that can make a line of text match.
    pub(super) fn for_lines(filter: &Tree) -> Words {
        Words::new(substrings(filter, false))
    }

    /// Whether `text` has any.
    pub fn are_in(&self, text: &[u8]) -> bool {
        self.regex().is_some_and(|regex| regex.is_match(text))
    }

    /// Where they are in `text`, in order.
    pub(crate) fn spans(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        self.regex().into_iter().flat_map(|regex| regex.find_iter(text)).map(|found| found.range())
    }

    fn new(substrings: impl Iterator<Item = Box<Substring>>) -> Words {
        let patterns = substrings.filter_map(|substring| {
            let word = regex::escape(substring.longest_part()?.as_str()?);
            Some(if substring.case == Case::Ignore { format!("(?i:{word})") } else { word })
        });
        Words { pattern: Vec::from_iter(patterns).join("|"), regex: OnceLock::new() }
    }

    fn regex(&self) -> Option<&Regex> {
        let compile = || Some(&self.pattern).filter(|it| !it.is_empty())?.parse().ok();
        self.regex.get_or_init(compile).as_ref()
    }
}

/// What `filter` seeks within strings, and `with_fields` within certain fields too. What it rules
/// out is not missed in plain text.
pub(super) fn substrings(filter: &Tree, with_fields: bool) -> impl Iterator<Item = Box<Substring>> {
    let mut unvisited = vec![(filter, true)];
    let parts = std::iter::from_fn(move || {
        let (part, is_sought) = unvisited.pop()?;
        let are_sought = is_sought != matches!(part.kind(), Kind::Negate(_));
        unvisited.extend(part.parts().iter().rev().map(|inner| (inner, are_sought)));
        Some((part, is_sought))
    });
    let sought = parts.filter(|&(_, is_sought)| is_sought);
    let substrings = sought.filter_map(move |(part, _)| match part.kind() {
        Kind::Text(test) => Some(Box::new(test.substring())),
        Kind::Field(_, Test::Substring(test))
            if with_fields && test.start.is_none() && test.end.is_none() =>
        {
            Some(test.clone())
        }
        Kind::Own(own) if let Test::Substring(test) = &own.test => Some(test.clone()),
        _ => None,
    });
    substrings.filter(|it| it.parts().any(|part| !part.wtf8().is_empty())).take(MOST_WORDS)
}
