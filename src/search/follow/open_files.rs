//! The files that are held open, so that they can be read even after they are renamed or removed.

use std::collections::{BTreeSet, HashMap};
use std::io;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::disk::{Disk, OpenFile};
use super::log::{Log, LogId};

/// With those that are being read, this stays under 256, which is the lowest usual limit.
pub(super) const MOST_OPEN: usize = 200;

pub(super) struct OpenFiles {
    pub(super) disk: Box<dyn Disk>,
    most: usize,
    /// Each with how lately it was active.
    held: HashMap<LogId, (Arc<dyn OpenFile>, Activity)>,
    by_activity: BTreeSet<Activity>,
}

type Activity = (Duration, Option<SystemTime>, LogId);

impl OpenFiles {
    pub(super) fn new(disk: Box<dyn Disk>, most: usize) -> OpenFiles {
        OpenFiles { disk, most, held: HashMap::new(), by_activity: BTreeSet::new() }
    }

    pub(super) fn held(&self, id: LogId) -> Option<&Arc<dyn OpenFile>> {
        self.held.get(&id).map(|(file, _)| file)
    }

    /// The log's file, unless it has moved since it was last seen. The least active may be closed.
    pub(super) fn get(&mut self, id: LogId, log: &Log) -> io::Result<Option<Arc<dyn OpenFile>>> {
        let file = match self.held(id) {
            Some(file) => file.clone(),
            None => match self.disk.open(&log.path, log.is_walked)? {
                Some(file) if file.stamp()?.id == log.stamp.id => file,
                _ => return Ok(None),
            },
        };
        self.hold(file.clone(), (log.changed, log.stamp.modified, id));
        if self.held.len() > self.most
            && let Some(&(.., least)) = self.by_activity.first()
        {
            self.close(least);
        }
        Ok(Some(file))
    }

    /// The file of one log is now that of another.
    pub(super) fn pass_on(&mut self, from: LogId, to: LogId) {
        self.close(to);
        if let Some((file, (changed, modified, _))) = self.held.get(&from).cloned() {
            self.close(from);
            self.hold(file, (changed, modified, to));
        }
    }

    pub(super) fn close(&mut self, id: LogId) {
        if let Some((_, activity)) = self.held.remove(&id) {
            self.by_activity.remove(&activity);
        }
    }

    fn hold(&mut self, file: Arc<dyn OpenFile>, activity @ (.., id): Activity) {
        self.close(id);
        self.held.insert(id, (file, activity));
        self.by_activity.insert(activity);
    }
}
