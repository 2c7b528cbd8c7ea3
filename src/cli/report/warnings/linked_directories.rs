//! The links to directories, which a walk does not follow.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::names::Names;
use crate::cli::message::counted;
use crate::cli::stdio;

/// Clones share the links, since walks run on other threads.
#[derive(Clone, Default)]
pub struct LinkedDirectories(Arc<Mutex<Vec<PathBuf>>>);

impl LinkedDirectories {
    pub fn add(&self, link: PathBuf) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(link);
    }

    /// A link is left out if its target is searched anyway, as part of one of the `operands`.
    pub fn warning(&self, operands: &[PathBuf]) -> Option<String> {
        let links = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        links.first()?;
        let roots: Vec<_> = operands.iter().filter_map(|it| it.canonicalize().ok()).collect();
        let is_searched = |link: &Path| {
            link.canonicalize().is_ok_and(|target| roots.iter().any(|root| reaches(root, &target)))
        };
        let mut names = Names::default();
        for link in links.iter().filter(|link| !is_searched(link)) {
            names.add(|| stdio::name(link));
        }
        let (list, links) = (names.list()?, counted(names.count, "link"));
        let (verb, one) = if names.count == 1 { ("was", "it") } else { ("were", "one") };
        Some(format!(
            "{links} to a directory {verb} not followed: {list}; to search {one}, give it as an operand"
        ))
    }
}

fn reaches(root: &Path, target: &Path) -> bool {
    let is_visible = |name: &std::ffi::OsStr| !name.as_encoded_bytes().starts_with(b".");
    target.strip_prefix(root).is_ok_and(|below| below.iter().all(is_visible))
}
