//! Turning full chunks into runs, on a thread of their own so that the search goes on.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::{io, mem, panic};

use super::Limits;
use super::chunk::Chunk;
use super::entry::Entry;
use super::merge::Merge;
use super::runs::{Run, RunFile};

#[derive(Default)]
pub(super) struct Store {
    /// The thread has these for as long as it runs.
    runs: Arc<Mutex<Runs>>,
    thread: Option<JoinHandle<io::Result<()>>>,
}

#[derive(Default)]
struct Runs {
    /// Oldest first.
    list: Vec<Run>,
    /// The size of those that are in memory.
    held: usize,
    /// Made when it is first needed.
    file: Option<RunFile>,
    /// Empty, except while it is being made into a run.
    chunk: Chunk,
}

impl Store {
    /// Starts to make a run of `chunk`, and leaves an empty one in its place.
    pub(super) fn add_chunk(&mut self, chunk: &mut Chunk, limits: &Limits) -> io::Result<()> {
        if chunk.len() == 0 {
            return Ok(());
        }
        mem::swap(&mut self.wait()?.chunk, chunk);
        let (runs, limits) = (self.runs.clone(), limits.clone());
        let work = move || lock(&runs).add_chunk(&limits);
        self.thread = thread::Builder::new().spawn(work.clone()).ok();
        if self.thread.is_some() { Ok(()) } else { work() }
    }

    /// Makes a run of an entry that no chunk could hold.
    pub(super) fn add_alone(&mut self, entry: Entry, limits: &Limits) -> io::Result<()> {
        self.wait()?.add([entry].into_iter(), entry.size(), limits)
    }

    /// Merges all the runs, and the `last` chunk. If their buffers would not fit in memory, groups of
    /// them are first merged into longer ones.
    pub(super) fn finish(mut self, mut last: Chunk, limits: &Limits) -> io::Result<Merge> {
        let mut runs = mem::take(&mut *self.wait()?).list;
        let size = last.size();
        runs.push(Run::in_memory(last.sorted(), size));
        drop(last);
        while count_that_fit(&runs, limits.for_merging()) < runs.len() {
            let (mut file, mut merged) = (RunFile::create(&limits.directory)?, Vec::new());
            while !runs.is_empty() {
                let count = count_that_fit(&runs, limits.for_merging());
                // The runs in memory are the oldest, and so are out of the way of later groups.
                let (mut merge, mut run) =
                    (Merge::new(runs.drain(..count).collect())?, file.start_run());
                while let Some(entry) = merge.next_entry()? {
                    run.add(entry)?;
                }
                merged.push(run.finish()?);
            }
            runs = merged;
        }
        Merge::new(runs)
    }

    /// The runs, once the last chunk is among them.
    fn wait(&mut self) -> io::Result<MutexGuard<'_, Runs>> {
        if let Some(thread) = self.thread.take() {
            thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload))?;
        }
        Ok(lock(&self.runs))
    }
}

impl Runs {
    fn add_chunk(&mut self, limits: &Limits) -> io::Result<()> {
        let mut chunk = mem::take(&mut self.chunk);
        let size = chunk.size();
        self.add(chunk.sorted(), size, limits)?;
        chunk.clear();
        self.chunk = chunk;
        Ok(())
    }

    /// Adds a run of some `entries`, which take `size` bytes.
    fn add<'a>(
        &mut self,
        mut entries: impl ExactSizeIterator<Item = Entry<'a>>,
        size: usize,
        limits: &Limits,
    ) -> io::Result<()> {
        let run = if self.file.is_none() && self.held + size <= limits.for_runs() {
            self.held += size;
            Run::in_memory(entries, size)
        } else {
            let mut run = open(&mut self.file, &limits.directory)?.start_run();
            entries.try_for_each(|entry| run.add(entry))?;
            run.finish()?
        };
        self.list.push(run);
        Ok(())
    }
}

fn open<'a>(file: &'a mut Option<RunFile>, directory: &Path) -> io::Result<&'a mut RunFile> {
    match file {
        Some(file) => Ok(file),
        None => Ok(file.insert(RunFile::create(directory)?)),
    }
}

/// How many of the first `runs` can be merged at once. Fewer than two would never end.
fn count_that_fit(runs: &[Run], memory: usize) -> usize {
    let totals = runs.iter().scan(0, |total, run| {
        *total += run.memory;
        Some(*total)
    });
    totals.take_while(|&total| total <= memory).count().max(2).min(runs.len())
}

fn lock(runs: &Mutex<Runs>) -> MutexGuard<'_, Runs> {
    runs.lock().unwrap_or_else(PoisonError::into_inner)
}
