//! The command line: one more client of the library's public API.
//!
//! Each command has a file with a `run`: `search` for the main one, then `explain`, `fields`,
//! `ldif_search`, `convert` and `generate`. A search goes through these, in order:
//!
//! | module | its job |
//! |---|---|
//! | `args` | declares the flags |
//! | `first_operand` | tells a filter from an input |
//! | `output`, `request` | check them, and work out what to print and what to search |
//! | `report` | runs the search, as its sink, and gives the messages |
//! | `follow` | has that go on under `--follow` |
//! | `print` | writes records, totals and explanations to `stdout` |
//! | `hints`, `mistakes` | point out a filter that seems to be other than was meant |

pub mod allocator;
mod args;
mod caveats;
mod console;
mod convert;
mod environment;
mod explain;
mod fields;
mod filter;
mod first_operand;
mod follow;
mod generate;
mod hints;
mod inputs;
mod ldif_search;
mod message;
mod mistakes;
mod narrowing;
mod output;
mod own_fields;
mod paint;
mod print;
mod progress;
mod report;
mod request;
mod rules;
mod search;
mod stdio;
mod stdout;
mod terminal;
mod underline;
mod warner;
mod warning_timer;

use std::process::ExitCode;

use anyhow::Result;
use clap::CommandFactory;
use clap::error::ErrorKind;

use self::args::{Args, Command};
use self::console::Console;
use self::environment::Environment;
use self::message::Message;
use self::output::Mode;
use self::stdout::WriteError;
use self::warner::Warner;

/// grep's exit statuses.
#[derive(Clone, Copy)]
enum Status {
    Success = 0,
    NothingSelected = 1,
    Error = 2,
    /// What a shell gives for Ctrl-C.
    Interrupted = 130,
}

impl Status {
    fn of(is_found: bool, console: &Console) -> Status {
        match (console.has_failed || console.warner.has_failed(), is_found) {
            (true, _) => Status::Error,
            (false, true) => Status::Success,
            (false, false) => Status::NothingSelected,
        }
    }

    /// As in grep, a match under `-q` gives 0 even after an error, unless the run is strict.
    fn of_search(mode: Mode, selected: u64, allow_empty: bool, console: &Console) -> Status {
        match mode {
            _ if console.is_interrupted => Status::Interrupted,
            Mode::Quiet if selected > 0 && !console.warner.is_strict() => Status::Success,
            _ => Status::of(selected > 0 || allow_empty, console),
        }
    }
}

pub fn main() -> ExitCode {
    let mut console = Console::new(Environment::read());
    let status = run(&mut console)
        .or_else(|error| report_error(error, &mut console))
        .and_then(|status| console.out.flush().map(|()| status));
    ExitCode::from(match status {
        Ok(status) => status,
        // An interrupt reaches the whole pipeline, so the reader may have left too.
        Err(error) if error.is_closed_pipe() && console.is_interrupted => Status::Interrupted,
        // As with `| head`, the reader has had all that it wants.
        Err(error) if error.is_closed_pipe() => Status::of(true, &console),
        Err(error) => {
            console.say_at_once(&Message::new(error));
            Status::Error
        }
    } as u8)
}

fn run(console: &mut Console) -> Result<Status> {
    let parsed = Args::command().try_get_matches().and_then(|matches| {
        let warnings = Vec::from_iter(args::repeats::warnings(&matches));
        Ok((Args::from_matches(matches)?, warnings))
    });
    let (args, warnings) = match parsed {
        Ok(parsed) => parsed,
        Err(request) => return print_help_or_usage(&request, console),
    };
    console.warner = Warner::new(args.warnings());
    console.environment.stderr.has_color &= args.allows_color();
    console.environment.simd()?;
    console.warn_all(warnings)?;
    match args.command {
        None => return search::run(args.search, console),
        Some(Command::Explain(args)) => return explain::run(&args, console),
        Some(Command::Fields(args)) => return fields::run(&args, console),
        Some(Command::LdifSearch(args)) => return ldif_search::run(&args, console),
        Some(Command::Normalize(args)) => convert::normalize(&args, console)?,
        Some(Command::ToLdap(args)) => convert::to_ldap(&args, console)?,
        Some(Command::ToJson(args)) => convert::to_json(&args, console)?,
        Some(Command::ToExpr(args)) => convert::to_expression(&args, console)?,
        Some(Command::Generate { what }) => return generate::run(what, console),
    }
    Ok(Status::of(true, console))
}

/// Prints what clap would print itself, so that closed pipes and colours are handled as elsewhere.
fn print_help_or_usage(request: &clap::Error, console: &mut Console) -> Result<Status> {
    let (text, has_color) = (request.render(), console.environment.stdout.has_color);
    let text = match request.kind() {
        // Clap does not say which flag asked for help, but only `-h` gives this text.
        ErrorKind::DisplayHelp if text == Args::command().render_help() => {
            paint::headings(args::OVERVIEW, has_color)
        }
        ErrorKind::DisplayHelp if has_color => text.ansi().to_string(),
        ErrorKind::DisplayHelp => text.to_string(),
        ErrorKind::DisplayVersion => {
            format!("{}\nsimd: {}", args::VERSION, console.environment.simd()?)
        }
        _ => return Err(Message::usage(request).into()),
    };
    console.out.line(text.trim_end().as_bytes())?;
    Ok(Status::Success)
}

/// An error of standard output is passed on, since a closed pipe must end the run in silence.
fn report_error(error: anyhow::Error, console: &mut Console) -> Result<Status, WriteError> {
    match error.downcast::<WriteError>() {
        Ok(error) => Err(error),
        Err(error) => console.fail(&Message::from(error)).map(|()| Status::Error),
    }
}
