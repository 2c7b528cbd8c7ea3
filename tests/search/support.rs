use std::io::{self, Cursor, Read};
use std::ops::ControlFlow;

use jsonfilter::formats::Caveat;
use jsonfilter::sinks::Sorter;
use jsonfilter::{Input, InvalidRecord, Matcher, Record, Searcher, Sink, StepLimitError, Summary};

pub fn searcher(filter: &str) -> Searcher {
    Searcher::new(Matcher::new(&filter.parse().unwrap()))
}

/// Selects every valid record, so that an inner object taken for one would show.
pub fn everything() -> Searcher {
    searcher("no_such_field = 1").invert(true)
}

/// All that a sink was told.
#[derive(Debug, Default, PartialEq)]
pub struct Transcript {
    /// `LINE RECORD` for what was selected, `LINE-RECORD` for context, and `LINE:COLUMN MESSAGE` for the rest.
    pub events: Vec<String>,
    /// The selected records, as they would be printed.
    pub output: Vec<u8>,
    pub invalid: Vec<Option<String>>,
    pub dns: Vec<String>,
    pub summary: Summary,
    pub stop_after: Option<usize>,
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

impl Transcript {
    fn note(&mut self, event: String) -> io::Result<ControlFlow<()>> {
        self.events.push(event);
        let stops = self.stop_after == Some(self.events.len());
        Ok(if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }

    pub fn read(mut self, searcher: &Searcher, reader: impl Read + Send + 'static) -> Transcript {
        self.summary = searcher.search_reader(reader, &mut self).unwrap();
        self
    }
}

impl Sink for Transcript {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.output.extend([record.bytes(), b"\n"].concat());
        self.dns.extend(record.dn().map(text));
        self.note(format!("{} {}", record.line(), text(record.dn().unwrap_or(record.bytes()))))
    }

    fn context(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.note(format!("{}-{}", record.line(), text(record.dn().unwrap_or(record.bytes()))))
    }

    fn invalid(&mut self, record: &InvalidRecord<'_>) -> io::Result<ControlFlow<()>> {
        self.invalid.push(record.bytes().map(text));
        let path = record.records_path().map(|path| format!(" at {path}")).unwrap_or_default();
        self.note(format!("{}:{} {record}{path}", record.line(), record.column()))
    }

    fn undecided(&mut self, record: &Record<'_>, _: StepLimitError) -> io::Result<ControlFlow<()>> {
        self.note(format!("{} undecided", record.line()))
    }

    fn sampled(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        let objects: Vec<_> = record.objects().map(text).collect();
        self.note(format!("{} sample {}", record.line(), objects.join(" ")))
    }

    fn not_utf8(&mut self, line: u64, column: u64) -> io::Result<()> {
        self.note(format!("{line}:{column} not UTF-8")).map(drop)
    }
}

/// Gives at most `size` bytes a read, and is interrupted before each.
pub struct Trickle {
    bytes: Cursor<Vec<u8>>,
    size: usize,
    interrupt: bool,
}

impl Trickle {
    pub fn new(bytes: &[u8], size: usize) -> Trickle {
        Trickle { bytes: Cursor::new(bytes.to_vec()), size, interrupt: false }
    }
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupt = !self.interrupt;
        if self.interrupt {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// Searches with reads of each of `sizes`, on one thread and on three. All must agree.
#[track_caller]
pub fn search_by(
    searcher: &Searcher,
    input: &[u8],
    sizes: impl IntoIterator<Item = usize>,
) -> Transcript {
    let run = |threads, size| {
        Transcript::default().read(&searcher.clone().threads(threads), Trickle::new(input, size))
    };
    let whole = run(1, usize::MAX);
    for size in sizes {
        for threads in [1, 3] {
            let shown = input[..input.len().min(2000)].escape_ascii();
            assert_eq!(run(threads, size), whole, "{threads} threads, reads of {size}: {shown}");
        }
    }
    whole
}

/// Searches with reads of a spread of sizes.
#[track_caller]
pub fn search(searcher: &Searcher, input: impl AsRef<[u8]>) -> Transcript {
    search_by(searcher, input.as_ref(), [1, 2, 3, 7, 16, 37])
}

#[track_caller]
pub fn assert_events(searcher: &Searcher, input: impl AsRef<[u8]>, expected: &[&str]) {
    let input = input.as_ref();
    assert_eq!(search(searcher, input).events, expected, "{}", input.escape_ascii());
}

pub fn sorted_lines(sorter: Sorter) -> Vec<String> {
    let mut out = Vec::new();
    sorter.finish().unwrap().write_to(&mut out).unwrap();
    text(&out).lines().map(String::from).collect()
}

/// Searches `inputs`, which are named by their numbers and read in pieces of `read_size`.
pub fn search_all(
    searcher: &Searcher,
    inputs: &[impl AsRef<[u8]>],
    read_size: usize,
    sink: &mut impl Sink,
) -> Vec<Caveat> {
    let inputs = inputs.iter().enumerate().map(|(number, input)| {
        Input::from_reader(number.to_string(), Trickle::new(input.as_ref(), read_size))
    });
    let mut search = searcher.search_inputs(inputs.collect::<Vec<_>>());
    while let Some(turn) = search.next_input() {
        turn.search(sink).unwrap();
    }
    search.caveats()
}
