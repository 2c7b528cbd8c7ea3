//! Many filters at once, at a cost that follows the record and not their number.
//!
//! Their tests are broken down into *questions* about one field, such as "is it this value?" or "does
//! it hold this text?". The questions are filed in tables, so one look at a field answers them all. Each
//! filter has some questions that *wake* it, of which one must pass for it to match. Only the filters
//! that are woken, and those that need no question to pass, are evaluated.

mod build;
mod draft;
mod fields;
mod logic;
mod marks;
mod paths;
mod questions;
mod ranges;
mod tables;

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Arc, OnceLock};

use self::fields::Fields;
use self::logic::{Logic, Tests};
use self::marks::Consequences;
pub(super) use self::marks::Marks;
use super::compile::Condition;
use super::names::Names;
use super::scratch::Scratch;
use crate::filter::Tree;
use crate::filter::evaluate::Verdict;
use crate::scan::Item;

/// The parts of an `or`, or a set of rules.
#[derive(Clone)]
pub(super) struct Many {
    shared: Arc<Shared>,
    /// Those of the tests that have patterns, so that threads do not share a regex's buffers.
    own_tests: Vec<OnceLock<Box<Condition>>>,
}

struct Shared {
    parts: Vec<Lazy>,
    fields: Fields,
    consequences: Consequences,
    logic: Logic,
    /// The parts that no question has to wake.
    always_awake: Vec<u32>,
}

/// A filter that is compiled when it is first needed, which for most is never.
struct Lazy {
    tree: Tree,
    compiled: OnceLock<Box<Condition>>,
}

/// What is judged.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Object(Item<'a>),
    /// A line of text. See [`Condition::holds_for_line`].
    Line(&'a [u8], Option<Item<'a>>),
}

impl Many {
    /// Adds to `names` those that judging needs. [`Many::part`] needs all.
    pub(super) fn new(parts: Vec<Tree>, names: &mut Names) -> Many {
        names.are_incomplete = true;
        let shared = build::build(parts, names);
        let own_tests = vec![OnceLock::new(); shared.logic.tests.with_patterns];
        Many { shared: Arc::new(shared), own_tests }
    }

    pub(super) fn len(&self) -> usize {
        self.shared.parts.len()
    }

    /// One part by itself.
    pub(super) fn part(&self, number: usize) -> &Condition {
        self.shared.parts[number].condition()
    }

    /// Whether any part matches.
    #[inline(never)]
    pub(super) fn any(&self, subject: Subject, scratch: &mut Scratch) -> Verdict {
        let mut outcome = Ok(false);
        self.judge(subject, scratch, |_, verdict| {
            outcome = verdict;
            if verdict.is_ok() { Break(()) } else { Continue(()) }
        });
        outcome
    }

    #[inline(never)]
    pub(super) fn exactly_one(&self, subject: Subject, scratch: &mut Scratch) -> Verdict {
        let mut verdicts = Vec::new();
        self.list(subject, scratch, &mut verdicts);
        crate::filter::evaluate::exactly_one(verdicts.into_iter().map(|(_, verdict)| verdict))
    }

    /// Sets `verdicts` to those of the parts that match or are undecided, with their numbers, in order.
    #[inline(never)]
    pub(super) fn list(
        &self,
        subject: Subject,
        scratch: &mut Scratch,
        verdicts: &mut Vec<(u32, Verdict)>,
    ) {
        verdicts.clear();
        self.judge(subject, scratch, |part, verdict| {
            verdicts.push((part, verdict));
            Continue(())
        });
        verdicts.sort_unstable_by_key(|&(part, _)| part);
    }

    /// Gives `take` each part that matches or is undecided, in no order, until it breaks.
    #[inline(always)]
    fn judge(
        &self,
        subject: Subject,
        scratch: &mut Scratch,
        mut take: impl FnMut(u32, Verdict) -> ControlFlow<()>,
    ) {
        let Shared { fields, consequences, logic, always_awake, .. } = &*self.shared;
        // A test within these may hold many filters itself, and then takes other marks.
        let mut marks = scratch.spare_marks.pop().unwrap_or_default();
        marks.begin(logic.mark_count);
        fields.ask(subject, &mut marks, scratch);
        let mut awake = consequences.draw(&mut marks);
        let tests = Tests { subject, own: &self.own_tests };
        _ = awake.iter().chain(always_awake).try_for_each(|&part| {
            match logic.holds(part, tests, &mut marks, scratch) {
                Ok(false) => Continue(()),
                verdict => take(part, verdict),
            }
        });
        std::mem::swap(&mut marks.awake, &mut awake);
        scratch.spare_marks.push(marks);
    }
}

impl Lazy {
    fn new(tree: Tree) -> Lazy {
        Lazy { tree, compiled: OnceLock::new() }
    }

    #[inline]
    fn condition(&self) -> &Condition {
        // The names have been kept since before the first record.
        self.compiled.get_or_init(|| Box::new(Condition::new(&self.tree, &mut Names::default())))
    }
}
