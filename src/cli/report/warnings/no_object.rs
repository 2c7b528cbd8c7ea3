//! The records under `--inside` that have plain text, or nothing, in the place of an object.

use std::path::Path;

use crate::cli::hints::is_dockers;
use crate::cli::message::counted;
use crate::cli::stdio;
use crate::cli::warning_timer::{Deadline, DelayedWarnings};

/// Most logs of containers have some such records. So they are told of only if the search found
/// nothing, or passed over a word that it seeks.
pub struct NoObject {
    inside: jsonfilter::Path,
    records: u64,
    /// Where the first text with such a word is.
    word_place: Option<String>,
    is_reported: bool,
    deadline: Deadline,
}

impl NoObject {
    pub fn new(inside: jsonfilter::Path) -> NoObject {
        let deadline = Deadline::default();
        NoObject { inside, records: 0, word_place: None, is_reported: false, deadline }
    }

    pub fn add(&mut self, records: u64) {
        self.records += records;
    }

    pub fn add_word(&mut self, path: &Path, line: u64) {
        self.word_place.get_or_insert_with(|| format!("{}:{line}", stdio::name(path)));
    }

    pub fn has_unreported(&self) -> bool {
        self.word_place.is_some() && !self.is_reported
    }

    /// The count is given only if it `is_complete`.
    pub fn take_warning(&mut self, is_complete: bool, needs_reason: bool) -> Option<String> {
        let is_due = self.word_place.is_some() || needs_reason && self.records > 0;
        if !is_due || std::mem::replace(&mut self.is_reported, true) {
            return None;
        }
        let (records, they) = match self.records {
            _ if !is_complete => ("some records have".to_owned(), "they"),
            1 => ("1 record has".to_owned(), "it"),
            count => (format!("{} have", counted(count, "record")), "they"),
        };
        let word = self.word_place.as_ref().map_or_else(String::new, |place| {
            format!(", though the text at {place} has a word of the filter")
        });
        let docker = match is_dockers(&self.inside) {
            true => ", and read Docker's log with --input container --invalid match",
            false => "",
        };
        Some(format!(
            "{records} no object at `{}`, so {they} cannot match{word}; to search plain text, leave \
             out --inside{docker}",
            self.inside
        ))
    }
}

impl DelayedWarnings for NoObject {
    fn take_due(&mut self, is_idle: bool) -> Option<Vec<String>> {
        let is_due = self.deadline.is_due(is_idle);
        let warning = if is_due { self.take_warning(self.records > 0, false) } else { None };
        (warning.is_some() || !self.is_reported).then(|| Vec::from_iter(warning))
    }
}
