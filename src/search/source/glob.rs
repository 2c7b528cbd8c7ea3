use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

use globset::{GlobBuilder, GlobMatcher};

/// A pattern that keeps files in a [`Walk`](super::Walk), or with `!` before it drops files and
/// whole directories.
///
/// The syntax is ripgrep's: `*`, `?`, `[a-z]`, `{a,b}`, and `**` for any number of directories. A
/// glob with no slash is tried on an entry's name, and one that ends in a slash only on
/// directories. Any other is tried on the whole path, and on the part below the walk's root.
#[derive(Clone, Debug)]
pub struct Glob {
    matcher: Arc<GlobMatcher>,
    keeps: bool,
    only_directories: bool,
    is_for_paths: bool,
}

/// Why a text is no [`Glob`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GlobError(String);

impl FromStr for Glob {
    type Err = GlobError;

    fn from_str(text: &str) -> Result<Glob, GlobError> {
        let signed = text.strip_prefix('!').unwrap_or(text);
        let whole = signed.strip_suffix('/').unwrap_or(signed);
        let pattern = whole.strip_prefix("./").or(whole.strip_prefix('/')).unwrap_or(whole);
        if pattern.is_empty() {
            return Err(GlobError("the glob names nothing".to_owned()));
        }
        let mut builder = GlobBuilder::new(pattern);
        let glob =
            builder.literal_separator(true).backslash_escape(true).empty_alternates(true).build();
        let glob = glob.map_err(|error| GlobError(error.kind().to_string()))?;
        Ok(Glob {
            matcher: Arc::new(glob.compile_matcher()),
            keeps: signed.len() == text.len(),
            only_directories: whole.len() < signed.len(),
            is_for_paths: whole.contains('/'),
        })
    }
}

impl Glob {
    fn matches(&self, starts: &[PathBuf], path: &Path, is_directory: bool) -> bool {
        if self.only_directories && !is_directory {
            return false;
        }
        if !self.is_for_paths {
            return path.file_name().is_some_and(|name| self.matcher.is_match(name));
        }
        let mut below = starts.iter().filter_map(|start| path.strip_prefix(start).ok());
        below.any(|rest| self.matcher.is_match(rest))
    }
}

/// What a walk takes under one root.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Globs {
    list: Vec<Glob>,
    /// The places from which a glob with a slash may count a path.
    starts: Vec<PathBuf>,
}

impl Globs {
    pub(super) fn new(list: Vec<Glob>, root: &Path) -> Globs {
        let is_needed = root.is_absolute() && !list.is_empty();
        let here = is_needed.then(std::env::current_dir).and_then(Result::ok);
        let starts = [root.into(), "".into(), ".".into(), "/".into()].into_iter().chain(here);
        Globs { list, starts: starts.collect() }
    }

    /// Those for the members of the archive at `path`. If it `is_walked`, the globs that keep files
    /// were meant to choose the archive itself.
    pub(super) fn within_archive(&self, path: &Path, is_walked: bool) -> Globs {
        let list = self.list.iter().filter(|glob| !(is_walked && glob.keeps)).cloned().collect();
        Globs { list, starts: self.starts.iter().cloned().chain([path.into()]).collect() }
    }

    /// Whether a walk takes the file, or enters the directory, at `path`.
    pub(super) fn keeps(&self, path: &Path, is_directory: bool) -> bool {
        if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) {
            return false;
        }
        match self.list.iter().rfind(|glob| glob.matches(&self.starts, path, is_directory)) {
            Some(glob) => glob.keeps,
            None => is_directory || self.list.iter().all(|glob| !glob.keeps),
        }
    }
}
