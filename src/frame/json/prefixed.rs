//! The fast path for lines that have text before their record. The objects are copied end to end,
//! so that the judge can check many in one scan.

use std::ops::Range;

use memchr::{memchr2, memchr3, memrchr2};

use super::clean::{add, without_suspects};
use crate::frame::ahead::Ahead;
use crate::frame::cursor::Cursor;
use crate::frame::padding::{BOM, RS, is_space, next_line};
use crate::frame::{Collector, FrameOptions};
use crate::judge::QueryJudge;

/// In bytes. The first run is short, since all that is copied after an odd line is wasted.
const FIRST_RUN: usize = 1 << 10;
const LONGEST_RUN: usize = 16 << 10;

/// Where the parts of a line lie in the text ahead.
struct Line {
    start: usize,
    object: Range<usize>,
    next: usize,
}

/// Takes lines for as long as each is a prefix and then one clean object.
#[inline(never)]
pub(super) fn take(
    cursor: &mut Cursor,
    options: &FrameOptions,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) {
    let (mut lines, mut objects, mut wanted) = (Vec::new(), Vec::new(), FIRST_RUN);
    while !collector.is_full() {
        copy_objects(cursor.ahead, wanted, &mut lines, &mut objects);
        let mut count = 0;
        judge.clean_lines(without_suspects(&objects, options), |_, verdict, details| {
            let Line { start, object, .. } = &lines[count];
            if options.notes_records() {
                collector.note_records(
                    cursor.offset + object.start..cursor.offset + object.end,
                    options,
                );
            }
            let json = &cursor.ahead.text[object.clone()];
            collector.keep_if_first(collector.findings.summary.records, json);
            let number = cursor.lines + count as u64;
            add(*start, object.clone(), verdict, details, number, cursor, collector);
            count += 1;
        });
        let Some(last) = lines[..count].last() else { return };
        cursor.lines += count as u64;
        cursor.place.after_cr = false;
        cursor.pass(last.next);
        if count < lines.len() {
            return;
        }
        wanted = (2 * wanted).min(LONGEST_RUN);
    }
}

/// Lists the leading `lines` that seem fit, and copies their `objects` until that is about `wanted`.
fn copy_objects(ahead: Ahead, wanted: usize, lines: &mut Vec<Line>, objects: &mut Vec<u8>) {
    let (text, mut start) = (&ahead.text[..ahead.text.len().min(ahead.limit)], 0);
    lines.clear();
    objects.clear();
    while objects.len() < wanted
        && let Some(line) = line_at(text, start)
    {
        objects.extend_from_slice(&text[line.object.clone()]);
        objects.push(b'\n');
        start = line.next;
        lines.push(line);
    }
}

fn line_at(text: &[u8], start: usize) -> Option<Line> {
    let brace = start + memchr3(b'{', b'\n', b'\r', &text[start..])?;
    let end = brace + memchr2(b'\n', b'\r', &text[brace..])?;
    // A CR at the end of the text may yet have an LF after it.
    let is_whole = text[end] == b'\n' || end + 1 < text.len();
    let is_fit = is_whole && end - brace <= LONGEST_RUN && text[brace..end].ends_with(b"}");
    (is_fit && is_plain_prefix(&text[start..brace])).then(|| Line {
        start,
        object: brace..end,
        next: next_line(text, end),
    })
}

/// Whether it is text, and cannot be taken for indentation, a comment or padding.
fn is_plain_prefix(prefix: &[u8]) -> bool {
    let first = prefix.iter().find(|&&byte| !is_space(byte));
    first.is_some_and(|&first| ![b'/', b'#', BOM[0]].contains(&first))
        && memrchr2(0, RS, prefix).is_none()
}
