//! Adding the record that lies ahead of the cursor to the findings.

use super::wrapper;
use crate::frame::ahead::Ahead;
use crate::frame::cursor::Cursor;
use crate::frame::{Body, Collector, FindingKind, FrameOptions};
use crate::json::JsonStyle;
use crate::judge::Judged;

/// The object at `start`, for which the first `printed` bytes of its line stand.
pub(super) fn line(
    start: usize,
    object: &Judged,
    printed: usize,
    cursor: &Cursor,
    collector: &mut Collector,
) {
    if let Some(kind) = count(start, object, Body::Object(start..object.end), cursor, collector) {
        collector.add(kind, cursor, cursor.lines, 0..printed);
    }
}

/// The object at `start` by itself. One of several lines is listed as one.
pub(super) fn object(
    start: usize,
    object: &Judged,
    spans_lines: bool,
    cursor: &Cursor,
    collector: &mut Collector,
) {
    let json = &cursor.ahead.text[start..object.end];
    let Some(mut kind) = count(start, object, Body::Object(0..json.len()), cursor, collector)
    else {
        return;
    };
    if !spans_lines {
        return collector.add(kind, cursor, cursor.lines, start..object.end);
    }
    let from = collector.findings.copies.len();
    JsonStyle::Compact.write(json, &mut collector.findings.copies);
    if let FindingKind::Record { body, .. } = &mut kind {
        *body = Body::Object(0..collector.findings.copies.len() - from);
    }
    collector.add_copy(kind, cursor, from, object.end);
}

pub(super) fn too_large(
    start: usize,
    cursor: &Cursor,
    options: &FrameOptions,
    collector: &mut Collector,
) {
    let Ahead { text, limit, .. } = cursor.ahead;
    let may_be_wrapper = collector.listing().invalid && options.records.is_none();
    let head = text.get(start..limit).filter(|_| may_be_wrapper);
    collector.add_too_large(cursor, start, head.and_then(wrapper::likely_path));
}

/// Counts the object at `start`, and describes it if it is to be listed.
fn count(
    start: usize,
    object: &Judged,
    body: Body,
    cursor: &Cursor,
    collector: &mut Collector,
) -> Option<FindingKind> {
    if !object.is_utf8
        && let Err(error) = str::from_utf8(&cursor.ahead.text[start..object.end])
    {
        collector.add_not_utf8(cursor, start + error.valid_up_to());
    }
    collector.add_unsearched(cursor, object);
    collector
        .keep_if_first(collector.findings.summary.records, &cursor.ahead.text[start..object.end]);
    let verdict = match &object.eligibility {
        None => object.verdict,
        Some(eligibility) => collector.narrow(object.verdict, eligibility, |collector, kind| {
            collector.add(kind, cursor, cursor.lines, start..object.end);
        }),
    };
    collector.count_record(verdict, body)
}
