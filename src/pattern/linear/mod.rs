//! Matching in linear time, by translation for the `regex` crate.

mod assumptions;
mod deferred;
mod ends;
mod writer;

use self::assumptions::{Assumptions, has_terminator};
use self::deferred::Deferred;
use self::ends::Trimmed;
use self::writer::{Goal, Writer};
use super::tree::Node;

// Compiling takes several microseconds for each range beyond ASCII in each copy of a class.

/// With more such ranges than this, as in `\p{L}+`, ASCII subjects get a regex of their own.
const FEW_WIDE_RANGES: usize = 32;

/// With more than this, as in `\p{L}{1,255}`, other subjects get none.
const MAX_WIDE_RANGES: usize = 5_000;

#[derive(Clone)]
pub(super) struct Linear {
    regex: Deferred,
    ascii_regex: Option<Deferred>,
    assumptions: Assumptions,
    /// To match, a subject must also be free of line terminators.
    single_line: bool,
}

impl Linear {
    /// A translation that gives Java's answer for every subject that it says it is exact for.
    pub(super) fn exact(tree: &Node) -> Option<Linear> {
        Linear::new(tree, &Trimmed::new(tree), Goal::Exact)
    }

    /// A translation that matches every subject that the pattern does, and maybe more.
    pub(super) fn superset(tree: &Node) -> Option<Linear> {
        Linear::new(tree, &Trimmed::new(tree), Goal::Superset).filter(Linear::is_always_exact)
    }

    /// The same for the `body` of a look-ahead that searches, as in `(?=.*x)`, wherever it is tried.
    pub(super) fn superset_of_search(body: &Node) -> Option<Linear> {
        Linear::new(body, &Trimmed::of_search(body)?, Goal::Superset)
            .filter(Linear::is_always_exact)
    }

    fn new(tree: &Node, trimmed: &Trimmed, goal: Goal) -> Option<Linear> {
        let write = |ascii_only| Writer::new(goal, ascii_only).pattern(trimmed);
        let wide_ranges = tree.unrolled_sum(&wide_ranges);
        let (mut syntax, assumptions) = write(wide_ranges > MAX_WIDE_RANGES)?;
        let mut ascii_regex = None;
        if assumptions.ascii {
            syntax = write(true)?.0;
        } else if wide_ranges > FEW_WIDE_RANGES {
            ascii_regex = Some(Deferred::new(write(true)?.0));
        }
        let single_line = trimmed.single_line;
        Some(Linear { regex: Deferred::new(syntax), ascii_regex, assumptions, single_line })
    }

    pub(super) fn is_always_exact(&self) -> bool {
        self.assumptions == Assumptions::default()
    }

    #[inline]
    pub(super) fn is_exact_for(&self, subject: &[u8]) -> bool {
        self.assumptions.hold_for(subject)
    }

    #[inline]
    pub(super) fn matches(&self, subject: &[u8]) -> bool {
        let regex = self.ascii_regex.as_ref().filter(|_| subject.is_ascii()).unwrap_or(&self.regex);
        regex.is_match(subject) && !(self.single_line && has_terminator(subject))
    }
}

/// A letter with its other cases does not count, since a literal is cheap in any script.
fn wide_ranges(node: &Node) -> usize {
    match node {
        Node::Set(set) if set.points().nth(4).is_some() => {
            set.ranges().iter().filter(|&&(_, last)| last > 0x7F).count()
        }
        _ => 0,
    }
}
