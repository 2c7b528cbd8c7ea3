//! The fifth stage: from selected records to the bytes that are printed for them, or to counts.
//!
//! It runs on the workers, into each [`Batch`]'s own buffer, so that the thread that writes only
//! copies. It knows nothing of files or order: a name or a line number is for the writer to add.

mod batch;
mod bytes;
mod count;
mod format;
mod formatter;
mod object;
mod paint;
mod row;
mod spares;

use std::ops::Range;

pub(crate) use batch::Batch;
pub(crate) use bytes::{KeptRecord, RecordBytes};
pub use count::{CountRow, Counts, Survey, SurveyRow};
pub(crate) use count::{Counter, Totals};
pub use format::{OutputFormat, RenderError};
pub use row::RowStyle;
pub(crate) use spares::Spares;

use self::formatter::Formatter;
use self::object::FlatObject;
use crate::filter::Fields;
use crate::matcher::{Highlights, Matcher, Picked, Rereader};

/// One thread's renderer.
pub(crate) struct Renderer {
    format: OutputFormat,
    formatter: Option<Formatter>,
    /// If only some fields are printed.
    flat: Option<FlatObject>,
    color: Color,
    /// If there are values to highlight or to pick.
    rereader: Option<Rereader>,
    highlights: Vec<Range<usize>>,
    buffer: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Color {
    None,
    /// Only the syntax of the pretty form.
    Syntax,
    /// That, and the values that made a record match.
    Matches,
}

/// A record to render.
pub(crate) struct Subject<'a> {
    pub(crate) record: RecordBytes<'a>,
    /// Its fields, if they were picked as it was judged.
    pub(crate) picked: Option<Picked<'a>>,
    /// Context gets no colours.
    pub(crate) is_selected: bool,
}

impl Renderer {
    /// `matcher` must pick any `fields`.
    pub(crate) fn new(
        format: OutputFormat,
        fields: Option<&Fields>,
        color: Color,
        matcher: &Matcher,
    ) -> Renderer {
        let fields = fields.filter(|_| format.is_printed());
        let is_json =
            format.is_printed() && !matches!(format, OutputFormat::Dn | OutputFormat::Row(_));
        let color = if is_json { color } else { Color::None };
        // A flat object is compact already.
        let is_reformatted = fields.is_none() || format != OutputFormat::Compact;
        Renderer {
            format,
            formatter: Formatter::new(format).filter(|_| is_reformatted),
            flat: fields.map(FlatObject::new),
            color,
            rereader: (fields.is_some() || color == Color::Matches).then(|| matcher.rereader()),
            highlights: Vec::new(),
            buffer: Vec::new(),
        }
    }

    /// Whether the bytes of a selected record are of no use.
    pub(crate) fn only_counts(&self) -> bool {
        self.format == OutputFormat::Count
    }

    pub(crate) fn prints(&self) -> bool {
        self.format.is_printed()
    }

    pub(crate) fn has_fields(&self) -> bool {
        self.flat.is_some()
    }

    /// Whether a record's own bytes are all there is to print.
    pub(crate) fn changes_nothing(&self) -> bool {
        self.format == OutputFormat::Raw && self.rereader.is_none()
    }

    /// Appends what is printed for a record, less the line end. After an error it has added nothing.
    pub(crate) fn write(&mut self, subject: Subject, out: &mut Vec<u8>) -> Result<(), RenderError> {
        self.write_within(subject, out, None).map(drop)
    }

    /// Appends what is printed for a record, and returns true, if that takes only its picks.
    #[inline]
    fn write_picked(&mut self, picked: Picked, out: &mut Vec<u8>) -> bool {
        match (&self.flat, self.format, &self.formatter, self.color) {
            (Some(flat), OutputFormat::Row(style), ..) => {
                style.write_picked(picked, flat.field_count(), &mut self.buffer, out);
            }
            (Some(flat), _, None, Color::None) => flat.write(picked, out),
            _ => return false,
        }
        true
    }

