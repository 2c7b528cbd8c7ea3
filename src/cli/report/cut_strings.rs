//! The strings under `--inside` that hold only the start of an object, for one warning.

use std::path::Path;

use crate::cli::message::counted;
use crate::cli::stdio;

#[derive(Default)]
pub struct CutStrings {
    count: u64,
    first_place: String,
}

impl CutStrings {
    pub fn add(&mut self, strings: u64, path: &Path, line: u64) {
        if self.count == 0 {
            self.first_place = format!("{}:{line}", stdio::name(path));
        }
        self.count += strings;
    }

    pub fn warning(&self, inside: &jsonfilter::Path) -> Option<String> {
        let CutStrings { count, first_place } = self;
        let (what, first) = match count {
            0 => return None,
            1 => ("begins an object and is cut short, so it", ""),
            _ => ("begin an object and are cut short, so they", "first "),
        };
        Some(format!(
            "{} at `{inside}` {what} cannot match ({first}at {first_place}); a container runtime \
             splits long lines, so search what `docker logs` or `kubectl logs` prints instead",
            counted(*count, "string"),
        ))
    }
}
