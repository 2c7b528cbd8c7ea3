//! The main command: print the records that match.

use std::path::{Path, is_separator};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use jsonfilter::{Counts, Parser, Summary};

use super::args::{Format, SearchArgs};
use super::console::Console;
use super::hints::{Hints, ZoneCheck, filter_operand_warning};
use super::message::{Message, counted};
use super::output::{Mode, OutputChoice};
use super::print::{RecordHandler, RecordPrinter, TotalsPrinter};
use super::report::Report;
use super::request::{QueryConfig, Request};
use super::stdout::WriteError;
use super::{Status, caveats, first_operand, follow, mistakes};

pub fn run(mut args: SearchArgs, console: &mut Console) -> Result<Status> {
    let began = Instant::now();
    let choice = OutputChoice::new(&args)?;
    first_operand::settle(&mut args, console)?;
    let args = &args;
    let request =
        Request::load(&args.operands, &args.narrowing, &args.input, Some(&choice), console)?;
    ensure!(
        args.output.format() != Some(Format::Dn) || request.query.attribute.is_some(),
        "--output dn is for LDIF, and needs --attr NAME"
    );
    let prints_time =
        matches!(choice.mode, Mode::Records | Mode::Totals) && choice.shows_own("%time");
    let zone = ZoneCheck::start(
        &args.operands.query,
        &args.narrowing,
        &request.query,
        prints_time,
        console,
    )?;

    let mode = choice.mode;
    let has_terminal = console.environment.stderr.is_terminal && mode != Mode::Quiet;
    if has_terminal && !args.output.no_progress {
        console.out.progress.enable(request.inputs.clone());
    }
    let has_color = args.output.color.is_on(console.environment.stdout.has_color);
    let is_terminal = console.environment.stdout.is_terminal;
    let printer =
        RecordPrinter::new(&args.output.listing, &choice, &request.inputs, has_color, is_terminal);
    printer.header(&choice, &mut console.out)?;
    console.warn_all(choice.order.warning.clone())?;
    let QueryConfig { clock, narrowing, inside, .. } = &request.query;
    let (window, inside) = (narrowing.window(), inside.as_ref());
    let rules = request.query.rules().unwrap_or_default();
    let totals = TotalsPrinter { choice: &choice, clock, window, inside, rules, has_color };
    let handler = RecordHandler::new(printer, &choice, args);
    // Under --follow, -m counts what is printed once it has been sorted.
    let max_count = args.max_count.filter(|&count| count == 0 || !handler.counts_printed());
    let mut report = Report::new(handler, &request, !args.hints.no_hints);

    if let Some(limit) = mode.limit(max_count) {
        let searcher = request.query.searcher(console.environment.simd()?)?;
        let searcher = choice.configure(request.configure(searcher, limit)?);
        let mut searcher = searcher.invert(is_inverted(args)).color(has_color);
        if !args.hints.no_hints {
            console.warn_all(filter_operand(args, &request))?;
            let hints = report.hints.insert(Hints::new(request.query.clone(), zone));
            searcher = hints.configure(searcher);
            if args.operands.has_filter() {
                searcher = searcher.notice_no_object(request.query.parsed());
            }
        }
        if args.output.stats {
            // A searcher that skips invalid records leaves lines unchecked, and could not count them.
            searcher = searcher.skip_invalid(false);
        }
        let written = if args.follow {
            follow::run(args, &request, &searcher, &mut report, console)
        } else {
            let written = report.search(&searcher, limit, console, |search, summary, console| {
                totals.print(search.into_counts(), summary.selected, console)
            });
            let found = caveats::with_passed_text(report.caveats.clone(), &report, args);
            written
                .and(console.warn_all(found.iter().filter_map(|it| caveats::warning(it, inside))))
        };
        written.and(give_last_warnings(args, &report, &request, console))?;
        if has_terminal {
            give_hints(args, &report, &request, console)?;
        }
    } else {
        // With `-m 0` nothing is read, but totals still get their header.
        totals.print(Counts::default(), 0, console)?;
    }

    let selected = report.summary.selected;
    if args.output.stats {
        // If the output has been closed, this ends the run before the figures are given.
        console.out.flush()?;
        console.say(&stats(&report.summary, began.elapsed()))?;
    }
    // The process is about to end, and freeing a filter of many values takes as long as reading it.
    std::mem::forget(report);
    std::mem::forget(request);
    Ok(Status::of_search(mode, selected, args.allow_empty, console))
}

