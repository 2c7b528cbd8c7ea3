//! How the parts' verdicts follow from the marks, and from the tests that no table answers.

use std::sync::OnceLock;

use super::{Lazy, Marks, Subject};
use crate::filter::evaluate::{Verdict, all, any, exactly_one};
use crate::matcher::compile::Condition;
use crate::matcher::scratch::Scratch;

pub(super) struct Logic {
    /// The first are the parts.
    pub(super) nodes: Vec<Node>,
    pub(super) tests: TestList,
    pub(super) mark_count: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Node {
    Mark(u32),
    Test(u32),
    Not(u32),
    All(Children),
    Any(Children),
    ExactlyOne(Children),
}

/// Nodes that lie side by side.
#[derive(Clone, Copy)]
pub(super) struct Children {
    pub(super) start: u32,
    pub(super) end: u32,
}

#[derive(Default)]
pub(super) struct TestList {
    /// Each with its place among those that have patterns.
    pub(super) all: Vec<(Lazy, Option<u32>)>,
    pub(super) with_patterns: usize,
}

/// What one thread needs to run the tests.
#[derive(Clone, Copy)]
pub(super) struct Tests<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) own: &'a [OnceLock<Box<Condition>>],
}

impl Logic {
    #[inline(always)]
    pub(super) fn holds(
        &self,
        node: u32,
        tests: Tests,
        marks: &mut Marks,
        scratch: &mut Scratch,
    ) -> Verdict {
        self.node_holds(&self.nodes[node as usize], &tests, marks, scratch)
    }

    fn node_holds(
        &self,
        node: &Node,
        tests: &Tests,
        marks: &mut Marks,
        scratch: &mut Scratch,
    ) -> Verdict {
        let children = |Children { start, end }| self.nodes[start as usize..end as usize].iter();
        let mut holds = |child: &Node| match *child {
            Node::Mark(mark) => Ok(marks.has(mark)),
            Node::Test(test) => self.test_holds(test as usize, tests, marks, scratch),
            _ => self.node_holds(child, tests, marks, scratch),
        };
        match *node {
            Node::Mark(_) | Node::Test(_) => holds(node),
            Node::Not(child) => Ok(!holds(&self.nodes[child as usize])?),
            Node::All(parts) => all(children(parts).map(holds)),
            Node::Any(parts) => any(children(parts).map(holds)),
            Node::ExactlyOne(parts) => exactly_one(children(parts).map(holds)),
        }
    }

    /// Several parts may share a test, which still runs only once.
    #[inline(never)]
    fn test_holds(
        &self,
        number: usize,
        tests: &Tests,
        marks: &mut Marks,
        scratch: &mut Scratch,
    ) -> Verdict {
        let count = self.tests.all.len();
        if marks.set((self.mark_count - count + number) as u32) {
            let condition = match &self.tests.all[number] {
                (test, None) => test.condition(),
                (test, Some(own)) => {
                    tests.own[*own as usize].get_or_init(|| Box::new(test.condition().clone()))
                }
            };
            marks.verdicts.resize(count.max(marks.verdicts.len()), Ok(false));
            marks.verdicts[number] = match tests.subject {
                Subject::Object(object) => condition.holds(object, scratch),
                Subject::Line(line, empty) => condition.holds_for_line(line, empty, scratch),
            };
        }
        marks.verdicts[number]
    }
}
