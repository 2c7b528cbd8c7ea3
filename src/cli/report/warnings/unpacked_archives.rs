//! An archive that is searched beside the directory that it was unpacked into.

use std::collections::HashSet;
use std::hash::BuildHasher;
use std::path::{Component, Path, PathBuf};

use super::names::Names;
use crate::cli::stdio;

#[derive(Default)]
pub struct UnpackedArchives {
    /// The hashes of the directories under which there were records. There may be very many.
    directories: HashSet<u64>,
    last_directory: PathBuf,
    /// The archives with records that have a directory of their name beside them, and that directory.
    archives: Vec<(PathBuf, PathBuf)>,
}

impl UnpackedArchives {
    /// Takes note of a file in which there were records.
    pub fn add_file(&mut self, path: &Path) {
        if let Some(directory) = path.parent().filter(|it| it.as_os_str() != self.last_directory) {
            let hashes: Vec<_> = directory.ancestors().map(|it| self.hash(it)).collect();
            self.directories.extend(hashes);
            directory.clone_into(&mut self.last_directory);
        }
    }

    /// The same for an archive.
    pub fn add_archive(&mut self, path: &Path) {
        let mut directory = path.with_extension("");
        if directory.extension().is_some_and(|it| it == "tar") {
            directory.set_extension("");
        }
        if directory.is_dir() {
            self.archives.push((path.to_owned(), directory));
        }
    }

    pub fn warning(&self) -> Option<String> {
        let mut pairs = Names::default();
        for (archive, directory) in &self.archives {
            if self.directories.contains(&self.hash(directory)) {
                pairs
                    .add(|| format!("{} beside {}/", stdio::name(archive), stdio::name(directory)));
            }
        }
        Some(format!(
            "records may have been counted twice, since both an archive and a directory of its name \
             were searched: {}; remove one, or leave it out with --glob '!NAME'",
            pairs.list()?
        ))
    }

    fn hash(&self, path: &Path) -> u64 {
        let steps: Vec<_> = path.components().filter(|step| *step != Component::CurDir).collect();
        self.directories.hasher().hash_one(steps)
    }
}
