//! All that following knows of a file system.

use std::io;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use crate::decode::ReadAt;
use crate::search::source::Globs;

pub(super) trait Disk: Send {
    /// Returns `None` if there is nothing at `path` any more, or a file that a walk passes over.
    fn open(&self, path: &Path, is_walked: bool) -> io::Result<Option<Arc<dyn OpenFile>>>;

    /// The directory that the file at `path` really lies in, at the end of any links.
    fn directory_of(&self, path: &Path) -> Arc<Path>;

    /// The files in such a directory, whether they are to be followed or not.
    fn files_in(&self, directory: &Path) -> Vec<Listed>;
}

pub(super) trait OpenFile: ReadAt {
    fn stamp(&self) -> io::Result<Stamp>;
}

/// A regular file, as a poll has found it.
#[derive(Clone)]
pub(super) struct Listed {
    pub(super) path: Arc<Path>,
    pub(super) stamp: Stamp,
    pub(super) is_link: bool,
    pub(super) is_walked: bool,
    pub(super) globs: Option<Arc<Globs>>,
}

/// What can be known of a file without reading it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    pub(super) id: FileId,
    pub(super) size: u64,
    pub(super) modified: Option<SystemTime>,
    /// Whether it has no name any more, and lasts only while it is open.
    pub(super) is_removed: bool,
}

/// It stays the same when a file is renamed. Once a file is removed and closed, another may get it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct FileId {
    pub(super) device: u64,
    pub(super) inode: u64,
    /// Many file systems do not keep this.
    pub(super) created: Option<SystemTime>,
}
