//! Log levels, however a logger spells them.

use std::fmt;
use std::str::FromStr;

use crate::json::is_number;

/// How bad a log record is, mildest first. Parsing also knows other loggers' names, in any case.
///
/// ```
/// use jsonfilter::logs::Level;
///
/// assert_eq!("WARNING".parse(), Ok(Level::Warn));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Also verbose, finer and finest.
    Trace,
    /// Also dbg, fine, and debug1 to debug5.
    Debug,
    /// Also inf, information, informational and log.
    Info,
    /// syslog's level between info and warn.
    Notice,
    /// Also wrn and warning.
    Warn,
    /// Also err and severe.
    Error,
    /// Also crit, fatal, alert, emerg, emergency, panic and dpanic.
    Critical,
}

/// A text that names no [`Level`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "unknown level `{0:.80}`; the levels are trace, debug, info, notice, warn, error and critical"
)]
pub struct LevelError(String);

/// What the numbers in a level's field mean.
#[derive(Clone, Copy)]
pub(crate) enum LevelScale {
    /// syslog's below 8, and those of pino and bunyan from 10.
    Usual,
    OpenTelemetry,
}

impl Level {
    /// All of them, mildest first.
    pub const ALL: &[Level] = {
        use Level::*;
        &[Trace, Debug, Info, Notice, Warn, Error, Critical]
    };

    /// Its own name, in lower case.
    pub fn name(self) -> &'static str {
        ["trace", "debug", "info", "notice", "warn", "error", "critical"][self as usize]
    }

    #[inline]
    pub(crate) fn from_name(name: &[u8]) -> Option<Level> {
        // This runs for every record, so the name is lowered on the stack.
        let mut lowered = [0; "informational".len()];
        let lowered = lowered.get_mut(..name.len())?;
        lowered.iter_mut().zip(name).for_each(|(to, from)| *to = from.to_ascii_lowercase());
        Some(match &*lowered {
            b"trace" | b"verbose" | b"finer" | b"finest" => Level::Trace,
            b"debug" | b"dbg" | b"fine" | [b'd', b'e', b'b', b'u', b'g', b'1'..=b'5'] => {
                Level::Debug
            }
            b"info" | b"inf" | b"information" | b"informational" | b"log" => Level::Info,
            b"notice" => Level::Notice,
            b"warn" | b"wrn" | b"warning" => Level::Warn,
            b"error" | b"err" | b"severe" => Level::Error,
            b"critical" | b"crit" | b"fatal" | b"alert" | b"emerg" | b"emergency" | b"panic"
            | b"dpanic" => Level::Critical,
            _ => return None,
        })
    }

    /// The level that the JSON number `text` stands for.
    pub(crate) fn from_number(text: &[u8], scale: LevelScale) -> Option<Level> {
        use Level::*;
        const SYSLOG: [Level; 8] = [Critical, Critical, Critical, Error, Warn, Notice, Info, Debug];
        const STEPS: [Level; 6] = [Trace, Debug, Info, Warn, Error, Critical];
        let number: f64 = str::from_utf8(text).ok().filter(|_| is_number(text))?.parse().ok()?;
        match (scale, number as usize) {
            (_, whole) if whole as f64 != number => None,
            (LevelScale::Usual, whole @ ..8) => Some(SYSLOG[whole]),
            (LevelScale::Usual, whole @ 10..70) => Some(STEPS[whole / 10 - 1]),
            (LevelScale::OpenTelemetry, whole @ 1..=24) => Some(STEPS[(whole - 1) / 4]),
            _ => None,
        }
    }
}

impl FromStr for Level {
    type Err = LevelError;

    fn from_str(name: &str) -> Result<Level, LevelError> {
        Level::from_name(name.as_bytes()).ok_or_else(|| LevelError(name.to_owned()))
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
