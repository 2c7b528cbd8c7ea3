//! The real files: what is under the operands at each poll, and opening it.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, UNIX_EPOCH};

use super::disk::{Disk, FileId, Listed, OpenFile, Stamp};
use crate::decode::ReadAt;
use crate::search::plan::Plan;
use crate::search::source::{Entries, Entry, Globs};

/// A directory's time may be too coarse to show a second change, so it is listed again once this long has
/// passed after the first. Some file systems keep only every other second.
const TICK: Duration = Duration::from_millis(20);
const COARSE_TICK: Duration = Duration::from_secs(2);

/// On some that time shows nothing at all.
const LONGEST_UNLISTED: Duration = Duration::from_secs(15);

/// While no file under an operand changes, only so many of its directories are checked at each poll.
const MOST_CHECKED: usize = 256;

pub(super) struct FileSystem(pub(super) Arc<Plan>);

/// An operand. Listing takes far longer than asking whether a directory has changed, so what was found
/// under it is kept.
pub(super) struct Root {
    path: Arc<Path>,
    globs: Arc<Globs>,
    directories: Vec<(PathBuf, Option<Stamp>)>,
    /// Each with whether it is a link.
    files: Vec<(Arc<Path>, bool)>,
    listed_at: Instant,
    /// A listing from before this time may lack a file.
    settled_at: Instant,
    /// The stamps of the files at the last poll, and the directory that is to be checked next.
    stamps: Vec<Stamp>,
    next_checked: usize,
}

#[derive(Default)]
pub(super) struct Listing {
    pub(super) files: Vec<Listed>,
    pub(super) problems: Vec<(PathBuf, Problem)>,
}

pub(super) enum Problem {
    MissingOperand,
    LinkToDirectory,
    Failed(io::Error),
}

struct RealFile {
    file: File,
    id: FileId,
}

impl Root {
    pub(super) fn new(path: &Path, globs: Globs) -> Root {
        Root {
            path: path.into(),
            globs: Arc::new(globs),
            directories: Vec::new(),
            files: Vec::new(),
            listed_at: Instant::now(),
            settled_at: Instant::now() + TICK,
            stamps: Vec::new(),
            next_checked: 0,
        }
    }

    pub(super) fn list(&mut self, listing: &mut Listing) {
        let problem = match fs::metadata(&self.path) {
            Ok(found) if found.is_dir() => return self.list_directory(listing),
            Ok(found) if found.is_file() => {
                return listing.files.push(self.listed(&self.path, &found, false));
            }
            Ok(_) => Problem::Failed(io::Error::other("this is not a regular file")),
            Err(error) if is_passing(&error) => Problem::MissingOperand,
            Err(error) => Problem::Failed(error),
        };
        listing.problems.push((self.path.to_path_buf(), problem));
    }

    /// The sizes are taken first, and the directories checked after. So a copy that is not in this
    /// listing was begun after the sizes were taken, and will hold all that is now read.
    fn list_directory(&mut self, listing: &mut Listing) {
        if self.listed_at < self.settled_at || self.listed_at.elapsed() > LONGEST_UNLISTED {
            self.walk(listing);
        }
        let start = listing.files.len();
        for tries_left in (0..3).rev() {
            listing.files.truncate(start);
            for (path, is_link) in &self.files {
                match fs::metadata(path) {
                    Ok(found) if found.is_file() => {
                        listing
                            .files
                            .push(Listed { is_link: *is_link, ..self.listed(path, &found, true) });
                    }
                    Err(error) if !is_passing(&error) => {
                        listing.problems.push((path.to_path_buf(), Problem::Failed(error)));
                    }
                    _ => {}
                }
            }
            if tries_left == 0 || !self.has_changed(&listing.files[start..]) {
                return;
            }
            self.walk(listing);
        }
    }

    /// Whether a directory has, now that these `files` have been found.
    fn has_changed(&mut self, files: &[Listed]) -> bool {
        let stamps = || files.iter().map(|file| file.stamp);
        let mut count = self.directories.len();
        if stamps().eq(self.stamps.iter().copied()) {
            count = count.min(MOST_CHECKED);
        } else {
            self.stamps = stamps().collect();
        }
        let (first, all) = (self.next_checked, &self.directories);
        self.next_checked = (first + count) % all.len();
        let mut checked = (first..first + count).chain([0]).map(|index| &all[index % all.len()]);
        checked.any(|(path, old)| stamp_at(path) != *old)
    }

