//! Lines of text that are searched like records, as under `--invalid match`.
//!
//! The JSON framer still says where an invalid record ends, so this is the same text that would
//! otherwise be reported. It leaves that text ahead of the cursor, and each step here takes a line.
//!
//! A line may take the time of the record before it (`past`), which may be in an earlier block. A
//! thread that frames a block ahead guesses that time, and the guess must hold only if a line used
//! it.

mod leading;
mod past;

use std::ops::Range;

use memchr::memchr2;

use self::leading::Leading;
pub(crate) use self::past::{Inherited, Past};
use super::cursor::Cursor;
use super::padding::{next_line, trim_end, trim_start};
use super::timeline::Timed;
use super::{Body, Collector, Findings, FrameOptions, Framer, Listing, Rest, Wait};
use crate::judge::{Eligibility, Judge, QueryJudge, Verdict};
use crate::logger::Outside;
use crate::time::{Clock, Time};

/// Text with no record within so many bytes after it is taken to end its file. All that is looked
/// over must be held, and showing too much is the lesser mistake.
const FURTHEST_RECORD: usize = 8 << 20;

/// Takes the next line of the text that `framer` has left ahead of the cursor.
pub(super) fn take_line(
    framer: Framer,
    cursor: &mut Cursor,
    options: &FrameOptions,
    any_judge: &mut Judge,
    collector: &mut Collector,
) -> Result<(), Wait> {
    let bytes = line_ahead(cursor);
    let line = &cursor.ahead.text[bytes.clone()];
    let (Judge::Query(judge), false) = (&mut *any_judge, trim_end(line).is_empty()) else {
        pass_line(cursor, bytes.end);
        return Ok(());
    };
    let leading = judge.has_extras().then(|| leading::read(line, &options.clock)).flatten();
    if let (Some(leading), none @ None) = (&leading, &mut collector.findings.text_without_zone) {
        *none = options.clock.needs_zone(leading.text).then_some(leading.time);
    }
    if let Some(leading) = leading.as_ref().filter(|_| options.sorts_by_time) {
        collector.findings.timeline.push(Timed::Line(cursor.offset + bytes.start, leading.time));
    }
    let past = &mut collector.carried.past;
    if past.inherited().is_only_text && collector.findings.true_records() > 0 {
        past.note_record();
    }
    let (mut outside, is_inherited) = time_and_level(leading, cursor, options, judge, past);
    let inherited = past.inherited();
    let (verdict, mut eligibility) = judge.text_line(line, outside, inherited.is_only_text);
    let undecided_rules = judge.undecided_rules();

    // A crash may come hours after the last record.
    if is_inherited
        && verdict != Ok(false)
        && let (Some(narrowing), Some(eligibility)) = (judge.narrowing(), &mut eligibility)
        && let (Some(time), Some(modified)) = (outside.time, inherited.modified)
        && let Some(later) = narrowing.later_time(time, modified)
    {
        let is_counted_by_time = narrowing.requires_time();
        let mut ahead = *cursor;
        // What has not been written yet cannot be waited for.
        if past.is_at_pause {
            ahead.ahead.rest = Rest::Lost;
        }
        let look_ahead = || is_last(framer, ahead, inherited.is_from_text, options, any_judge);
        let is_last = inherited.is_last.map_or_else(look_ahead, Ok)?;
        past.set_last(is_last);
        if is_last {
            eligibility.in_window = Some(later);
            outside.time = Some(if is_counted_by_time { later } else { time });
        }
    }
    if !undecided_rules.is_empty() {
        collector.add_undecided(cursor, &undecided_rules, eligibility.as_ref());
    }
    add(bytes.clone(), verdict, eligibility, outside, cursor, collector);
    pass_line(cursor, bytes.end);
    Ok(())
}

/// The time that `text` starts with, if it does.
pub(super) fn leading_time(text: &[u8], clock: &Clock) -> Option<Time> {
    leading::read(trim_start(text), clock).map(|leading| leading.time)
}

