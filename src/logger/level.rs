//! Log levels, however a logger spells them.

use std::fmt;
use std::str::FromStr;

/// How bad a log record is, mildest first. Parsing also knows other loggers' names, in any case.
/// `docs/loggers.md` in the repository lists them all.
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

/// Room for the longest name, with an offset and colour codes around it.
const LONGEST_SPELLING: usize = 48;

/// Some names as their [`key`]s, each in the place of its first letter.
const COMMONEST: [(u64, Level); 32] = {
    use Level::*;
    let names =
        [("trace", Trace), ("debug", Debug), ("info", Info), ("warn", Warn), ("error", Error)];
    let (mut table, mut number) = ([(0, Trace); 32], 0);
    while number < names.len() {
        let key = key(names[number].0.as_bytes()).expect("it has four or five letters");
        table[key as usize % 32] = (key, names[number].1);
        number += 1;
    }
    table
};

/// A number that is the same only for the same letters in any case, for a name of four or five.
#[inline(always)]
const fn key(name: &[u8]) -> Option<u64> {
    let (Some(&[a, b, c, d]), [.., last], 4..=5) = (name.first_chunk(), name, name.len()) else {
        return None;
    };
    Some(u64::from_le_bytes([a, b, c, d, *last, name.len() as u8, 0, 0]) | 0x20_2020_2020)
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

    /// The level of a name that could hardly mean anything else.
    #[inline(always)]
    pub(crate) fn from_name(name: &[u8]) -> Option<Level> {
        // Which level comes next cannot be predicted, so the commonest are told with no branch.
        if let Some(key) = key(name)
            && let (known, level) = COMMONEST[key as usize % COMMONEST.len()]
            && known == key
        {
            return Some(level);
        }
        Level::from_other_name(name)
    }

    #[inline(never)]
    fn from_other_name(name: &[u8]) -> Option<Level> {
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

    /// The level of any name, letter or short form, read through padding, colour codes and an offset.
    pub(crate) fn from_any_name(text: &[u8]) -> Option<Level> {
        let mut buffer = [0; LONGEST_SPELLING];
        let name = bare_name(text, &mut buffer)?;
        // OpenTelemetry counts up within a level, from INFO2 to INFO4.
        let unnumbered = || match name {
            [name @ .., b'2'..=b'4'] => Level::from_name(name),
            _ => None,
        };
        Level::from_name(name).or_else(|| Level::from_rarer_name(name)).or_else(unnumbered)
    }

    fn from_rarer_name(lowered: &[u8]) -> Option<Level> {
        Some(match lowered {
            b"t" | b"v" | b"trc" | b"trce" | b"trac" | b"vrb" | b"verb" | b"silly" => Level::Trace,
            b"d" | [b'd', b'1'..=b'5'] | b"dbug" | b"debu" | b"config" | b"http" => Level::Debug,
            // zap has no names for the levels below debug.
            [b'l', b'e', b'v', b'e', b'l', b'(', b'-', .., b')'] => Level::Debug,
            b"i" | b"success" | b"audit" => Level::Info,
            b"n" | b"note" | b"noti" | b"ntc" => Level::Notice,
            b"w" => Level::Warn,
            b"e" | b"erro" | b"eror" | b"fail" | b"exception" => Level::Error,
            b"c" | b"f" | b"crt" | b"ftl" | b"fata" | b"pani" | b"pnc" | b"alrt" | b"emer"
            | b"emrg" => Level::Critical,
            _ => return None,
        })
    }
}

/// `text` in lower case, without what loggers put around a level's name.
fn bare_name<'a>(text: &[u8], buffer: &'a mut [u8; LONGEST_SPELLING]) -> Option<&'a [u8]> {
    let (mut length, mut is_in_color) = (0, false);
    for &byte in text.trim_ascii() {
        if is_in_color || byte == 0x1B {
            is_in_color = byte != b'm';
        } else {
            *buffer.get_mut(length)? = byte.to_ascii_lowercase();
            length += 1;
        }
    }
    let name = buffer[..length].trim_ascii();
    let name = if let [b'[', inside @ .., b']'] = name { inside.trim_ascii() } else { name };
    let prefixes = [&b"log_"[..], b"severity_number_"];
    let name = prefixes.iter().find_map(|prefix| name.strip_prefix(*prefix)).unwrap_or(name);
    let digits = name.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    Some(match &name[..name.len() - digits] {
        [before_offset @ .., b'+' | b'-'] if digits > 0 => before_offset,
        _ => name,
    })
}

impl FromStr for Level {
    type Err = LevelError;

    fn from_str(name: &str) -> Result<Level, LevelError> {
        Level::from_any_name(name.as_bytes()).ok_or_else(|| LevelError(name.to_owned()))
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
