//! The pools of one search: that of its inputs, and one for each archive that it is within.
//!
//! An archive shows only once it has been opened, and by then later inputs may have been read ahead. So
//! its members get a pool of their own, and those further out wait meanwhile.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Pool;
use crate::output::BufferPool;
use crate::search::SearchError;
use crate::search::plan::Plan;
use crate::search::source::{FoundArchive, Inputs};

pub(in crate::search) struct Pools {
    plan: Arc<Plan>,
    buffers: BufferPool,
    outermost: Pool,
    archives: Vec<(PathBuf, Pool)>,
    /// The archive that the current input has turned out to be.
    to_enter: Option<(PathBuf, Pool)>,
}

impl Pools {
    pub(in crate::search) fn new(plan: Arc<Plan>, inputs: Inputs, buffers: BufferPool) -> Pools {
        let outermost = Pool::new(plan.clone(), inputs, buffers.clone());
        Pools { plan, buffers, outermost, archives: Vec::new(), to_enter: None }
    }

    /// The path of the input that is to be delivered next, unless all have been.
    pub(in crate::search) fn next_input(&mut self) -> Option<PathBuf> {
        loop {
            let Some((path, kind)) = self.current().next_input() else {
                self.archives.pop()?;
                continue;
            };
            let archive = if kind.is_stream() { None } else { self.current().take_archive() };
            match archive.map(|archive| self.enter(*archive, &path)) {
                Some(Ok(())) => self.end_input(),
                Some(Err(error)) => {
                    self.current().fail_input(error);
                    return Some(path);
                }
                None => return Some(path),
            }
        }
    }

    /// There are more inputs after all. The last must have been delivered.
    pub(in crate::search) fn add_inputs(&mut self, inputs: Inputs) {
        self.outermost.add_inputs(inputs);
    }

    /// The pool that has that input.
    pub(in crate::search) fn current(&mut self) -> &mut Pool {
        self.archives.last_mut().map_or(&mut self.outermost, |(_, pool)| pool)
    }

    pub(in crate::search) fn outermost_archive(&self) -> Option<&Path> {
        self.archives.first().map(|(path, _)| path.as_path())
    }

    /// Has the members of that input come next.
    pub(in crate::search) fn enter(
        &mut self,
        archive: FoundArchive,
        path: &Path,
    ) -> Result<(), SearchError> {
        if self.plan.refuses_archives {
            return Err(archive.refusal());
        }
        let members = archive.enter(path, self.archives.len(), self.plan.thread_count() > 1)?;
        let pool = Pool::new(self.plan.clone(), members, self.buffers.clone());
        self.to_enter = Some((path.to_owned(), pool));
        Ok(())
    }

    pub(in crate::search) fn end_input(&mut self) {
        self.current().end_input();
        self.archives.extend(self.to_enter.take());
    }
}
