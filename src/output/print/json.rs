//! A record's whole object: compact, indented or normalized.

use std::ops::Range;
use std::sync::Arc;

use super::colors::{self, Colors};
use super::tag::{self, Tagger};
use super::{Line, PrintError, Printer};
use crate::json::{JsonStyle, Normalization, Normalizer, growth_limit};
use crate::output::view::RecordView;
use crate::output::{Needs, RenderError};
use crate::text::Text;

pub(in crate::output) struct JsonPrinter {
    formatter: Formatter,
    tagger: Option<Box<Tagger>>,
    colors: Colors,
    formatted: Vec<u8>,
    highlights: Vec<Range<usize>>,
}

/// A way to lay out an object.
pub(in crate::output) enum Formatter {
    Styled(JsonStyle),
    Normalized(Box<Normalizer>),
}

impl Printer for JsonPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        if let Some(text) = record.text() {
            if self.tagger.is_some() {
                return self.print_object(&tag::object_of_text(text), record, line);
            }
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

    fn needs(&self) -> Needs {
        Needs { rules: self.tagger.is_some(), ..Needs::default() }
    }
}

impl JsonPrinter {
    pub(in crate::output) fn new(
        formatter: Formatter,
        tag: Option<&Text>,
        colors: Colors,
    ) -> JsonPrinter {
        let tagger = tag.map(|name| Box::new(Tagger::new(name)));
        JsonPrinter { formatter, tagger, colors, formatted: Vec::new(), highlights: Vec::new() }
    }

    /// Whether it would print a compact object just as it is.
    pub(super) fn keeps_compact(&self) -> bool {
        self.formatter.is_compact() && self.colors != Colors::Matches && self.tagger.is_none()
    }

    /// Appends `json`, which is the object of `record` or a part of it.
    #[inline]
    pub(super) fn print_object(
        &mut self,
        json: &[u8],
        record: &mut RecordView,
        line: Line,
    ) -> Result<(), PrintError> {
        let mut tagged = Vec::new();
        let json = match &mut self.tagger {
            None => json,
            Some(tagger) if self.formatter.is_compact() && self.colors != Colors::Matches => {
                return Ok(tagger.write(json, record, line.out)?);
            }
            Some(tagger) => tagger.write(json, record, &mut tagged).map(|()| &tagged)?,
        };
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

    pub(super) fn is_compact(&self) -> bool {
        matches!(self, Formatter::Styled(JsonStyle::Compact))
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
