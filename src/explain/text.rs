//! An explanation for people to read.

use std::fmt;

use super::reason::Miss;
use super::room::MOST_SHOWN;
use super::tree::{Explanation, Node};
use crate::filter::evaluate::Verdict;
use crate::filter::{Elements, Networks, PairTest, Route, Test, TextTest};
use crate::json::Value;
use crate::json::locate::Step;
use crate::notation::expression::{describe, describe_pair, quoted};
use crate::text::{Case, Text, shorten};

/// In characters.
const LONGEST_VALUE: usize = 60;
const LONGEST_TEST: usize = 120;

/// What a piece of an [`Explanation`]'s text is, for choosing its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PieceKind {
    /// The mark of a part that matched.
    Match,
    /// The mark of a part that did not.
    Miss,
    /// The mark of a part whose pattern ran out of steps.
    Undecided,
    /// A part of the filter.
    Test,
    /// A value from the record.
    Value,
    /// The reason for a miss.
    Reason,
    /// Joining words, indentation and line ends.
    Plain,
}

type Pieces = Vec<(PieceKind, String)>;

impl Explanation {
    /// The text that `Display` writes, in pieces that can be coloured. Every line ends in a line
    /// feed, and there are no other control characters.
    #[doc(hidden)]
    pub fn pieces(&self) -> impl Iterator<Item = (PieceKind, String)> + use<> {
        let mut pieces = Vec::new();
        let mut waiting = vec![(0, &self.0.scope, self)];
        while let Some((depth, outer_scope, Explanation(node))) = waiting.pop() {
            let indent = "  ".repeat(depth);
            pieces.extend([(PieceKind::Plain, indent.clone()), mark(&node.verdict)]);
            pieces.push((PieceKind::Plain, " ".to_owned()));
            if node.scope.length() > outer_scope.length() {
                pieces.push((
                    PieceKind::Plain,
                    format!("{}: ", place(node.scope.steps_after(outer_scope))),
                ));
            }
            pieces.push((PieceKind::Test, printable(&node.label)));
            let parts = shown_parts(node, &mut pieces);
            write_found(node, &mut pieces);
            write_reason(node, &indent, &mut pieces);
            waiting.extend(parts.into_iter().rev().map(|part| (depth + 1, &node.scope, part)));
        }
        pieces.into_iter().filter(|(_, text)| !text.is_empty())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().try_for_each(|(_, text)| f.write_str(&text))
    }
}

fn mark(verdict: &Verdict) -> (PieceKind, String) {
    match verdict {
        Ok(true) => (PieceKind::Match, "✓".to_owned()),
        Ok(false) => (PieceKind::Miss, "✗".to_owned()),
        Err(_) => (PieceKind::Undecided, "?".to_owned()),
    }
}

/// Every part of the filter is shown, but not every object of a long array.
fn shown_parts<'a>(node: &'a Node, pieces: &mut Pieces) -> Vec<&'a Explanation> {
    let count = node.parts.len() + node.omitted;
    if node.field.is_none() || node.parts.is_empty() || count <= MOST_SHOWN.min(node.parts.len()) {
        return node.parts.iter().collect();
    }
    let shown = most_telling(&node.parts, Explanation::verdict);
    pieces.push((PieceKind::Plain, format!("  showing {} of {count} objects", shown.len())));
    shown
}

/// The first few, but if some must go, the misses go first.
fn most_telling<T>(items: &[T], verdict: impl Fn(&T) -> Verdict) -> Vec<&T> {
    let mut shown: Vec<&T> = items.iter().collect();
    if shown.len() > MOST_SHOWN {
        shown.sort_by_key(|item| verdict(item) == Ok(false));
        shown.truncate(MOST_SHOWN);
    }
    shown
}

