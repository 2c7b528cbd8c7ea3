//! Where the records may be, if `--records` names a path at which no wrapper has any.

use jsonfilter::{Path, Summary};

use crate::cli::message::shell_quoted;

const MOST_NAMED: usize = 8;

pub struct ArrayPaths {
    /// The path that `--records` names.
    given: Path,
    /// The paths of arrays of objects, shortest first. `None` until an input has had wrappers.
    found: Option<Vec<Path>>,
}

impl ArrayPaths {
    pub fn new(given: Path) -> ArrayPaths {
        ArrayPaths { given, found: None }
    }

    pub fn add(&mut self, arrays: &[Path]) {
        let found = self.found.get_or_insert_default();
        for path in arrays {
            if !found.contains(path) {
                found.push(path.clone());
            }
        }
        found.sort_by_key(|path| path.names().len());
        found.truncate(MOST_NAMED);
    }

    /// There is none if any input had something at the given path, since that is then likely right.
    pub fn warning(&self, summary: &Summary) -> Option<String> {
        let found = self.found.as_ref().filter(|_| summary.unwrapped + summary.records == 0)?;
        let paths: Vec<_> = found.iter().map(|path| format!("`{}`", shell_quoted(path))).collect();
        let advice = match &paths[..] {
            // The records may be in the invalid text that was passed over.
            [] if summary.invalid > 0 => return None,
            [] => "nor is any member an array of objects, so try without --records".to_owned(),
            _ => format!("there are arrays of objects at {}", paths.join(", ")),
        };
        Some(format!("no wrapper has records at `{}`; {advice}", self.given))
    }
}
