//! Reading one LDIF entry, having it judged, and listing it.

use memchr::memchr;

use super::lines::{Field, Folded, folded_lines, physical_lines};
use super::{by_attribute, by_search};
use crate::frame::cursor::Cursor;
use crate::frame::fault::Fault;
use crate::frame::{Body, Cause, Findings, Rules};
use crate::judge::Judge;

/// Reports the entry that is the first `length` bytes ahead of the cursor.
pub(super) fn report(
    cursor: &Cursor,
    length: usize,
    rules: &Rules,
    judge: &mut Judge,
    findings: &mut Findings,
) {
    let entry = &cursor.ahead.text[..length];
    if entry.trim_ascii().is_empty() {
        return;
    }
    let (copies, parts, listed) =
        (findings.copies.len(), findings.parts.len(), findings.list.len());
    let verdict = match (&mut judge.entries, &rules.attribute) {
        (Some(judge), _) => read(entry, |name| judge.looks_at(name), findings)
            .and_then(|values| by_search::verdict(cursor, &values, judge, findings)),
        (None, attribute) => {
            read(entry, |name| attribute.as_ref().is_some_and(|it| it.covers(name)), findings)
                .map(|values| by_attribute::verdict(cursor, &values, judge, findings))
        }
    };
    let what = match verdict {
        Ok(verdict) => findings.count_record(verdict, Body::Entry(parts..findings.parts.len())),
        Err(Fault { cause, offset }) => {
            findings.add_invalid_at(cursor, 0..length, cause, true, || cursor.locate(offset));
            None
        }
    };
    let Some(what) = what else {
        // The example of an entry that is left out has been listed, and must stay.
        if !findings.list[listed..].iter().any(|finding| finding.is_copy) {
            findings.copies.truncate(copies);
        }
        return findings.parts.truncate(parts);
    };
    let from = findings.copies.len();
    match judge.entries.as_ref().and_then(|judge| judge.kept()) {
        None if cursor.ahead.text.get(length) == Some(&b'\n') && memchr(b'\r', entry).is_none() => {
            return findings.add_with_line_feed(what, cursor, length);
        }
        None => copy_lines(entry, &mut findings.copies),
        Some(is_kept) => {
            let is_kept =
                |it: &Folded| it.line == 0 || it.name(entry).is_some_and(|it| is_kept(&it));
            for folded in folded_lines(entry).filter(is_kept) {
                copy_lines(&entry[folded.span], &mut findings.copies);
            }
        }
    }
    findings.add_copy(what, cursor, from, length);
}

/// Checks the entry's lines, decodes its DN into the findings, and picks out the wanted values.
fn read(
    entry: &[u8],
    is_wanted: impl Fn(&[u8]) -> bool,
    findings: &mut Findings,
) -> Result<Vec<Folded>, Fault> {
    let mut lines = folded_lines(entry);
    let first = lines.next().map(|folded| folded.unfold(entry)).unwrap_or_default();
    let dn = Field::split(&first).filter(|field| field.is_named("dn")).ok_or(Cause::NoDn);
    let dn = dn.and_then(|field| field.decode(&mut findings.copies)).map_err(|it| it.at(0))?;
    findings.parts.push(dn);
    let mut values = Vec::new();
    for folded in lines.filter(|folded| entry[folded.span.start] != b'#') {
        match folded.name(entry) {
            Some(name) if is_wanted(&name) => values.push(folded),
            Some(_) => {}
            // A hyphen ends one change of a `changetype: modify` record.
            None if folded.unfold(entry).trim_ascii() == b"-" => {}
            None => return Err(Cause::NoColon.at(folded.span.start)),
        }
    }
    Ok(values)
}

/// Ends each with a line feed, whatever it ended with.
fn copy_lines(text: &[u8], out: &mut Vec<u8>) {
    for line in physical_lines(text) {
        out.extend_from_slice(&text[line]);
        out.push(b'\n');
    }
}
