use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// One thing to [search](crate::Searcher::search_inputs). A [`Walk`](super::Walk) makes those that
/// have a path to open.
pub struct Input {
    pub(crate) path: PathBuf,
    pub(crate) origin: Origin,
}

/// Where an input's bytes come from, which decides when it may be opened.
pub(crate) enum Origin {
    /// A regular file that was named.
    Named,
    /// Anything else that was named. Opening it may wait for a writer.
    NamedStream,
    /// A regular file under a directory, which need not hold records.
    Walked,
    Open(File),
    Reader(Box<dyn Read + Send>),
    Failed(io::Error),
}

impl Input {
    pub(crate) fn new(path: PathBuf, origin: Origin) -> Input {
        Input { path, origin }
    }

    /// An open file, pipe or device, to be read from its current position when its turn comes.
    /// An error is reported in that turn.
    pub fn from_file(name: impl Into<PathBuf>, file: io::Result<File>) -> Input {
        Input::new(name.into(), file.map_or_else(Origin::Failed, Origin::Open))
    }

    /// A reader, which is not touched before its turn comes.
    pub fn from_reader(name: impl Into<PathBuf>, reader: impl Read + Send + 'static) -> Input {
        Input::new(name.into(), Origin::Reader(Box::new(reader)))
    }

    /// Its path, or the name that it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Origin {
    /// Whether reading it takes its bytes from someone else, so that it must not be read ahead.
    pub(crate) fn waits_its_turn(&self) -> bool {
        matches!(self, Origin::NamedStream | Origin::Open(_) | Origin::Reader(_))
    }

    /// Whether opening it may wait for a writer.
    pub(crate) fn may_wait(&self) -> bool {
        matches!(self, Origin::NamedStream)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("path", &self.path).finish_non_exhaustive()
    }
}
