//! The records that `--since`, `--level` and the like leave out because they have no time or no level.

use std::path::Path;

use jsonfilter::{Object, Value};

use crate::cli::hints::{abridged, with_remedy};
use crate::cli::message::counted;
use crate::cli::request::QueryConfig;
use crate::cli::stdio;
use crate::cli::warning_timer::{Deadline, DelayedWarnings};

/// Of a larger record, only this much is parsed to describe it.
const LARGEST_EXAMPLE: usize = 1 << 20;

pub struct LeftOut {
    query: QueryConfig,
    without_time: Tally,
    without_level: Tally,
    deadline: Deadline,
}

#[derive(Clone, Copy)]
pub enum Missing {
    Time,
    Level,
}

#[derive(Default)]
struct Tally {
    count: u64,
    reported: u64,
    /// Where the first such record is, and what would help.
    example: String,
}

impl LeftOut {
    pub fn new(query: QueryConfig) -> LeftOut {
        let [without_time, without_level] = Default::default();
        LeftOut { query, without_time, without_level, deadline: Deadline::default() }
    }

    /// Counts so many `records`, of which the first is `json`.
    pub fn add(&mut self, missing: Missing, records: u64, json: &[u8], path: &Path, line: u64) {
        let (tally, fallback) = match missing {
            Missing::Time => (&mut self.without_time, "see --time-field, --time-format and --tz"),
            Missing::Level => (&mut self.without_level, "see --level-field"),
        };
        if tally.count == 0 {
            let why = explain(&self.query, missing, json).unwrap_or_else(|| fallback.to_owned());
            tally.example = format!("at {}:{line}, {why}", stdio::name(path));
        }
        tally.count += records;
    }

    pub fn has_unreported(&self) -> bool {
        self.without_time.has_unreported() || self.without_level.has_unreported()
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        let time = self.without_time.take_warning("time");
        time.into_iter().chain(self.without_level.take_warning("level")).collect()
    }
}

impl Tally {
    fn has_unreported(&self) -> bool {
        self.count > self.reported
    }

    fn take_warning(&mut self, missing: &str) -> Option<String> {
        if !self.has_unreported() {
            return None;
        }
        self.reported = self.count;
        let (records, verb) =
            (counted(self.count, "record"), if self.count == 1 { "was" } else { "were" });
        Some(format!("{records} with no {missing} {verb} left out: {}", self.example))
    }
}

impl DelayedWarnings for LeftOut {
    fn take_due(&mut self, is_idle: bool) -> Option<Vec<String>> {
        // One warning is enough while the stream lasts. The final count comes at its end.
        if self.without_time.reported + self.without_level.reported > 0 {
            return None;
        }
        Some(if self.deadline.is_due(is_idle) { self.take_warnings() } else { Vec::new() })
    }
}

/// Why the record `json` has no time or no level, and which option would find one.
fn explain(query: &QueryConfig, missing: Missing, json: &[u8]) -> Option<String> {
    let record = match json.len() {
        // An LDIF entry may have no object at all.
        0 => Object::default().into(),
        1..LARGEST_EXAMPLE => Value::from_slice(json).ok()?,
        _ => Value::from_slice(&abridged(json, LARGEST_EXAMPLE)).ok()?,
    };
    let [time, level] = query.explainer().lacks(query.narrowing.as_ref()?, &record);
    let cause = match missing {
        Missing::Time => time,
        Missing::Level => level,
    };
    cause.as_ref().map(with_remedy)
}
