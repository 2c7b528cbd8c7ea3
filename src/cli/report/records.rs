//! Prints records as they were rendered, with the names and line numbers that go before them.

use std::borrow::Cow;
use std::path::Path;

use anstyle::Style;
use jsonfilter::{InvalidRecord, Record};

use crate::cli::args::{Format, OutputArgs};
use crate::cli::environment::Environment;
use crate::cli::inputs::Inputs;
use crate::cli::message::escape_bytes;
use crate::cli::output::{Output, WriteError};
use crate::cli::{paint, stdio};

/// What is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Quiet,
    Names,
    Counts,
    Records,
}

impl Mode {
    /// grep's order of precedence.
    pub fn of(args: &OutputArgs) -> Mode {
        match (args.quiet, args.files_with_matches, args.count) {
            (true, ..) => Mode::Quiet,
            (_, true, _) => Mode::Names,
            (.., true) => Mode::Counts,
            _ => Mode::Records,
        }
    }
}

pub struct RecordPrinter {
    pub mode: Mode,
    is_raw: bool,
    shows_name: bool,
    shows_line: bool,
    pub has_color: bool,
    /// Whether control characters in names and LDIF are spelled out, as a terminal needs.
    escapes: bool,
}

impl RecordPrinter {
    pub fn new(args: &OutputArgs, inputs: &Inputs, environment: &Environment) -> RecordPrinter {
        let mode = Mode::of(args);
        let counts_several = mode == Mode::Counts && inputs.are_several();
        RecordPrinter {
            mode,
            is_raw: args.format == Format::Raw,
            shows_name: args.with_filename || counts_several && !args.no_filename,
            shows_line: args.line_number,
            has_color: args.color.is_on(environment.stdout.has_color),
            escapes: environment.stdout.is_terminal,
        }
    }

    /// Whether records are printed just as they were rendered.
    pub fn adds_nothing(&self) -> bool {
        !(self.shows_name || self.shows_line || self.escapes)
    }

    #[inline]
    pub fn record(
        &self,
        record: &Record,
        rendered: &[u8],
        path: &Path,
        out: &mut Output,
    ) -> Result<(), WriteError> {
        if self.shows_name || self.shows_line {
            if self.is_raw && record.dn().is_some() {
                self.comment(b"", path, record.line(), out)?;
            } else {
                // Under --sorted, asking for the number has the skipped lines counted.
                self.prefix(path, self.shows_line.then(|| record.line()), out);
            }
        }
        if self.escapes && record.dn().is_some() {
            let mut lines = rendered.split(|&byte| byte == b'\n');
            return lines.try_for_each(|line| out.line(&escape_bytes(line)));
        }
        out.line(rendered)
    }

    /// Prints the `text` of an invalid record in place.
    pub fn invalid(
        &self,
        record: &InvalidRecord,
        text: &[u8],
        path: &Path,
        out: &mut Output,
    ) -> Result<(), WriteError> {
        if self.mode != Mode::Records {
            return Ok(());
        }
        if record.is_ldif() {
            let mut lines =
                text.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
            return lines.try_for_each(|line| self.comment(line, path, record.line(), out));
        }
        self.prefix(path, Some(record.line()), out);
        out.line(text)
    }

    /// Prints what stands for a whole input, in which so many records were selected.
    pub fn input(&self, selected: u64, path: &Path, out: &mut Output) -> Result<(), WriteError> {
        match self.mode {
            Mode::Names if selected > 0 => {
                self.field(&self.shown(stdio::name_bytes(path)), paint::FILE_NAME, out);
                out.line(b"")
            }
            Mode::Counts => {
                self.prefix(path, None, out);
                out.line(selected.to_string().as_bytes())
            }
            _ => Ok(()),
        }
    }

    fn field(&self, text: &[u8], style: Style, out: &mut Output) {
        paint::styled(text, if self.has_color { style } else { Style::new() }, out.buffer());
    }

    fn shown<'a>(&self, text: &'a [u8]) -> Cow<'a, [u8]> {
        if self.escapes { escape_bytes(text).into() } else { text.into() }
    }

    fn prefix(&self, path: &Path, line: Option<u64>, out: &mut Output) {
        if self.shows_name {
            self.field(&self.shown(stdio::name_bytes(path)), paint::FILE_NAME, out);
            out.buffer().push(b':');
        }
        if let Some(line) = line.filter(|_| self.shows_line) {
            self.field(itoa::Buffer::new().format(line).as_bytes(), paint::LINE_NUMBER, out);
            out.buffer().push(b':');
        }
    }

    /// Prefixes and passed text go in comments, which leave the output valid LDIF.
    fn comment(
        &self,
        text: &[u8],
        path: &Path,
        line: u64,
        out: &mut Output,
    ) -> Result<(), WriteError> {
        out.buffer().extend_from_slice(b"# ");
        self.prefix(path, Some(line), out);
        out.line(&self.shown(text))
    }
}
