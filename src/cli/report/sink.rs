//! Receives what the searcher finds in one input.

use std::fmt::Display;
use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;

use jsonfilter::{InvalidRecord, Notice, Record, RenderError, Sink, StepLimitError, Summary};

use super::records::Role;
use super::{MOST_WARNINGS, Printer, Report};
use crate::cli::advice::Adviser;
use crate::cli::args::OnInvalid;
use crate::cli::console::Console;
use crate::cli::live::Watched;
use crate::cli::message::{Message, escape_bytes, typed};
use crate::cli::stdio;

pub struct InputSink<'s, 'a> {
    report: &'s mut Report<'a>,
    path: &'s Path,
    console: &'s mut Console,
    pub summary: Summary,
}

impl<'s, 'a> InputSink<'s, 'a> {
    pub fn new(report: &'s mut Report<'a>, path: &'s Path, console: &'s mut Console) -> Self {
        InputSink { report, path, console, summary: Summary::default() }
    }

    #[inline]
    fn print(&mut self, record: &Record, role: Role) -> io::Result<ControlFlow<()>> {
        let out = &mut self.console.out;
        match (&mut self.report.printer, record.rendered()) {
            (_, Err(error)) => return self.unrendered(record, error),
            (Printer::Records(printer), Ok(text)) => {
                printer.record(record, text, role, self.path, out)?
            }
            (Printer::Explanations(printer), _) => {
                if let Err(cause) = printer.record(record, self.path, out)? {
                    return self.failed(record, cause);
                }
            }
            (Printer::Nothing, _) => {}
        }
        Ok(Continue(()))
    }

    fn say(&mut self, line: u64, column: u64, text: impl Display) -> io::Result<()> {
        let name = stdio::name(self.path);
        Ok(self.console.say(&Message::new(format_args!("{name}:{line}:{column}: {text}")))?)
    }

    /// Under `--invalid fail`, an error in the input ends the search.
    fn after_error(&mut self) -> ControlFlow<()> {
        self.report.is_over |= self.report.inputs.on_invalid() == OnInvalid::Fail;
        if self.report.is_over { Break(()) } else { Continue(()) }
    }

    #[cold]
    fn failed(&mut self, record: &Record, cause: impl Display) -> io::Result<ControlFlow<()>> {
        let column = 1 + record.json_range().map_or(0, |range| range.start as u64);
        self.console.has_failed = true;
        self.say(record.line(), column, cause)?;
        Ok(self.after_error())
    }

    #[cold]
    fn unrendered(&mut self, record: &Record, error: RenderError) -> io::Result<ControlFlow<()>> {
        let cause = match error {
            RenderError::NotAnEntry => "--output dn is for LDIF, but this is JSON",
            RenderError::NotAnObject => "this is LDIF, for which --output is raw or dn",
            error => return self.failed(record, error),
        };
        // No later record would fare better.
        self.report.is_over = true;
        self.failed(record, cause)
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
        let is_all = matches!(&self.report.printer, Printer::Records(it) if it.adds_nothing());
        if is_all {
            self.console.out.lines(lines)?;
        }
        Ok(is_all)
    }

    fn invalid(&mut self, record: &InvalidRecord) -> io::Result<ControlFlow<()>> {
        self.report.invalid += 1;
        let (line, column, out) = (record.line(), record.column(), &mut self.console.out);
        match (self.report.inputs.on_invalid(), record.bytes(), &mut self.report.printer) {
            (OnInvalid::Skip, ..) => {}
            // It was too large to keep, and must not vanish in silence.
            (OnInvalid::Pass, None, _) => self.say(line, column, with_advice(record))?,
            (OnInvalid::Pass, Some(text), Printer::Records(printer)) => {
                printer.invalid(record, text, self.path, out)?;
            }
            (OnInvalid::Pass, Some(text), _) => {
                if record.is_ldif() && self.console.environment.stdout.is_terminal {
                    out.line(&escape_bytes(text))?;
                } else {
                    out.line(text)?;
                }
            }
            (OnInvalid::Warn | OnInvalid::Fail, ..) => {
                self.console.has_failed = true;
                if self.report.invalid <= MOST_WARNINGS {
                    self.say(line, column, with_advice(record))?;
                }
                return Ok(self.after_error());
            }
        }
        Ok(Continue(()))
    }

    fn undecided(&mut self, record: &Record, error: StepLimitError) -> io::Result<ControlFlow<()>> {
        self.failed(record, error)
    }

    fn sampled(&mut self, record: &Record) -> io::Result<ControlFlow<()>> {
        if let Some(adviser) = &self.report.adviser {
            adviser.sampled(record, self.console)?;
        }
        Ok(Continue(()))
    }

    fn not_utf8(&mut self, line: u64, column: u64) -> io::Result<()> {
        if self.report.inputs.on_invalid() == OnInvalid::Skip {
            return Ok(());
        }
        let stand_in = self.report.not_utf8_as;
        self.say(line, column, format_args!(
            "warning: this is not UTF-8, so it is compared as {stand_in}; name the encoding with --encoding"
        ))
    }

    fn notice(&mut self, notice: Notice) -> io::Result<()> {
        match notice {
            Notice::CutInside { line, strings, .. } => {
                if let Some(cut_strings) = &self.report.cut_strings {
                    cut_strings.lock().add(strings, self.path, line);
                }
            }
            Notice::IncompleteExport { line, result, .. } => {
                let warning = "warning: the export is incomplete: its search ended with";
                self.say(line, 1, format_args!("{warning} `{result:.200}`"))?;
            }
            Notice::NothingAtPath { arrays, .. } => self.report.other_arrays.add(arrays),
            Notice::LeftOut { line, records, json, lack_time, lack_level, .. } => {
                if let Some(left_out) = &self.report.left_out {
                    left_out.lock().add(records, [lack_time, lack_level], json, self.path, line);
                }
            }
            Notice::OutsideWindow { earliest, latest, .. } => {
                self.report.window.add(earliest, latest)
            }
            Notice::OutOfOrder => {
                let name = stdio::name(self.path);
                self.console.warn(format_args!(
                    "{name} is not oldest first as --sorted says, so all of it is read"
                ))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn pause(&mut self) -> io::Result<()> {
        if let Some(adviser) = &mut self.report.adviser {
            adviser.pause();
        }
        if let Some(cut_strings) =
            self.report.cut_strings.as_mut().filter(|it| it.lock().is_untold())
        {
            cut_strings.start_watching();
        }
        if let Some(left_out) = self.report.left_out.as_mut().filter(|it| it.lock().is_untold()) {
            left_out.start_watching();
        }
        if let Printer::Records(printer) = &mut self.report.printer {
            printer.release(u64::MAX, &mut self.console.out)?;
        }
        Ok(self.console.out.flush()?)
    }

    fn progress(&mut self, bytes: u64) -> io::Result<()> {
        self.report.cut_strings.iter().for_each(Watched::note_progress);
        self.report.left_out.iter().for_each(Watched::note_progress);
        self.report.adviser.iter().for_each(Adviser::note_progress);
        Ok(self.console.out.tick(self.path, bytes)?)
    }

    fn finished(&mut self, summary: &Summary) {
        self.summary = *summary;
    }
}

fn with_advice(record: &InvalidRecord) -> String {
    match record.records_path() {
        Some(path) => {
            format!("{record}, or search the records in it with --records {}", typed(path))
        }
        None => record.to_string(),
    }
}
