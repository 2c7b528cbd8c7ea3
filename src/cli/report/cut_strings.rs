//! The strings under `--inside` that hold only the start of an object, for one warning.

use std::path::Path;

use crate::cli::live::{Overdue, Reminder};
use crate::cli::message::counted;
use crate::cli::stdio;

pub struct CutStrings {
    inside: jsonfilter::Path,
    count: u64,
    told: u64,
    first_place: String,
    reminder: Reminder,
}

impl CutStrings {
    pub fn new(inside: jsonfilter::Path) -> CutStrings {
        CutStrings {
            inside,
            count: 0,
            told: 0,
            first_place: String::new(),
            reminder: Reminder::default(),
        }
    }

    pub fn add(&mut self, strings: u64, path: &Path, line: u64) {
        if self.count == 0 {
            self.first_place = format!("{}:{line}", stdio::name(path));
        }
        self.count += strings;
    }

    pub fn is_untold(&self) -> bool {
        self.count > self.told
    }

    /// Gives `None` if all have been told of.
    pub fn warning(&mut self) -> Option<String> {
        let (what, first) = match self.count {
            _ if !self.is_untold() => return None,
            1 => ("begins an object and is cut short, so it", ""),
            _ => ("begin an object and are cut short, so they", "first "),
        };
        self.told = self.count;
        let CutStrings { inside, count, first_place, .. } = self;
        Some(format!(
            "{} at `{inside}` {what} cannot match ({first}at {first_place}); a container runtime \
             splits long lines, so search what `docker logs` or `kubectl logs` prints instead",
            counted(*count, "string"),
        ))
    }
}

impl Overdue for CutStrings {
    fn overdue(&mut self, is_idle: bool) -> Option<Vec<String>> {
        match self.told {
            0 if self.reminder.is_due(is_idle) => Some(Vec::from_iter(self.warning())),
            0 => Some(Vec::new()),
            _ => None,
        }
    }
}
