//! The symbolic links in one walk. A link such as `current.log` often stands beside its target, whose
//! records would then count twice.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::glob::Globs;

#[derive(Default)]
pub(super) struct Links {
    /// The files that only links have led to.
    followed: HashSet<PathBuf>,
    /// The links to directories, since they were last taken.
    pub(super) to_directories: Vec<PathBuf>,
}

impl Links {
    /// Whether the walk from `root` reads the file behind `link` in some other way.
    pub(super) fn is_repeat(&mut self, link: &Path, root: &Path, globs: &Globs) -> bool {
        let (Ok(target), Ok(real_root)) = (link.canonicalize(), root.canonicalize()) else {
            return false;
        };
        let is_walked = target.strip_prefix(real_root).is_ok_and(|below| {
            let mut way = below.ancestors().filter(|it| !it.as_os_str().is_empty());
            way.all(|step| globs.keeps(&root.join(step), step != below))
        });
        is_walked || !self.followed.insert(target)
    }
}
