//! The fast path: runs of clean records, one to a line or side by side in an array, which the judge
//! checks in one scan. It stops at anything else, and takes only what steps would take the same way.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use memchr::{memchr2, memrchr2};

use super::array::Expect;
use super::layout::Layout;
use super::prefixed;
use crate::frame::ahead::Ahead;
use crate::frame::cursor::{Cursor, Rereads};
use crate::frame::padding::next_line;
use crate::frame::{Body, Collector, FrameOptions, Listing, strict};
use crate::judge::{Details, QueryJudge};

/// How many bytes of lines are judged at a time, since that cannot stop when the findings are full.
const LINES: usize = 32 << 10;
const FEW_LINES: usize = 2 << 10;

/// How many bytes of elements are judged at a time, which bounds the judge's index.
const ELEMENTS: usize = 256 << 10;

/// An element this far past its line's indentation has more than `[ ` or `, ` before it.
pub(in crate::frame) const MID_LINE: u64 = 3;

#[inline]
pub(super) fn take(
    layout: &mut Layout,
    cursor: &mut Cursor,
    options: &FrameOptions,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) {
    let place = cursor.place;
    let needs_steps = !collector.listing().first_records.is_used_up();
    if needs_steps || place.discarding.is_some() || layout.by_line.is_none() {
        return;
    }
    match layout.array {
        None if place.column == 0 && !layout.has_wrappers => {
            let (text, before) = (cursor.ahead.text, cursor.offset);
            let records_before = collector.findings.summary.records;
            lines(cursor, options, judge, collector);
            if cursor.offset > before {
                (cursor.place.after_cr, layout.margin) = (false, 0);
                let taken = &text[..cursor.offset - before];
                keep_first(taken, records_before, collector);
                if options.notes_records() {
                    let last = memrchr2(b'\n', b'\r', taken.trim_ascii_end()).unwrap_or(0);
                    note_run(before..cursor.offset, before + last, options, collector);
                }
            }
            if options.allow_prefix {
                prefixed::take(cursor, options, judge, collector);
            }
        }
        Some(Expect::Element)
            if place.column - place.indent >= MID_LINE
                && place.rereads == Rereads::default()
                && collector.listing().first_objects.is_used_up() =>
        {
            elements(cursor, options, judge, collector);
        }
        _ => {}
    }
}

/// Takes lines for as long as each is an object and nothing else.
fn lines(
    cursor: &mut Cursor,
    options: &FrameOptions,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) {
    if !may_be_clean(cursor.ahead.text) {
        return;
    }
    while cursor.ahead.text.starts_with(b"{") && !collector.is_full() {
        // While the prefilter passes over much, only a little is judged at each of its clues.
        let Listing { invalid, text, unselected, .. } = collector.listing();
        let may_pass = !(invalid || text || unselected);
        let passed = if may_pass { pass_unselected(cursor, judge, collector) } else { 0 };
        let wanted = whole_lines(cursor.ahead, if passed > FEW_LINES { FEW_LINES } else { LINES });
        let mut lines = cursor.lines;
        let length = judge.clean_lines(
            without_suspects(&cursor.ahead.text[..wanted], options),
            #[inline(always)]
            |line, verdict, details| {
                add(line.start, line, verdict, details, lines, cursor, collector);
                lines += 1;
            },
        );
        cursor.lines = lines;
        if length > 0 {
            cursor.pass(length);
        }
        if length == 0 || length < wanted {
            return;
        }
    }
}

/// Notes a `run` of records for what comes after it. The `last` is apart, since its time is usually enough.
fn note_run(run: Range<usize>, last: usize, options: &FrameOptions, collector: &mut Collector) {
    collector.note_records(run.start..last, options);
    collector.note_records(last..run.end, options);
}

