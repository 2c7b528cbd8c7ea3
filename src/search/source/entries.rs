//! What is under a directory, in an order that depends only on the names.

use std::fs::Metadata;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use super::glob::Globs;

/// Goes depth first, and leaves out what is hidden or dropped by a glob, and sockets, FIFOs and devices.
pub(in crate::search) struct Entries {
    root: PathBuf,
    globs: Arc<Globs>,
    entries: walkdir::IntoIter,
}

pub(in crate::search) enum Entry {
    File,
    Directory,
    /// A link to anything but a directory, and what is at its end.
    Link(io::Result<Metadata>),
    /// It is not followed.
    LinkToDirectory,
    /// A directory that could not be listed.
    Failed(io::Error),
}

impl Entries {
    pub(in crate::search) fn new(root: &Path, globs: Arc<Globs>) -> Entries {
        let by_bytes = |left: &DirEntry, right: &DirEntry| {
            left.path().as_os_str().cmp(right.path().as_os_str())
        };
        let entries = WalkDir::new(root).min_depth(1).sort_by(by_bytes).into_iter();
        Entries { root: root.to_owned(), globs, entries }
    }

    fn entry(&mut self, found: &DirEntry) -> Option<Entry> {
        let entry = match found.path_is_symlink().then(|| found.path().metadata()) {
            None if found.file_type().is_dir() => Entry::Directory,
            None => found.file_type().is_file().then_some(Entry::File)?,
            Some(Ok(target)) if target.is_dir() => Entry::LinkToDirectory,
            Some(target) => Entry::Link(target),
        };
        let is_directory = matches!(entry, Entry::Directory | Entry::LinkToDirectory);
        if self.globs.keeps(found.path(), is_directory) {
            return Some(entry);
        } else if let Entry::Directory = entry {
            self.entries.skip_current_dir();
        }
        None
    }

    /// A directory that has vanished is no error.
    fn failure(&self, error: walkdir::Error) -> Option<(PathBuf, Entry)> {
        let path = error.path().unwrap_or(&self.root).to_owned();
        let error = error.into_io_error().unwrap_or_else(|| io::Error::other("a loop of links"));
        (error.kind() != ErrorKind::NotFound).then_some((path, Entry::Failed(error)))
    }
}

impl Iterator for Entries {
    type Item = (PathBuf, Entry);

    fn next(&mut self) -> Option<(PathBuf, Entry)> {
        loop {
            let entry = match self.entries.next()? {
                Ok(found) => self.entry(&found).map(|entry| (found.into_path(), entry)),
                Err(error) => self.failure(error),
            };
            if entry.is_some() {
                return entry;
            }
        }
    }
}