    /// May give up and return false, as a [formatter](Formatter::write) does.
    fn write_within(
        &mut self,
        Subject { record, picked, is_selected }: Subject,
        out: &mut Vec<u8>,
        most: Option<usize>,
    ) -> Result<bool, RenderError> {
        let color = if is_selected { self.color } else { Color::None };
        match (self.format, record.json_range()) {
            (OutputFormat::Dn, _) => write_dn(record.dn().ok_or(RenderError::NotAnEntry)?, out),
            (OutputFormat::Raw, None) if self.flat.is_none() => out.extend_from_slice(record.bytes),
            (_, None) => return Err(RenderError::NotAnObject),
            (_, Some(json)) if self.flat.is_some() => {
                return self.write_fields(&record.bytes[json], picked, color, out, most);
            }
            (OutputFormat::Raw, Some(json)) => {
                out.extend_from_slice(&record.bytes[..json.start]);
                self.write_object(&record.bytes[json.clone()], color, out, most)?;
                out.extend_from_slice(&record.bytes[json.end..]);
            }
            (_, Some(json)) => return self.write_object(&record.bytes[json], color, out, most),
        }
        Ok(true)
    }

    fn write_object(
        &mut self,
        json: &[u8],
        color: Color,
        out: &mut Vec<u8>,
        most: Option<usize>,
    ) -> Result<bool, RenderError> {
        let Renderer { format, formatter, rereader, highlights, buffer, .. } = self;
        if let (Some(formatter), Color::None) = (&mut *formatter, color) {
            return formatter.write(json, out, most);
        }
        let Some(json) = reformat(formatter, json, buffer, room(out, most))? else {
            return Ok(false);
        };
        match rereader {
            Some(rereader) if color == Color::Matches => rereader.highlights(json, highlights),
            _ => highlights.clear(),
        }
        paint(*format, color, json, highlights, out);
        Ok(true)
    }

    fn write_fields(
        &mut self,
        json: &[u8],
        picked: Option<Picked>,
        color: Color,
        out: &mut Vec<u8>,
        most: Option<usize>,
    ) -> Result<bool, RenderError> {
        let Renderer {
            format, formatter, flat: Some(flat), rereader: Some(rereader), buffer, ..
        } = self
        else {
            unreachable!("the caller has checked that there are fields");
        };
        let is_highlighted = color == Color::Matches;
        let picked =
            picked.filter(|_| !is_highlighted).or_else(|| rereader.pick(json, is_highlighted));
        let picked = picked.ok_or(RenderError::TooMuchPicked)?;
        if let OutputFormat::Row(style) = format {
            style.write_picked(picked, flat.field_count(), buffer, out);
            return Ok(true);
        }
        flat.set(picked);
        if let (Some(formatter), Color::None) = (&mut *formatter, color) {
            return formatter.write(&flat.json, out, most);
        } else if reformat(formatter, &flat.json, buffer, room(out, most))?.is_none() {
            return Ok(false);
        }
        match formatter {
            Some(Formatter::Normalized(normalizer)) => flat.move_highlights(buffer, normalizer),
            Some(Formatter::Styled(_)) => {
                Highlights(&mut flat.highlights).carry_over(&flat.json, buffer)
            }
            None => {}
        }
        paint(
            *format,
            color,
            if formatter.is_some() { buffer } else { &flat.json },
            &flat.highlights,
            out,
        );
        Ok(true)
    }
}

/// `json` as any formatter writes it, if that fits in `most`.
fn reformat<'a>(
    formatter: &mut Option<Formatter>,
    json: &'a [u8],
    buffer: &'a mut Vec<u8>,
    most: Option<usize>,
) -> Result<Option<&'a [u8]>, RenderError> {
    let Some(formatter) = formatter else { return Ok(Some(json)) };
    buffer.clear();
    Ok(formatter.write(json, buffer, most)?.then_some(buffer))
}

fn room(out: &[u8], most: Option<usize>) -> Option<usize> {
    most.map(|most| most.saturating_sub(out.len()))
}

fn paint(
    format: OutputFormat,
    color: Color,
    json: &[u8],
    highlights: &[Range<usize>],
    out: &mut Vec<u8>,
) {
    match format {
        OutputFormat::Pretty if color != Color::None => paint::syntax(json, highlights, out),
        _ => paint::highlighted(json, highlights, out),
    }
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
