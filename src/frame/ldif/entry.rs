//! Having one LDIF entry judged, by the values of its attribute.

use std::borrow::Cow;

use super::lines::{Field, Folded, Form, folded_lines, physical_lines};
use crate::frame::cursor::Cursor;
use crate::frame::fault::Fault;
use crate::frame::{Body, Cause, Findings, Rules};
use crate::json::reader::{expect_end, value_end};
use crate::json::skip_blank;
use crate::judge::{Judge, Judged};

/// A line that holds a value of the attribute, unfolded and as it stands.
type ValueLine<'a> = (Cow<'a, [u8]>, Folded);

/// Reports the entry that is the first `length` bytes ahead of the cursor.
pub(super) fn report(
    cursor: &Cursor,
    length: usize,
    rules: &Rules,
    judge: &mut Judge,
    findings: &mut Findings,
) {
    let entry = &cursor.ahead.text[..length];
    let (mut copies, parts) = (findings.copies.len(), findings.parts.len());
    let what = match read(entry, rules, findings) {
        Ok(Some(values)) => {
            findings.summary.values += values.len() as u64;
            let judged = |(line, folded): ValueLine| {
                judge_value(cursor, &Field::split(&line)?, &folded, judge, findings)
            };
            let objects: Vec<Judged> = values.into_iter().filter_map(judged).collect();
            let (verdict, standing) = judge.any_of(&objects);
            let verdict = match &standing {
                None => verdict,
                Some(standing) => findings.narrow(verdict, standing, |findings, what| {
                    // The first part is the DN, and the others are the objects in turn.
                    let is_like = |it: &Judged| {
                        it.standing.as_ref().is_some_and(|it| it.lack == standing.lack)
                    };
                    let example = 1 + objects.iter().position(is_like).unwrap_or(0);
                    let object = findings.parts.get(parts + example).cloned().unwrap_or_default();
                    let from = findings.copies.len();
                    findings.copies.extend_from_within(object);
                    findings.add_copy(what, cursor, from, 0);
                    copies = findings.copies.len();
                }),
            };
            findings.count_record(verdict, Body::Entry(parts..findings.parts.len()))
        }
        Ok(None) => None,
        Err(Fault { cause, offset }) => {
            findings.add_invalid_at(cursor, 0..length, cause, true, || cursor.locate(offset));
            None
        }
    };
    let Some(what) = what else {
        findings.copies.truncate(copies);
        return findings.parts.truncate(parts);
    };
    let from = findings.copies.len();
    for line in physical_lines(entry) {
        findings.copies.extend_from_slice(&entry[line]);
        findings.copies.push(b'\n');
    }
    findings.add_copy(what, cursor, from, length);
}

/// Decodes the DN into the findings, and picks out the values. Returns `None` for what is no entry.
fn read<'a>(
    entry: &'a [u8],
    rules: &Rules,
    findings: &mut Findings,
) -> Result<Option<Vec<ValueLine<'a>>>, Fault> {
    if entry.trim_ascii().is_empty() {
        return Ok(None);
    }
    let is_wanted =
        |name: &[u8]| rules.attribute.as_ref().is_some_and(|wanted| wanted.covers(name));
    let mut values = Vec::new();
    for folded in folded_lines(entry) {
        let fault = |cause: Cause| cause.at(folded.span.start);
        let line = folded.unfold(entry);
        match Field::split(&line) {
            Some(field) if folded.line == 0 && field.is_named("dn") => {
                let dn = field.decode(&mut findings.copies).map_err(fault)?;
                findings.parts.push(dn);
            }
            _ if folded.line == 0 => return Err(fault(Cause::NoDn)),
            // A hyphen ends one change of a `changetype: modify` record.
            _ if line.starts_with(b"#") || line.trim_ascii() == b"-" => {}
            None => return Err(fault(Cause::NoColon)),
            Some(field) if is_wanted(field.name) => values.push((line, folded)),
            Some(_) => {}
        }
    }
    Ok(Some(values))
}

/// Decodes a value into the findings, and gives the verdict on it unless it is invalid.
fn judge_value(
    cursor: &Cursor,
    field: &Field,
    folded: &Folded,
    judge: &mut Judge,
    findings: &mut Findings,
) -> Option<Judged> {
    let copies = &mut findings.copies;
    let decoded = field.decode(copies).map_err(|cause| cause.at(0));
    match decoded.and_then(|value| Ok((whole_object(judge, &copies[value.clone()])?, value))) {
        Ok((object, value)) => {
            if !object.is_utf8 {
                findings.add_not_utf8(cursor, folded.span.start);
            }
            findings.add_cut_strings(cursor, &object);
            findings.parts.push(value);
            Some(object)
        }
        Err(fault) => {
            let offset = field.start + if field.form == Form::Plain { fault.offset } else { 0 };
            findings.add_invalid_at(cursor, folded.span.clone(), fault.cause, true, || {
                let (line, column) = folded.locate(cursor.ahead.text, offset);
                (cursor.lines + line, column)
            });
            None
        }
    }
}

fn whole_object(judge: &mut Judge, value: &[u8]) -> Result<Judged, Fault> {
    let start = skip_blank(value, 0);
    if value.get(start) != Some(&b'{') {
        let is_json = value_end(value, start).and_then(|end| expect_end(value, end)).is_ok();
        return Err(if is_json { Cause::NotAnObject } else { Cause::Text }.at(start));
    }
    let object = judge.object_at(value, start)?;
    expect_end(value, object.end)?;
    Ok(object)
}
