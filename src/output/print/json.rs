//! A record's whole object: compact, indented or normalized.

use std::ops::Range;
use std::sync::Arc;

use super::colors::{self, Colors};
use super::{Line, PrintError, Printer};
use crate::json::{JsonStyle, Normalization, Normalizer, growth_limit};
use crate::output::RenderError;
use crate::output::view::RecordView;

pub(super) struct JsonPrinter {
    formatter: Formatter,
    colors: Colors,
    formatted: Vec<u8>,
    highlights: Vec<Range<usize>>,
}

/// A way to lay out an object.
pub(in crate::output) enum Formatter {
    Styled(JsonStyle),
    Normalized(Box<Normalizer>),
}

pub(in crate::output) fn printer(formatter: Formatter, colors: Colors) -> Box<dyn Printer> {
    Box::new(JsonPrinter::new(formatter, colors))
}

impl Printer for JsonPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        if let Some(text) = record.text() {
            let words =
                record.words().filter(|_| self.colors == Colors::Matches && !line.is_context);
            colors::write_line(text, words.map(Arc::as_ref), line.out);
            return Ok(());
        }
        self.print_object(record.json()?, record, line)
    }

    fn has_colors(&self) -> bool {
        self.colors != Colors::None
    }
}

impl JsonPrinter {
    pub(super) fn new(formatter: Formatter, colors: Colors) -> JsonPrinter {
        JsonPrinter { formatter, colors, formatted: Vec::new(), highlights: Vec::new() }
    }

    /// Appends `json`, which is the object of `record` or a part of it.
    #[inline]
    pub(super) fn print_object(
        &mut self,
        json: &[u8],
        record: &mut RecordView,
        line: Line,
    ) -> Result<(), PrintError> {
        if self.colors == Colors::None || line.is_context {
            return self.formatter.write(json, line.out, line.limit);
        }
        self.formatter.write_aside(json, &mut self.formatted, &line)?;
        // The matches are sought in the new text, since formatting moves and may reorder values.
        if self.colors == Colors::Matches {
            record.find_highlights(&self.formatted, &mut self.highlights)?;
        }
        self.formatter.paint(&self.formatted, &self.highlights, line.out);
        Ok(())
    }
}

impl Formatter {
    pub(in crate::output) fn normalized(rules: Normalization) -> Formatter {
        Formatter::Normalized(Box::new(Normalizer::new(rules)))
    }

    /// Appends `json`. After an error, `out` may end in a part of it.
    pub(super) fn write(
        &mut self,
        json: &[u8],
        out: &mut Vec<u8>,
        limit: Option<usize>,
    ) -> Result<(), PrintError> {
        let (fits, error) = match (self, limit) {
            (Formatter::Normalized(normalizer), None) => {
                return Ok(normalizer.write(json, out).map_err(RenderError::from)?);
            }
            (Formatter::Normalized(normalizer), Some(limit)) => {
                (normalizer.write_within(json, out, limit), PrintError::LeftToDelivery)
            }
            (Formatter::Styled(style), Some(limit)) => {
                (style.write_within(json, out, limit), PrintError::LeftToDelivery)
            }
            (Formatter::Styled(style), None) => {
                let limit = out.len() + growth_limit(json);
                (style.write_within(json, out, limit), RenderError::TooIndented.into())
            }
        };
        if fits { Ok(()) } else { Err(error) }
    }

    /// Sets `buffer` to `json`, formatted, so that it can be coloured on its way to `line`.
    pub(super) fn write_aside(
        &mut self,
        json: &[u8],
        buffer: &mut Vec<u8>,
        line: &Line,
    ) -> Result<(), PrintError> {
        buffer.clear();
        self.write(json, buffer, line.limit.map(|limit| limit.saturating_sub(line.out.len())))
    }

    /// Appends `formatted` in colour. Only the indented form is for reading, so only it has its
    /// syntax coloured.
    pub(super) fn paint(&self, formatted: &[u8], highlights: &[Range<usize>], out: &mut Vec<u8>) {
        match self {
            Formatter::Styled(JsonStyle::Pretty) => colors::mark_syntax(formatted, highlights, out),
            _ => colors::mark_matches(formatted, highlights, out),
        }
    }
}
