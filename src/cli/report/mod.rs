//! Telling the user what a search finds: records on standard output, and all else on standard
//! error. This goes through the inputs, `sink` hears of what is in each, and a printer writes it.

mod cut_strings;
mod explanations;
mod held;
mod labels;
mod left_out;
mod missed_window;
mod other_arrays;
mod other_files;
mod records;
mod sink;

use std::io::{self, ErrorKind};
use std::path::Path;

use jsonfilter::{Search, SearchError, Searcher, Summary, Turn};

use self::cut_strings::CutStrings;
pub use self::explanations::ExplanationPrinter;
use self::left_out::LeftOut;
use self::missed_window::MissedWindow;
use self::other_arrays::OtherArrays;
use self::other_files::OtherFiles;
pub use self::records::RecordPrinter;
use self::sink::InputSink;
use super::advice::Adviser;
use super::answer::Mode;
use super::args::OnInvalid;
use super::console::Console;
use super::inputs::Inputs;
use super::live::Watched;
use super::message::{Message, counted, describe};
use super::output::WriteError;
use super::request::Request;
use super::{misreading, stdio};

/// How many invalid records get a message of their own.
const MOST_WARNINGS: u64 = 10;

pub enum Printer<'a> {
    Records(RecordPrinter),
    Explanations(ExplanationPrinter<'a>),
    /// The records are only counted.
    Nothing,
}

/// What has been met and told so far.
pub struct Report<'a> {
    pub printer: Printer<'a>,
    pub summary: Summary,
    pub adviser: Option<Adviser>,
    inputs: &'a Inputs,
    json_only: Option<&'static str>,
    /// What text that is not UTF-8 is compared as.
    not_utf8_as: &'static str,
    /// The invalid records that a sink has heard of.
    invalid: u64,
    other_files: OtherFiles,
    other_arrays: OtherArrays,
    /// That of `--records`, if a slip in it is to be pointed out.
    records_path: Option<&'a jsonfilter::Path>,
    cut_strings: Option<Watched<CutStrings>>,
    left_out: Option<Watched<LeftOut>>,
    pub window: MissedWindow,
    /// Whether the inputs that are left are not to be read.
    pub is_over: bool,
    /// Whether an input was LDIF, with no attribute named.
    pub lacked_attribute: bool,
}

impl<'a> Report<'a> {
    /// For an LDAP search, which has less to tell of than one of JSON records.
    pub fn of_entries(printer: Printer<'a>, inputs: &'a Inputs) -> Report<'a> {
        Report {
            printer,
            inputs,
            summary: Summary::default(),
            adviser: None,
            json_only: None,
            not_utf8_as: "bytes",
            invalid: 0,
            other_files: OtherFiles::default(),
            other_arrays: OtherArrays::default(),
            records_path: None,
            cut_strings: None,
            left_out: None,
            window: MissedWindow::default(),
            is_over: false,
            lacked_attribute: false,
        }
    }

    pub fn of_request(printer: Printer<'a>, request: &'a Request, gives_hints: bool) -> Report<'a> {
        let Request { question, args, inputs, json_only } = request;
        Report {
            json_only: *json_only,
            not_utf8_as: "U+FFFD",
            records_path: args.records.as_ref().filter(|_| gives_hints),
            cut_strings: args.inside.clone().map(|path| Watched::new(CutStrings::new(path))),
            left_out: Some(Watched::new(LeftOut::new(question.clone()))),
            ..Report::of_entries(printer, inputs)
        }
    }

    /// `conclude` prints what is known only at the end, ahead of the last warnings.
    pub fn search(
        &mut self,
        searcher: &Searcher,
        console: &mut Console,
        conclude: impl FnOnce(Search, &Summary, &mut Console) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        stdio::widen_pipes();
        let mut search = searcher.search_inputs(self.inputs.iter());
        let (mut had_input, mut written) = (false, Ok(()));
        while !self.is_over
            && written.is_ok()
            && let Some(turn) = search.next_input()
        {
            had_input = true;
            written = self.input(turn, console);
        }
        console.out.progress.forbid();
        let written = written.and_then(|()| conclude(search, &self.summary, console));
        // What has been printed may lack records, so this is told even if the output is closed.
        let cut_strings = self.cut_strings.as_ref().and_then(|it| it.lock().warning());
        let left_out = self.left_out.iter().flat_map(|it| it.lock().warnings());
        console.warn_of_all(cut_strings.into_iter().chain(left_out))?;
        written?;
        if !had_input && self.inputs.has_globs() {
            console.warn("no file was searched, since --glob chose none")?;
        }
        self.sum_up(console)
    }

    fn sum_up(&self, console: &mut Console) -> Result<(), WriteError> {
        if let Some(warning) = self.other_files.warning() {
            console.warn(warning)?;
        }
        if let Some(path) = self.records_path
            && self.summary.unwrapped + self.summary.records == 0
            && let Some(warning) = self.other_arrays.warning(path, self.summary.invalid == 0)
        {
            console.warn(warning)?;
        }
        if self.inputs.on_invalid() == OnInvalid::Warn && self.invalid > 0 {
            console.say(&invalid_total(self.invalid))?;
        }
        Ok(())
    }

    fn input(&mut self, turn: Turn, console: &mut Console) -> Result<(), WriteError> {
        let path = &turn.path().to_owned();
        let mut sink = InputSink::new(self, path, console);
        let (outcome, summary) = (turn.search(&mut sink), sink.summary);
        self.summary += summary;
        self.lacked_attribute |= matches!(outcome, Err(SearchError::NoAttribute));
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
            Err(SearchError::NoAttribute) if let Some(what) = self.json_only => {
                Some(format!("the input is LDIF, and {what} is for JSON records"))
            }
            Err(error @ SearchError::NoAttribute) => Some(format!("{error} with --attr")),
            Err(error) => Some(error.to_string()),
        };
        if summary.malformed > 0 && self.inputs.on_invalid() != OnInvalid::Skip {
            console.say(&Message::new(format_args!(
                "{}: warning: {} became U+FFFD; if the encoding is another, name it with --encoding",
                stdio::name(path),
                counted(summary.malformed, "malformed sequence"),
            )))?;
        }
        if let (Printer::Records(printer), true) = (&mut self.printer, is_opened) {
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
    if error.kind() != ErrorKind::NotFound || !(is_piece || misreading::is_filter(path)) {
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
