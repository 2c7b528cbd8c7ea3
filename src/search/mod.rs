//! Searching an input on many threads, with the results in input order.
//!
//! The input is read in blocks that ignore where records end. A worker guesses where the first
//! record of its block starts and judges the rest. The calling thread takes the blocks in order,
//! judges what lies across each seam, and accepts a worker's findings only if the guess proves
//! right. So threads change the speed and nothing else.

mod batch;
mod delivery;
mod pool;
mod record;
mod run;
mod sink;
mod source;

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZero;
use std::thread;

pub use record::{InvalidRecord, Record};
pub use sink::Sink;
use source::Source;

use crate::decode::Encoding;
use crate::input::{InputLayout, Rules};
use crate::matcher::Matcher;
use crate::notation::Attribute;

/// Runs a [`Matcher`] over every record of an input, on all cores, and tells a [`Sink`] what it
/// finds in input order. The layout, compression and encoding are found from the input itself.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use jsonfilter::{Matcher, Record, Searcher, Sink};
///
/// struct Lines(Vec<u64>);
///
/// impl Sink for Lines {
///     fn selected(&mut self, record: &Record<'_>) -> std::io::Result<ControlFlow<()>> {
///         self.0.push(record.line());
///         Ok(ControlFlow::Continue(()))
///     }
/// }
///
/// let log = "{\"status\":200}\n{\"status\":503}\nnot a record\n";
/// let searcher = Searcher::new(Matcher::new(&"status >= 500".parse()?));
/// let mut lines = Lines(Vec::new());
/// let summary = searcher.search_reader(log.as_bytes(), &mut lines)?;
/// assert_eq!(lines.0, [2]);
/// assert_eq!((summary.records, summary.selected, summary.invalid), (2, 1, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Searcher {
    matcher: Matcher,
    rules: Rules,
    encoding: Option<Encoding>,
    threads: usize,
    samples: u64,
}

/// What a search met, up to the end of the input or the record at which the sink stopped it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Valid records.
    pub records: u64,
    /// Valid records that were selected.
    pub selected: u64,
    /// Valid records on which a pattern gave up.
    pub undecided: u64,
    /// Invalid records.
    pub invalid: u64,
    /// Bytes of text, after decompression and transcoding.
    pub bytes: u64,
    /// Sequences that the input's encoding does not allow, which were transcoded as U+FFFD. They
    /// are counted only if the input is read to its end.
    pub malformed: u64,
}

/// Why a search ended early. All that came before has reached the sink.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The input could not be read or decompressed.
    #[error(transparent)]
    Read(io::Error),
    /// The sink failed.
    #[error(transparent)]
    Sink(io::Error),
    /// The input is LDIF, and no [attribute](Searcher::attribute) was named.
    #[error("the input is LDIF; name the attribute that holds the JSON with --attr")]
    NoAttribute,
}

impl Searcher {
    /// The size above which a record is invalid, unless [set otherwise](Self::max_record_size):
    /// 256 MiB.
    pub const DEFAULT_MAX_RECORD_SIZE: usize = Rules::DEFAULT_LIMIT;

    /// A searcher that selects the records that `matcher` matches.
    pub fn new(matcher: Matcher) -> Searcher {
        Searcher { matcher, rules: Rules::default(), encoding: None, threads: 0, samples: 0 }
    }

    /// Selects the valid records that do not match instead.
    pub fn invert(mut self, invert: bool) -> Searcher {
        self.rules.invert = invert;
        self
    }

    /// Sets how many threads judge records. The default, 0, is one for each core.
    pub fn threads(self, threads: usize) -> Searcher {
        Searcher { threads, ..self }
    }

    /// Sets how records are laid out in the input.
    pub fn layout(mut self, layout: InputLayout) -> Searcher {
        self.rules.layout = layout;
        self
    }

    /// Sets the encoding of input that has no byte-order mark.
    pub fn encoding(self, encoding: Encoding) -> Searcher {
        Searcher { encoding: Some(encoding), ..self }
    }

    /// Lets other text precede a line's record, which is then the longest object that ends the
    /// line.
    pub fn allow_prefix(mut self, allow_prefix: bool) -> Searcher {
        self.rules.allow_prefix = allow_prefix;
        self
    }

    /// Names the attribute whose values are judged in LDIF input. An entry matches if any does.
    pub fn attribute(mut self, attribute: Attribute) -> Searcher {
        self.rules.attribute = Some(attribute);
        self
    }

    /// Sets the size in bytes above which a record is invalid, and is passed over unread.
    pub fn max_record_size(mut self, bytes: usize) -> Searcher {
        // No text is that long, and sums of offsets and limits cannot overflow.
        self.rules.limit = bytes.min(usize::MAX / 4);
        self
    }

    /// Keeps invalid records and [`Sink::not_utf8`] from the sink. Lines that cannot match may then
    /// go unchecked, which is faster, and the [`Summary`] counts those as valid records.
    pub fn skip_invalid(mut self, skip_invalid: bool) -> Searcher {
        self.rules.skip_invalid = skip_invalid;
        self
    }

    /// Shows the first `records` valid records of each input to [`Sink::sampled`]. They are judged
    /// on the calling thread.
    pub fn sample(self, records: u64) -> Searcher {
        Searcher { samples: records, ..self }
    }

    /// Searches all that `reader` yields.
    ///
    /// If the sink stops the search, this returns at once, even while another thread waits on the
    /// reader. That thread ends when its read does, which is why the reader must be `'static`.
    pub fn search_reader(
        &self,
        reader: impl Read + Send + 'static,
        sink: &mut impl Sink,
    ) -> Result<Summary, SearchError> {
        run::run(self, Source::from_reader(reader, self.encoding), sink)
    }

    /// Searches `file` from its current position. It may be a pipe or a device; a regular file is
    /// read by all threads at once, which is faster than [`search_reader`](Self::search_reader).
    pub fn search_file(&self, file: File, sink: &mut impl Sink) -> Result<Summary, SearchError> {
        run::run(self, Source::from_file(file, self.encoding).map_err(SearchError::Read)?, sink)
    }

    fn thread_count(&self) -> usize {
        match self.threads {
            0 => thread::available_parallelism().map_or(1, NonZero::get),
            threads => threads,
        }
    }
}
