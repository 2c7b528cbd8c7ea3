//! The sink for one input. It hands records to the printer, and makes messages of the rest.

use std::fmt::Display;
use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;

use jsonfilter::sinks::Sorter;
use jsonfilter::{InvalidRecord, Notice, Record, RenderError, Sink, StepLimitError, Summary};

use super::{Report, most_invalid_shown};
use crate::cli::args::OnInvalid;
use crate::cli::console::Console;
use crate::cli::hints::Hints;
use crate::cli::message::{Message, shell_quoted};
use crate::cli::print::{RecordHandler, Role};
use crate::cli::rules::in_rule;
use crate::cli::{stdio, terminal};

pub struct InputSink<'s, 'a> {
    report: &'s mut Report<'a>,
    path: &'s Path,
    console: &'s mut Console,
    tolerates_text: Option<bool>,
    pub summary: Summary,
    /// Whether the input has turned out to be an archive, whose members come next.
    pub is_archive: bool,
}

impl<'s, 'a> InputSink<'s, 'a> {
    pub fn new(report: &'s mut Report<'a>, path: &'s Path, console: &'s mut Console) -> Self {
        InputSink {
            report,
            path,
            console,
            tolerates_text: None,
            summary: Summary::default(),
            is_archive: false,
        }
    }

    /// There may be thousands of operands to look through, so this is asked only once.
    fn tolerates_text(&mut self) -> bool {
        let InputSink { report, path, tolerates_text, .. } = self;
        *tolerates_text.get_or_insert_with(|| report.inputs.tolerates_text_in(path))
    }

    #[inline]
    fn print(&mut self, record: &Record, role: Role) -> io::Result<ControlFlow<()>> {
        let out = &mut self.console.out;
        match (&mut self.report.handler, record.rendered()) {
            (_, Err(error)) => return self.render_failed(record, error),
            (RecordHandler::Records(printer), Ok(text)) => {
                printer.record(record, text, role, self.path, out)?
            }
            (RecordHandler::Sorted(printer), Ok(text)) => {
                printer.record(record, text, self.path)?
            }
            (RecordHandler::Explanations(printer), _) => {
                for cause in printer.record(record, self.path, out)? {
                    if self.record_failed(record, cause)?.is_break() {
                        return Ok(Break(()));
                    }
                }
            }
            (RecordHandler::Nothing, _) => {}
        }
        Ok(Continue(()))
    }

    /// Gives a message about a place in this input.
    fn say(&mut self, line: u64, column: u64, text: impl Display) -> io::Result<()> {
        let name = stdio::name(self.path);
        Ok(self.console.say(&Message::new(format_args!("{name}:{line}:{column}: {text}")))?)
    }

    fn warn(&mut self, line: u64, column: u64, text: impl Display) -> io::Result<()> {
        let name = stdio::name(self.path);
        Ok(self.console.warn_with(format_args!("{name}:{line}:{column}: {text}"))?)
    }

    /// Under `--invalid fail`, an error in the input ends the search.
    fn after_error(&mut self) -> ControlFlow<()> {
        self.report.is_over |= self.report.inputs.on_invalid() == OnInvalid::Fail;
        if self.report.is_over { Break(()) } else { Continue(()) }
    }

    #[cold]
    fn record_failed(
        &mut self,
        record: &Record,
        cause: impl Display,
    ) -> io::Result<ControlFlow<()>> {
        let column = 1 + record.json_range().map_or(0, |range| range.start as u64);
        self.console.has_failed = true;
        self.say(record.line(), column, cause)?;
        Ok(self.after_error())
    }

    #[cold]
    fn render_failed(
        &mut self,
        record: &Record,
        error: RenderError,
    ) -> io::Result<ControlFlow<()>> {
        let cause = match error {
            RenderError::NotAnEntry => "--output dn is for LDIF, but this is JSON",
            RenderError::NotAnObject => "this is LDIF, for which --output is raw or dn",
            error => return self.record_failed(record, error),
        };
        // Every later record would fail in the same way.
        self.report.is_over = true;
        self.record_failed(record, cause)
    }
}

