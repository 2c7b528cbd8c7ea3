//! The main command: print the records that match.

use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use jsonfilter::{Counts, Summary};

use super::advice::{Adviser, Sample};
use super::answer::{Answer, Mode};
use super::args::{Format, SearchArgs};
use super::console::Console;
use super::message::{Message, counted};
use super::output::WriteError;
use super::report::{Printer, RecordPrinter, Report};
use super::request::Request;
use super::totals::TotalsPrinter;
use super::{Status, misreading};

pub fn run(args: &SearchArgs, console: &mut Console) -> Result<Status> {
    let began = Instant::now();
    let answer = Answer::new(args)?;
    if let Some(cause) =
        args.answer.flag().and_then(|_| misreading::of_input_as_filter(&args.operands))
    {
        bail!(cause);
    }
    let request =
        Request::load(&args.operands, &args.narrowing, &args.input, Some(&answer), console)?;
    ensure!(
        args.output.format != Some(Format::Dn) || request.question.attribute.is_some(),
        "--output dn is for LDIF, and needs --attr NAME"
    );

    let mode = answer.mode;
    let is_watched = console.environment.stderr.is_terminal && mode != Mode::Quiet;
    if is_watched && !args.output.no_progress {
        console.out.progress.allow(request.inputs.clone());
    }
    let has_color = args.output.color.is_on(console.environment.stdout.has_color);
    let is_terminal = console.environment.stdout.is_terminal;
    let printer =
        RecordPrinter::new(&args.output.listing, &answer, &request.inputs, has_color, is_terminal);
    printer.header(&answer, &mut console.out)?;
    let totals = TotalsPrinter { answer: &answer, clock: &request.question.clock, has_color };
    let mut report = Report::of_request(Printer::Records(printer), &request, !args.output.no_hints);
    if let Some(max_count) = mode.limit(args.max_count) {
        let matcher = request.question.matcher().simd(console.environment.simd()?);
        let mut searcher = answer
            .ask(request.searcher(matcher, max_count)?)
            .invert(args.invert_match)
            .color(has_color);
        if !args.output.no_hints {
            report.adviser = Some(Adviser::new(request.question.clone()));
            searcher = searcher.sample(Sample::MOST_RECORDS).max_sample_size(Sample::MOST_BYTES);
        }
        if args.output.stats {
            // A searcher that skips may leave lines unchecked, and then cannot count them.
            searcher = searcher.skip_invalid(false);
        }
        let searched = report.search(&searcher, console, |search, summary, console| {
            totals.print(&search.into_counts(), summary.selected, console)
        });
        let has_read_all =
            searched.is_ok() && !report.is_over && report.summary.selected < max_count.get();
        searched.and(advise(&report, &request, has_read_all, console))?;
        if let Some(adviser) = report.adviser.as_ref().filter(|_| is_watched) {
            let window_hint =
                report.window.hint(&request.question).filter(|_| report.summary.selected == 0);
            let is_miss =
                report.summary.selected == 0 && !args.invert_match && window_hint.is_none();
            window_hint.map(|hint| console.hint(hint)).transpose()?;
            adviser.hint(has_read_all && report.summary.records == 1, is_miss, console)?;
        }
    } else {
        totals.print(&Counts::default(), 0, console)?;
    }

    let selected = report.summary.selected;
    if args.output.stats {
        // Once the output is closed, only what is amiss is worth telling.
        console.out.flush()?;
        console.say(&stats(&report.summary, began.elapsed()))?;
    }
    // The process is about to end, and freeing a filter of many values takes as long as reading it.
    std::mem::forget(report);
    std::mem::forget(request);
    Ok(Status::of_search(mode, selected, args.allow_empty, console))
}

/// Gives the warnings that had to wait for the end.
fn advise(
    report: &Report,
    request: &Request,
    has_read_all: bool,
    console: &mut Console,
) -> Result<(), WriteError> {
    let Some(adviser) = &report.adviser else { return Ok(()) };
    let lookalike = request.question.lookalike.as_ref().filter(|it| it.has_parentheses);
    if let Some(lookalike) = lookalike.filter(|_| report.lacked_attribute) {
        console.warn(lookalike.warning())?;
    }
    adviser.finish(&report.summary, has_read_all, console)
}

fn stats(summary: &Summary, time: Duration) -> Message {
    let seconds = time.as_secs_f64();
    Message::new(format_args!(
        "{} read, {} matched, {} invalid, {}, {seconds:.3} s, {:.0} MB/s",
        counted(summary.records, "record"),
        summary.selected,
        summary.invalid,
        counted(summary.bytes, "byte"),
        summary.bytes as f64 / 1e6 / seconds,
    ))
}
