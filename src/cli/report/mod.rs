//! Running a search, and telling the user what it finds: records on standard output, and all else on
//! standard error. This file goes through the inputs, and `sink` hears of what is in each.

mod sink;
mod warnings;

use std::io::{self, ErrorKind};
use std::mem;
use std::num::NonZero;
use std::path::Path;

use jsonfilter::formats::Caveat;
use jsonfilter::{Search, SearchError, Searcher, Summary, Turn};

use self::sink::InputSink;
use self::warnings::Warnings;
use super::args::OnInvalid;
use super::console::Console;
use super::hints::{Hints, JsonTestCheck};
use super::inputs::Inputs;
use super::message::{Message, counted, describe};
use super::output::Mode;
use super::own_fields::OwnFields;
use super::print::{RecordHandler, sort_failure};
use super::request::Request;
use super::stdout::WriteError;
use super::{mistakes, stdio};

/// How many invalid records get a message of their own.
fn most_invalid_shown(console: &Console) -> u64 {
    if console.warner.is_strict() { u64::MAX } else { 10 }
}

/// A search in progress: what it has met, and what has been said of that.
pub struct Report<'a> {
    pub handler: RecordHandler<'a>,
    pub summary: Summary,
    pub hints: Option<Hints>,
    /// What takes the place of those in an LDAP search.
    pub json_tests: Option<JsonTestCheck>,
    /// For `fields`, on a terminal.
    pub own_fields: Option<OwnFields>,
    pub warnings: Warnings,
    has_warned_of_guess: bool,
    /// Whether an input has had its turn, since the last pause if there has been one.
    has_had_input: bool,
    has_paused: bool,
    has_told_of_limit: bool,
    /// In any one input.
    most_selected: u64,
    /// Whether the inputs that are left are not to be read.
    is_over: bool,
    /// Whether the search has ended, and left no record of any input unread.
    pub has_read_all: bool,
    /// Whether an input was LDIF, with no attribute named.
    pub lacked_attribute: bool,
    /// Whether `--invalid pass` has printed any text.
    pub has_passed_text: bool,
    /// Those of a search that has ended.
    pub caveats: Vec<Caveat>,
    inputs: &'a Inputs,
    /// Whether there are several inputs. A sole operand may turn out to be an archive.
    are_several: bool,
    has_rules: bool,
    json_only_flag: Option<&'static str>,
    /// What text that is not UTF-8 is compared as.
    not_utf8_as: &'static str,
    /// How many invalid records the sinks have been told of.
    invalid: u64,
}