/// The offset of the first of `lines` that is likely to have a time, and so to need none from before.
pub(super) fn first_likely_time(lines: &[u8]) -> Option<usize> {
    let mut starts =
        [0].into_iter().chain(memchr::memchr2_iter(b'\n', b'\r', lines).map(|end| end + 1));
    starts.find(|&at| matches!(lines[at..], [b'{' | b'0'..=b'9', ..] | [b'[', b'0'..=b'9', ..]))
}

/// What a line has for those, and whether the time is that of something before it.
fn time_and_level(
    leading: Option<Leading>,
    cursor: &Cursor,
    options: &FrameOptions,
    judge: &mut QueryJudge,
    past: &mut Past,
) -> (Outside, bool) {
    let (time, text_level) = leading.map(|it| (it.time, it.level)).unzip();
    let (time, text_level) = (time.or(*judge.outside_time()), text_level.flatten());
    let outside = Outside { time, text_level, is_text: true };
    match time {
        _ if !options.text_inherits_time || past.inherited().is_only_text => (outside, false),
        Some(time) => {
            past.add_timed_line(time);
            (outside, false)
        }
        None => (Outside { time: past.inherit(cursor.whole, judge), ..outside }, true),
    }
}

fn add(
    bytes: Range<usize>,
    verdict: Verdict,
    eligibility: Option<Eligibility>,
    outside: Outside,
    cursor: &Cursor,
    collector: &mut Collector,
) {
    if let Err(error) = str::from_utf8(&cursor.ahead.text[bytes.clone()]) {
        collector.add_not_utf8(cursor, bytes.start + error.valid_up_to());
    }
    let verdict = eligibility.map_or(verdict, |eligibility| {
        collector.narrow(verdict, &eligibility, |collector, kind| {
            collector.add(kind, cursor, cursor.lines, bytes.start..bytes.start);
        })
    });
    collector.findings.text_lines += 1;
    if let Some(kind) = collector.count_record(verdict, Body::Text) {
        collector.add(kind, cursor, cursor.lines, bytes);
        let Findings { list, outsides, .. } = &mut collector.findings;
        list.last_mut().expect("it was just added").set_outside(outside, outsides);
    }
}

/// Whether no record comes after the cursor. If `counts_timed_lines`, a line with a time is one.
#[cold]
fn is_last(
    mut framer: Framer,
    mut cursor: Cursor,
    counts_timed_lines: bool,
    options: &FrameOptions,
    judge: &mut Judge,
) -> Result<bool, Wait> {
    let (start, length) = (cursor.offset, cursor.ahead.text.len());
    let mut collector = Collector::default();
    collector.restart(Listing { text: true, ..Listing::default() });
    while cursor.offset - start <= FURTHEST_RECORD {
        let is_stuck = if cursor.place.text_left > 0 {
            let bytes = line_ahead(&cursor);
            let line = &cursor.ahead.text[bytes.clone()];
            if counts_timed_lines && leading::read(line, &options.clock).is_some() {
                return Ok(false);
            }
            pass_line(&mut cursor, bytes.end);
            false
        } else {
            cursor.ahead.text.is_empty()
                || framer.step(&mut cursor, options, judge, &mut collector).is_err()
        };
        if collector.findings.summary.records > 0 {
            return Ok(false);
        } else if is_stuck && cursor.ahead.rest == Rest::More {
            // Only a file has a time of modification, so more is sure to come at once.
            return Err(Wait::for_length(2 * length));
        } else if is_stuck {
            break;
        }
    }
    Ok(true)
}

/// Where the next line of the text is, less any padding before it.
fn line_ahead(cursor: &Cursor) -> Range<usize> {
    let text = &cursor.ahead.text[..cursor.place.text_left];
    let line = &text[..memchr2(b'\n', b'\r', text).unwrap_or(text.len())];
    line.len() - trim_start(line).len()..line.len()
}

/// Moves past the line that ends at `end`. The line end after the text's last is not the text's.
fn pass_line(cursor: &mut Cursor, end: usize) {
    let text = &cursor.ahead.text[..cursor.place.text_left];
    let next = if end < text.len() { next_line(text, end) } else { end };
    cursor.place.text_left -= next;
    cursor.consume(next);
    if cursor.place.text_left == 0 && std::mem::take(&mut cursor.place.restarts_after_text) {
        cursor.restart_line();
    }
}
