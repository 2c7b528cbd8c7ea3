//! From the flags on time and level to a clock and a narrowing.

use anyhow::{Result, bail};
use jsonfilter::{Clock, Narrowing, TimeError, TimeErrorKind};

use super::args::{NarrowingArgs, QueryArgs};
use super::message::Message;
use super::underline::SourceText;

pub fn clock(args: &QueryArgs) -> Result<Clock, Message> {
    let clock = apply(Clock::new(), Clock::zone, "--tz", args.tz.as_ref())?;
    apply(clock, Clock::format, "--time-format", args.time_format.last())
}

/// Returns `None` if every record is to be considered.
pub fn narrowing(
    args: &NarrowingArgs,
    clock: &Clock,
    is_loose: bool,
    needs_time: bool,
) -> Result<Option<Narrowing>> {
    let mut narrowing = Narrowing::new(clock.clone());
    // The search would add this by itself, but the warnings ask this narrowing what a record lacks.
    if needs_time {
        narrowing = narrowing.timed();
    }
    narrowing = apply(narrowing, Narrowing::since, "--since", args.since.as_ref())?;
    narrowing = apply(narrowing, Narrowing::until, "--until", args.until.as_ref())?;
    match narrowing.window() {
        (None, None) if args.level.is_empty() && !needs_time => return Ok(None),
        (Some(first), Some(last)) if first > last => bail!(
            "the window is empty: --since is {}, which is later than --until, {}",
            clock.show(first),
            clock.show(last)
        ),
        _ => {}
    }
    narrowing = args.level.last().copied().into_iter().fold(narrowing, Narrowing::level);
    narrowing = args.time_field.last().cloned().into_iter().fold(narrowing, Narrowing::time_field);
    narrowing =
        args.level_field.last().cloned().into_iter().fold(narrowing, Narrowing::level_field);
    if is_loose {
        narrowing = narrowing.loose();
    }
    Ok(Some(if args.sorted { narrowing.sorted() } else { narrowing }))
}

/// Calls `set` with the text that `flag` was given, if it was given.
fn apply<T>(
    target: T,
    set: fn(T, &str) -> Result<T, TimeError>,
    flag: &str,
    given: Option<&String>,
) -> Result<T, Message> {
    let Some(text) = given else { return Ok(target) };
    set(target, text).map_err(|error| underline(flag, text, &error))
}

/// The message for a `flag` whose `text` is no time, step, zone or format.
pub fn underline(flag: &str, text: &str, error: &TimeError) -> Message {
    let help = help_with_flag(error.kind());
    let help = help.as_deref().unwrap_or(error.help());
    SourceText::argument(text).error(format_args!("{flag}: {error}"), 0..text.len(), Some(help))
}

/// Our own help for an error that a flag would mend. The library's cannot name the flag.
pub fn help_with_flag(kind: TimeErrorKind) -> Option<String> {
    let TimeErrorKind::NeedsZone(zone) = kind else { return None };
    Some(format!("give its offset, or set the time zone, as with --tz {zone}"))
}
