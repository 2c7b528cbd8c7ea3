//! The file's name and the line's number, as they go before what is printed.

use std::borrow::Cow;
use std::path::Path;

use anstyle::Style;
use jsonfilter::RowStyle;

use crate::cli::message::escape_bytes;
use crate::cli::{paint, stdio};

pub struct Labels {
    pub shows_name: bool,
    pub shows_line: bool,
    pub has_color: bool,
    /// Whether control characters are spelled out, as a terminal needs.
    pub escapes: bool,
}

impl Labels {
    pub fn are_shown(&self) -> bool {
        self.shows_name || self.shows_line
    }

    /// Writes those that are shown, each with `mark` after it.
    pub fn prefix(&self, path: &Path, line: Option<u64>, mark: u8, out: &mut Vec<u8>) {
        if self.shows_name {
            self.name(path, out);
            out.push(mark);
        }
        if let Some(line) = line.filter(|_| self.shows_line) {
            self.paint(itoa::Buffer::new().format(line).as_bytes(), paint::LINE_NUMBER, out);
            out.push(mark);
        }
    }

    /// Writes `row` with the labels as its first cells.
    pub fn row(
        &self,
        path: &Path,
        line: Option<u64>,
        style: RowStyle,
        row: &[u8],
        out: &mut Vec<u8>,
    ) {
        let mut digits = itoa::Buffer::new();
        let name = self.shows_name.then(|| stdio::name_bytes(path));
        let labels = name.into_iter().chain(line.map(|line| digits.format(line).as_bytes()));
        if self.are_shown() {
            style.write(labels.chain([&b""[..]]), out);
        }
        // An empty cell of CSV needs its quotes only while it is alone.
        let is_empty = self.are_shown() && style == RowStyle::Csv && row == b"\"\"";
        out.extend_from_slice(if is_empty { b"" } else { row });
    }

    /// The headings of those cells.
    pub fn headings(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.shows_name.then_some("file").into_iter().chain(self.shows_line.then_some("line"))
    }

    pub fn name(&self, path: &Path, out: &mut Vec<u8>) {
        self.paint(&self.shown(stdio::name_bytes(path)), paint::FILE_NAME, out);
    }

    /// `text`, made safe for a terminal if it goes to one.
    pub fn shown<'a>(&self, text: &'a [u8]) -> Cow<'a, [u8]> {
        if self.escapes { escape_bytes(text).into() } else { text.into() }
    }

    pub fn paint(&self, text: &[u8], style: Style, out: &mut Vec<u8>) {
        paint::styled(text, style, self.has_color, out);
    }
}
