//! The text among the records of walked CRI logs. Nearly every container prints some, so it is no
//! error unless `--invalid` says so.

use std::path::Path;

use crate::cli::message::counted;
use crate::cli::stdio;

#[derive(Default)]
pub struct ContainerText {
    lines: u64,
    first_place: String,
    /// How many of those an early warning has counted.
    told: u64,
}

impl ContainerText {
    pub fn add(&mut self, path: &Path, line: u64) {
        if self.lines == 0 {
            self.first_place = format!("{}:{line}", stdio::name(path));
        }
        self.lines += 1;
    }

    /// The warning, if there is one and none has been taken.
    pub fn take_first_warning(&mut self, advice: Option<String>) -> Option<String> {
        let warning = self.warning(advice).filter(|_| self.told == 0)?;
        self.told = self.lines;
        Some(warning)
    }

    /// `advice` takes the place of the usual.
    pub fn warning(&self, advice: Option<String>) -> Option<String> {
        let (what, first) = match self.lines {
            lines if lines == self.told => return None,
            1 => ("is no record, and was", ""),
            _ => ("are no records, and were", "first "),
        };
        Some(format!(
            "{} of a container's log {what} not searched ({first}at {}); {}, or pass over it with \
             --invalid skip",
            counted(self.lines, "line"),
            self.first_place,
            advice.as_deref().unwrap_or("search such text with --invalid match"),
        ))
    }
}
