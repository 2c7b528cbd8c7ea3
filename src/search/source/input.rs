use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::glob::{Glob, Globs};
use super::stored::Stored;
use crate::decode::Bytes;
use crate::search::deliver::{End, Event};
use crate::search::follow::LogId;
use crate::search::pool::Addition;
use crate::search::{Notice, SearchError};

pub(in crate::search) type Inputs = Box<dyn Iterator<Item = Input> + Send>;

/// One thing to [search](crate::Searcher::search_inputs). A [`Walk`](super::Walk) makes those that
/// have a path to open.
pub struct Input {
    pub(super) path: PathBuf,
    pub(in crate::search) origin: Origin,
    /// For its members, if it is an archive.
    pub(super) globs: Option<Arc<Globs>>,
}

/// Where an input's bytes come from.
pub(in crate::search) enum Origin {
    /// A regular file that was named.
    Named,
    /// Anything else that was named. Opening it may wait for a writer.
    NamedStream,
    /// A regular file under a directory, which need not hold records.
    Walked,
    /// A file in an archive, which need not hold records either.
    Member(Stored),
    /// The same in a tar file that can be read only in order.
    TarMember(Stored),
    Open(File),
    Reader(Box<dyn Read + Send>),
    Failed(io::Error),
    /// A followed file that is open already, and is to be read just once.
    Followed {
        stored: Stored,
        is_walked: bool,
    },
    /// What has been added to a followed file or pipe.
    Addition(LogId, Box<Addition>),
    /// There is nothing to read, and only this to tell.
    Events(Vec<Event>),
}

/// What the schedule must know of an input to decide when it may be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search) enum InputKind {
    /// A regular file that was named, or an error in its place.
    Named,
    /// A regular file under a directory. It may be passed over.
    Walked,
    /// A member of an archive that can be read only in order. The next cannot be found before it ends.
    InOrder,
    /// A FIFO or the like. Even opening it may wait for a writer.
    NamedStream,
    /// A file or a reader that was handed over already open.
    Provided,
}

impl Input {
    pub(super) fn new(path: PathBuf, origin: Origin) -> Input {
        Input { path, origin, globs: None }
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

    /// Chooses among its members, if it is an archive, as [`Walk::globs`](super::Walk::globs) does.
    pub fn globs(self, globs: impl IntoIterator<Item = Glob>) -> Input {
        Input { globs: Some(Arc::new(Globs::new(globs.into_iter().collect(), &self.path))), ..self }
    }

    /// Its path, or the name that it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(in crate::search) fn kind(&self) -> InputKind {
        match self.origin {
            Origin::Named
            | Origin::Failed(_)
            | Origin::Followed { .. }
            | Origin::Addition(..)
            | Origin::Events(_) => InputKind::Named,
            Origin::Walked | Origin::Member(_) => InputKind::Walked,
            Origin::TarMember(_) => InputKind::InOrder,
            Origin::NamedStream => InputKind::NamedStream,
            Origin::Open(_) | Origin::Reader(_) => InputKind::Provided,
        }
    }
}

/// For following.
impl Input {
    pub(in crate::search) fn stored(
        path: PathBuf,
        stored: Stored,
        is_walked: bool,
        globs: Option<Arc<Globs>>,
    ) -> Input {
        Input { path, origin: Origin::Followed { stored, is_walked }, globs }
    }

    pub(in crate::search) fn addition(path: PathBuf, log: LogId, addition: Addition) -> Input {
        Input::new(path, Origin::Addition(log, Box::new(addition)))
    }

    pub(in crate::search) fn notice(path: PathBuf, notice: Notice<'static>) -> Input {
        Input::new(path, Origin::Events(vec![Event::Notice(notice), Event::End(End::Stopped)]))
    }

    pub(in crate::search) fn failed(path: PathBuf, error: SearchError) -> Input {
        Input::new(path, Origin::Events(vec![Event::End(End::Failed(error))]))
    }

    pub(in crate::search) fn log(&self) -> Option<LogId> {
        if let Origin::Addition(log, _) = self.origin { Some(log) } else { None }
    }

    /// Opens one that a caller has made. The function makes the same input again, with other bytes.
    pub(in crate::search) fn into_reader(
        self,
    ) -> Result<(Bytes, impl FnOnce(Bytes) -> Input), SearchError> {
        let Input { path, origin, globs } = self;
        let bytes: Bytes = match origin {
            Origin::Reader(reader) => reader,
            Origin::Open(file) => Box::new(file),
            Origin::Failed(error) => return Err(SearchError::Open(error)),
            _ => Box::new(File::open(&path).map_err(SearchError::Open)?),
        };
        Ok((bytes, |bytes| Input { path, origin: Origin::Reader(bytes), globs }))
    }
}

impl InputKind {
    /// Reading a stream takes its bytes from whoever else might read them, so that must wait.
    pub(in crate::search) fn may_be_read_ahead(self) -> bool {
        matches!(self, InputKind::Named | InputKind::Walked)
    }

    /// Whether it is left untouched until the caller asks for its records.
    pub(in crate::search) fn is_stream(self) -> bool {
        matches!(self, InputKind::NamedStream | InputKind::Provided)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("path", &self.path).finish_non_exhaustive()
    }
}
