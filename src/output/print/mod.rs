//! From a record to the bytes that are printed for it. Each format is a [`Printer`] in a file of
//! its own, and the [`Renderer`] runs whichever was chosen.

pub(super) mod cells;
pub(super) mod colors;
pub(super) mod dn;
pub(super) mod fields;
mod growth;
pub(super) mod json;
pub(super) mod log;
pub(super) mod omit;
pub(super) mod raw;
mod tag;

use self::growth::Growth;
use super::batch::WorkDone;
use super::view::{RecordView, Viewer};
use super::{BatchRecord, BufferPool, Needs, RecordBytes, RenderError, Rendered, Shareable};
use crate::frame::Findings;
use crate::matcher::Picked;

/// How much a worker renders for one batch. Indenting or normalizing can make a text thousands of
/// times as long, so the records past this are rendered one at a time as they are delivered.
const MOST_RENDERED: usize = 1 << 20;

/// A format for single records.
pub(super) trait Printer: Shareable {
    /// Appends the record to `line`, with no line end.
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError>;

    /// Whether it may put colour codes in a selected record.
    fn has_colors(&self) -> bool;

    fn needs(&self) -> Needs {
        Needs::default()
    }

    /// Whether it leaves members out. The sink is then given its rendering in place of a record's bytes.
    fn hides_members(&self) -> bool {
        self.needs().fields.is_some()
    }

    /// Whether it prints each record's bytes unchanged. It is then not called at all.
    fn is_verbatim(&self) -> bool {
        false
    }
}

/// Where a printer writes, and how.
pub(super) struct Line<'a> {
    out: &'a mut Vec<u8>,
    /// A format that can swell a record should give up once `out` is this long.
    limit: Option<usize>,
    /// Context is to get no colours here, because the command dims the whole of it.
    is_context: bool,
}

impl Line<'_> {
    /// Only there does it have a limit.
    #[inline]
    fn is_on_worker(&self) -> bool {
        self.limit.is_some()
    }
}

pub(super) enum PrintError {
    /// The printer gave up on a worker, as at the [limit](Line::limit), and is to be tried again in order.
    LeftToDelivery,
    Failed(RenderError),
}

impl From<RenderError> for PrintError {
    fn from(error: RenderError) -> PrintError {
        PrintError::Failed(error)
    }
}

/// One thread's printer, with its buffers.
pub(crate) struct Renderer {
    printer: Box<dyn Printer>,
    needs: Needs,
    has_colors: bool,
    hides_members: bool,
    is_verbatim: bool,
    viewer: Viewer,
    growth: Growth,
    /// The last record that was rendered on delivery.
    late_line: Vec<u8>,
}

impl Renderer {
    pub(super) fn new(printer: Box<dyn Printer>, viewer: Viewer) -> Renderer {
        Renderer {
            needs: printer.needs(),
            has_colors: printer.has_colors(),
            hides_members: printer.hides_members(),
            is_verbatim: printer.is_verbatim(),
            printer,
            viewer,
            growth: Growth::default(),
            late_line: Vec::new(),
        }
    }

    pub(super) fn needs(&self) -> Needs {
        self.needs
    }

    pub(super) fn viewer(&mut self) -> &mut Viewer {
        &mut self.viewer
    }

    /// Whether a record's bytes are still wanted once a worker has rendered it. The sink is given
    /// them unless members are hidden, and a coloured record may have to be rendered again.
    pub(super) fn keeps_bytes(&self) -> bool {
        !self.hides_members || self.has_colors
    }

    /// On a worker: renders the records among `findings`, up to the first that fails or is too long.
    pub(super) fn render_ahead(
        &mut self,
        findings: &Findings,
        text: &[u8],
        buffers: &BufferPool,
    ) -> WorkDone {
        if self.is_verbatim {
            return WorkDone::Verbatim;
        }
        let source_length = source_length(findings, self.needs);
        let mut lines = buffers.take(self.growth.room_for(source_length).min(MOST_RENDERED));
        let mut ends = Vec::with_capacity(findings.list.len());
        let mut picks = findings.picks.in_order();
        for finding in &findings.list {
            if let Some(record) = RecordBytes::new(finding, findings, text) {
                let (start, picked) = (lines.len(), picks(finding.records));
                // A huge record is left to delivery, unless only some fields of it will be printed.
                let is_picked = picked.is_some() && self.needs.fields.is_some();
                let length = if is_picked { 0 } else { record.raw.len() };
                let (limit, is_context) = (Some(MOST_RENDERED), !finding.is_selected());
                let line = Line { out: &mut lines, limit, is_context };
                // An error is not kept. Delivery meets it again, and reports it in its place.
                if start + length > MOST_RENDERED || self.render(record, picked, line).is_err() {
                    lines.truncate(start);
                    lines.shrink_to_fit();
                    break;
                }
            }
            // Other findings get an empty line, so that the lines and the list stay in step.
            ends.push(lines.len());
            lines.push(b'\n');
        }
        if ends.len() == findings.list.len() {
            self.growth.add(source_length, lines.len());
        }
        WorkDone::Rendered { lines, ends }
    }

    /// In order: the text of `record`, which is rendered now if no worker has done so.
    #[inline]
    pub(super) fn finish_record<'a>(
        &'a mut self,
        record: BatchRecord<'a>,
        is_selected: bool,
    ) -> Rendered<'a> {
        // A match past `-m` is printed as context, so it must lose any colours that a worker gave it.
        let is_stale = record.was_selected && !is_selected && self.has_colors;
        let hides_members = self.hides_members;
        let text = match record.rendered {
            _ if self.is_verbatim => Ok(record.bytes.raw),
            Some(text) if !is_stale => Ok(text),
            _ => self.render_late(record.bytes.clone(), !is_selected),
        };
        match text {
            Ok(part) if hides_members => Rendered { record: record.bytes.of_part(part), text },
            _ => Rendered { record: record.bytes, text },
        }
    }

    fn render_late(&mut self, record: RecordBytes, is_context: bool) -> Result<&[u8], RenderError> {
        let mut out = std::mem::take(&mut self.late_line);
        out.clear();
        let outcome = self.render(record, None, Line { out: &mut out, limit: None, is_context });
        self.late_line = out;
        match outcome {
            Ok(()) => Ok(&self.late_line),
            Err(PrintError::Failed(error)) => Err(error),
            Err(PrintError::LeftToDelivery) => unreachable!("this is delivery"),
        }
    }

    /// Every record that is rendered at all is rendered here.
    #[inline]
    fn render(
        &mut self,
        record: RecordBytes,
        picked: Option<Picked>,
        line: Line,
    ) -> Result<(), PrintError> {
        self.printer.print(&mut self.viewer.view(record, picked), line)
    }
}

/// How much there is to render: the picked fields, or else the whole records.
fn source_length(findings: &Findings, needs: Needs) -> usize {
    match findings.picks.size() {
        picked @ 1.. if needs.fields.is_some() => picked,
        _ => findings.list.iter().map(|finding| finding.bytes.len()).sum(),
    }
}
