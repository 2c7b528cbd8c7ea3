//! `explain`: why each record matches or does not.

use std::num::NonZero;

use anyhow::{Result, ensure};
use jsonfilter::{Matcher, Query, Searcher};

use super::Status;
use super::args::{ExplainArgs, OnInvalid};
use super::console::Console;
use super::hints::ZoneCheck;
use super::print::{ExplanationPrinter, RecordHandler};
use super::report::Report;
use super::request::Request;

pub fn run(args: &ExplainArgs, console: &mut Console) -> Result<Status> {
    ensure!(
        args.input.reading.invalid != Some(OnInvalid::Match),
        "`explain` is for records with members, and cannot be used with --invalid match"
    );
    let request = Request::load(&args.operands, &args.narrowing, &args.input, None, console)?;
    ZoneCheck::start(&args.operands.query, &args.narrowing, &request.query, false, console)?;
    let has_color = args.color.is_on(console.environment.stdout.has_color);
    let simd = console.environment.simd()?;
    let printer = ExplanationPrinter::new(
        &request.query,
        request.query.rule_set(simd)?,
        args.json,
        has_color,
    );
    let mut report = Report::new(RecordHandler::Explanations(printer), &request, true);
    if let Some(max_count) = NonZero::new(args.max_count.unwrap_or(u64::MAX)) {
        // Every record is to be explained, so the search is the inverse of a query that never matches.
        // A query that always matches would miss an entry that lacks the attribute.
        let nothing = match request.query.narrowing.admits_all() {
            true => Matcher::for_query(&Query::or([])?),
            // The time and level may be in the object at --inside.
            false => request.query.matcher_for(&Query::or([])?),
        };
        let searcher =
            request.configure(Searcher::new(nothing.simd(simd)), max_count)?.invert(true);
        report.search(&searcher, max_count, console, |_, _, _| Ok(()))?;
    }
    let has_matched = matches!(&report.handler, RecordHandler::Explanations(it) if it.has_matched);
    Ok(Status::of(has_matched || args.allow_empty, console))
}
