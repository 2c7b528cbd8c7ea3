//! Reading the times of records that have already been judged, for what follows them and has none.

use memchr::memchr;

use super::{Eligibility, QueryJudge};
use crate::matcher::SearchMatcher;
use crate::time::Time;

pub(crate) struct TimeReader {
    matcher: SearchMatcher,
    /// It selects every record, and asks only for its time. Most searches never need it.
    judge: Option<Box<QueryJudge>>,
}

impl TimeReader {
    /// It reads times as a search by `matcher` does.
    pub(crate) fn new(matcher: &SearchMatcher) -> TimeReader {
        TimeReader { matcher: matcher.clone(), judge: None }
    }

    /// The time of the last of `records` that has one. They are valid, and have only commas and white
    /// space between them.
    pub(crate) fn last_time_in(&mut self, mut records: &[u8]) -> Option<Time> {
        let new_judge = || Box::new(QueryJudge::new(&self.matcher.for_times(), false));
        let judge = self.judge.get_or_insert_with(new_judge);
        let time_of = |eligibility: Option<Eligibility>| Some(eligibility?.times?.earliest);
        let (mut last, mut may_be_lines) = (None, true);
        while let Some(start) = memchr(b'{', records) {
            records = &records[start..];
            let lines = if may_be_lines { records } else { &[] };
            let mut length = judge.clean_lines(lines, |_, _, details| {
                last = details.and_then(|it| time_of(it.eligibility)).or(last);
            });
            if length == 0 {
                may_be_lines = false;
                let Ok(object) = judge.object_at(records, 0) else { break };
                (length, last) = (object.end, time_of(object.eligibility.map(|it| *it)).or(last));
            }
            records = &records[length..];
        }
        last
    }
}
