//! A parsed pattern. No flags are left in it: each node means one thing wherever it stands.

use std::ops::Range;

use super::set::Set;

#[derive(Debug)]
pub(super) enum Node {
    /// One code point: a literal, a class or a dot.
    Set(Set),
    /// `\R`
    LineBreak,
    Assertion(Assertion),
    Sequence(Vec<Node>),
    Alternation(Vec<Node>),
    /// A group that captures nothing is kept too, since it changes how Java repeats its body.
    Group {
        number: Option<usize>,
        body: Box<Node>,
    },
    Atomic(Box<Node>),
    Look {
        direction: Direction,
        negated: bool,
        body: Box<Node>,
    },
    Backreference {
        number: usize,
        case: CaseRule,
        span: Range<usize>,
    },
    Repeat(Box<Repeat>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Assertion {
    /// `\A`, `\G` and `^`
    Start,
    /// `\z`
    End,
    /// `\Z` and `$`: the end, or before a terminator that is the last thing in the subject.
    LastLineEnd(Terminators),
    /// `(?m)^`, which never holds at the end of the subject.
    LineStart(Terminators),
    /// `(?m)$`
    LineEnd(Terminators),
    /// `\b` and `\B`
    WordBoundary { negated: bool, unicode_classes: bool },
}

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Terminators {
    /// Only `\n`, under `(?d)`.
    Unix,
    /// `\n`, `\r`, the two together, U+0085, U+2028 and U+2029.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CaseRule {
    Sensitive,
    /// `(?i)`
    IgnoreAscii,
    /// `(?iu)`
    IgnoreUnicode,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Direction {
    Ahead,
    Behind(Reach),
}

/// How far back Java tries the body of a look-behind. `max` may have overflowed, as it does there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    pub(super) min: i32,
    pub(super) max: i32,
    /// Whether the distances count code points rather than UTF-16 units.
    pub(super) in_code_points: bool,
}

#[derive(Debug)]
pub(super) struct Repeat {
    pub(super) body: Node,
    pub(super) bounds: Bounds,
    pub(super) greed: Greed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bounds {
    pub(super) min: u32,
    pub(super) max: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Greed {
    Greedy,
    Lazy,
    Possessive,
}

impl Node {
    pub(super) fn children(&self) -> &[Node] {
        match self {
            Node::Sequence(nodes) | Node::Alternation(nodes) => nodes,
            Node::Group { body, .. } | Node::Atomic(body) | Node::Look { body, .. } => {
                std::slice::from_ref(body)
            }
            Node::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            Node::Set(_) | Node::LineBreak | Node::Assertion(_) | Node::Backreference { .. } => &[],
        }
    }

    /// Whether `test` holds for this node or one below it.
    pub(super) fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    pub(super) fn has_backreference(&self) -> bool {
        self.any(&|node| matches!(node, Node::Backreference { .. }))
    }

    pub(super) fn may_be_empty(&self) -> bool {
        match self {
            Node::Set(_) | Node::LineBreak => false,
            Node::Look { .. } => true,
            Node::Alternation(nodes) => nodes.iter().any(Node::may_be_empty),
            Node::Repeat(repeat) if repeat.bounds.min == 0 => true,
            _ => self.children().iter().all(Node::may_be_empty),
        }
    }

    /// The total weight of the leaves, once counted repeats are written out.
    pub(super) fn unrolled_sum(&self, weight: &impl Fn(&Node) -> usize) -> usize {
        let copies = match self {
            Node::Repeat(repeat) => repeat.bounds.max.unwrap_or(repeat.bounds.min).max(1),
            _ => 1,
        };
        let sums = self.children().iter().map(|child| child.unrolled_sum(weight));
        let sum = sums.reduce(usize::saturating_add).unwrap_or_else(|| weight(self));
        sum.saturating_mul(copies as usize)
    }

    /// Whether Java takes the node to match in one way only. It is wrong about `\R`.
    fn looks_choiceless(&self) -> bool {
        match self {
            Node::Look { .. } => true,
            Node::Alternation(_) => false,
            Node::Repeat(repeat) if repeat.bounds.max != Some(repeat.bounds.min) => false,
            _ => self.children().iter().all(Node::looks_choiceless),
        }
    }
}

impl Repeat {
    /// Whether each iteration is atomic: Java may give it up, but never tries it another way.
    pub(super) fn commits(&self) -> bool {
        match &self.body {
            Node::Group { body, .. } if self.greed != Greed::Possessive => {
                self.bounds != Bounds::OPTIONAL && body.looks_choiceless()
            }
            _ => true,
        }
    }
}

impl Bounds {
    pub(super) const OPTIONAL: Bounds = Bounds { min: 0, max: Some(1) };
    pub(super) const ANY: Bounds = Bounds { min: 0, max: None };
    pub(super) const SOME: Bounds = Bounds { min: 1, max: None };

    /// Whether what may follow an iteration depends on how many came before it.
    pub(super) fn need_count(self) -> bool {
        !matches!(self, Bounds::OPTIONAL | Bounds::ANY | Bounds::SOME)
    }

    pub(super) fn allow_several(self) -> bool {
        self.max.is_none_or(|max| max > 1)
    }
}

impl Terminators {
    pub(super) fn characters(self) -> &'static [char] {
        match self {
            Terminators::Unix => &['\n'],
            Terminators::Any => &['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'],
        }
    }

    pub(super) fn contains(self, point: u32) -> bool {
        self.characters().iter().any(|&terminator| u32::from(terminator) == point)
    }

    /// What a dot matches.
    pub(super) fn others(self) -> Set {
        Set::of(self.characters().iter().copied()).complement()
    }
}
