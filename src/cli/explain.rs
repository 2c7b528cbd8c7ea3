//! `explain`: why each record matches or does not.

use std::num::NonZero;

use anyhow::Result;
use jsonfilter::{Matcher, Query};

use super::Status;
use super::args::ExplainArgs;
use super::console::Console;
use super::report::{ExplanationPrinter, Printer, Report};
use super::request::Request;

pub fn run(args: &ExplainArgs, console: &mut Console) -> Result<Status> {
    let request = Request::load(&args.operands, &args.narrowing, &args.input, None, console)?;
    let has_color = args.color.is_on(console.environment.stdout.has_color);
    let printer = ExplanationPrinter::new(request.question.explainer(), args.json, has_color);
    let mut report = Report::of_request(Printer::Explanations(printer), &request, true);
    if let Some(max_count) = NonZero::new(args.max_count.unwrap_or(u64::MAX)) {
        // The opposite of nothing is every record, even an entry that lacks the attribute.
        let nothing = match request.question.narrowing {
            Some(_) => request.question.matcher_for(&Query::or([])?),
            None => Matcher::for_query(&Query::or([])?),
        };
        let searcher =
            request.searcher(nothing.simd(console.environment.simd()?), max_count)?.invert(true);
        report.search(&searcher, console, |_, _, _| Ok(()))?;
    }
    let has_matched = matches!(&report.printer, Printer::Explanations(it) if it.has_matched);
    Ok(Status::of(has_matched || args.allow_empty, console))
}
