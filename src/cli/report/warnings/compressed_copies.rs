//! A file that is searched both plain and compressed, as when rotation has been caught half-way.

use std::path::{Path, PathBuf};

use super::names::Names;
use crate::cli::stdio;

const SUFFIXES: [&str; 6] = [".gz", ".zst", ".zstd", ".bz2", ".xz", ".lz4"];

/// Operands may come in any order, so this many files are remembered whatever their names.
const RECENT: usize = 16;

#[derive(Default)]
pub struct CompressedCopies {
    /// The files that may yet meet a copy. A walk is sorted, so the names between a file and its copy
    /// all start like them.
    earlier: Vec<PathBuf>,
    has_met_compressed: bool,
    pairs: Names,
}

impl CompressedCopies {
    /// Takes note of a file in which there were records.
    pub fn add(&mut self, path: &Path) {
        let (whole, own) = (bytes(path), stem(path));
        let is_copy = |other: &&PathBuf| stem(other) == own && bytes(other) != whole;
        self.has_met_compressed |= own != whole;
        if self.has_met_compressed
            && let Some(other) = self.earlier.iter().find(is_copy)
        {
            self.pairs.add(|| format!("{} beside {}", stdio::name(path), stdio::name(other)));
        }
        if let Some(old) = self.earlier.len().checked_sub(2 * RECENT) {
            let recent = self.earlier.split_off(old + RECENT);
            self.earlier.retain(|other| whole.starts_with(stem(other)) && stem(other) != own);
            self.earlier.extend(recent);
        }
        self.earlier.push(path.to_owned());
    }

    pub fn warning(&self) -> Option<String> {
        Some(format!(
            "records may have been counted twice, since both forms of a file were searched: {}; \
             remove one, or leave it out with --glob '!NAME'",
            self.pairs.list()?
        ))
    }
}

fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

/// The path without the suffix of a compression.
fn stem(path: &Path) -> &[u8] {
    SUFFIXES.iter().find_map(|it| bytes(path).strip_suffix(it.as_bytes())).unwrap_or(bytes(path))
}
