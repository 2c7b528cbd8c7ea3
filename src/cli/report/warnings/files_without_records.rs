//! The walked files in which no record was found.

use std::path::Path;

use super::missed_word;
use super::names::Names;
use crate::cli::message::counted;
use crate::cli::stdio;

#[derive(Default)]
pub struct FilesWithoutRecords {
    names: Names,
    /// What they seem to be. The first of each kind is named, since an archive may hold the very logs
    /// that are sought.
    kinds: Vec<Option<&'static str>>,
    /// The first that has a word of the filter.
    with_word: Option<String>,
    /// Whether any is in an archive, and so cannot be named.
    pub has_member: bool,
}

impl FilesWithoutRecords {
    pub fn add(&mut self, path: &Path, looks_like: Option<&'static str>, has_word: bool) {
        if has_word && looks_like.is_none() {
            self.with_word.get_or_insert_with(|| stdio::name(path));
        }
        let name = || match looks_like {
            Some(kind) => format!("{} ({kind})", stdio::name(path)),
            None => stdio::name(path),
        };
        if self.kinds.contains(&looks_like) {
            self.names.add(name);
        } else {
            self.kinds.push(looks_like);
            self.names.add_named(name());
        }
    }

    pub fn warning(&self) -> Option<String> {
        let (list, count) = (self.names.list()?, self.names.count);
        let (files, one) = (counted(count, "file"), if count == 1 { "it" } else { "one" });
        let word = self.with_word.as_ref().map(|name| format!("; {}", missed_word::advice(name)));
        let word = word.unwrap_or_default();
        let unpack = if self.has_member { "unpack and " } else { "" };
        Some(format!(
            "no record was found in {files}: {list}; {unpack}search {one} by name to see why{word}"
        ))
    }
}
