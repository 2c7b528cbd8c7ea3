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

/// The places from which a glob with a slash may count the paths under `root`.
pub(super) fn starts(root: &Path) -> Vec<PathBuf> {
    let here = root.is_absolute().then(std::env::current_dir).and_then(Result::ok);
    [root.into(), "".into(), ".".into(), "/".into()].into_iter().chain(here).collect()
}

/// Whether a walk takes the file, or enters the directory, at `path`.
pub(super) fn keeps(globs: &[Glob], starts: &[PathBuf], path: &Path, is_directory: bool) -> bool {
    match globs.iter().rfind(|glob| glob.matches(starts, path, is_directory)) {
        Some(glob) => glob.keeps,
        None => is_directory || globs.iter().all(|glob| !glob.keeps),
    }
}
