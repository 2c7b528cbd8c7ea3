//! The strings under `--inside` that hold only the start of an object.

use std::path::Path;

use crate::cli::hints::is_dockers;
use crate::cli::message::counted;
use crate::cli::stdio;
use crate::cli::warning_timer::{Deadline, DelayedWarnings};

pub struct CutStrings {
    inside: jsonfilter::Path,
    count: u64,
    reported: u64,
    first_place: String,
    deadline: Deadline,
}

impl CutStrings {
    pub fn new(inside: jsonfilter::Path) -> CutStrings {
        CutStrings {
            inside,
            count: 0,
            reported: 0,
            first_place: String::new(),
            deadline: Deadline::default(),
        }
    }

    pub fn add(&mut self, strings: u64, path: &Path, line: u64) {
        if self.count == 0 {
            self.first_place = format!("{}:{line}", stdio::name(path));
        }
        self.count += strings;
    }

    pub fn has_unreported(&self) -> bool {
        self.count > self.reported
    }

    /// Returns `None` if all have been reported.
    pub fn take_warning(&mut self) -> Option<String> {
        let (what, first) = match self.count {
            _ if !self.has_unreported() => return None,
            1 => ("begins an object and is cut short, so it", ""),
            _ => ("begin an object and are cut short, so they", "first "),
        };
        self.reported = self.count;
        let CutStrings { inside, count, first_place, .. } = self;
        let docker = match is_dockers(inside) {
            true => ", or have Docker's pieces joined with --input container in place of --inside",
            false => "",
        };
        Some(format!(
            "{} at `{inside}` {what} cannot match ({first}at {first_place}); a container runtime \
             splits long lines, so search what `docker logs` or `kubectl logs` prints instead{docker}",
            counted(*count, "string"),
        ))
    }
}

impl DelayedWarnings for CutStrings {
    fn take_due(&mut self, is_idle: bool) -> Option<Vec<String>> {
        // One warning is enough while the stream lasts. The final count comes at its end.
        match self.reported {
            0 if self.deadline.is_due(is_idle) => Some(Vec::from_iter(self.take_warning())),
            0 => Some(Vec::new()),
            _ => None,
        }
    }
}
