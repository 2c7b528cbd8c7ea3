//! From an operand to the inputs that it stands for, in an order that depends only on their names.
//! A walk opens no file, and knows nothing of what is in one.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs, mem};

use super::entries::{Entries, Entry};
use super::glob::{Glob, Globs};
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
/// A tar or zip file is one input here. The [`Search`](crate::Search) enters it, with the same globs.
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
    /// The same, once the walk has begun.
    in_use: Option<Arc<Globs>>,
    entries: Option<Entries>,
    links: Links,
}

impl Walk {
    /// A walk from `path`, which is not looked at until the first input is asked for.
    pub fn new(path: impl Into<PathBuf>) -> Walk {
        Walk {
            root: path.into(),
            globs: Vec::new(),
            in_use: None,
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

    /// Its path, and what it would take under that.
    pub(in crate::search) fn root(&self) -> (&Path, Globs) {
        (&self.root, Globs::new(self.globs.clone(), &self.root))
    }

    /// Gives the root as an input, unless it is a directory.
    fn begin(&mut self) -> Option<(PathBuf, Origin)> {
        let globs = self.in_use.insert(Arc::new(self.root().1));
        let origin = match fs::metadata(&self.root) {
            Ok(found) if found.is_dir() => {
                self.entries = Some(Entries::new(&self.root, globs.clone()));
                return None;
            }
            // Files in /proc claim to be regular and empty, and some of them block.
            Ok(found) if found.is_file() && found.len() > 0 => Origin::Named,
            Ok(_) => Origin::NamedStream,
            Err(error) => Origin::Failed(error),
        };
        Some((mem::take(&mut self.root), origin))
    }

    /// Returns `None` for an entry that is no input.
    fn origin(&mut self, path: &Path, entry: Entry) -> Option<Origin> {
        match entry {
            Entry::File => Some(Origin::Walked),
            Entry::Directory => None,
            Entry::LinkToDirectory => {
                self.links.to_directories.push(path.to_owned());
                None
            }
            Entry::Link(Ok(target)) => {
                let is_new = target.is_file()
                    && !self.links.is_repeat(path, &self.root, self.in_use.as_ref()?);
                is_new.then_some(Origin::Walked)
            }
            // A link that leads nowhere is an error, unless it has itself gone since it was listed.
            Entry::Link(Err(error)) => match path.symlink_metadata() {
                Err(error) if error.kind() == ErrorKind::NotFound => None,
                _ => Some(Origin::Failed(error)),
            },
            Entry::Failed(error) => Some(Origin::Failed(error)),
        }
    }
}

impl Iterator for Walk {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        let mut found = self.in_use.is_none().then(|| self.begin()).flatten();
        while found.is_none() {
            let (path, entry) = self.entries.as_mut()?.next()?;
            found = self.origin(&path, entry).map(|origin| (path, origin));
        }
        found.map(|(path, origin)| Input { path, origin, globs: self.in_use.clone() })
    }
}

impl fmt::Debug for Walk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("globs", &self.globs).finish_non_exhaustive()
    }
}
