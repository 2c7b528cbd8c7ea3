//! Having an entry judged by the JSON objects in one attribute.

use super::lines::{Field, Folded};
use super::value;
use crate::frame::cursor::Cursor;
use crate::frame::fault::Fault;
use crate::frame::{Collector, FrameOptions, strict};
use crate::json::reader::expect_end;
use crate::judge::{Judged, QueryJudge, Verdict};

/// `values` are the attribute's lines. Its objects become the next parts of the findings.
pub(super) fn verdict(
    cursor: &Cursor,
    values: &[Folded],
    options: &FrameOptions,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) -> Verdict {
    collector.findings.summary.values += values.len() as u64;
    let first = collector.findings.parts.len();
    let objects: Vec<Judged> = values
        .iter()
        .filter_map(|folded| judge_value(cursor, folded, options, judge, collector))
        .collect();
    let (verdict, eligibility) = judge.any_of(&objects);
    let Some(eligibility) = eligibility else { return verdict };
    collector.narrow(verdict, &eligibility, |collector, kind| {
        let is_like = |it: &Judged| {
            it.eligibility.as_ref().is_some_and(|it| it.missing == eligibility.missing)
        };
        let example = first + objects.iter().position(is_like).unwrap_or(0);
        let object = collector.findings.parts.get(example).cloned().unwrap_or_default();
        let from = collector.findings.copies.len();
        collector.findings.copies.extend_from_within(object);
        collector.add_copy(kind, cursor, from, 0);
    })
}

/// Decodes a value into the findings, and gives the verdict on it unless it is invalid.
fn judge_value(
    cursor: &Cursor,
    folded: &Folded,
    options: &FrameOptions,
    judge: &mut QueryJudge,
    collector: &mut Collector,
) -> Option<Judged> {
    let line = folded.unfold(cursor.ahead.text);
    let (field, copies) = (Field::split(&line)?, &mut collector.findings.copies);
    let decoded = field.decode(copies).map_err(|cause| cause.at(0));
    match decoded
        .and_then(|value| Ok((whole_object(options, judge, &copies[value.clone()])?, value)))
    {
        Ok((object, value)) => {
            collector.keep_copy_if_first(b"", value.clone());
            if !object.is_utf8 {
                collector.add_not_utf8(cursor, folded.span.start);
            }
            collector.add_unsearched(cursor, &object);
            collector.findings.parts.push(value);
            Some(object)
        }
        Err(fault) => {
            value::report(cursor, folded, &field, fault, collector);
            None
        }
    }
}

fn whole_object(
    options: &FrameOptions,
    judge: &mut QueryJudge,
    value: &[u8],
) -> Result<Judged, Fault> {
    let object = judge.object_at(value, value::opening_brace(value)?)?;
    expect_end(value, object.end)?;
    strict::check(value, options)?;
    Ok(object)
}
