//! Where each log's file is at one poll, and which files belong to no log.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use foldhash::HashMap;

use super::disk::{FileId, Listed};
use super::log::{Log, LogId, Presence};
use super::open_files::OpenFiles;

pub(super) struct Places<'a> {
    listed: &'a [Listed],
    /// The files that no log has claimed, each with all its names.
    unclaimed: HashMap<FileId, Vec<&'a Listed>>,
    /// The directories that have been looked through for a file that is not listed.
    directories: HashMap<Arc<Path>, Vec<Listed>>,
}

impl<'a> Places<'a> {
    pub(super) fn new(listed: &'a [Listed]) -> Places<'a> {
        let mut unclaimed = HashMap::with_capacity_and_hasher(listed.len(), Default::default());
        for file in listed {
            unclaimed.entry(file.stamp.id).or_insert_with(Vec::new).push(file);
        }
        Places { listed, unclaimed, directories: HashMap::default() }
    }

    /// Has `log` see its file where that is now.
    pub(super) fn find(&mut self, id: LogId, log: &mut Log, files: &OpenFiles, now: Duration) {
        let (path, stamp, presence) = if let Some(names) = self.unclaimed.remove(&log.stamp.id) {
            let file = names.iter().find(|it| it.path.as_os_str() == log.path.as_os_str());
            let file = file.copied().unwrap_or_else(|| best_name(&names));
            // `ln -sf` makes a link under a random name first, and a poll may have found that.
            if file.is_link {
                log.name = file.path.clone();
            }
            (file.path.clone(), file.stamp, Presence::Listed)
        } else if log.presence == Presence::Gone {
            return;
        } else if let Some(stamp) = files.held(id).and_then(|file| file.stamp().ok()) {
            (log.path.clone(), stamp, Presence::Unlisted)
        } else {
            // It may have been renamed to a name that no operand covers.
            let beside = self.directories.entry(log.directory.clone());
            let beside = beside.or_insert_with(|| files.disk.files_in(&log.directory));
            match beside.iter().find(|file| file.stamp.id == log.stamp.id) {
                Some(file) => (file.path.clone(), file.stamp, Presence::Unlisted),
                None => (log.path.clone(), log.stamp, Presence::Gone),
            }
        };
        if path.as_os_str() != log.path.as_os_str() || log.presence == Presence::Gone {
            log.is_in_doubt |= files.held(id).is_none();
            if !log.is_in_doubt {
                log.directory = files.disk.directory_of(&path);
            }
        }
        log.see(path, stamp, presence, now);
    }

    /// The files that are left, in the order of the listing, and each under one name.
    pub(super) fn unclaimed(self) -> Vec<&'a Listed> {
        let is_left = |file: &&Listed| {
            self.unclaimed
                .get(&file.stamp.id)
                .is_some_and(|names| std::ptr::eq(best_name(names), *file))
        };
        self.listed.iter().filter(is_left).take(self.unclaimed.len()).collect()
    }
}

/// Like a walk, this prefers a file's own name to a link.
fn best_name<'a>(names: &[&'a Listed]) -> &'a Listed {
    names.iter().find(|file| !file.is_link).unwrap_or(&names[0])
}
