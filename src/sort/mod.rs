//! Putting texts in the order of their keys, in bounded memory.
//!
//! Texts gather in a `Chunk`. A full chunk is sorted into a *run*, on another thread, while a
//! second chunk fills. The first runs stay in memory and the rest share one temporary file. At the
//! end a heap merges them all, in groups first if their buffers would not fit. `limits` shares out
//! the memory.
//!
//! If only the last few texts are wanted, the chunk is trimmed whenever it has doubled, and from
//! then on keys that are too low are refused.
//!
//! Keys and texts are plain bytes here, so any form of output can be sorted. `output/order/` makes
//! the keys from records.

mod chunk;
mod entry;
mod limits;
mod merge;
mod runs;
mod store;

use std::fmt;
use std::io::{self, Write};
use std::path::PathBuf;

use self::chunk::Chunk;
use self::entry::Entry;
pub(crate) use self::entry::is_lower;
use self::limits::Limits;
use self::merge::Merge;
use self::store::Store;

/// Under a limit, so many bytes may gather beyond twice those that were kept at the last trim.
const SLACK: usize = 64 << 10;

/// Collects the selected records of any number of searches, and gives them back in the order of their
/// [keys](crate::Searcher::sort_keys). Records with equal keys, or none, keep their order.
///
/// What does not fit in memory goes to a temporary file. That has no name, so it vanishes however
/// the program ends.
///
/// ```
/// use jsonfilter::sinks::Sorter;
/// use jsonfilter::{Matcher, Searcher};
///
/// let searcher = Searcher::new(Matcher::new(&"ms > 0".parse()?)).sort_keys("ms".parse()?);
/// let mut slowest = Sorter::new().last(2);
/// searcher.search_slice(br#"{"ms":70} {"ms":8}"#, &mut slowest)?;
/// searcher.search_slice(br#"{"ms":9.5}"#, &mut slowest)?;
/// let mut out = Vec::new();
/// slowest.finish()?.write_to(&mut out)?;
/// assert_eq!(out, b"{\"ms\":9.5}\n{\"ms\":70}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Sorter {
    limits: Limits,
    /// A text with a lower key cannot be among the last, since enough others have this one or a higher.
    lowest_wanted: Vec<u8>,
    /// The size of the chunk when it was last trimmed to those.
    trimmed_size: usize,
    chunk: Chunk,
    store: Store,
    has_failed: bool,
}

/// The texts of a [`Sorter`], in order.
pub struct Sorted {
    merge: Merge,
    /// How many texts are still to be passed over, as they are not among the last.
    unwanted: u64,
    limits: Limits,
}

impl Sorter {
    /// A sorter that keeps every record, in 56 MiB and the system's
    /// [temporary directory](std::env::temp_dir).
    pub fn new() -> Sorter {
        Sorter::default()
    }

    /// Keeps only the last so many `records`. That needs no file, unless they fill a fifth of the memory.
    pub fn last(mut self, records: u64) -> Sorter {
        self.limits.last = Some(records);
        self
    }

    /// Sets how much memory it may take. A larger record is still held whole as it is given back.
    pub fn memory(mut self, bytes: usize) -> Sorter {
        self.limits.memory = bytes;
        self
    }

    /// Sets where its temporary files are made.
    pub fn directory(mut self, directory: impl Into<PathBuf>) -> Sorter {
        self.limits.directory = directory.into();
        self
    }

    /// Whether a text with this key could be among the [last](Self::last). If not, it need not be made.
    #[inline]
    #[doc(hidden)]
    pub fn wants(&self, key: &[u8]) -> bool {
        self.limits.last.is_none_or(|last| last > 0 && !is_lower(key, &self.lowest_wanted))
    }

    /// Adds any `text` under a `key`, such as a [record's](crate::Record::sort_key). Keys are compared
    /// as bytes. If this fails, as on a full disk, texts are lost, so [`finish`](Self::finish) fails too.
    #[inline]
    pub fn add(&mut self, key: &[u8], text: &[u8]) -> io::Result<()> {
        if !self.wants(key) {
            return Ok(());
        }
        let entry = Entry { key, text };
        if !self.needs_trim() && self.chunk.has_room(entry, self.limits.for_chunk()) {
            self.chunk.push(entry);
            return Ok(());
        }
        let outcome = self.add_after_making_room(entry);
        self.has_failed |= outcome.is_err();
        outcome.map_err(|error| self.limits.explain(error))
    }

    /// Whether an [`add`](Self::add) has failed.
    #[doc(hidden)]
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Ends the collecting.
    pub fn finish(mut self) -> io::Result<Sorted> {
        self.trim();
        let Sorter { limits, chunk, store, has_failed, .. } = self;
        let lost = || Err(io::Error::other("an earlier write has failed"));
        let merge = if has_failed { lost() } else { store.finish(chunk, &limits) };
        let merge = merge.map_err(|error| limits.explain(error))?;
        let unwanted = limits.last.map_or(0, |last| merge.len().saturating_sub(last));
        Ok(Sorted { merge, unwanted, limits })
    }

    #[inline(never)]
    fn add_after_making_room(&mut self, entry: Entry) -> io::Result<()> {
        let memory = self.limits.for_chunk();
        let was_full = !self.chunk.has_room(entry, memory);
        self.trim();
        // With less room than this, it would soon have to be trimmed again.
        if was_full && !self.chunk.has_room(entry, memory / 2) {
            self.store.add_chunk(&mut self.chunk, &self.limits)?;
            if !self.chunk.has_room(entry, memory) {
                return self.store.add_alone(entry.checked()?, &self.limits);
            }
        }
        self.chunk.push(entry);
        Ok(())
    }

    #[inline]
    fn needs_trim(&self) -> bool {
        self.limits.last.is_some() && self.chunk.size() >= 2 * self.trimmed_size + SLACK
    }

    /// Drops the texts of the chunk that cannot be among the last.
    fn trim(&mut self) {
        let Some(last) = self.limits.last else { return };
        if let Some(lowest) = self.chunk.keep_last(last.try_into().unwrap_or(usize::MAX)) {
            self.lowest_wanted = lowest.max(&self.lowest_wanted).to_vec();
        }
        self.trimmed_size = self.chunk.size();
    }
}

impl Sorted {
    /// The next text, unless all have been given. This fails if the temporary file cannot be read.
    #[inline]
    pub fn next_text(&mut self) -> io::Result<Option<&[u8]>> {
        let Sorted { merge, unwanted, limits } = self;
        let explain = |error| limits.explain(error);
        for _ in 0..std::mem::take(unwanted) {
            merge.next_entry().map_err(explain)?;
        }
        Ok(merge.next_entry().map_err(explain)?.map(|entry| entry.text))
    }

    /// Writes each text with a line feed after it. `writer` should have a buffer.
    pub fn write_to(mut self, mut writer: impl Write) -> io::Result<()> {
        while let Some(text) = self.next_text()? {
            writer.write_all(text)?;
            writer.write_all(b"\n")?;
        }
        writer.flush()
    }
}

impl fmt::Debug for Sorter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sorter").field("limits", &self.limits).finish_non_exhaustive()
    }
}

impl fmt::Debug for Sorted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sorted").finish_non_exhaustive()
    }
}
