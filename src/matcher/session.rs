//! Scanning a text and judging its records: in runs of clean ones, or one object at a time.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;
use std::sync::Arc;

use super::compile::Condition;
use super::indexer::{Indexer, Read};
use super::narrower::Narrower;
use super::no_object::NoObject;
use super::own::missing_that_matters;
use super::picks::Picks;
use super::plan::Plan;
use super::prefilter::{Lines, Prefilter};
use super::rules::{self, RuleNames, RuleVerdicts};
use super::scratch::Scratch;
use super::text_line::with_line;
use super::{Extras, MatchError, Settings};
use crate::filter::evaluate::Verdict;
use crate::json::reader::{expect_end, value_end};
use crate::json::{SyntaxError, skip_blank};
use crate::logger::{LevelGuess, Outside};
use crate::narrow::{Eligibility, Missing, Narrowing};
use crate::scan::{Item, Spacing};
use crate::time::Time;

/// One thread's use of a matcher, with the buffers that it reuses from record to record.
pub(crate) struct Session {
    root: Condition,
    extras: Extras,
    has_own_tests: bool,
    rule_names: Option<RuleNames>,
    prefilter: Option<Prefilter>,
    /// How many lines the prefilter may look over at once.
    lookahead: u64,
    indexer: Indexer,
    scratch: Scratch,
}

/// A valid object.
pub(crate) struct Judged {
    /// The offset after its closing brace.
    pub(crate) end: usize,
    pub(crate) verdict: Verdict,
    /// If the search is narrowed.
    pub(crate) eligibility: Option<Box<Eligibility>>,
    pub(crate) is_utf8: bool,
    /// How many strings that were looked into begin an object, and are cut short.
    pub(crate) cut_strings: u32,
    pub(crate) no_object: Option<NoObject>,
    /// What the filter asks for and it lacks, if it might match with that.
    pub(crate) missing: Option<Missing>,
    pub(crate) undecided_rules: UndecidedRules,
}

/// The names of the rules in which a pattern has given up.
pub(crate) type UndecidedRules = Box<[Arc<str>]>;

/// A clean record whose index is still at hand, so that more can be asked of it.
pub(crate) struct Clean<'a> {
    pub(crate) matches: bool,
    object: Item<'a>,
    root: &'a Condition,
    extras: &'a Extras,
    scratch: &'a mut Scratch,
}

impl Clean<'_> {
    /// If the search is narrowed.
    #[inline(always)]
    pub(crate) fn eligibility(&mut self) -> Option<Eligibility> {
        Some(self.extras.narrower.as_ref()?.eligibility(self.object, self.scratch))
    }

    /// As [`Judged::missing`]. Ask once for each record, if the filter has such tests.
    #[inline(always)]
    pub(crate) fn missing(&mut self) -> Option<Missing> {
        missing_that_matters(self.matches, self.scratch, |it| self.root.holds(self.object, it))
    }

    /// Ask once for each record, if the search checks for this.
    #[inline(always)]
    pub(crate) fn no_object(&mut self) -> Option<NoObject> {
        self.extras.no_object.as_ref()?.run(self.object, self.scratch)
    }

    /// Adds it to `picks` with this `number` and `time`, if the search has fields and there is room.
    #[inline(always)]
    pub(crate) fn pick(self, number: u64, time: Option<Time>, picks: &mut Picks) {
        if let Some(picker) = &self.extras.picker
            && picks.size() < Picks::ENOUGH
        {
            picker.pick(self.object, number, None, self.scratch, picks);
            picks.set_time(number, time);
        }
    }
}

impl Session {
    pub(super) fn new(plan: &Plan, settings: Settings, extras: &Extras) -> Session {
        let names = plan.names.sieve(&extras.names);
        Session {
            root: plan.root.clone(),
            extras: extras.clone(),
            has_own_tests: plan.has_own_tests,
            rule_names: plan.rule_names.clone(),
            prefilter: plan.prefilter.clone(),
            lookahead: u64::MAX,
            indexer: Indexer::new(settings.simd, names.clone()),
            scratch: Scratch::new(settings, names),
        }
    }

    /// Whether every record must take the slow path, which finds its verdict and eligibility together,
    /// and tries rules on all of its inner objects.
    pub(crate) fn needs_slow_path(&self) -> bool {
        self.extras.narrower.as_ref().is_some_and(Narrower::looks_inside)
            || self.rule_names.is_some() && self.root.inner().is_some()
    }

