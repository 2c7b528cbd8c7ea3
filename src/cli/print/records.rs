//! Prints records as they were rendered, with what goes before and between them.

use std::path::Path;

use jsonfilter::{InvalidRecord, OutputFormat, Record, RowStyle};

use super::held_text::HeldText;
use super::labels::Labels;
use super::lines::Lines;
use crate::cli::args::ListingArgs;
use crate::cli::inputs::Inputs;
use crate::cli::message::{escape_bytes, escape_cells};
use crate::cli::output::{Mode, OutputChoice};
use crate::cli::stdout::{Stdout, WriteError};
use crate::cli::{paint, terminal};

pub struct RecordPrinter {
    pub mode: Mode,
    is_raw: bool,
    /// Whether a line of text is printed as it is.
    keeps_text: bool,
    style: Option<RowStyle>,
    labels: Labels,
    /// Whether names are shown if there are several inputs.
    names_several: bool,
    /// The buffer for a row with its labels.
    row: Vec<u8>,
    /// Whether `--` goes between groups of context, and whether any group has been printed.
    separates_groups: bool,
    has_begun: bool,
    /// Needed only if context is printed before a record.
    held: Option<HeldText>,
}

/// Why a record is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Selected,
    Context,
}

impl RecordPrinter {
    pub fn new(
        args: &ListingArgs,
        choice: &OutputChoice,
        inputs: &Inputs,
        has_color: bool,
        is_terminal: bool,
    ) -> RecordPrinter {
        let names_several = choice.mode == Mode::CountPerFile && !args.no_filename;
        let labels = Labels {
            shows_name: args.with_filename || names_several && inputs.are_several(),
            shows_line: args.line_number,
            has_color,
            // A file's name must not forge a log line any more than a record may.
            escapes: is_terminal || choice.is_log && args.with_filename,
        };
        // A `--` would break NDJSON or rows for the next program, so it is only for people.
        let is_for_reading = is_terminal || labels.are_shown() && choice.style.is_none();
        RecordPrinter {
            mode: choice.mode,
            is_raw: choice.format == OutputFormat::Raw,
            keeps_text: !choice.is_log && choice.fields.is_none(),
            style: choice.style,
            labels,
            names_several,
            row: Vec::new(),
            separates_groups: choice.context.is_some() && is_for_reading,
            has_begun: false,
            held: choice.context.filter(|&(before, _)| before > 0).map(|_| HeldText::default()),
        }
    }

    pub fn expect_several_inputs(&mut self) {
        self.labels.shows_name |= self.names_several;
    }

    /// Whether records are printed just as they were rendered.
    pub fn adds_nothing(&self) -> bool {
        !(self.labels.are_shown() || self.labels.escapes)
    }

    /// Prints the header, which only CSV has.
    pub fn header(&self, choice: &OutputChoice, out: &mut Stdout) -> Result<(), WriteError> {
        if self.mode != Mode::Records || self.style != Some(RowStyle::Csv) {
            return Ok(());
        }
        let mut header = Vec::new();
        RowStyle::Csv
            .write(self.labels.headings().map(String::from).chain(choice.names()), &mut header);
        out.line(&self.labels.shown(&header))
    }

    #[inline]
    pub fn record(
        &mut self,
        record: &Record,
        rendered: &[u8],
        role: Role,
        path: &Path,
        out: &mut impl Lines,
    ) -> Result<(), WriteError> {
        if self.held.as_ref().is_some_and(|held| !held.is_empty()) {
            self.print_text_before(record.line(), out)?;
        }
        if self.separates_groups
            && record.starts_group()
            && std::mem::replace(&mut self.has_begun, true)
        {
            self.labels.paint(b"--", paint::DIM, out.buffer());
            out.line(b"")?;
        }
        // The number is asked for only if it is shown. Under --sorted, it costs a count of skipped lines.
        let line = self.labels.shows_line.then(|| record.line());
        if let Some(style) = self.style {
            self.row.clear();
            self.labels.row(path, line, style, rendered, &mut self.row);
            if self.labels.escapes {
                self.row = escape_cells(&self.row, style);
            }
            return self.text(&self.row, role, out);
        } else if self.labels.are_shown() && self.is_raw && record.dn().is_some() {
            self.comment(b"", path, record.line(), out)?;
        } else {
            self.labels.prefix(
                path,
                line,
                if role == Role::Selected { b':' } else { b'-' },
                out.buffer(),
            );
        }
        if self.labels.escapes && record.dn().is_some() {
            let mut lines = rendered.split(|&byte| byte == b'\n');
            return lines.try_for_each(|line| out.line(&escape_bytes(line)));
        } else if self.labels.escapes && self.has_own_escape(record) {
            // The output lets colour codes through, and cannot tell these from our own.
            return self.text(&terminal::plain(record.bytes()), role, out);
        }
        self.text(rendered, role, out)
    }