/// Copies the first objects from `lines` that have been taken, so that the loop over them need not.
#[inline]
fn keep_first(mut lines: &[u8], mut records_before: u64, collector: &mut Collector) {
    while !collector.listing().first_objects.is_used_up()
        && let Some(end) = memchr2(b'\n', b'\r', lines)
    {
        let line = &lines[..end];
        collector.keep_if_first(records_before, line.strip_suffix(b",").unwrap_or(line));
        (lines, records_before) = (&lines[next_line(lines, end)..], records_before + 1);
    }
}

/// The judge takes `NaN` for a number. So in a strict search it stops short of one, for a step to check.
#[inline]
pub(super) fn without_suspects<'a>(text: &'a [u8], options: &FrameOptions) -> &'a [u8] {
    let end = if options.is_strict { strict::first_suspect(text) } else { None };
    &text[..end.unwrap_or(text.len())]
}

/// Looks at the ends of the first line, so that a run of cut lines does not cost a scan each.
fn may_be_clean(text: &[u8]) -> bool {
    text.starts_with(b"{")
        && memchr2(b'\n', b'\r', text)
            .is_some_and(|end| matches!(text[..end], [.., b'}'] | [.., b'}', b',']))
}

/// Passes lines that cannot be selected, without looking for their faults. Returns their length.
fn pass_unselected(
    cursor: &mut Cursor,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) -> usize {
    let lines = judge.lines_that_cannot_be_selected(cursor.ahead.text);
    if lines.length > 0 {
        collector.findings.summary.records += lines.count;
        cursor.lines += lines.count;
        cursor.pass(lines.length);
    }
    lines.length
}

/// The length of some whole lines, about `wanted`, none of which can be over the limit.
fn whole_lines(ahead: Ahead, wanted: usize) -> usize {
    let text = &ahead.text[..ahead.text.len().min(ahead.limit)];
    let (near, far) = text.split_at(text.len().min(wanted));
    let end =
        memrchr2(b'\n', b'\r', near).or_else(|| Some(near.len() + memchr2(b'\n', b'\r', far)?));
    end.map_or(0, |end| next_line(text, end))
}

/// Takes elements for as long as each is an object with a comma after it, all on this line.
fn elements(
    cursor: &mut Cursor,
    options: &FrameOptions,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) {
    while cursor.ahead.text.first() == Some(&b'{') && !collector.is_full() {
        let Ahead { text, limit, .. } = cursor.ahead;
        let wanted = text.len().min(limit).min(ELEMENTS);
        let mut last = 0;
        let length = judge.clean_elements(
            without_suspects(&text[..wanted], options),
            |element, verdict, details| {
                last = element.start;
                add(element.start, element, verdict, details, cursor.lines, cursor, collector);
                if collector.is_full() { Break(()) } else { Continue(()) }
            },
        );
        if options.notes_records() && length > 0 {
            note_run(
                cursor.offset..cursor.offset + length,
                cursor.offset + last,
                options,
                collector,
            );
        }
        cursor.consume_in_line(length);
        if length == 0 || wanted == text.len() {
            return;
        }
    }
}

/// Adds the record that is printed from `start` to the end of its `json`.
#[inline(always)]
pub(super) fn add(
    start: usize,
    json: Range<usize>,
    verdict: bool,
    details: Option<Details>,
    lines: u64,
    cursor: &Cursor,
    collector: &mut Collector,
) {
    if let Some(instead) = details.as_ref().and_then(|it| it.no_object) {
        collector.add_no_object(cursor, lines, instead);
    }
    // A reference to the eligibility would keep all the details of every record in memory.
    let verdict = match details.as_ref().and_then(|it| it.eligibility) {
        None => Ok(verdict),
        Some(eligibility) => collector.narrow(Ok(verdict), &eligibility, |collector, kind| {
            collector.add(kind, cursor, lines, json.clone());
        }),
    };
    let body = Body::Object(json.start - start..json.end - start);
    if let Some(kind) = collector.count_record(verdict, body) {
        collector.add(kind, cursor, lines, start..json.end);
        if let Some(details) = details.filter(|_| verdict == Ok(true)) {
            details.pick(collector.findings.summary.records, &mut collector.findings.picks);
        }
    }
}
