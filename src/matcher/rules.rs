//! The verdict of each rule in a set, on a record or on a line of text.

use std::mem;
use std::sync::Arc;

use super::compile::{Check, Condition};
use super::follow::for_one_or_many;
use super::many::{Many, Subject};
use super::narrower::Narrower;
use super::scratch::Scratch;
use crate::filter::evaluate::{Verdict, any};
use crate::scan::{Item, Shape};

/// In the order of the rules.
pub(crate) type RuleNames = Arc<[Arc<str>]>;

/// The rules that match or are undecided, by their numbers and in order.
#[derive(Default)]
pub(super) struct RuleVerdicts(Vec<(u32, Verdict)>);

impl RuleVerdicts {
    pub(super) fn matching(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter(|(_, verdict)| verdict.is_ok()).map(|&(rule, _)| rule as usize)
    }

    pub(super) fn undecided(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter(|(_, verdict)| verdict.is_err()).map(|&(rule, _)| rule as usize)
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Whether any rule matches.
    fn verdict(&self) -> Verdict {
        any(self.0.iter().map(|&(_, verdict)| verdict))
    }
}

/// Leaves the verdicts on `object` in the scratch. One that is undecided makes the whole so, which sends
/// the record the slow way, where that is reported and the other rules get their say.
#[inline(never)]
pub(super) fn hold(rules: &Many, object: Item, scratch: &mut Scratch) -> Verdict {
    let mut verdicts = mem::take(&mut scratch.rules.0);
    rules.list(Subject::Object(object), scratch, &mut verdicts);
    let verdict = verdicts.iter().try_fold(false, |_, &(_, verdict)| verdict);
    scratch.rules.0 = verdicts;
    verdict
}

/// The verdict on `record`, on which `root` has just given a `first` one. Leaves those of the rules in the scratch.
#[inline(never)]
pub(super) fn settle(
    first: Verdict,
    root: &Condition,
    narrower: Option<&Narrower>,
    record: Item,
    scratch: &mut Scratch,
) -> Verdict {
    match root {
        Condition::Rules(_) => return scratch.rules.verdict(),
        _ if first == Ok(false) => scratch.rules.clear(),
        _ => judge(root, narrower, record, scratch),
    }
    first
}

/// Leaves the verdicts on `record` in the scratch. `root` is that of a set of rules. If it looks inside,
/// a rule may match any inner object that the `narrower` admits.
pub(super) fn judge(
    root: &Condition,
    narrower: Option<&Narrower>,
    record: Item,
    scratch: &mut Scratch,
) {
    let Condition::Field(path, Check::Inside(_)) = root.enter(record, scratch) else {
        _ = hold(rules_of(root), record, scratch);
        return;
    };
    let narrowing = narrower.map(|narrower| (narrower, narrower.outer(record, scratch)));
    let judge = |object: Item, scratch: &mut Scratch| {
        let mut verdicts = Vec::new();
        if narrowing.is_none_or(|(narrower, outer)| narrower.admits_inner(object, outer, scratch)) {
            rules_of(root).list(Subject::Object(object), scratch, &mut verdicts);
        }
        verdicts
    };
    let mut all = Vec::new();
    path.for_each(record, scratch, |value, scratch| {
        for_one_or_many(value, |one| match one.shape() {
            Shape::Object => all.extend(judge(one, scratch)),
            Shape::String(text) => {
                all.extend(scratch.in_string_again(text, judge).into_iter().flatten())
            }
            _ => {}
        });
    });
    all.sort_unstable_by_key(|&(rule, verdict)| (rule, verdict.is_err()));
    all.dedup_by_key(|&mut (rule, _)| rule);
    scratch.rules.0 = all;
}

/// The same for a `line` of text, whose verdict is returned too. A line has no members, so it would pass
/// every rule that only says what a record must not have. Those are left out.
pub(super) fn judge_line(
    root: &Condition,
    line: &[u8],
    empty: Option<Item>,
    scratch: &mut Scratch,
) -> Verdict {
    let (rules, mut verdicts) = (rules_of(root), mem::take(&mut scratch.rules.0));
    rules.list(Subject::Line(line, empty), scratch, &mut verdicts);
    let mut holds = |part: &Condition| part.holds_for_line(line, empty, scratch);
    verdicts.retain(|&(rule, verdict)| {
        verdict.is_err() || rests_on_text(rules.part(rule as usize), true, &mut holds)
    });
    scratch.rules.0 = verdicts;
    scratch.rules.verdict()
}

/// Whether `condition` has the `needed` verdict, and a word or a test of the message passes towards that.
fn rests_on_text(
    condition: &Condition,
    needed: bool,
    holds: &mut dyn FnMut(&Condition) -> Verdict,
) -> bool {
    if holds(condition) != Ok(needed) {
        return false;
    }
    match condition {
        Condition::Text(_) => needed,
        Condition::Own(check) => needed && check.is_of_message(),
        Condition::Not(part) => rests_on_text(part, !needed, holds),
        Condition::All(parts) | Condition::Any(parts) | Condition::ExactlyOne(parts) => {
            parts.iter().any(|part| rests_on_text(part, needed, holds))
        }
        Condition::AnyOfMany(many) | Condition::OneOfMany(many) => {
            (0..many.len()).any(|part| rests_on_text(many.part(part), needed, holds))
        }
        _ => false,
    }
}

fn rules_of(root: &Condition) -> &Many {
    match root.inner().unwrap_or(root) {
        Condition::Rules(rules) | Condition::AnyOfMany(rules) => rules,
        _ => unreachable!("this is a set of rules"),
    }
}
