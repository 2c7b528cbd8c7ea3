//! From the flags on time, level and message to a clock and a narrowing.

use anyhow::{Result, bail, ensure};
use jsonfilter::logs::LogFields;
use jsonfilter::{Clock, Narrowing, TimeError, TimeErrorKind};

use super::args::{NarrowingArgs, QueryArgs};
use super::message::Message;
use super::underline::SourceText;

pub fn clock(args: &QueryArgs) -> Result<Clock, Message> {
    let clock = apply(Clock::new(), Clock::zone, "--tz", args.tz.as_ref())?;
    apply(clock, Clock::format, "--time-format", args.time_format.last())
}

pub fn log_fields(args: &NarrowingArgs) -> LogFields {
    let fields =
        args.time_field.last().cloned().into_iter().fold(LogFields::new(), LogFields::time);
    let fields = args.level_field.last().cloned().into_iter().fold(fields, LogFields::level);
    let fields = args.message_field.last().cloned().into_iter().fold(fields, LogFields::message);
    args.level_map.last().cloned().into_iter().fold(fields, LogFields::level_map)
}

/// Refuses a flag that would change nothing. `is_used` says whether the filter or the output has
/// `%time`, `%level` or `%message`.
pub fn refuse_unused(args: &NarrowingArgs, is_used: impl Fn(&str) -> bool) -> Result<()> {
    let (has_window, has_level) =
        (args.since.is_some() || args.until.is_some(), !args.level.is_empty());
    let flags = [
        (
            "--time-field",
            args.time_field.len(),
            has_window,
            "--since, --until, --histogram, ",
            "%time",
        ),
        ("--level-field", args.level_field.len(), has_level, "--level, ", "%level"),
        ("--level-map", args.level_map.len(), has_level, "--level, ", "%level"),
        ("--message-field", args.message_field.len(), false, "", "%message"),
    ];
    flags.into_iter().try_for_each(|(flag, count, is_needed, users, name)| {
        ensure!(
            count == 0 || is_needed || is_used(name),
            "{flag} applies only with {users}-p or {name}"
        );
        Ok(())
    })
}

pub fn narrowing(
    args: &NarrowingArgs,
    clock: &Clock,
    is_loose: bool,
    needs_time: bool,
) -> Result<Narrowing> {
    ensure!(
        !args.sorted || args.since.is_some() || args.until.is_some(),
        "--sorted only speeds up --since and --until, and needs one; to sort by time, use --merge"
    );
    let mut narrowing = Narrowing::new(clock.clone()).log_fields(&log_fields(args));
    // The search would add this by itself, but the warnings ask this narrowing what a record lacks.
    if needs_time {
        narrowing = narrowing.timed();
    }
    narrowing = apply(narrowing, Narrowing::since, "--since", args.since.as_ref())?;
    narrowing = apply(narrowing, Narrowing::until, "--until", args.until.as_ref())?;
    if let (Some(first), Some(last)) = narrowing.window()
        && first > last
    {
        bail!(
            "the window is empty: --since is {}, which is later than --until, {}",
            clock.show(first),
            clock.show(last)
        );
    }
    narrowing = args.level.last().copied().into_iter().fold(narrowing, Narrowing::level);
    if is_loose {
        narrowing = narrowing.loose();
    }
    Ok(if args.sorted { narrowing.sorted() } else { narrowing })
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
