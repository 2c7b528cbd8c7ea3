//! Times with no zone, which are read as UTC though the machine's clock shows another hour.

use jsonfilter::{Clock, Narrowing, Time, Value};

use super::objects;
use super::sample::Sample;
use crate::cli::args::{NarrowingArgs, QueryArgs};
use crate::cli::console::Console;
use crate::cli::request::QueryConfig;
use crate::cli::stdout::WriteError;

/// Looks for such a time in the first records, once none has been found in the arguments.
pub struct ZoneCheck {
    query: QueryConfig,
    /// The query's clock, but in the machine's zone.
    local: Clock,
    /// What finds a record's own time, if that is used.
    own_time: Option<Narrowing>,
}

impl ZoneCheck {
    /// Checks the times in the arguments. Gives `None` if the records need no check.
    pub fn start(
        args: &QueryArgs,
        window: &NarrowingArgs,
        query: &QueryConfig,
        prints_time: bool,
        console: &mut Console,
    ) -> Result<Option<ZoneCheck>, WriteError> {
        let uses_own_time = prints_time
            || query.narrowing.window() != (None, None)
            || query.parsed().tests_own("%time");
        if args.tz.is_some() || !uses_own_time && !query.explainer().tests_time() {
            return Ok(None);
        }
        let Some(local) = query.clock.clone().zone("local").ok().filter(|it| !it.is_utc()) else {
            return Ok(None);
        };
        let own_time = uses_own_time.then(|| query.narrowing.clone());
        let check = ZoneCheck { query: query.clone(), local, own_time };
        match check.moved_end(window).or_else(|| query.explainer().time_moved_by(&check.local)) {
            Some(time) => warn(&format!("`{time:.80}` is"), console).map(|()| None),
            None => Ok(Some(check)),
        }
    }

    /// Gives the warning if `json` is reason for it, and says whether it was.
    pub fn warns_of(&self, json: &[u8], console: &mut Console) -> Result<bool, WriteError> {
        let record = match json.len() {
            _ if !self.local.may_need_zone(json) => None,
            ..=Sample::MOST_BYTES => objects::parse(json),
            _ => objects::parse(&objects::abridged(json, Sample::MOST_BYTES)),
        };
        if !record.is_some_and(|record| self.is_moved(&record)) {
            return Ok(false);
        }
        warn("some records have a time with no zone, which is", console).map(|()| true)
    }

    /// The same for the `time` that a line of text starts with.
    pub fn warns_of_text(&self, time: Time, console: &mut Console) -> Result<bool, WriteError> {
        if self.own_time.is_none() || self.local.show(time) == self.query.clock.show(time) {
            return Ok(false);
        }
        warn("some lines start with a time with no zone, which is", console).map(|()| true)
    }

    fn is_moved(&self, record: &Value) -> bool {
        let explainer = self.query.explainer();
        explainer.is_record_moved_by(&self.local, record)
            || self
                .own_time
                .iter()
                .any(|it| explainer.is_own_time_moved_by(&self.local, record, it))
    }

    /// An end of the window that is another instant in the machine's zone.
    fn moved_end<'a>(&self, window: &'a NarrowingArgs) -> Option<&'a str> {
        let (first, last) = self.query.narrowing.window();
        let local = || Narrowing::new(self.local.clone());
        let since = window.since.as_deref();
        let since = since.filter(|it| local().since(it).is_ok_and(|it| it.window().0 != first));
        let until = window.until.as_deref();
        since.or(until.filter(|it| local().until(it).is_ok_and(|it| it.window().1 != last)))
    }
}

/// A script's status must not depend on the machine's zone, so `--strict` does not count this.
fn warn(subject: &str, console: &mut Console) -> Result<(), WriteError> {
    let warning = console.warner.hint(format_args!(
        "warning: {subject} read as UTC, but this machine is in another zone; add --tz local for \
         that zone, or --tz UTC if UTC is meant"
    ));
    warning.map_or(Ok(()), |warning| console.say(&warning))
}
