//! The walked files in which no record was found.

use std::path::Path;

use crate::cli::message::counted;
use crate::cli::stdio;

const MOST_NAMED: usize = 3;

#[derive(Default)]
pub struct FilesWithoutRecords {
    count: u64,
    /// The first few, each with what it seems to be. The first of each kind is named too, since an
    /// archive may hold the very logs that are sought.
    named: Vec<(String, Option<&'static str>)>,
}

impl FilesWithoutRecords {
    pub fn add(&mut self, path: &Path, looks_like: Option<&'static str>) {
        self.count += 1;
        if self.named.len() < MOST_NAMED || self.named.iter().all(|(_, kind)| *kind != looks_like) {
            self.named.push((stdio::name(path), looks_like));
        }
    }

    pub fn warning(&self) -> Option<String> {
        let names = self.named.iter().map(|(name, looks_like)| match looks_like {
            Some(kind) => format!("{name} ({kind})"),
            None => name.clone(),
        });
        let mut list = names.reduce(|list, name| format!("{list}, {name}"))?;
        if let more @ 1.. = self.count - self.named.len() as u64 {
            list += &format!(" and {more} more");
        }
        let (files, one) =
            (counted(self.count, "file"), if self.count == 1 { "it" } else { "one" });
        Some(format!("no record was found in {files}: {list}; search {one} by name to see why"))
    }
}
