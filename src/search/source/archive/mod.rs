//! Tar and zip files as directories: each member becomes an input of its own.
//!
//! An archive is known by its content, so it is opened like any other input and found out at its
//! first block. The search then [enters](FoundArchive::enter) it.
//!
//! The members get a pool of their own (`pool/nested.rs`). Each is `Stored`, like a file, so it can
//! be read at an offset. How that is done depends on the archive:
//!
//! - A member of a plain tar file is a range of that file, which all threads read.
//! - A member of a zip file has its own decompressor, so several are read side by side.
//! - The members of a compressed or piped tar file are read in order, from a `Tape`.

mod read_ahead;
mod sparse;
mod tar;
mod zip;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::tar::Tar;
use self::zip::Zip;
use super::glob::Globs;
use super::input::{Input, Inputs, Origin};
use super::stored::{Access, Stored};
use crate::decode::{ArchiveFormat, Unpacked, invalid};
use crate::search::SearchError;

/// An archive that holds itself must still end.
const MAX_DEPTH: usize = 3;

/// What must be known of an input, should it turn out to be an archive.
#[derive(Clone, Default)]
pub(in crate::search) struct Place {
    /// `None` for a pipe.
    pub(super) stored: Option<Stored>,
    /// Whether it was found in a directory or in another archive.
    pub(super) is_walked: bool,
    pub(super) globs: Option<Arc<Globs>>,
}

pub(in crate::search) struct FoundArchive {
    format: ArchiveFormat,
    bytes: Box<Unpacked>,
    place: Place,
}

/// A regular file in an archive.
struct Member {
    name: Vec<u8>,
    origin: Origin,
}

/// An error is damage to the archive itself.
type Members = Box<dyn Iterator<Item = io::Result<Member>> + Send>;

impl FoundArchive {
    pub(in crate::search) fn new(bytes: Box<Unpacked>, place: Place) -> Option<FoundArchive> {
        Some(FoundArchive { format: bytes.archive?, bytes, place })
    }

    /// The error for a search that takes just one input.
    pub(in crate::search) fn refusal(&self) -> SearchError {
        SearchError::Read(self.format.refusal())
    }

    /// The inputs in the archive at `path`, which lies within `depth` others.
    pub(in crate::search) fn enter(
        self,
        path: &Path,
        depth: usize,
        has_threads: bool,
    ) -> Result<Inputs, SearchError> {
        let FoundArchive { format, bytes, place: Place { stored, is_walked, globs } } = self;
        let no_records =
            SearchError::NoRecords { looks_like: Some(format.what()), has_word: false };
        // Jars and office documents are zip files too.
        if format == ArchiveFormat::Zip
            && is_walked
            && !is_named_zip(path.as_os_str().as_encoded_bytes())
        {
            return Err(no_records);
        } else if depth >= MAX_DEPTH {
            return Err(SearchError::Open(invalid(format!(
                "this archive lies within {MAX_DEPTH} others, so it is not read; unpack the \
                 outermost, and search the directory"
            ))));
        }
        let members: Members = match (format, stored) {
            (ArchiveFormat::Tar, stored) => Box::new(Tar::new(*bytes, stored, has_threads)),
            (ArchiveFormat::Zip, Some(zip))
                if zip.access == Access::Random && !bytes.was_compressed =>
            {
                match Zip::new(zip) {
                    Ok(zip) => Box::new(zip),
                    Err(_) if is_walked && depth == 0 => return Err(no_records),
                    Err(error) => return Err(SearchError::Open(error)),
                }
            }
            (ArchiveFormat::Zip, _) => {
                return Err(SearchError::Open(invalid(
                    "this is a zip archive, which must be read from its end, and so cannot be read here; \
                     save it as a file, or unpack it with `unzip`, and search the directory",
                )));
            }
        };
        let globs = Arc::new(globs.unwrap_or_default().within_archive(path, is_walked));
        let path = path.to_owned();
        Ok(Box::new(members.filter_map(move |member| match member {
            Ok(member) => member.into_input(&path, &globs),
            Err(error) => Some(Input::new(path.clone(), Origin::Failed(error))),
        })))
    }
}

impl Member {
    /// Returns `None` if a walk would pass over such a file, or over a directory on the way to it.
    fn into_input(self, archive: &Path, globs: &Arc<Globs>) -> Option<Input> {
        let steps = self.name.split(|&byte| byte == b'/');
        let mut steps = steps.filter(|step| !matches!(step, [] | [b'.'])).peekable();
        // The name is only a label, so it is put together as text: no step can replace the start.
        let mut path = archive.as_os_str().to_owned();
        while let Some(step) = steps.next() {
            path.push("/");
            path.push(os_string(step));
            if step != b".." && !globs.keeps(Path::new(&path), steps.peek().is_some()) {
                return None;
            }
        }
        Some(Input { globs: Some(globs.clone()), ..Input::new(PathBuf::from(path), self.origin) })
    }
}

/// The member of a zip file that has just one.
pub(in crate::search) fn only_member(zip: Stored) -> Option<Stored> {
    let mut members = Zip::new(zip).ok()?;
    match (members.next()?.ok()?.origin, members.next()) {
        (Origin::Member(stored), None) => Some(stored),
        _ => None,
    }
}

fn is_named_zip(name: &[u8]) -> bool {
    name.last_chunk::<4>().is_some_and(|end| end.eq_ignore_ascii_case(b".zip"))
}

#[cfg(unix)]
fn os_string(bytes: &[u8]) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec())
}

#[cfg(not(unix))]
fn os_string(bytes: &[u8]) -> OsString {
    String::from_utf8_lossy(bytes).into_owned().into()
}
