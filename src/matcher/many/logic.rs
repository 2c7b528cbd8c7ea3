//! How the parts' verdicts follow from the marks, and from the tests that no table answers.
//!
//! A part is a chain of steps. Each looks at some marks or runs one test, and says which step is next.

use super::marks::Marks;
use super::{Lazy, Subject};
use crate::filter::evaluate::Verdict;
use crate::matcher::compile::Condition;
use crate::matcher::scratch::Scratch;

/// The ends of a chain, in the place of a step's number.
pub(super) const NO_MATCH: u32 = u32::MAX;
pub(super) const MATCH: u32 = u32::MAX - 1;

pub(super) struct Logic {
    /// For each part.
    pub(super) first_steps: Vec<u32>,
    pub(super) steps: Vec<Step>,
    pub(super) lists: Vec<u32>,
    /// Each with whether it has buffers, which threads would contend for.
    pub(super) tests: Vec<(Lazy, bool)>,
    /// The marks of the tests come last.
    pub(super) first_test_mark: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) source: Source,
    /// The step after it if it fails, and if it passes.
    pub(super) next: [u32; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Source {
    Mark(u32),
    /// Any of the marks between these places in the lists.
    List(u32, u32),
    /// With whether its passing counts for the part, or against it as under a negation.
    Test(u32, bool),
}

/// For each test, one thread's last verdict, and its own copy if the test has buffers.
pub(super) struct Tests(Vec<(Verdict, Option<Box<Condition>>)>);

/// The judging of one subject.
pub(super) struct Run<'a> {
    pub(super) logic: &'a Logic,
    pub(super) subject: Subject<'a>,
    pub(super) marks: &'a mut Marks,
    pub(super) tests: &'a mut Tests,
    pub(super) scratch: &'a mut Scratch,
}

impl Tests {
    pub(super) fn new(logic: &Logic) -> Tests {
        Tests(vec![(Ok(false), None); logic.tests.len()])
    }
}

impl Run<'_> {
    /// A part is undecided if it fails when every test that gave up counts against it, and matches when they
    /// all count for it.
    #[inline(always)]
    pub(super) fn holds(&mut self, part: u32) -> Verdict {
        match self.follow(part, false) {
            (false, Err(error)) if self.follow(part, true).0 => Err(error),
            (matches, _) => Ok(matches),
        }
    }

    /// Whether `part` matches, and the error of any test that gave up. With `is_hopeful`, those count for it.
    #[inline(always)]
    fn follow(&mut self, part: u32, is_hopeful: bool) -> (bool, Verdict) {
        let (mut at, mut outcome) = (self.logic.first_steps[part as usize], Ok(true));
        while let Some(&Step { source, next }) = self.logic.steps.get(at as usize) {
            let passes = match source {
                Source::Mark(mark) => self.marks.has(mark),
                Source::List(start, end) => {
                    self.marks.has_any(&self.logic.lists[start as usize..end as usize])
                }
                Source::Test(test, counts_for) => self.test(test).unwrap_or_else(|error| {
                    outcome = Err(error);
                    counts_for == is_hopeful
                }),
            };
            at = next[usize::from(passes)];
        }
        (at == MATCH, outcome)
    }

    /// Several parts may share a test, which still runs only once.
    #[inline(never)]
    fn test(&mut self, number: u32) -> Verdict {
        let (verdict, own) = &mut self.tests.0[number as usize];
        if self.marks.set(self.logic.first_test_mark + number) {
            let condition = match &self.logic.tests[number as usize] {
                (test, false) => test.condition(),
                (test, true) => own.get_or_insert_with(|| Box::new(test.condition().clone())),
            };
            *verdict = match self.subject {
                Subject::Object(object) => condition.holds(object, self.scratch),
                Subject::Line(line, empty) => condition.holds_for_line(line, empty, self.scratch),
            };
        }
        *verdict
    }
}