impl Sink for InputSink<'_, '_> {
    #[inline]
    fn selected(&mut self, record: &Record) -> io::Result<ControlFlow<()>> {
        self.print(record, Role::Selected)
    }

    fn context(&mut self, record: &Record) -> io::Result<ControlFlow<()>> {
        self.print(record, Role::Context)
    }

    fn print_lines(&mut self, lines: &[u8]) -> io::Result<bool> {
        let prints_as_is =
            matches!(&self.report.handler, RecordHandler::Records(it) if it.adds_nothing());
        if prints_as_is {
            self.console.out.lines(lines)?;
        }
        Ok(prints_as_is)
    }

    fn sorter(&mut self) -> Option<&mut Sorter> {
        let RecordHandler::Sorted(printer) = &mut self.report.handler else { return None };
        printer.plain_sorter()
    }

    fn invalid(&mut self, record: &InvalidRecord) -> io::Result<ControlFlow<()>> {
        self.report.warnings.missed_word.check(record, self.path);
        if record.is_in_cri() && self.tolerates_text() {
            self.report.warnings.container_text.add(self.path, record.line());
            return Ok(Continue(()));
        }
        self.report.invalid += 1;
        let (line, column, out) = (record.line(), record.column(), &mut self.console.out);
        self.report.has_passed_text |=
            self.report.inputs.on_invalid() == OnInvalid::Pass && record.bytes().is_some();
        match (self.report.inputs.on_invalid(), record.bytes(), &mut self.report.handler) {
            (OnInvalid::Skip, ..) => {}
            // There is no text to pass on, as when it was too large to keep. That must not go unsaid.
            (OnInvalid::Pass, None, _) => self.warn(line, column, with_advice(record))?,
            (OnInvalid::Pass, Some(text), RecordHandler::Records(printer)) => {
                printer.invalid(record, text, self.path, out)?;
            }
            (OnInvalid::Pass, Some(text), RecordHandler::Sorted(printer)) => {
                printer.invalid(record, text, self.path)?;
            }
            (OnInvalid::Pass, Some(text), _) => {
                let is_terminal = self.console.environment.stdout.is_terminal;
                out.line(&if is_terminal { terminal::plain(text) } else { text.into() })?;
            }
            (OnInvalid::Warn | OnInvalid::Match | OnInvalid::Fail, ..) => {
                self.console.has_failed = true;
                if self.report.invalid <= most_invalid_shown(self.console) {
                    self.say(line, column, with_advice(record))?;
                }
                return Ok(self.after_error());
            }
        }
        Ok(Continue(()))
    }

    fn undecided(&mut self, record: &Record, error: StepLimitError) -> io::Result<ControlFlow<()>> {
        // Each rule has been reported by its name.
        if self.report.has_rules { Ok(Continue(())) } else { self.record_failed(record, error) }
    }

    fn undecided_rule(
        &mut self,
        name: &str,
        line: u64,
        error: StepLimitError,
    ) -> io::Result<ControlFlow<()>> {
        self.console.has_failed = true;
        self.say(line, 1, in_rule(name, error))?;
        Ok(self.after_error())
    }

    fn sampled(&mut self, record: &Record) -> io::Result<ControlFlow<()>> {
        if let Some(hints) = &mut self.report.hints {
            hints.sampled(record, self.console)?;
        }
        Ok(Continue(()))
    }

    fn first_object(&mut self, attribute: &[u8], json: &[u8]) -> io::Result<()> {
        if let Some(hints) = self.report.hints.as_mut().filter(|_| self.report.are_several) {
            hints.first_object(json, self.console)?;
        }
        self.report.own_fields.iter_mut().for_each(|fields| fields.add(json));
        self.report.json_tests.iter_mut().for_each(|check| check.add(attribute, json));
        Ok(())
    }

