//! The fifth stage: from selected records to the bytes that are printed for them.
//!
//! It runs on the workers, into each [`Batch`]'s own buffer, so that the thread that writes only
//! copies. It knows nothing of files or order: a name or a line number is for the writer to add.

mod batch;
mod paint;
mod spares;

use std::ops::Range;

pub(crate) use batch::{Batch, RecordBytes};
pub(crate) use spares::Spares;

use crate::json::{DigitLimitError, JsonStyle, Normalization, Normalizer};
use crate::matcher::{Matcher, Session};

/// What a [`Searcher`](crate::Searcher) makes of each selected record, for
/// [`Record::rendered`](crate::Record::rendered).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Its [bytes](crate::Record::bytes).
    #[default]
    Raw,
    /// The object, without white space and comments.
    Compact,
    /// The object, indented over several lines.
    Pretty,
    /// The object's normalized form.
    Normalized(Normalization),
    /// The DN of an LDIF entry, with any control characters escaped as in RFC 4514.
    Dn,
    /// Nothing: it is counted in the [`Summary`](crate::Summary), and the sink is not told of it.
    Count,
}

/// Why a record cannot be given in an [`OutputFormat`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// It holds a number that is too long to normalize.
    #[error(transparent)]
    DigitLimit(#[from] DigitLimitError),
    /// It is a JSON object, and the format is for LDIF entries.
    #[error("a JSON record has no DN")]
    NotAnEntry,
    /// It is an LDIF entry, and the format is for JSON objects.
    #[error("an LDIF entry cannot be written as JSON")]
    NotAnObject,
    /// It is so deep and wide that nearly all of its pretty form would be indentation.
    #[error("indented, the record would pass the limit of 64 MiB plus 16 times its size")]
    TooIndented,
}

/// One thread's renderer.
pub(crate) struct Renderer {
    format: OutputFormat,
    has_color: bool,
    /// Finds the values to mark, if any are to be.
    highlighter: Option<Session>,
    marks: Vec<Range<usize>>,
    normalizer: Option<Normalizer>,
    unpainted: Vec<u8>,
}

impl Renderer {
    /// With colour, the values that `marked` matches stand out.
    pub(crate) fn new(format: OutputFormat, has_color: bool, marked: Option<&Matcher>) -> Renderer {
        let is_marked = has_color && !matches!(format, OutputFormat::Count | OutputFormat::Dn);
        Renderer {
            format,
            has_color,
            highlighter: marked.filter(|_| is_marked).map(Matcher::session),
            marks: Vec::new(),
            normalizer: None,
            unpainted: Vec::new(),
        }
    }

    pub(crate) fn only_counts(&self) -> bool {
        self.format == OutputFormat::Count
    }

    /// Whether a record's own bytes are all there is to print.
    pub(crate) fn changes_nothing(&self) -> bool {
        self.format == OutputFormat::Raw && self.highlighter.is_none()
    }

    /// Appends what is printed for `record`, less the line end. After an error it has added nothing.
    pub(crate) fn write(
        &mut self,
        record: &RecordBytes,
        out: &mut Vec<u8>,
    ) -> Result<(), RenderError> {
        self.write_within(record, out, None).map(drop)
    }

    /// Gives up and returns false where `out` would grow far past `most`, or where the record needs
    /// a second look. `out` may then end in a part of it.
    fn write_within(
        &mut self,
        record: &RecordBytes,
        out: &mut Vec<u8>,
        most: Option<usize>,
    ) -> Result<bool, RenderError> {
        match (self.format, record.json_range(), record.dn()) {
            (OutputFormat::Count, ..) => {}
            (OutputFormat::Raw, None, _) => out.extend_from_slice(record.bytes),
            (OutputFormat::Raw, Some(json), _) => {
                out.extend_from_slice(&record.bytes[..json.start]);
                self.paint(&record.bytes[json.clone()], out);
                out.extend_from_slice(&record.bytes[json.end..]);
            }
            (OutputFormat::Dn, _, dn) => write_dn(dn.ok_or(RenderError::NotAnEntry)?, out),
            (_, None, _) => return Err(RenderError::NotAnObject),
            (_, Some(json), _) if !self.has_color => {
                return self.lay_out(&record.bytes[json], out, most);
            }
            (_, Some(json), _) => {
                let mut unpainted = std::mem::take(&mut self.unpainted);
                unpainted.clear();
                let room = most.map(|most| most.saturating_sub(out.len()));
                if !self.lay_out(&record.bytes[json], &mut unpainted, room)? {
                    return Ok(false);
                }
                self.paint(&unpainted, out);
                self.unpainted = unpainted;
            }
        }
        Ok(true)
    }

    fn lay_out(
        &mut self,
        json: &[u8],
        out: &mut Vec<u8>,
        most: Option<usize>,
    ) -> Result<bool, RenderError> {
        let style = match self.format {
            OutputFormat::Normalized(rules) => {
                let normalizer = self.normalizer.get_or_insert_with(|| Normalizer::new(rules));
                let Some(most) = most else {
                    return Ok(normalizer.write(json, out).map(|()| true)?);
                };
                return Ok(normalizer.write_within(json, out, most));
            }
            OutputFormat::Pretty => JsonStyle::Pretty,
            _ => JsonStyle::Compact,
        };
        let start = out.len();
        let is_written =
            style.write_within(json, out, most.unwrap_or(start + longest_pretty(json)));
        if !is_written && most.is_none() {
            out.truncate(start);
            return Err(RenderError::TooIndented);
        }
        Ok(is_written)
    }

    fn paint(&mut self, json: &[u8], out: &mut Vec<u8>) {
        if let Some(highlighter) = &mut self.highlighter {
            highlighter.highlights(json, &mut self.marks);
        }
        match self.format {
            OutputFormat::Pretty => paint::syntax(json, &self.marks, out),
            _ => paint::marked(json, &self.marks, out),
        }
    }
}

fn longest_pretty(json: &[u8]) -> usize {
    json.len().saturating_mul(16).saturating_add(64 << 20).min(usize::MAX / 2)
}

/// Writes control characters as RFC 4514's escapes, which name the same DN on one line.
fn write_dn(dn: &[u8], out: &mut Vec<u8>) {
    for &byte in dn {
        if byte.is_ascii_control() {
            out.extend(format!("\\{byte:02x}").bytes());
        } else {
            out.push(byte);
        }
    }
}
