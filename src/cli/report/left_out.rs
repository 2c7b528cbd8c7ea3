//! The records that lack a time or a level, for one warning on each.

use std::path::Path;

use jsonfilter::{Object, Value};

use crate::cli::advice::with_remedy;
use crate::cli::live::{Overdue, Reminder};
use crate::cli::message::counted;
use crate::cli::request::Question;
use crate::cli::stdio;

/// A larger record is not parsed just to be described.
const LARGEST_EXAMPLE: usize = 1 << 20;

pub struct LeftOut {
    question: Question,
    /// For the time, and then the level.
    tallies: [Tally; 2],
    reminder: Reminder,
}

#[derive(Default)]
struct Tally {
    count: u64,
    told: u64,
    /// Where the first is, and what would help.
    example: String,
}

impl LeftOut {
    pub fn new(question: Question) -> LeftOut {
        LeftOut { question, tallies: Default::default(), reminder: Reminder::default() }
    }

    /// `lacks` tells whether they have no time, and whether no level.
    pub fn add(&mut self, records: u64, lacks: [bool; 2], json: &[u8], path: &Path, line: u64) {
        for which in (0..2).filter(|&which| lacks[which]) {
            if self.tallies[which].count == 0 {
                let fallback =
                    ["see --time-field, --time-format and --tz", "see --level-field"][which];
                let why = self.why(which, json).unwrap_or_else(|| fallback.to_owned());
                self.tallies[which].example = format!("at {}:{line}, {why}", stdio::name(path));
            }
            self.tallies[which].count += records;
        }
    }

    fn why(&self, which: usize, json: &[u8]) -> Option<String> {
        let record = match json.len() {
            0 => Object::default().into(),
            1..LARGEST_EXAMPLE => Value::from_slice(json).ok()?,
            _ => return None,
        };
        let slips = self.question.explainer().lacks(self.question.narrowing.as_ref()?, &record);
        slips[which].as_ref().map(with_remedy)
    }

    pub fn is_untold(&self) -> bool {
        self.tallies.iter().any(|tally| tally.count > tally.told)
    }

    /// Those with records that have not been told of.
    pub fn warnings(&mut self) -> Vec<String> {
        let untold =
            self.tallies.iter_mut().zip(["time", "level"]).filter(|(it, _)| it.count > it.told);
        let warning = |(tally, what): (&mut Tally, _)| {
            tally.told = tally.count;
            let (records, verb) =
                (counted(tally.count, "record"), if tally.count == 1 { "was" } else { "were" });
            format!("{records} with no {what} {verb} left out: {}", tally.example)
        };
        untold.map(warning).collect()
    }
}

impl Overdue for LeftOut {
    fn overdue(&mut self, is_idle: bool) -> Option<Vec<String>> {
        let has_told = self.tallies.iter().any(|tally| tally.told > 0);
        let is_due = self.reminder.is_due(is_idle);
        (!has_told).then(|| if is_due { self.warnings() } else { Vec::new() })
    }
}