    fn walk(&mut self, listing: &mut Listing) {
        let mut directories = vec![(self.path.to_path_buf(), stamp_at(&self.path))];
        self.files.clear();
        for (path, entry) in Entries::new(&self.path, self.globs.clone()) {
            match entry {
                Entry::File => self.files.push((path.into(), false)),
                Entry::Link(_) => self.files.push((path.into(), true)),
                Entry::Directory => directories.push((path.clone(), stamp_at(&path))),
                Entry::LinkToDirectory => listing.problems.push((path, Problem::LinkToDirectory)),
                Entry::Failed(error) => listing.problems.push((path, Problem::Failed(error))),
            }
        }
        self.listed_at = Instant::now();
        if directories != self.directories {
            let time = directories[0].1.and_then(|it| it.modified?.duration_since(UNIX_EPOCH).ok());
            let tick =
                if time.is_none_or(|it| it.subsec_nanos() == 0) { COARSE_TICK } else { TICK };
            (self.directories, self.settled_at) = (directories, self.listed_at + tick);
        }
    }

    fn listed(&self, path: &Arc<Path>, found: &Metadata, is_walked: bool) -> Listed {
        let (stamp, globs) = (stamp(path, found), Some(self.globs.clone()));
        Listed { path: path.clone(), stamp, is_link: false, is_walked, globs }
    }
}

impl Disk for FileSystem {
    fn open(&self, path: &Path, is_walked: bool) -> io::Result<Option<Arc<dyn OpenFile>>> {
        let file = match File::open(path) {
            Err(error) if is_passing(&error) => return Ok(None),
            file => file?,
        };
        let id = stamp(path, &file.metadata()?).id;
        Ok(self.0.may_read(&file, is_walked)?.then(|| Arc::new(RealFile { file, id }) as _))
    }

    fn directory_of(&self, path: &Path) -> Arc<Path> {
        // The file itself may have been renamed by now.
        let real = path.is_symlink().then(|| path.canonicalize().ok()).flatten();
        let parent =
            real.as_deref().unwrap_or(path).parent().filter(|it| !it.as_os_str().is_empty());
        let parent = parent.unwrap_or(Path::new("."));
        parent.canonicalize().as_deref().unwrap_or(parent).into()
    }

    fn files_in(&self, directory: &Path) -> Vec<Listed> {
        let listed = |entry: fs::DirEntry| {
            let stamp = stamp(&entry.path(), &entry.metadata().ok().filter(Metadata::is_file)?);
            Some(Listed {
                path: entry.path().into(),
                stamp,
                is_link: false,
                is_walked: true,
                globs: None,
            })
        };
        fs::read_dir(directory).into_iter().flatten().flatten().filter_map(listed).collect()
    }
}

impl ReadAt for RealFile {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        self.file.read_at(buffer, offset)
    }
}

impl OpenFile for RealFile {
    fn stamp(&self) -> io::Result<Stamp> {
        Ok(Stamp { id: self.id, ..stamp(Path::new(""), &self.file.metadata()?) })
    }
}

/// Whether the path leads nowhere, as it may for a moment in any rotation.
fn is_passing(error: &io::Error) -> bool {
    use ErrorKind::{NotADirectory, NotFound, StaleNetworkFileHandle};
    matches!(error.kind(), NotFound | NotADirectory | StaleNetworkFileHandle)
}

fn stamp_at(path: &Path) -> Option<Stamp> {
    Some(stamp(path, &fs::metadata(path).ok()?))
}

#[cfg(unix)]
fn stamp(_: &Path, found: &Metadata) -> Stamp {
    use std::os::unix::fs::MetadataExt;
    let id = FileId { device: found.dev(), inode: found.ino(), created: found.created().ok() };
    Stamp { id, size: found.len(), modified: found.modified().ok(), is_removed: found.nlink() == 0 }
}

/// With no inodes to go by, a file that is renamed is known again only by its bytes.
#[cfg(not(unix))]
fn stamp(path: &Path, found: &Metadata) -> Stamp {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    let inode = BuildHasherDefault::<DefaultHasher>::new().hash_one(path);
    let id = FileId { device: 0, inode, created: found.created().ok() };
    Stamp { id, size: found.len(), modified: found.modified().ok(), is_removed: false }
}
