//! `ldif-search`: the entries that a server would return.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use jsonfilter::{Attribute, Clock, Counts, Dn, DnError, FilterError, LdapFilter, LdapSearch};
use jsonfilter::{Scope, Searcher, Summary};

use super::args::{LdifSearchArgs, OnInvalid};
use super::console::Console;
use super::hints::{JsonTestCheck, filter_operand_warning};
use super::inputs::Inputs;
use super::message::Message;
use super::output::{Mode, OutputChoice};
use super::print::{RecordHandler, RecordPrinter, TotalsPrinter};
use super::report::Report;
use super::stdout::WriteError;
use super::underline::SourceText;
use super::{Status, filter, mistakes, stdio};

const MOST_HINTS: usize = 5;

pub fn run(args: &LdifSearchArgs, console: &mut Console) -> Result<Status> {
    ensure!(
        args.reading.invalid != Some(OnInvalid::Match),
        "--invalid match is for text among JSON records, and cannot be used with `ldif-search`"
    );
    let choice = OutputChoice::for_ldap(args)?;
    let filter = load_filter(args)?;
    let json_tests = JsonTestCheck::new(&filter).filter(|_| !args.hints.no_hints);
    let search = load_search(filter, args, console)?;
    let environment = &console.environment;
    let inputs = Inputs::after_filter(
        args.files(),
        &args.filter_files,
        &args.reading,
        args.encoding,
        console,
    )?;
    if environment.stderr.is_terminal && choice.mode != Mode::Quiet && !args.no_progress {
        console.out.progress.enable(inputs.clone());
    }
    let has_color = args.color.is_on(environment.stdout.has_color);
    let printer = RecordPrinter::new(
        &args.listing,
        &choice,
        &inputs,
        has_color,
        environment.stdout.is_terminal,
    );
    printer.header(&choice, &mut console.out)?;
    let (clock, window) = (&Clock::new(), (None, None));
    let totals =
        TotalsPrinter { choice: &choice, clock, window, inside: None, rules: &[], has_color };
    let mut report = Report::for_ldap(RecordHandler::Records(printer), &inputs);
    if let Some(max_count) = choice.mode.limit(args.max_count) {
        let searcher =
            Searcher::for_ldap(&search).invert(args.invert_match).max_selected(max_count);
        let mut searcher = choice.configure(inputs.configure(searcher)?);
        if json_tests.is_some() {
            (report.json_tests, searcher) = (json_tests, JsonTestCheck::configure(searcher));
        }
        if !args.hints.no_hints && !args.filter_files.is_empty() {
            let is_filter = |text: &str| {
                text.trim_start().starts_with('(') && text.parse::<LdapFilter>().is_ok()
            };
            console.warn_all(filter_operand_warning(inputs.operands(), is_filter))?;
        }
        report.search(&searcher, max_count, console, |search, summary, console| {
            totals.print(search.into_counts(), summary.selected, console)
        })?;
        if report.has_read_all && !args.hints.no_hints {
            give_hints(args, &searcher, &report.summary, console)?;
        }
    } else {
        totals.print(Counts::default(), 0, console)?;
    }
    Ok(Status::of_search(choice.mode, report.summary.selected, args.allow_empty, console))
}

/// Points out likely mistakes. Most show only in a search that has read all of its input.
fn give_hints(
    args: &LdifSearchArgs,
    searcher: &Searcher,
    summary: &Summary,
    console: &mut Console,
) -> Result<(), WriteError> {
    let is_attribute =
        |path: &PathBuf| !path.exists() && path.to_string_lossy().parse::<Attribute>().is_ok();
    if args.files().iter().any(is_attribute) {
        console
            .hint("the operands after the filter are files; name attributes with --attributes")?;
    }
    match args.base.last() {
        // The error is likely to be the whole reason.
        _ if summary.records == 0 && console.has_failed => Ok(()),
        Some(base) if summary.under_base == 0 => {
            console.warn(format_args!("the input has no entry at or under the base `{base}`"))
        }
        // Searching for an attribute that is not there can be on purpose, so only a person is told.
        _ if summary.records > 0
            && console.environment.stderr.is_terminal
            && !args.listing.quiet =>
        {
            let absent = searcher.absent_attributes(summary);
            let hint =
                |name| console.hint(format_args!("no entry in scope has the attribute `{name}`"));
            absent.iter().take(MOST_HINTS).try_for_each(hint)
        }
        _ => Ok(()),
    }
}

fn load_search(
    filter: LdapFilter,
    args: &LdifSearchArgs,
    console: &mut Console,
) -> Result<LdapSearch> {
    let (base, scope) = (args.base.last().map(|it| parse_base(it)).transpose()?, args.scope.into());
    console.warn_all(filter.warnings())?;
    if base.is_none() && matches!(scope, Scope::Base | Scope::One) {
        console.warn("without -b the base is the empty DN, so -s leaves few entries or none")?;
    }
    let names = args.columns().iter().filter(|name| !name.eq_ignore_ascii_case("dn"));
    let search = LdapSearch::new(filter)
        .watch(names.filter_map(|name| name.parse().ok()))
        .base(base.unwrap_or_default(), scope)
        .simd(console.environment.simd()?);
    Ok(if args.attributes.is_empty() { search } else { search.attributes(args.attributes.clone()) })
}

fn load_filter(args: &LdifSearchArgs) -> Result<LdapFilter> {
    if let Some(text) = args.filter_text() {
        return Ok(parse_filter(SourceText::argument(
            text.to_str().context("the filter is not UTF-8")?,
        ))?);
    }
    let mut filters = Vec::new();
    for path in &args.filter_files {
        let (name, text) = (stdio::name(path), filter::read_file(path, args.encoding)?);
        filters.push(parse_filter(SourceText::file(&text, &name))?);
    }
    Ok(LdapFilter::or(filters))
}

fn parse_filter(given: SourceText) -> Result<LdapFilter, Message> {
    given.text.parse().map_err(|error: FilterError| {
        let help = mistakes::help_for_ldap_error(given.text);
        given.error(&error, error.span().unwrap_or_default(), help.as_deref().or(error.help()))
    })
}

fn parse_base(text: &str) -> Result<Dn, Message> {
    text.parse().map_err(|error: DnError| {
        let span = error.offset()..error.offset() + 1;
        SourceText::argument(text).error(format_args!("the base is no DN: {error}"), span, None)
    })
}
