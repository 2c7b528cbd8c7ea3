//! A test of `%time`, `%level` or `%message`, made ready to run.

use std::mem;

use super::compile;
use crate::filter::evaluate::Verdict;
use crate::filter::{OwnTest, Test, TimeTest};
use crate::logger::{Finder, Level, Lookup, Own};
use crate::matcher::compile::Check;
use crate::matcher::follow::Walker;
use crate::matcher::names::Names;
use crate::matcher::scratch::Scratch;
use crate::narrow::Missing;
use crate::scan::Item;
use crate::time::Clock;

#[derive(Clone)]
pub(in crate::matcher) struct OwnCheck {
    own: Own,
    finder: Finder<Walker>,
    clock: Clock,
    question: Question,
    /// False for `exists`, to which a missing value is an answer.
    needs_value: bool,
}

#[derive(Clone)]
enum Question {
    Time(Option<Box<TimeTest>>),
    /// Whether each level passes.
    Level(Vec<bool>),
    Message(Check),
}

/// A verdict, and the value that it is about. That is `None` if the object has no such field.
type Answer<'a> = (Verdict, Option<Item<'a>>);

impl OwnCheck {
    pub(in crate::matcher) fn new(test: &OwnTest) -> OwnCheck {
        let question = match (test.own, &test.test) {
            (Own::Time, Test::Time(time)) => Question::Time(Some(time.clone())),
            (Own::Time, _) => Question::Time(None),
            (Own::Level, _) => {
                Question::Level(Level::ALL.iter().map(|&it| test.accepts_level(it)).collect())
            }
            (Own::Message, _) => Question::Message(Check::of_string(&test.test, test.is_loose())),
        };
        OwnCheck {
            own: test.own,
            finder: test.finder(Walker::new),
            clock: test.clock.clone(),
            question,
            needs_value: !matches!(test.test, Test::HasType(_)),
        }
    }

    /// Adds the names that it needs the index to keep.
    pub(in crate::matcher) fn add_names(test: &OwnTest, names: &mut Names) {
        compile(names, |walker| test.finder(walker));
    }

    #[inline(never)]
    pub(in crate::matcher) fn holds(&self, object: Item, scratch: &mut Scratch) -> Verdict {
        let lookup = self.finder.look_in(object, scratch);
        match self.answer(&lookup, scratch) {
            Some((verdict, _)) => verdict,
            None => Ok(self.needs_value && self.note_missing(&lookup, scratch)),
        }
    }

    pub(in crate::matcher) fn is_of_message(&self) -> bool {
        self.own == Own::Message
    }

    /// The value that the verdict is about.
    pub(in crate::matcher) fn value<'a>(
        &self,
        object: Item<'a>,
        scratch: &mut Scratch,
    ) -> Option<Item<'a>> {
        self.answer(&self.finder.look_in(object, scratch), scratch)?.1
    }

    /// Gives `read` the message and a buffer. Returns whether there is none, and every test of it is to
    /// pass all the same.
    pub(in crate::matcher) fn read_message(
        &self,
        object: Item,
        scratch: &mut Scratch,
        read: impl FnOnce(&[u8], &mut Vec<u8>),
    ) -> bool {
        let lookup = self.finder.look_in(object, scratch);
        with_message(&lookup, scratch, read).is_none() && self.note_missing(&lookup, scratch)
    }

    /// `None` if the record has no value to test.
    #[inline(always)]
    fn answer<'a>(&self, lookup: &Lookup<Item<'a>>, scratch: &mut Scratch) -> Option<Answer<'a>> {
        match &self.question {
            Question::Time(test) => {
                let passes = |time| test.as_ref().is_none_or(|test| test.holds(Some(time)));
                let mut answer = None;
                lookup.times(&self.clock, scratch, |time, value| {
                    if !matches!(answer, Some((Ok(true), _))) {
                        answer = Some((Ok(passes(time)), Some(value)));
                    }
                });
                answer.or_else(|| Some((Ok(passes(scratch.own.fallback_time()?)), None)))
            }
            Question::Level(passes) => {
                let Some(found) = lookup.level(scratch) else {
                    return Some((Ok(passes[scratch.own.fallback.level? as usize]), None));
                };
                scratch.own.note(found.value.1);
                Some((Ok(passes[found.value.0 as usize]), found.place.map(|(value, _)| value)))
            }
            Question::Message(check) => {
                with_message(lookup, scratch, |text, buffer| check.holds_for_string(text, buffer))
            }
        }
    }

    /// Returns whether the test passes all the same.
    #[inline(never)]
    fn note_missing(&self, lookup: &Lookup<Item>, scratch: &mut Scratch) -> bool {
        let [time, level, message] = Own::ALL.map(|own| own == self.own);
        // The cause is wanted only of a record that may be reported.
        let cause = if scratch.own.passes_missing { lookup.cause(self.own, scratch) } else { 0 };
        scratch.own.missing.add(Missing { time, level, message, is_text: false, cause });
        scratch.own.passes_missing
    }
}

/// What `read` makes of any message and a buffer, and the value that gave the message.
#[inline(always)]
fn with_message<'a, R>(
    lookup: &Lookup<Item<'a>>,
    scratch: &mut Scratch,
    read: impl FnOnce(&[u8], &mut Vec<u8>) -> R,
) -> Option<(R, Option<Item<'a>>)> {
    let mut message = mem::take(&mut scratch.own.message);
    message.clear();
    let found = lookup.message(scratch, &mut message).and_then(|it| it.place);
    let Scratch { own, folded, .. } = scratch;
    let text = if found.is_some() { Some(&message) } else { own.fallback.message.as_ref() };
    let outcome = text.map(|text| read(text, folded));
    own.message = message;
    Some((outcome?, found.map(|(value, _)| value)))
}

/// What the record that has just been judged lacks, if it failed and might not have with that. `holds`
/// judges it again.
#[inline]
pub(in crate::matcher) fn missing_that_matters(
    matches: bool,
    scratch: &mut Scratch,
    holds: impl FnOnce(&mut Scratch) -> Verdict,
) -> Option<Missing> {
    let has_missed = mem::take(&mut scratch.own.missing).is_any();
    (has_missed && !matches).then(|| try_with_missing(scratch, holds))?
}

#[inline(never)]
fn try_with_missing(
    scratch: &mut Scratch,
    holds: impl FnOnce(&mut Scratch) -> Verdict,
) -> Option<Missing> {
    let cut_strings = scratch.cut_strings;
    scratch.own.passes_missing = true;
    let verdict = holds(scratch);
    (scratch.own.passes_missing, scratch.cut_strings) = (false, cut_strings);
    // The record meets no rule, whatever it might have.
    scratch.rules.clear();
    Some(mem::take(&mut scratch.own.missing)).filter(|_| verdict == Ok(true))
}