/// With no filter, the search is the inverse of a query that never matches. One that always matches
/// would miss the records that have no object to look inside.
fn is_inverted(args: &SearchArgs) -> bool {
    args.invert_match || !args.operands.has_filter()
}

fn filter_operand(args: &SearchArgs, request: &Request) -> Option<String> {
    let (operands, advice) = match request.inputs.operands() {
        [first, _, ..] if !args.operands.has_filter() => {
            (std::slice::from_ref(first), "to use it, put -f before it")
        }
        _ if args.operands.filter.filter_files.is_empty() => return None,
        _ if args.operands.query.fixed_strings => return None,
        all => (all, "-f takes one file, so repeat it for each"),
    };
    // The files of values that it names need not be read for this.
    let no_values = |_: &str| Ok(String::new());
    let is_filter = |text: &str| {
        Parser::new().value_files(&no_values).parse_query(text).is_ok_and(|it| it.word.is_none())
    };
    filter_operand_warning(operands, is_filter).map(|warning| format!("{warning}; {advice}"))
}

/// Gives the warnings about the filter that had to wait for the end.
fn give_last_warnings(
    args: &SearchArgs,
    report: &Report,
    request: &Request,
    console: &mut Console,
) -> Result<(), WriteError> {
    let Some(hints) = &report.hints else { return Ok(()) };
    let lookalike = request.query.lookalike.as_ref().filter(|it| it.has_parentheses);
    if let Some(lookalike) = lookalike.filter(|_| report.lacked_attribute) {
        console.warn(lookalike.warning())?;
    }
    hints.finish(&report.summary, report.has_read_all, console)?;
    let is_empty = report.summary.selected == 0;
    if is_empty && !args.invert_match {
        console.warn_all(missing_log(request, args.says_what_to_do))?;
    }
    let needs_reason = is_empty && !hints.has_warned_of_filter();
    console.warn_all(report.warnings.of_inside(report.has_read_all, needs_reason))
}

/// The warning for a word that found nothing, and was likely meant as an input.
fn missing_log(request: &Request, may_lack_filter: bool) -> Option<String> {
    let is_directory = |word: &str| may_lack_filter && word.ends_with(is_separator);
    let word = request.query.word.as_ref();
    let word = word.filter(|word| mistakes::looks_like_log(word) || is_directory(word))?;
    (!Path::new(word).exists()).then(|| {
        format!("there is no file `{word}`, so it was sought as a word; if that was meant, add -F")
    })
}

/// Gives the guesses that are too unsure for anything but a terminal.
fn give_hints(
    args: &SearchArgs,
    report: &Report,
    request: &Request,
    console: &mut Console,
) -> Result<(), WriteError> {
    let Some(hints) = &report.hints else { return Ok(()) };
    let is_empty = report.summary.selected == 0;
    let window_hint = report.warnings.window_hint(&request.query).filter(|_| is_empty);
    // If records matched outside the window, the filter is not what is wrong.
    let matched_nothing = is_empty && !is_inverted(args) && window_hint.is_none();
    // Most rules are for what seldom happens, or for other records.
    let matched_nothing = matched_nothing && request.query.rules().is_none();
    window_hint.map(|hint| console.hint(hint)).transpose()?;
    hints.give_hints(report.has_read_all && report.summary.records == 1, matched_nothing, console)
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