    fn has_own_escape(&self, record: &Record) -> bool {
        match record.is_text() {
            true => self.keeps_text && record.bytes().contains(&0x1B),
            false => self.is_raw && has_escape_in_comment(record),
        }
    }

    /// Prints the `text` of an invalid record in place.
    pub fn invalid(
        &mut self,
        record: &InvalidRecord,
        text: &[u8],
        path: &Path,
        out: &mut impl Lines,
    ) -> Result<(), WriteError> {
        if self.mode != Mode::Records {
            return Ok(());
        } else if record.is_ldif() {
            let mut lines =
                text.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
            return lines.try_for_each(|line| self.comment(line, path, record.line(), out));
        }
        let text = &*if self.labels.escapes { terminal::plain(text) } else { text.into() };
        let Some(held) = &mut self.held else {
            self.labels.prefix(path, Some(record.line()), b':', out.buffer());
            return out.line(text);
        };
        let mut labelled = Vec::new();
        self.labels.prefix(path, Some(record.line()), b':', &mut labelled);
        labelled.extend_from_slice(text);
        held.push(record.line(), labelled);
        self.print_text_before(0, out)
    }

    /// Prints all the invalid text that has been held back.
    pub fn print_held_text(&mut self, out: &mut Stdout) -> Result<(), WriteError> {
        self.print_text_before(u64::MAX, out)
    }

    /// Prints the held text that belongs before `line`, and any that there is no room for.
    fn print_text_before(&mut self, line: u64, out: &mut impl Lines) -> Result<(), WriteError> {
        std::iter::from_fn(|| self.held.as_mut()?.pop(line)).try_for_each(|text| out.line(&text))
    }

    /// Ends an input in which so many records were selected. `-c` and `-l` print their line for it here.
    pub fn end_input(
        &mut self,
        selected: u64,
        path: &Path,
        out: &mut Stdout,
    ) -> Result<(), WriteError> {
        match self.mode {
            Mode::Names if selected > 0 => {
                self.labels.name(path, out.buffer());
                out.line(b"")
            }
            Mode::CountPerFile => {
                self.labels.prefix(path, None, b':', out.buffer());
                out.line(selected.to_string().as_bytes())
            }
            _ => self.print_held_text(out),
        }
    }

    /// Context is dimmed a line at a time, since a pager forgets colours at the end of a line.
    #[inline]
    fn text(&self, text: &[u8], role: Role, out: &mut impl Lines) -> Result<(), WriteError> {
        if role == Role::Selected || !self.labels.has_color {
            return out.line(text);
        }
        text.split(|&byte| byte == b'\n').try_for_each(|line| {
            self.labels.paint(line, paint::DIM, out.buffer());
            out.line(b"")
        })
    }

    /// Among LDIF entries, labels and invalid text go in comments, so that the output stays valid LDIF.
    fn comment(
        &self,
        text: &[u8],
        path: &Path,
        line: u64,
        out: &mut impl Lines,
    ) -> Result<(), WriteError> {
        out.buffer().extend_from_slice(b"# ");
        self.labels.prefix(path, Some(line), b':', out.buffer());
        out.line(&self.labels.shown(text))
    }
}

/// Outside a prefix, only a comment can hold an escape character.
fn has_escape_in_comment(record: &Record) -> bool {
    let Some(json) = record.json_range() else { return false };
    let opens_with_comment = record.bytes().trim_ascii_start().starts_with(b"/*");
    record.bytes()[if opens_with_comment { 0 } else { json.start }..].contains(&0x1B)
}