impl<'a> Report<'a> {
    pub fn for_ldap(handler: RecordHandler<'a>, inputs: &'a Inputs) -> Report<'a> {
        Report {
            handler,
            summary: Summary::default(),
            hints: None,
            json_tests: None,
            own_fields: None,
            warnings: Warnings::default(),
            has_warned_of_guess: false,
            has_had_input: false,
            has_paused: false,
            has_told_of_limit: false,
            most_selected: 0,
            is_over: false,
            has_read_all: false,
            lacked_attribute: false,
            has_passed_text: false,
            caveats: Vec::new(),
            inputs,
            are_several: inputs.are_several(),
            has_rules: false,
            json_only_flag: None,
            not_utf8_as: "bytes",
            invalid: 0,
        }
    }

    pub fn new(handler: RecordHandler<'a>, request: &'a Request, gives_hints: bool) -> Report<'a> {
        Report {
            warnings: Warnings::new(request, gives_hints),
            has_rules: request.query.rules().is_some(),
            json_only_flag: request.json_only_flag,
            not_utf8_as: "U+FFFD",
            ..Report::for_ldap(handler, &request.inputs)
        }
    }

    /// Searches all the inputs, each as far as its `limit` of selected records. `print_totals` is called
    /// after the last, ahead of the last warnings.
    pub fn search(
        &mut self,
        searcher: &Searcher,
        limit: NonZero<u64>,
        console: &mut Console,
        print_totals: impl FnOnce(Search, &Summary, &mut Console) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        let links = self.warnings.linked_directories.clone();
        let mut search = searcher.search_inputs(self.inputs.iter(move |link| links.add(link)));
        let written = self.take_turns(&mut search, console);
        self.has_read_all = written.is_ok() && !self.is_over && self.most_selected < limit.get();
        self.caveats = search.caveats();
        let written = written.and_then(|()| print_totals(search, &self.summary, console));
        let written = written.and_then(|()| self.handler.print_held(console));
        self.finish(written, console)
    }

    /// Searches the inputs that `search` has for now.
    pub fn take_turns(
        &mut self,
        search: &mut Search,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        if !self.has_paused {
            stdio::widen_pipes();
        }
        let mut written = Ok(());
        while !self.is_over
            && written.is_ok()
            && let Some(turn) = search.next_input()
        {
            written = self.search_input(turn, console);
        }
        console.out.progress.disable();
        written
    }

    /// Gives what would otherwise wait for the end, since the inputs are followed and may have none.
    pub fn pause(&mut self, console: &mut Console) -> Result<(), WriteError> {
        let is_first = !mem::replace(&mut self.has_paused, true);
        if !mem::take(&mut self.has_had_input) && !is_first {
            return Ok(());
        }
        self.handler.print_held(console)?;
        self.is_over |= self.handler.has_printed_enough();
        console.out.flush()?;
        console.warn_all(self.warnings.take_at_pause(
            is_first,
            &self.summary,
            self.inputs.operands(),
        ))?;
        if self.invalid > most_invalid_shown(console)
            && matches!(self.inputs.on_invalid(), OnInvalid::Warn | OnInvalid::Match)
            && !mem::replace(&mut self.has_told_of_limit, true)
        {
            console.say(&Message::new(
                "from here on, invalid records are only counted; see --invalid",
            ))?;
        }
        self.hints.iter_mut().for_each(|hints| hints.pause(&console.warner));
        self.warnings.pause(&console.warner);
        Ok(())
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Gives the closing messages of a search whose output was `written`, or not.
    pub fn finish(
        &mut self,
        written: Result<(), WriteError>,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        // What was printed may lack records, so these are given even if the output has been closed.
        console.warn_all(self.warnings.of_records())?;
        written?;
        if !self.has_had_input && !self.has_paused && self.inputs.has_globs() {
            console.warn("no file was searched, since --glob chose none")?;
        }
        // A walk runs ahead of the search, so how far it had come at an early end is left to chance.
        if !self.is_over {
            console.warn_all(self.warnings.linked_directories.warning(self.inputs.operands()))?;
        }
        self.warnings.of_inputs(&self.summary).try_for_each(|warning| console.warn(warning))?;
        self.closing_message(most_invalid_shown(console)).iter().try_for_each(|it| console.say(it))
    }

    /// Sums up the invalid records, if they were errors.
    fn closing_message(&self, most_shown: u64) -> Option<Message> {
        let count = Some(self.invalid).filter(|&count| count > 0)?;
        let shown =
            if count > most_shown { format!(", {most_shown} shown") } else { String::new() };
        let total = format!("{} in all{shown}", counted(count, "invalid record"));
        let see = "see --invalid to skip or print such text";
        Some(Message::new(match (self.inputs.on_invalid(), self.warnings.missed_word.advice()) {
            (OnInvalid::Warn, None) => format!("{total}; {see}"),
            (OnInvalid::Warn, Some(advice)) => format!("{total}; {advice}, or {see}"),
            (OnInvalid::Match, _) => total,
            (OnInvalid::Fail, advice) => advice?,
            (OnInvalid::Skip | OnInvalid::Pass, _) => return None,
        }))
    }

    fn search_input(&mut self, turn: Turn, console: &mut Console) -> Result<(), WriteError> {
        let path = &turn.path().to_owned();
        let archive = turn.archive().map(Path::to_owned);
        if archive.is_some() {
            self.are_several = true;
            self.handler.expect_several_inputs();
            console.out.progress.forget_size();
        }
        self.warnings.start_input();
        if let Some(hints) = &self.hints {
            hints.start_input(self.are_several.then_some(path));
        }
        let mut sink = InputSink::new(self, path, console);
        // The sink has the summary even if the search fails, and what came before still counts.
        let (outcome, summary) = (turn.search(&mut sink), sink.summary);
        if sink.is_archive {
            return Ok(());
        }
        self.has_had_input = true;
        self.summary += summary;
        self.most_selected = self.most_selected.max(summary.selected);
        // Following knows the copies that appear later.
        if summary.records > 0 && !self.has_paused {
            self.warnings.add_input(path, archive.as_deref());
        }
        self.lacked_attribute |= matches!(outcome, Err(SearchError::NoAttribute));
        let is_opened = !matches!(outcome, Err(SearchError::Open(_)));
        // Whoever names a directory has not asked for the archives in it, and may not care for them.
        let is_warning = matches!(outcome, Err(SearchError::Open(_) | SearchError::Read(_)))
            && archive.as_ref().is_some_and(|archive| !self.inputs.is_operand(archive));
        let failure = match outcome {
            Ok(_) => None,
            Err(SearchError::NoRecords { looks_like, has_word, .. }) => {
                self.warnings.files_without_records.add(path, looks_like, has_word);
                self.warnings.files_without_records.has_member |= archive.is_some();
                None
            }
            Err(SearchError::Sink(error)) if matches!(&self.handler, RecordHandler::Sorted(it) if it.has_failed()) =>
            {
                // Records have been lost, so none is printed.
                (self.is_over, self.handler) = (true, RecordHandler::Nothing);
                return console.fail(&sort_failure(&error));
            }
            Err(SearchError::Sink(error)) => return Err(error.into()),
            Err(SearchError::Open(error)) => Some(describe_open_error(path, &error)),
            Err(SearchError::Read(error)) => Some(describe(&error)),
            Err(SearchError::NoAttribute) if let Some(what) = self.json_only_flag => {
                Some(format!("the input is LDIF, and {what} is for JSON records"))
            }
            Err(error @ SearchError::NoAttribute) => Some(format!("{error} with --attr")),
            Err(error) => Some(error.to_string()),
        };
        if summary.malformed > 0 && self.inputs.on_invalid() != OnInvalid::Skip {
            console.warn_with(format_args!(
                "{}: warning: {} became U+FFFD; if the encoding is another, name it with --encoding",
                stdio::name(path),
                counted(summary.malformed, "malformed sequence"),
            ))?;
        }
        if let (RecordHandler::Records(printer), true) = (&mut self.handler, is_opened) {
            printer.end_input(summary.selected, path, &mut console.out)?;
            self.is_over |= printer.mode == Mode::Quiet && summary.selected > 0;
        }
        if let RecordHandler::Sorted(printer) = &mut self.handler {
            printer.end_input(summary.selected, path);
        }
        // With one input, this waits for the end, so that the warnings follow any totals.
        if let Some(hints) = self.hints.as_ref().filter(|_| self.are_several) {
            hints.end_input(console)?;
        }
        if let Some(check) = &mut self.json_tests {
            console.warn_all(check.end_input(self.are_several.then_some(path)))?;
        }
        match failure.map(|cause| format!("{}: {cause}", stdio::name(path))) {
            Some(message) if is_warning => console.warn(message)?,
            Some(message) => console.fail(&Message::new(message))?,
            None => {}
        }
        // The next input may be slow to find or to search, and this output should not wait for it.
        console.out.flush()?;
        console.out.progress.finish_input(path);
        console.out.tick(path, 0)
    }
}

/// A missing file may really be a piece of a filter that the shell has split, or lie in an archive.
fn describe_open_error(path: &Path, error: &io::Error) -> String {
    let is_piece = ["and", "or"].iter().any(|word| path.as_os_str().eq_ignore_ascii_case(word));
    let cause = describe(error);
    if error.kind() == ErrorKind::NotADirectory
        && let Some(file) = path.ancestors().skip(1).find(|it| it.is_file())
        && let Ok(member) = path.strip_prefix(file)
        && !member.as_os_str().is_empty()
    {
        let (file, member) = (file.display(), member.display());
        return format!("{cause}; for a member of an archive, write -g '{member}' '{file}'");
    }
    if error.kind() != ErrorKind::NotFound || !(is_piece || mistakes::is_filter(path)) {
        return cause;
    }
    format!("{cause}; if this is part of the filter, put all of that in single quotes")
}