    /// Judges the leading lines for as long as they are clean: one valid UTF-8 object from the
    /// first byte to the line end, or to a comma before it. Each object is passed. Returns the
    /// start of the first line left for the caller, who may find it valid all the same.
    pub(crate) fn clean_lines(
        &mut self,
        text: &[u8],
        mut judged: impl FnMut(Range<usize>, Clean),
    ) -> usize {
        let mut line_start = 0;
        let Session { root, extras, indexer, scratch, .. } = self;
        let _ = indexer.index.visit_values(text, Spacing::Lines, |object| {
            let Range { start, end } = object.span();
            let next_line = match &text[end..] {
                _ if start != line_start || !object.is_object() => return Break(()),
                [b'\n', ..] => end + 1,
                [b'\r' | b',', b'\n', ..] => end + 2,
                [b',', b'\r', b'\n', ..] => end + 3,
                // A CR at the end of the text may yet have an LF after it.
                [b'\r', _, ..] => end + 1,
                _ => return Break(()),
            };
            let record = clean(root, extras, object, scratch)?;
            judged(start..end, record);
            line_start = next_line;
            if text.get(line_start) == Some(&b'{') { Continue(()) } else { Break(()) }
        });
        line_start
    }

    /// Judges the leading elements of an array for as long as they are clean: valid UTF-8 objects
    /// with a comma after each, and no white space but spaces. Returns the start of what is left.
    pub(crate) fn clean_elements(
        &mut self,
        text: &[u8],
        mut judged: impl FnMut(Range<usize>, Clean) -> ControlFlow<()>,
    ) -> usize {
        let mut element_start = 0;
        let Session { root, extras, indexer, scratch, .. } = self;
        let _ = indexer.index.visit_values(text, Spacing::Lines, |object| {
            let Range { start, end } = object.span();
            if start != element_start || !object.is_object() || text.get(end) != Some(&b',') {
                return Break(());
            }
            let record = clean(root, extras, object, scratch)?;
            let spaces = text[end + 1..].iter().take_while(|&&byte| byte == b' ').count();
            element_start = end + 1 + spaces;
            judged(start..end, record)?;
            if text.get(element_start) == Some(&b'{') { Continue(()) } else { Break(()) }
        });
        element_start
    }

    /// Leading lines in which no matching record can start, found without checking most of them.
    /// `text` starts with `{`.
    pub(crate) fn lines_that_cannot_match(&mut self, text: &[u8]) -> Lines {
        let Some(prefilter) = &self.prefilter else { return Lines::default() };
        let lines = prefilter.lines_without_clue(self.scratch.simd, text, self.lookahead);
        // The last is checked: if a line comment hid its `}`, a record could run on through it.
        let last = &text[lines.last_start..lines.length];
        if self.clean_lines(last, |_, _| {}) < last.len() {
            // The caller comes back after each odd line. Looking as far again would be quadratic.
            self.lookahead = 1;
            return Lines::default();
        }
        self.lookahead = self.lookahead.max(2 * lines.count);
        lines
    }

    /// Checks and judges the object whose opening brace is at `at`, over any number of lines.
    pub(crate) fn object_at(&mut self, text: &[u8], at: usize) -> Result<Judged, SyntaxError> {
        let Session { root, extras, indexer, scratch, rule_names, .. } = self;
        let Read { outcome, end, is_utf8, .. } = indexer.object_at(text, at, |object| {
            (scratch.cut_strings, scratch.has_met_object) = (0, false);
            let (mut verdict, eligibility) =
                match extras.narrower.as_ref().map(|it| it.judge(root, object, scratch)) {
                    Some((verdict, eligibility)) => (verdict, Some(Box::new(eligibility))),
                    None => (root.holds(object, scratch), None),
                };
            if rule_names.is_some() {
                verdict = rules::settle(verdict, root, extras.narrower.as_ref(), object, scratch);
            }
            let missing =
                missing_that_matters(verdict != Ok(false), scratch, |it| root.holds(object, it));
            let no_object = extras.no_object.as_ref().and_then(|it| it.run(object, scratch));
            (verdict, eligibility, std::mem::take(&mut scratch.cut_strings), no_object, missing)
        })?;
        let (verdict, eligibility, cut_strings, no_object, missing) = outcome;
        let undecided_rules = self.undecided_rules();
        Ok(Judged {
            end,
            verdict,
            eligibility,
            is_utf8,
            cut_strings,
            no_object,
            missing,
            undecided_rules,
        })
    }

    /// The verdict on a `line` of text, and what it lacks if it might match with that.
    pub(crate) fn text_line(
        &mut self,
        line: &[u8],
        outside: Outside,
    ) -> (Verdict, Option<Missing>) {
        let Session { root, indexer, scratch, has_own_tests, rule_names, .. } = self;
        with_line((line, outside), *has_own_tests, indexer, scratch, |line, empty, scratch| {
            let holds = |scratch: &mut Scratch| match rule_names {
                Some(_) => rules::judge_line(root, line, empty, scratch),
                None => root.holds_for_line(line, empty, scratch),
            };
            let verdict = holds(scratch);
            (verdict, missing_that_matters(verdict != Ok(false), scratch, holds))
        })
    }

