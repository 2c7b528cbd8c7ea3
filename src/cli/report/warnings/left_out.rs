//! The records that `--since`, `%level` and the like leave out because they have no time, level or message.

use std::path::Path;

use jsonfilter::{Level, Object, Remedy, Value};

use crate::cli::hints::{abridged, with_remedy};
use crate::cli::message::{counted, shell_quoted};
use crate::cli::request::QueryConfig;
use crate::cli::stdio;
use crate::cli::warning_timer::{Deadline, DelayedWarnings};

/// Of a larger record, only this much is parsed to describe it.
const LARGEST_EXAMPLE: usize = 1 << 20;

/// Any further causes share one warning.
const MOST_CAUSES: usize = 8;

/// How many records of one input are parsed to find their causes.
const MOST_EXAMPLES: usize = 64;

pub struct LeftOut {
    query: QueryConfig,
    tallies: Vec<Tally>,
    /// The place among those of each kind of record that the input at hand has shown.
    places: Vec<(Kind, usize)>,
    deadline: Deadline,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Missing {
    Time,
    Level,
    Message,
}

/// What a record lacks, and the search's number for the reason.
pub type Kind = (Missing, u32);

struct Tally {
    missing: Missing,
    /// `None` stands for all other causes.
    cause: Option<Cause>,
    is_text: bool,
    count: u64,
    reported: u64,
    /// Where the first such record is, and what would help.
    example: String,
}

/// The field that is at fault, and what would help.
type Cause = (jsonfilter::Path, Option<Remedy>);

impl LeftOut {
    pub fn new(query: QueryConfig) -> LeftOut {
        LeftOut { query, tallies: Vec::new(), places: Vec::new(), deadline: Deadline::default() }
    }

    /// Another logger may have the same fields missing, and need another option.
    pub fn start_input(&mut self) {
        self.places.clear();
    }

    /// Counts so many `records`, of which the first is `json`.
    pub fn add(&mut self, kind: Kind, records: u64, json: &[u8], path: &Path, line: u64) {
        let place = match self.places.iter().find(|(known, _)| *known == kind) {
            Some(&(_, place)) => place,
            None if self.places.len() >= MOST_EXAMPLES => self.tally(kind.0, None, path, line),
            None => {
                let place = self.tally(kind.0, explain(&self.query, kind.0, json), path, line);
                self.places.push((kind, place));
                place
            }
        };
        self.tallies[place].count += records;
    }

    /// Counts so many `lines` of text, of which the first is at `line`.
    pub fn add_text(&mut self, missing: Missing, lines: u64, path: &Path, line: u64) {
        if let Some(tally) = self.tallies.iter_mut().find(|it| it.is_text && it.missing == missing)
        {
            tally.count += lines;
            return;
        }
        let start = if missing == Missing::Time { "one" } else { "a time and a level" };
        let example =
            format!("at {}:{line}, the text does not start with {start}", stdio::name(path));
        self.tallies.push(Tally {
            missing,
            cause: None,
            is_text: true,
            count: lines,
            reported: 0,
            example,
        });
    }

    /// The place of the tally for a cause, which is begun with its words if there is none.
    fn tally(
        &mut self,
        missing: Missing,
        found: Option<(Cause, String)>,
        path: &Path,
        line: u64,
    ) -> usize {
        let (cause, why) = found.unzip();
        if let Some(place) = self
            .tallies
            .iter()
            .position(|it| it.missing == missing && it.cause == cause && !it.is_text)
        {
            return place;
        } else if cause.is_some() && self.tallies.len() >= MOST_CAUSES {
            return self.tally(missing, None, path, line);
        }
        let why = why.as_deref().unwrap_or(match missing {
            Missing::Time => "see --time-field, --time-format and --tz",
            Missing::Level => "see --level-field and --level-map",
            Missing::Message => {
                "no field that was tried holds a text; name the right one with --message-field PATH"
            }
        });
        let example = format!("at {}:{line}, {why}", stdio::name(path));
        self.tallies.push(Tally { missing, cause, is_text: false, count: 0, reported: 0, example });
        self.tallies.len() - 1
    }

    pub fn has_unreported(&self) -> bool {
        self.tallies.iter().any(|tally| tally.count > tally.reported)
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        let mut due: Vec<_> = self.tallies.iter_mut().filter(|it| it.count > it.reported).collect();
        due.sort_by_key(|tally| tally.missing);
        due.into_iter().map(Tally::take_warning).collect()
    }
}

impl Tally {
    fn take_warning(&mut self) -> String {
        self.reported = self.count;
        let missing = ["time", "level", "message"][self.missing as usize];
        let (records, verb) =
            (counted(self.count, "record"), if self.count == 1 { "was" } else { "were" });
        format!("{records} with no {missing} {verb} left out: {}", self.example)
    }
}

impl DelayedWarnings for LeftOut {
    fn take_due(&mut self, is_idle: bool) -> Option<Vec<String>> {
        // One warning for each cause is enough while the stream lasts. The counts come at its end.
        let is_new = |tally: &Tally| tally.reported == 0;
        let is_due = self.tallies.iter().any(is_new) && self.deadline.is_due(is_idle);
        let due = self.tallies.iter_mut().filter(|tally| is_due && is_new(tally));
        Some(due.map(Tally::take_warning).collect())
    }
}

/// Why the record `json` lacks something, and words that say so and name the option that would help.
fn explain(query: &QueryConfig, missing: Missing, json: &[u8]) -> Option<(Cause, String)> {
    let record = match json.len() {
        // An LDIF entry may have no object at all.
        0 => Object::default().into(),
        1..LARGEST_EXAMPLE => Value::from_slice(json).ok()?,
        _ => Value::from_slice(&abridged(json, LARGEST_EXAMPLE)).ok()?,
    };
    // It may be the filter that asks for them.
    let asking = query.narrowing.clone().timed().level(Level::Trace);
    let [time, level] = query.explainer().lacks(&asking, &record);
    let slip = match missing {
        Missing::Time => time,
        Missing::Level => level,
        Missing::Message => None,
    };
    let is_wrapped = slip.as_ref().is_some_and(|it| matches!(it.remedy(), Some(Remedy::Inside(_))));
    // Docker's first line is often plain text, which shows no JSON to look inside.
    if !is_wrapped && query.inside.is_none() && is_dockers_line(&record) {
        let why = "the line is one of Docker's log; read that with --input container";
        return Some((("log".into(), Some(Remedy::Inside("log".into()))), why.to_owned()));
    }
    let slip = slip?;
    let why = match slip.remedy() {
        // No path can be rewritten to reach a time in there, so the option is the only remedy.
        Some(Remedy::Records(array)) => {
            format!("{slip}; search those with --records {}", shell_quoted(array))
        }
        _ => with_remedy(&slip),
    };
    Some(((slip.field().clone(), slip.remedy().cloned()), why))
}

fn is_dockers_line(record: &Value) -> bool {
    let Value::Object(object) = record else { return false };
    ["log", "stream", "time"].iter().all(|name| object.get(name).is_some())
}
