//! A record as it was written, with any prefix, and in colour with its matching values marked.

use std::ops::Range;
use std::sync::Arc;

use super::colors::{self, Colors};
use super::{Line, PrintError, Printer};
use crate::output::view::RecordView;

struct RawPrinter {
    marks_matches: bool,
    highlights: Vec<Range<usize>>,
}

pub(in crate::output) fn printer(colors: Colors) -> Box<dyn Printer> {
    Box::new(RawPrinter { marks_matches: colors == Colors::Matches, highlights: Vec::new() })
}

impl Printer for RawPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        let bytes = record.bytes.raw;
        // An LDIF entry or a line of text has no object in which to mark anything.
        let Some(json) = record.bytes.json_range().filter(|_| !line.is_context) else {
            let words = record.words().filter(|_| !line.is_context);
            colors::write_line(bytes, words.map(Arc::as_ref), line.out);
            return Ok(());
        };
        record.find_highlights(&bytes[json.clone()], &mut self.highlights)?;
        line.out.extend_from_slice(&bytes[..json.start]);
        colors::mark_matches(&bytes[json.clone()], &self.highlights, line.out);
        line.out.extend_from_slice(&bytes[json.end..]);
        Ok(())
    }

    fn has_colors(&self) -> bool {
        self.marks_matches
    }

    fn is_verbatim(&self) -> bool {
        !self.marks_matches
    }
}
