//! A file system in memory, which gives a freed inode to the next file as ext4 does.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use super::history::World;
use crate::decode::ReadAt;
use crate::search::follow::disk::{Disk, FileId, Listed, OpenFile, Stamp};

/// A file's place among all that there have been.
pub(super) type Key = usize;

#[derive(Default)]
pub(super) struct Files {
    pub(super) all: Vec<File>,
    pub(super) names: BTreeMap<PathBuf, Key>,
    pub(super) now: Duration,
    pub(super) keeps_creation_times: bool,
}

pub(super) struct File {
    pub(super) bytes: Vec<u8>,
    pub(super) modified: Duration,
    pub(super) times_open: usize,
    pub(super) is_removed: bool,
    inode: u64,
}

/// Any call may let the history go on, so that things change in the middle of a poll.
#[derive(Clone)]
pub(super) struct FakeDisk(pub(super) Arc<Mutex<World>>);

struct FakeFile(FakeDisk, Key);

impl Files {
    pub(super) fn create(&mut self, path: PathBuf) -> Key {
        let is_taken = |inode: &u64| {
            self.all.iter().any(|it| it.inode == *inode && (!it.is_removed || it.times_open > 0))
        };
        let inode = (0..).find(|inode| !is_taken(inode)).unwrap();
        self.all.push(File {
            bytes: Vec::new(),
            modified: self.now,
            times_open: 0,
            is_removed: false,
            inode,
        });
        assert!(self.names.insert(path, self.all.len() - 1).is_none());
        self.all.len() - 1
    }

    pub(super) fn change(&mut self, key: Key) -> &mut Vec<u8> {
        self.all[key].modified = self.now;
        &mut self.all[key].bytes
    }

    pub(super) fn rename(&mut self, key: Key, path: PathBuf) {
        self.names.retain(|_, it| *it != key);
        assert!(self.names.insert(path, key).is_none());
    }

    pub(super) fn remove(&mut self, key: Key) {
        self.names.retain(|_, it| *it != key);
        self.all[key].is_removed = true;
    }

    pub(super) fn list(&self, is_wanted: impl Fn(&Path) -> bool) -> Vec<Listed> {
        let listed = |(path, &key): (&PathBuf, &Key)| Listed {
            path: path.as_path().into(),
            stamp: self.stamp(key),
            is_link: false,
            is_walked: true,
            globs: None,
        };
        self.names.iter().filter(|(path, _)| is_wanted(path)).map(listed).collect()
    }

    fn stamp(&self, key: Key) -> Stamp {
        let File { ref bytes, modified, is_removed, inode, .. } = self.all[key];
        let time = |since| SystemTime::UNIX_EPOCH + since;
        let created = self.keeps_creation_times.then(|| time(Duration::from_nanos(key as u64)));
        let id = FileId { device: 0, inode, created };
        Stamp { id, size: bytes.len() as u64, modified: Some(time(modified)), is_removed }
    }
}

impl FakeDisk {
    fn with<T>(&self, call: impl FnOnce(&mut Files) -> T) -> T {
        let mut world = self.0.lock().unwrap();
        world.race();
        call(&mut world.files)
    }
}

impl Disk for FakeDisk {
    fn open(&self, path: &Path, _: bool) -> io::Result<Option<Arc<dyn OpenFile>>> {
        Ok(self.with(|files| {
            let key = *files.names.get(path)?;
            files.all[key].times_open += 1;
            Some(Arc::new(FakeFile(self.clone(), key)) as _)
        }))
    }

    fn directory_of(&self, path: &Path) -> Arc<Path> {
        path.parent().unwrap().into()
    }

    fn files_in(&self, directory: &Path) -> Vec<Listed> {
        self.with(|files| files.list(|path| path.parent() == Some(directory)))
    }
}

impl ReadAt for FakeFile {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        self.0.with(|files| files.all[self.1].bytes.read_at(buffer, offset))
    }
}

impl OpenFile for FakeFile {
    fn stamp(&self) -> io::Result<Stamp> {
        Ok(self.0.with(|files| files.stamp(self.1)))
    }
}

impl Drop for FakeFile {
    fn drop(&mut self) {
        if let Ok(mut world) = self.0.0.lock() {
            world.files.all[self.1].times_open -= 1;
        }
    }
}