    /// Those of the object or the line that was judged last.
    #[inline]
    pub(crate) fn undecided_rules(&self) -> UndecidedRules {
        let Some(names) = &self.rule_names else { return UndecidedRules::default() };
        self.scratch.rules.undecided().map(|rule| names[rule].clone()).collect()
    }

    pub(crate) fn narrowing(&self) -> Option<&Narrowing> {
        self.extras.narrower.as_ref().map(|narrower| &narrower.narrowing)
    }

    /// The time that the objects which are judged next have, if they have none of their own.
    #[inline]
    pub(crate) fn outside_time(&mut self) -> &mut Option<Time> {
        &mut self.scratch.own.outside_time
    }

    /// Names the input of the records that are picked from next.
    pub(crate) fn set_file_name(&mut self, name: &str) {
        name.clone_into(&mut self.scratch.file_name);
    }

    /// The first level since the last call that was read from a number by a guess.
    pub(crate) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        self.scratch.own.guess.take()
    }

    pub(crate) fn matches(&mut self, json: &[u8]) -> Result<bool, MatchError> {
        Ok(self.whole_object(json)??)
    }

    /// For a set of rules.
    pub(super) fn rule_verdicts(&mut self, json: &[u8]) -> Result<&RuleVerdicts, MatchError> {
        self.whole_object(json).map(|_| &self.scratch.rules)
    }

    fn whole_object(&mut self, json: &[u8]) -> Result<Verdict, MatchError> {
        let start = skip_blank(json, 0);
        if json.get(start) != Some(&b'{') {
            expect_end(json, value_end(json, start)?)?;
            return Err(MatchError::NotAnObject);
        }
        let judged = self.object_at(json, start)?;
        expect_end(json, judged.end)?;
        Ok(judged.verdict)
    }
}

/// Breaks at a record of which there is more to tell than whether it matches.
#[inline(always)]
fn clean<'a>(
    root: &'a Condition,
    extras: &'a Extras,
    object: Item<'a>,
    scratch: &'a mut Scratch,
) -> ControlFlow<(), Clean<'a>> {
    match root.holds(object, scratch) {
        Ok(matches) if scratch.cut_strings == 0 => {
            Continue(Clean { matches, object, root, extras, scratch })
        }
        _ => Break(()),
    }
}

#[cfg(test)]
mod tests {
    use crate::{Matcher, Simd};

    #[test]
    fn the_prefilter_looks_far_ahead_only_while_that_pays() {
        let mut session = Matcher::new(&"level = error".parse().unwrap()).session();
        let (valid, invalid) = ("{}\n".repeat(11), "{'a':1}\n".repeat(11));
        let passed = [&valid, &invalid, &valid, &valid, &valid, &valid, &valid]
            .map(|text| session.lines_that_cannot_match(text.as_bytes()).count);
        assert_eq!(passed, [10, 0, 1, 2, 4, 8, 10]);
    }

    #[test]
    fn clean_lines_stop_at_the_first_odd_one_and_no_sooner() {
        let odd_lines: [&[u8]; 12] = [
            b"\n",
            b" {}\n",
            b"{} \n",
            b"{}{}\n",
            b"{}\t\n",
            b"[{}]\n",
            b"7\n",
            b"\"\n",
            b"{\"a\":[{}\n{}]}\n",
            b"{\"a\":\"\xE9\"}\n",
            b"{\"a\":\"\n\"}\n",
            b"{\"a\"}\n",
        ];
        let matcher = Matcher::new(&"a = 1".parse().unwrap());
        for (simd, odd) in Simd::available().flat_map(|simd| odd_lines.map(|odd| (simd, odd))) {
            let mut session = matcher.clone().simd(simd).session();
            for count in (0..70).chain([3000]) {
                let line = |n: usize| {
                    format!("{{\"é\": {n},\"a\":{}}}{}", n % 2, ["\n", "\r\n", "\r"][n % 3])
                };
                let clean: String = (0..count).map(line).collect();
                if clean.ends_with('\r') && odd == b"\n" {
                    continue;
                }
                let text = [clean.as_bytes(), odd, b"{}\n"].concat();
                let mut seen = Vec::new();
                let stop =
                    session.clean_lines(&text, |line, it| seen.push((&text[line], it.matches)));
                let verdicts = (0..).map(|n| n % 2 == 1);
                let lines = clean.split(['\r', '\n']).filter(|line| !line.is_empty());
                let expected: Vec<_> = lines.map(str::as_bytes).zip(verdicts).collect();
                assert_eq!((stop, seen), (clean.len(), expected));
            }
        }
    }
}