    fn not_utf8(&mut self, line: u64, column: u64) -> io::Result<()> {
        if self.report.inputs.on_invalid() == OnInvalid::Skip {
            return Ok(());
        }
        let stand_in = self.report.not_utf8_as;
        self.warn(line, column, format_args!(
            "warning: this is not UTF-8, so it is compared as {stand_in}; name the encoding with --encoding"
        ))
    }

    fn notice(&mut self, notice: Notice) -> io::Result<()> {
        match notice {
            Notice::IncompleteExport { line, result, .. } => {
                let warning = "warning: the export is incomplete: its search ended with";
                self.warn(line, 1, format_args!("{warning} `{result:.200}`"))?;
            }
            Notice::IncompleteAttribute { line, name, .. } => {
                self.warn(line, 1, format_args!(
                    "warning: the export is incomplete: `{name:.200}` holds only some of the values, \
                     and no part ends in `*`; ask the server for the ranges that follow"
                ))?;
            }
            Notice::RecordsInComment { line, last_line, .. } => {
                self.warn(line, 1, format_args!(
                    "warning: from `/*` here to `*/` on line {last_line} is a comment, so the records \
                     in it are not searched; if they should be, add --input lines"
                ))?;
            }
            Notice::LevelGuessed { number, level, .. } => {
                if !std::mem::replace(&mut self.report.has_warned_of_guess, true) {
                    self.console.warn(format_args!(
                        "in {}, the level {number} is taken for {level}, which is a guess, since \
                         loggers number their levels in different ways; say what yours mean with \
                         --level-map, as in --level-map {number}={level}",
                        stdio::name(self.path)
                    ))?;
                }
            }
            Notice::TextWithoutZone(time) => {
                if let Some(hints) = &mut self.report.hints {
                    hints.text_without_zone(time, self.console)?;
                }
            }
            Notice::Archive => self.is_archive = true,
            Notice::Missing => {
                self.console.warn(format_args!(
                    "{} does not exist yet, and is waited for",
                    stdio::name(self.path)
                ))?;
            }
            Notice::Truncated => self.console.warn(format_args!(
                "{} was truncated, so what was written to it just before may have been lost",
                stdio::name(self.path)
            ))?,
            Notice::CutShort => self.console.warn(format_args!(
                "{} is compressed and cut short; the rest will be read if it is written",
                stdio::name(self.path)
            ))?,
            Notice::Grown => self.console.warn(format_args!(
                "{} has grown, but is read only once, so what was added is not searched",
                stdio::name(self.path)
            ))?,
            Notice::LinkToDirectory => {
                self.report.warnings.linked_directories.add(self.path.to_owned())
            }
            Notice::OutOfOrder => {
                let name = stdio::name(self.path);
                self.console.warn(format_args!(
                    "{name} is not oldest first as --sorted says, so all of it is read"
                ))?;
            }
            notice => self.report.warnings.add(notice, self.path),
        }
        Ok(())
    }

    fn pause(&mut self) -> io::Result<()> {
        if let Some(hints) = &mut self.report.hints {
            hints.pause(&self.console.warner);
        }
        self.report.warnings.pause(&self.console.warner);
        if let RecordHandler::Records(printer) = &mut self.report.handler {
            printer.print_held_text(&mut self.console.out)?;
        }
        Ok(self.console.out.flush()?)
    }

    fn progress(&mut self, bytes: u64) -> io::Result<()> {
        self.report.warnings.note_progress();
        self.report.hints.iter().for_each(Hints::note_progress);
        Ok(self.console.out.tick(self.path, bytes)?)
    }

    fn finished(&mut self, summary: &Summary) {
        self.summary = *summary;
    }
}

fn with_advice(record: &InvalidRecord) -> String {
    match record.records_path() {
        Some(path) => {
            format!("{record}, or search the records in it with --records {}", shell_quoted(path))
        }
        None => record.to_string(),
    }
}
