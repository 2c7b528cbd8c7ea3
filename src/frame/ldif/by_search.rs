//! Having an entry judged whole, by an LDAP search.

use super::lines::{Field, Folded, Form};
use super::value;
use crate::frame::cursor::Cursor;
use crate::frame::fault::Fault;
use crate::frame::{Cause, Collector, FrameOptions, strict};
use crate::judge::{EntryJudge, MatchError, Position, Verdict};

/// `values` are the lines that the search looks at. The entry's DN is the last part of the findings.
pub(super) fn verdict(
    cursor: &Cursor,
    values: &[Folded],
    options: &FrameOptions,
    judge: &mut EntryJudge,
    collector: &mut Collector,
) -> Result<Verdict, Fault> {
    let dn =
        &collector.findings.copies[collector.findings.parts.last().cloned().unwrap_or_default()];
    let position = judge.begin(dn).map_err(|error| Cause::Dn(error.cause).at(0))?;
    collector.findings.summary.under_base += u64::from(position != Position::Elsewhere);
    if position != Position::InScope {
        return Ok(Ok(false));
    }
    for folded in values {
        let line = folded.unfold(cursor.ahead.text);
        let seen = &mut collector.findings.summary.attributes_seen;
        let Some(field) = Field::split(&line).filter(|it| judge.test_presence(it.name, seen))
        else {
            continue;
        };
        let start = collector.findings.copies.len();
        let decoded = field.decode(&mut collector.findings.copies).map_err(|cause| cause.at(0));
        let tested = decoded.and_then(|range| {
            let value = &collector.findings.copies[range.clone()];
            let is_looked_into =
                options.is_strict || !collector.listing().first_objects.is_used_up();
            let is_json = is_looked_into && judge.expects_json(field.name);
            if is_json {
                strict::check(value, options)?;
            }
            test(field.name, value, judge)?;
            if is_json {
                collector.keep_copy_if_first(field.name, range);
            }
            Ok(())
        });
        // Binary values come in base64, so any other is text in the wrong encoding.
        let is_foreign =
            field.form == Form::Plain && !line.is_ascii() && str::from_utf8(&line).is_err();
        collector.findings.copies.truncate(start);
        match tested {
            Err(fault) => value::report(cursor, folded, &field, fault, collector),
            Ok(()) if is_foreign => collector.add_not_utf8(cursor, folded.span.start),
            Ok(()) => {}
        }
    }
    Ok(judge.verdict())
}

fn test(name: &[u8], value: &[u8], judge: &mut EntryJudge) -> Result<(), Fault> {
    judge.test_value(name, value).map_err(|error| match (value::opening_brace(value), error) {
        (Err(fault), _) => fault,
        (_, MatchError::Syntax(error)) => error.into(),
        (Ok(start), _) => Cause::NotAnObject.at(start),
    })
}
