//! From an operand to the inputs that it stands for, in an order that depends only on their names.
//! A walk opens no file, and knows nothing of what is in one.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::{fmt, fs, mem};

use walkdir::{DirEntry, WalkDir};

use super::glob::{self, Glob};
use super::input::{Input, Origin};
use super::links::Links;

/// The inputs at a path: the file itself, or all the files under a directory.
///
/// A directory is walked depth first, with its entries in the byte order of their names. Names that
/// start with a dot are passed over, as are sockets, FIFOs, devices and links to directories. Links
/// to files are followed, unless the walk reads the same file under its own name or through an
/// earlier link. What cannot be listed becomes an input that fails to open, so its error keeps its
/// place in the order.
///
/// ```
/// use jsonfilter::Walk;
///
/// let walk = Walk::new("examples").globs(["*.ndjson".parse()?]);
/// let names: Vec<_> = walk.map(|input| input.path().to_owned()).collect();
/// assert_eq!(names, [std::path::Path::new("examples/logs.ndjson")]);
/// # Ok::<(), jsonfilter::searches::GlobError>(())
/// ```
pub struct Walk {
    root: PathBuf,
    globs: Vec<Glob>,
    /// The places from which a glob with a slash may count a path.
    glob_starts: Vec<PathBuf>,
    has_begun: bool,
    entries: Option<walkdir::IntoIter>,
    links: Links,
}

impl Walk {
    /// A walk from `path`, which is not looked at until the first input is asked for.
    pub fn new(path: impl Into<PathBuf>) -> Walk {
        Walk {
            root: path.into(),
            globs: Vec::new(),
            glob_starts: Vec::new(),
            has_begun: false,
            entries: None,
            links: Links::default(),
        }
    }

    /// Chooses among the files under a directory. The last glob that matches decides. If any glob
    /// keeps files, a file that none matches is dropped.
    pub fn globs(mut self, globs: impl IntoIterator<Item = Glob>) -> Walk {
        self.globs.extend(globs);
        self
    }

    /// The links to directories that have been passed over since the last call, and that no glob drops.
    #[doc(hidden)]
    pub fn take_links_to_directories(&mut self) -> Vec<PathBuf> {
        mem::take(&mut self.links.to_directories)
    }

    /// Gives the root as an input, unless it is a directory.
    fn begin(&mut self) -> Option<Input> {
        let origin = match fs::metadata(&self.root) {
            Ok(found) if found.is_dir() => {
                let by_bytes = |left: &DirEntry, right: &DirEntry| {
                    left.path().as_os_str().cmp(right.path().as_os_str())
                };
                let entries = WalkDir::new(&self.root).min_depth(1).sort_by(by_bytes);
                self.entries = Some(entries.into_iter());
                self.glob_starts = glob::starts(&self.root);
                return None;
            }
            // Files in /proc claim to be regular and empty, and some of them block.
            Ok(found) if found.is_file() && found.len() > 0 => Origin::Named,
            Ok(_) => Origin::NamedStream,
            Err(error) => Origin::Failed(error),
        };
        Some(Input::new(mem::take(&mut self.root), origin))
    }

    /// The input for an entry that is a regular file, or a link to one.
    fn input(&mut self, entry: DirEntry) -> Option<Input> {
        let Walk { root, globs, glob_starts, entries, links, .. } = self;
        let keeps = |path: &Path, is_directory| {
            !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
                && glob::keeps(globs, glob_starts, path, is_directory)
        };
        let path = entry.path();
        let origin = match entry.path_is_symlink().then(|| fs::metadata(path)) {
            None if entry.file_type().is_dir() => {
                if !keeps(path, true) {
                    entries.as_mut()?.skip_current_dir();
                }
                return None;
            }
            Some(Ok(target)) if target.is_dir() => {
                links.to_directories.extend(keeps(path, true).then(|| path.to_owned()));
                return None;
            }
            _ if !keeps(path, false) => return None,
            None => entry.file_type().is_file().then_some(Origin::Walked)?,
            Some(Ok(target)) => (target.is_file() && !links.is_repeat(path, root, keeps))
                .then_some(Origin::Walked)?,
            // A link that leads nowhere is an error, unless it has itself gone since it was listed.
            Some(Err(error)) => match path.symlink_metadata() {
                Err(error) if error.kind() == ErrorKind::NotFound => return None,
                _ => Origin::Failed(error),
            },
        };
        Some(Input::new(entry.into_path(), origin))
    }
}

impl Iterator for Walk {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        if !mem::replace(&mut self.has_begun, true)
            && let Some(input) = self.begin()
        {
            return Some(input);
        }
        loop {
            let input = match self.entries.as_mut()?.next()? {
                Ok(entry) => self.input(entry),
                Err(error) => listing_error(error, &self.root),
            };
            if input.is_some() {
                return input;
            }
        }
    }
}

impl fmt::Debug for Walk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("globs", &self.globs).finish_non_exhaustive()
    }
}

/// The input for a directory that could not be listed, unless it has vanished.
fn listing_error(error: walkdir::Error, root: &Path) -> Option<Input> {
    let path = error.path().unwrap_or(root).to_owned();
    let error = error.into_io_error().unwrap_or_else(|| io::Error::other("a loop of links"));
    (error.kind() != ErrorKind::NotFound).then(|| Input::new(path, Origin::Failed(error)))
}
