//! Adding the record that lies ahead of the cursor to the findings.

use super::wrapper;
use crate::frame::ahead::Ahead;
use crate::frame::cursor::Cursor;
use crate::frame::{Body, Findings, Rules, What};
use crate::json::JsonStyle;
use crate::judge::Judged;

/// The object at `start`, for which the first `printed` bytes of its line stand.
pub(super) fn line(
    start: usize,
    object: &Judged,
    printed: usize,
    cursor: &Cursor,
    findings: &mut Findings,
) {
    if let Some(what) = count(start, object, Body::Object(start..object.end), cursor, findings) {
        findings.add(what, cursor, cursor.lines, 0..printed);
    }
}

/// The object at `start` by itself. One of several lines is listed as one.
pub(super) fn object(
    start: usize,
    object: &Judged,
    spans_lines: bool,
    cursor: &Cursor,
    findings: &mut Findings,
) {
    let json = &cursor.ahead.text[start..object.end];
    let Some(mut what) = count(start, object, Body::Object(0..json.len()), cursor, findings) else {
        return;
    };
    if !spans_lines {
        return findings.add(what, cursor, cursor.lines, start..object.end);
    }
    let from = findings.copies.len();
    JsonStyle::Compact.write(json, &mut findings.copies);
    if let What::Record { body, .. } = &mut what {
        *body = Body::Object(0..findings.copies.len() - from);
    }
    findings.add_copy(what, cursor, from, object.end);
}

pub(super) fn too_large(start: usize, cursor: &Cursor, rules: &Rules, findings: &mut Findings) {
    let Ahead { text, limit, .. } = cursor.ahead;
    let may_be_wrapper = findings.lists_faults && rules.records.is_none();
    let head = text.get(start..limit).filter(|_| may_be_wrapper);
    findings.add_too_large(cursor, start, head.and_then(wrapper::likely_path));
}

/// Counts the object at `start`, and describes it if it is to be listed.
fn count(
    start: usize,
    object: &Judged,
    body: Body,
    cursor: &Cursor,
    findings: &mut Findings,
) -> Option<What> {
    if !object.is_utf8
        && let Err(error) = str::from_utf8(&cursor.ahead.text[start..object.end])
    {
        findings.add_not_utf8(cursor, start + error.valid_up_to());
    }
    findings.add_cut_strings(cursor, object);
    let verdict = match &object.standing {
        None => object.verdict,
        Some(standing) => findings.narrow(object.verdict, standing, |findings, what| {
            findings.add(what, cursor, cursor.lines, start..object.end);
        }),
    };
    findings.count_record(verdict, body)
}
