//! Reading one LDIF entry, having it judged, and listing it.

use std::borrow::Cow;

use memchr::memchr;

use super::lines::{Field, Folded, Form, folded_lines, physical_lines};
use super::{by_attribute, by_search, ranges};
use crate::frame::cursor::Cursor;
use crate::frame::fault::Fault;
use crate::frame::{Body, Cause, Collector, FrameOptions};
use crate::judge::Judge;

/// Reports the entry that is the first `length` bytes ahead of the cursor.
pub(super) fn report(
    cursor: &Cursor,
    length: usize,
    options: &FrameOptions,
    judge: &mut Judge,
    collector: &mut Collector,
) {
    let entry = &cursor.ahead.text[..length];
    if entry.trim_ascii().is_empty() {
        return;
    }
    let (copies, parts, listed) = (
        collector.findings.copies.len(),
        collector.findings.parts.len(),
        collector.findings.list.len(),
    );
    let verdict = match (&mut *judge, &options.attribute) {
        (Judge::Ldap(judge), _) => read(cursor, entry, |name| judge.looks_at(name), collector)
            .and_then(|values| by_search::verdict(cursor, &values, options, judge, collector)),
        (Judge::Query(judge), attribute) => read(
            cursor,
            entry,
            |name| attribute.as_ref().is_some_and(|it| it.covers(name)),
            collector,
        )
        .map(|values| by_attribute::verdict(cursor, &values, options, judge, collector)),
    };
    let kind = match verdict {
        Ok(verdict) => {
            collector.count_record(verdict, Body::Entry(parts..collector.findings.parts.len()))
        }
        Err(Fault { cause, offset }) => {
            collector.add_invalid_at(cursor, 0..length, cause, true, || cursor.locate(offset));
            None
        }
    };
    let Some(kind) = kind else {
        // The example of an entry that is left out has been listed, and must stay.
        if !collector.findings.list[listed..].iter().any(|finding| finding.is_copy) {
            collector.findings.copies.truncate(copies);
        }
        return collector.findings.parts.truncate(parts);
    };
    let from = collector.findings.copies.len();
    let kept_attributes = match judge {
        Judge::Ldap(judge) => judge.kept(),
        Judge::Query(_) => None,
    };
    match kept_attributes {
        None if cursor.ahead.text.get(length) == Some(&b'\n') && memchr(b'\r', entry).is_none() => {
            return collector.add_with_line_feed(kind, cursor, length);
        }
        None => copy_lines(entry, &mut collector.findings.copies),
        Some(is_kept) => {
            let is_kept =
                |it: &Folded| it.line == 0 || it.name(entry).is_some_and(|it| is_kept(&it));
            for folded in folded_lines(entry).filter(is_kept) {
                copy_lines(&entry[folded.span], &mut collector.findings.copies);
            }
        }
    }
    collector.add_copy(kind, cursor, from, length);
}

/// Checks the entry's lines, decodes its DN into the findings, and picks out the wanted values.
fn read(
    cursor: &Cursor,
    entry: &[u8],
    is_wanted: impl Fn(&[u8]) -> bool,
    collector: &mut Collector,
) -> Result<Vec<Folded>, Fault> {
    let mut lines = folded_lines(entry);
    let first = lines.next().map(|folded| folded.unfold(entry)).unwrap_or_default();
    let dn = Field::split(&first).filter(|field| field.is_named("dn")).ok_or(Cause::NoDn);
    let dn =
        dn.and_then(|field| field.decode(&mut collector.findings.copies)).map_err(|it| it.at(0))?;
    collector.findings.parts.push(dn);
    let (mut values, mut has_options) = (Vec::new(), false);
    for folded in lines.filter(|folded| entry[folded.span.start] != b'#') {
        if let Some(name) = folded.simple_name(entry) {
            if is_wanted(name) {
                values.push(folded);
            }
            continue;
        }
        match folded.name(entry).inspect(|name| has_options |= name.contains(&b';')) {
            Some(name) if is_wanted(&name) => values.push(folded),
            Some(_) => {}
            // A hyphen ends one change of a `changetype: modify` record.
            None if folded.unfold(entry).trim_ascii() == b"-" => {}
            None => return Err(Cause::NoColon.at(folded.span.start)),
        }
    }
    if has_options {
        ranges::report(cursor, entry, collector);
    }
    Ok(values)
}

/// Visits the values of a valid `entry` whose names are wanted, as text. One that is binary stays
/// in base64, and a URL is not followed. Fails at a value that is not the base64 that it claims to be.
pub(crate) fn visit_values(
    entry: &[u8],
    is_wanted: impl Fn(&[u8]) -> bool,
    buffer: &mut Vec<u8>,
    mut visit: impl FnMut(&[u8], &str),
) -> Result<(), Cause> {
    for folded in folded_lines(entry).skip(1) {
        let name = folded.simple_name(entry).map(Cow::from).or_else(|| folded.name(entry));
        if !name.is_some_and(|name| is_wanted(&name)) {
            continue;
        }
        let line = folded.unfold(entry);
        let Some(field) = Field::split(&line) else { continue };
        buffer.clear();
        let decoded = (field.form == Form::Base64).then(|| field.decode(buffer)).transpose()?;
        match decoded.and_then(|range| str::from_utf8(&buffer[range]).ok()) {
            Some(text) => visit(field.name, text),
            None => visit(field.name, &String::from_utf8_lossy(&line[field.start..])),
        }
    }
    Ok(())
}

/// Ends each with a line feed, whatever it ended with.
fn copy_lines(text: &[u8], out: &mut Vec<u8>) {
    for line in physical_lines(text) {
        out.extend_from_slice(&text[line]);
        out.push(b'\n');
    }
}
