//! Telling the user what a search finds: records on standard output, and all else on standard
//! error. This goes through the inputs, `sink` hears of what is in each, and a printer writes it.

mod cut_strings;
mod explanations;
mod other_arrays;
mod other_files;
mod records;
mod sample;
mod sink;

use std::io::{self, ErrorKind};
use std::path::Path;

use jsonfilter::{SearchError, Searcher, Summary, Turn};

use self::cut_strings::CutStrings;
pub use self::explanations::ExplanationPrinter;
use self::other_arrays::OtherArrays;
use self::other_files::OtherFiles;
pub use self::records::{Mode, RecordPrinter};
pub use self::sample::Sample;
use self::sink::InputSink;
use super::args::OnInvalid;
use super::console::Console;
use super::message::{Message, counted, describe};
use super::output::WriteError;
use super::request::Request;
use super::{filter, stdio};

/// How many invalid records get a message of their own.
const MOST_WARNINGS: u64 = 10;

pub enum Printer<'a> {
    Records(RecordPrinter),
    Explanations(ExplanationPrinter<'a>),
}

/// What has been met and told so far.
pub struct Report<'a> {
    pub printer: Printer<'a>,
    pub summary: Summary,
    pub sample: Sample,
    on_invalid: OnInvalid,
    /// The invalid records that a sink has heard of.
    invalid: u64,
    other_files: OtherFiles,
    other_arrays: OtherArrays,
    cut_strings: CutStrings,
    /// Whether the inputs that are left are not to be read.
    is_over: bool,
}

impl<'a> Report<'a> {
    pub fn new(printer: Printer<'a>, on_invalid: OnInvalid) -> Report<'a> {
        Report {
            printer,
            summary: Summary::default(),
            sample: Sample::default(),
            on_invalid,
            invalid: 0,
            other_files: OtherFiles::default(),
            other_arrays: OtherArrays::default(),
            cut_strings: CutStrings::default(),
            is_over: false,
        }
    }

    pub fn search(
        &mut self,
        searcher: &Searcher,
        request: &Request,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let inputs = &request.inputs;
        stdio::widen_pipes();
        let mut search = searcher.search_inputs(inputs.iter());
        let mut had_input = false;
        while !self.is_over
            && let Some(turn) = search.next_input()
        {
            had_input = true;
            self.input(turn, console)?;
        }
        drop(search);
        console.out.progress.forbid();
        if !had_input && inputs.has_globs() {
            console.warn("no file was searched, since --glob chose none")?;
        }
        if let Some(warning) = self.other_files.warning() {
            console.say(&warning)?;
        }
        if let Some(warning) =
            request.args.inside.as_ref().and_then(|it| self.cut_strings.warning(it))
        {
            console.warn(warning)?;
        }
        if let Some(path) = &request.args.records
            && self.summary.unwrapped + self.summary.records == 0
            && let Some(warning) = self.other_arrays.warning(path)
        {
            console.warn(warning)?;
        }
        if self.on_invalid == OnInvalid::Warn && self.invalid > 0 {
            console.say(&invalid_total(self.invalid))?;
        }
        Ok(())
    }

    fn input(&mut self, turn: Turn, console: &mut Console) -> Result<(), WriteError> {
        let path = &turn.path().to_owned();
        let mut sink = InputSink::new(self, path, console);
        let (outcome, summary) = (turn.search(&mut sink), sink.summary);
        self.summary += summary;
        let is_opened = !matches!(outcome, Err(SearchError::Open(_)));
        let failure = match outcome {
            Ok(_) => None,
            Err(SearchError::NoRecords { looks_like, .. }) => {
                self.other_files.add(path, looks_like);
                None
            }
            Err(SearchError::Sink(error)) => return Err(error.into()),
            Err(SearchError::Open(error)) => Some(advise(path, &error)),
            Err(SearchError::Read(error)) => Some(describe(&error)),
            Err(error @ SearchError::NoAttribute) => Some(format!("{error} with --attr")),
            Err(error) => Some(error.to_string()),
        };
        if summary.malformed > 0 && self.on_invalid != OnInvalid::Skip {
            console.say(&Message::new(format_args!(
                "{}: warning: {} became U+FFFD; if the encoding is another, name it with --encoding",
                stdio::name(path),
                counted(summary.malformed, "malformed sequence"),
            )))?;
        }
        if let (Printer::Records(printer), true) = (&self.printer, is_opened) {
            printer.input(summary.selected, path, &mut console.out)?;
            self.is_over |= printer.mode == Mode::Quiet && summary.selected > 0;
        }
        if let Some(cause) = failure {
            console.fail(&Message::new(format_args!("{}: {cause}", stdio::name(path))))?;
        }
        // The next input may be slow to find or to search.
        console.out.flush()?;
        console.out.progress.finish_input(path);
        console.out.tick(path, 0)
    }
}

/// Points out a missing file that is more likely a piece of the filter.
fn advise(path: &Path, error: &io::Error) -> String {
    let is_piece = ["and", "or"].iter().any(|word| path.as_os_str().eq_ignore_ascii_case(word));
    let cause = describe(error);
    if error.kind() != ErrorKind::NotFound || !(is_piece || filter::is_filter(path)) {
        return cause;
    }
    format!("{cause}; if this is part of the filter, put all of that in single quotes")
}

fn invalid_total(count: u64) -> Message {
    let shown =
        if count > MOST_WARNINGS { format!(", {MOST_WARNINGS} shown") } else { String::new() };
    let count = counted(count, "invalid record");
    Message::new(format_args!("{count} in all{shown}; see --invalid to skip or print such text"))
}
