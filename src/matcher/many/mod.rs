//! Many filters at once, at a cost that follows the record and not their number.
//!
//! Their tests are broken down into *questions* about one field, such as "is it this value?" or "does
//! it hold this text?". The questions are filed in tables, so one look at a field answers them all. Each
//! filter has some questions that *wake* it, of which one must pass for it to match. Only the filters
//! that are woken, and those that need no question to pass, are evaluated.
//!
//! This runs a set of rules, an `or` of eight or more unlike parts, and an `and` of as many
//! negations.
//!
//! 1. `draft` and `questions` break each test down. Some questions answer the test, as for an
//!    equality. Others only must pass for it to pass, as when a pattern requires some plain text.
//! 2. `build` chooses the questions that wake each filter. For an `and`, they are those of the test
//!    that is guessed to pass least often. Other questions are asked only if their table is worth a
//!    look anyway.
//! 3. For each record, `fields` and `paths` find each field once, and it is looked up in its
//!    `tables` of values, texts and ranges. Each thread remembers the answers for strings that
//!    recur (`memory`).
//! 4. `marks` holds the answers, and `logic` evaluates the woken filters from them. A test that no
//!    table answers is compiled when it is first reached.
//!
//! A pattern is ruled out by its plain text only if it could not reach its step limit on such a
//! string either. So a rule is undecided in a set exactly when it would be undecided alone.

mod build;
mod draft;
mod fields;
mod logic;
mod marks;
mod memory;
mod paths;
mod questions;
mod ranges;
mod tables;

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use self::fields::Fields;
use self::logic::{Logic, Run, Tests};
use self::marks::{Consequences, Marks};
use self::tables::Answers;
use super::compile::Condition;
use super::names::Names;
use super::scratch::Scratch;
use crate::filter::Tree;
use crate::filter::evaluate::Verdict;
use crate::scan::Item;

/// The parts of an `or`, or a set of rules.
pub(super) struct Many {
    shared: Arc<Shared>,
    /// Made on first use. Each thread has a clone with its own, so no one waits for this.
    state: Mutex<Option<Box<State>>>,
}

struct State {
    answers: Answers,
    /// The marks of the parts that are woken.
    awake: Vec<u32>,
    tests: Tests,
}

struct Shared {
    parts: Vec<Lazy>,
    fields: Fields,
    consequences: Consequences,
    logic: Logic,
    /// This is also the mark of the first part.
    question_count: u32,
    /// The marks of the parts that no question has to wake.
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
        Many { shared: Arc::new(build::build(parts, names)), state: Mutex::default() }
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
        let Shared { fields, consequences, logic, always_awake, question_count, .. } =
            &*self.shared;
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let State { answers, awake, tests } = &mut **state.get_or_insert_with(|| self.new_state());
        answers.marks.clear();
        answers.memory.tidy();
        fields.ask(subject, answers, scratch);
        let marks = &mut answers.marks;
        consequences.draw(marks, awake);
        let mut run = Run { logic, subject, marks, tests, scratch };
        for &mark in awake.iter().chain(always_awake) {
            if let verdict @ (Ok(true) | Err(_)) = run.holds(mark - question_count)
                && take(mark - question_count, verdict).is_break()
            {
                return;
            }
        }
    }

    #[cold]
    fn new_state(&self) -> Box<State> {
        let Shared { fields, logic, question_count, .. } = &*self.shared;
        let marks = Marks::new(
            logic.first_test_mark as usize + logic.tests.len(),
            *question_count as usize,
        );
        let (answers, tests) = (Answers::new(marks, fields.len()), Tests::new(logic));
        Box::new(State { answers, awake: Vec::new(), tests })
    }
}

impl Clone for Many {
    fn clone(&self) -> Many {
        Many { shared: self.shared.clone(), state: Mutex::default() }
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
