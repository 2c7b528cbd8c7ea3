//! Judging a text that is not in the index: a line that is no record, or a message that was filled in.

use super::compile::{Check, Condition};
use super::indexer::Indexer;
use super::many::Subject;
use super::scratch::Scratch;
use super::texts::TextSearch;
use crate::filter::evaluate::{Verdict, all, any, exactly_one};
use crate::filter::{Scalar, length_of_text};
use crate::json::ValueType;
use crate::logger::Outside;
use crate::scan::Item;

/// Has `judge` judge a `line` of text, which it is given as UTF-8. If the filter `has_own_tests`, it is
/// also given the `empty` object that [`Condition::holds_for_line`] takes.
#[inline]
pub(super) fn with_line<R>(
    (line, outside): (&[u8], Outside),
    has_own_tests: bool,
    indexer: &mut Indexer,
    scratch: &mut Scratch,
    mut judge: impl FnMut(&[u8], Option<Item>, &mut Scratch) -> R,
) -> R {
    // The lossy conversion is slow even where it changes nothing.
    let line = str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Into::into);
    let line = line.as_bytes();
    if !has_own_tests {
        return judge(line, None, scratch);
    }
    scratch.own.begin_text(line, outside);
    let judged = indexer.object_at(b"{}", 0, |empty| judge(line, Some(empty), scratch));
    scratch.own.end_text();
    judged.expect("that is an object").outcome
}

impl Condition {
    /// The verdict on a `line` of text. `empty` is an object with no members, which stands for the
    /// rest of such a record. Only the tests of its own time, level and message need one.
    pub(super) fn holds_for_line(
        &self,
        line: &[u8],
        empty: Option<Item>,
        scratch: &mut Scratch,
    ) -> Verdict {
        let holds = |part: &Condition| part.holds_for_line(line, empty, scratch);
        match self.inner().unwrap_or(self) {
            Condition::Field(..) | Condition::Pair(_) | Condition::Outer(..) => Ok(false),
            Condition::Own(check) => empty.map_or(Ok(false), |it| check.holds(it, scratch)),
            Condition::Text(TextSearch::One(it)) => {
                Ok(it.finder.matches(line, &mut scratch.folded))
            }
            Condition::Text(TextSearch::Many(texts)) => Ok(texts.is_in(line, &mut scratch.folded)),
            Condition::All(parts) => all(parts.iter().map(holds)),
            Condition::Any(parts) => any(parts.iter().map(holds)),
            Condition::ExactlyOne(parts) => exactly_one(parts.iter().map(holds)),
            Condition::AnyOfMany(many) | Condition::Rules(many) => {
                many.any(Subject::Line(line, empty), scratch)
            }
            Condition::OneOfMany(many) => many.exactly_one(Subject::Line(line, empty), scratch),
            Condition::Not(part) => Ok(!part.holds_for_line(line, empty, scratch)?),
        }
    }
}

impl Check {
    /// The verdict on a string with these characters.
    pub(super) fn holds_for_string(&self, text: &[u8], folded: &mut Vec<u8>) -> Verdict {
        let string = Scalar::String(text);
        Ok(match self {
            Check::HasType(types) => types.contains(ValueType::String),
            Check::OneOf(values) => values.has_scalar(string, folded),
            Check::Compare(comparison) => comparison.holds(string),
            Check::Substring(check) => check.finder.matches(text, folded),
            Check::AnySubstring(texts) => texts.is_in(text, folded),
            Check::Pattern(pattern, _) => pattern.matches_wtf8(text)?,
            Check::Time(test) => test.holds(test.clock.read_text(text)),
            Check::Within(networks) => networks.hold(text),
            Check::Length(check) => check.holds_for_length(length_of_text(text), folded),
            Check::Loose(check) => {
                let as_it_stands = check.holds_for_string(text, folded);
                check.or_loosely(as_it_stands, string, folded)?
            }
            Check::Object(_) | Check::Inside(_) => false,
        })
    }
}