fn write_found(node: &Node, pieces: &mut Pieces) {
    let shown = most_telling(&node.found, |one| one.verdict);
    for (index, one) in shown.iter().enumerate() {
        pieces.push((PieceKind::Plain, if index == 0 { "  found " } else { ", " }.to_owned()));
        pieces.push((PieceKind::Value, printable(&shorten(one.value.to_string(), LONGEST_VALUE))));
    }
    let more = node.found.len() + node.omitted - shown.len();
    if more > 0 && node.parts.is_empty() {
        let text = if shown.is_empty() {
            "  found too much to show".to_owned()
        } else {
            format!(" and {more} more")
        };
        pieces.push((PieceKind::Plain, text));
    }
    pieces.push((PieceKind::Plain, "\n".to_owned()));
}

fn write_reason(node: &Node, indent: &str, pieces: &mut Pieces) {
    // That the value is another one is plain to see.
    let reason = node.reason.iter().filter(|why| why.miss != Miss::DifferentValue);
    let repeats = node.repeated.iter().map(|name| {
        format!(
            "the name `{}` is repeated, and only its last value counts",
            Route::from(name.clone())
        )
    });
    for message in reason.map(|it| it.message.clone()).chain(node.source.clone()).chain(repeats) {
        pieces.push((PieceKind::Plain, format!("{indent}    ")));
        pieces.extend([
            (PieceKind::Reason, printable(&message)),
            (PieceKind::Plain, "\n".to_owned()),
        ]);
    }
}

fn place<'a>(steps: impl Iterator<Item = &'a Step>) -> String {
    let written = steps.enumerate().map(|(index, step)| match step {
        Step::Member(name) if index == 0 => Route::from(name.clone()).to_string(),
        Step::Member(name) => format!(".{}", Route::from(name.clone())),
        Step::Element(element) => format!("[{element}]"),
    });
    printable(&written.collect::<String>())
}

/// A test in a line's worth of text.
pub(super) fn label(path: &(impl fmt::Display + ?Sized), test: &Test) -> String {
    let (condition, more) = match test {
        Test::EqualsAny(values, case) if values.len() > MOST_SHOWN => (
            describe(path, &Test::EqualsAny(values[..MOST_SHOWN].to_vec().into(), *case)),
            format!(" or {} more", values.len() - MOST_SHOWN),
        ),
        Test::Within(networks) if networks.written().len() > MOST_SHOWN => (
            describe(path, &Test::Within(Networks::new(networks.written()[..MOST_SHOWN].to_vec()))),
            format!(" or {} more", networks.written().len() - MOST_SHOWN),
        ),
        Test::Time(time) => {
            let bound = time.clock.show(time.relation.bound(time.period));
            (describe(path, test), format!(" ({bound})"))
        }
        _ => (describe(path, test), String::new()),
    };
    let case = if test.case() == Some(Case::Sensitive) { " (case-sensitive)" } else { "" };
    let elements = if test.elements() == Elements::All { " (all elements)" } else { "" };
    format!("{}{more}{case}{elements}", shorten(condition, LONGEST_TEST))
}

pub(super) fn pair_label(test: &PairTest) -> String {
    let case = if test.case == Case::Sensitive { " (case-sensitive)" } else { "" };
    format!("{}{case}", shorten(describe_pair(test), LONGEST_TEST))
}

/// Tells of the `values` at `path`, if there are any.
pub(super) fn other_values(path: &Route, values: &[&Value]) -> Option<String> {
    let first = shorten(values.first()?.to_string(), LONGEST_VALUE);
    Some(match values.len() {
        1 => format!("`{path}` holds {first}"),
        count => format!("`{path}` holds {first} and {} more", count - 1),
    })
}

pub(super) fn text_label(test: &TextTest) -> String {
    let case = if test.case == Case::Sensitive { " (case-sensitive)" } else { "" };
    format!("{} anywhere{case}", quoted_briefly(&test.text))
}

pub(super) fn quoted_briefly(text: &Text) -> String {
    shorten(quoted(text).to_string(), LONGEST_VALUE)
}

/// Escapes the characters that JSON allows and a terminal would obey: controls, and the marks that
/// reorder a line.
pub(super) fn printable(text: &str) -> String {
    let mut printable = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control()
            || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        {
            printable.push_str(&format!("\\u{:04X}", u32::from(character)));
        } else {
            printable.push(character);
        }
    }
    printable
}
