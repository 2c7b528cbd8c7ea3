//! The time and the level with which a line of text may start.

use memchr::memchr;

use crate::logger::Level;
use crate::time::{Clock, Time};

/// No date is longer than `Wednesday, September 30, 2026, 10`.
const LONGEST_DATE: usize = 40;

/// Some loggers have these as levels, but in text they more likely start a sentence or name a
/// component, as in Go's `http: panic serving`. Taking them for mild levels would hide such lines.
const EVERYDAY_WORDS: [&[u8]; 4] = [b"http", b"config", b"audit", b"success"];

pub(super) struct Leading<'a> {
    pub(super) time: Time,
    /// The time as it is written.
    pub(super) text: &'a [u8],
    pub(super) level: Option<Level>,
}

/// The date and time that `line` starts with, and any level that follows them.
pub(super) fn read<'a>(line: &'a [u8], clock: &Clock) -> Option<Leading<'a>> {
    let line = after_marks(line, b"[");
    if !line.first().is_some_and(|first| first.is_ascii_digit() || first.is_ascii_uppercase()) {
        return None;
    }
    // A zone, or C's year, may follow as up to two more words. The longest reading counts.
    let shortest = time_of_day_end(line)?;
    let longer = zone_word_end(line, shortest);
    let longest = longer.and_then(|end| zone_word_end(line, end));
    let read = |end| {
        let (text, rest) = line.split_at(end);
        Some(Leading { time: clock.read_text(text)?, text, level: level(rest) })
    };
    let needs_word = longer.is_some_and(|end| moves_time(&line[shortest + 1..end]));
    [longest, longer, (!needs_word).then_some(shortest)].into_iter().flatten().find_map(read)
}

/// Whether a time would be another instant without this word after it, as with `CST` or `PM`.
fn moves_time(word: &[u8]) -> bool {
    matches!(word, [_, b'S' | b'D', b'T'] | b"AM" | b"PM")
        || matches!(word.split_at_checked(3), Some((b"GMT" | b"UTC", [b'+' | b'-', ..])))
}

/// The end of the first time of day, with its fraction and any zone that touches it.
fn time_of_day_end(line: &[u8]) -> Option<usize> {
    let mut end = match line.get(8) {
        // ISO 8601's basic form has no colons.
        Some(b'T') if line[..8].iter().all(u8::is_ascii_digit) => 9,
        _ => memchr(b':', &line[..line.len().min(LONGEST_DATE)])?,
    };
    loop {
        end += match line[end..] {
            [b'0'..=b'9', ..] | [b':' | b'.' | b',' | b'+' | b'-', b'0'..=b'9', ..] => 1,
            [b'Z', ..] => return Some(end + 1),
            _ => return Some(end),
        };
    }
}

/// The end of the word after the space at `at`, if it could be a zone or a year.
fn zone_word_end(line: &[u8], at: usize) -> Option<usize> {
    let rest = line[at..].strip_prefix(b" ")?;
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-:".contains(byte);
    let word = &rest[..rest.iter().take_while(is_in_word).count()];
    let word = word.strip_suffix(b":").unwrap_or(word);
    let is_zone = match word {
        // PostgreSQL writes an offset with no minutes, but `-12 degrees` is none.
        [b'+' | b'-', _, _] => !matches!(rest[3..], [b' ', b'a'..=b'z', ..]),
        [b'+' | b'-', _, _, _, _, ..] | [b'0'..=b'9', _, _, _] => true,
        [b'A'..=b'Z', _, ..] => Level::from_any_name(word).is_none(),
        _ => false,
    };
    is_zone.then_some(at + 1 + word.len())
}

/// The level whose name comes first in `text`, as in ` [ERROR]`, ` ERROR:` or ` - ERROR - `.
fn level(text: &[u8]) -> Option<Level> {
    let text = after_marks(text, b" \t[]<(|:,-");
    let (name, rest) =
        text.split_at(text.iter().take_while(|it| it.is_ascii_alphanumeric()).count());
    let is_capitals = !name.iter().any(u8::is_ascii_lowercase);
    match rest {
        // It is part of a longer name, such as `info.go` or `debug=true`.
        [b'_' | b'=' | b'/', ..] | [b'.' | b'-', b'a'..=b'z', ..] => None,
        _ if EVERYDAY_WORDS.iter().any(|word| word.eq_ignore_ascii_case(name)) => None,
        [b']', ..] => Level::from_any_name(name),
        _ if is_capitals && name.len() > 2 => Level::from_any_name(name),
        _ if name.eq_ignore_ascii_case(b"log") || name.eq_ignore_ascii_case(b"fine") => None,
        _ => Level::from_name(name),
    }
}

/// `text` less the `marks` and the colour codes at its start.
fn after_marks<'a>(mut text: &'a [u8], marks: &[u8]) -> &'a [u8] {
    loop {
        text = match text {
            [0x1B, b'[', code @ ..] if let Some(end) = memchr(b'm', code) => &code[end + 1..],
            [first, rest @ ..] if marks.contains(first) => rest,
            _ => return text,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Option<(String, Option<Level>)> {
        super::read(line.as_bytes(), &Clock::new()).map(|it| (it.time.to_string(), it.level))
    }

    #[test]
    fn times_are_read_with_their_zones_and_no_more() {
        for (line, time) in [
            ("2026-03-04T10:01:17.25Z up", "10:01:17.25"),
            ("2026-03-04T10:01:17+02:00: up", "08:01:17"),
            ("2026/03/04 10:01:17 2000 rows", "10:01:17"),
            ("2026/03/04 10:01:17 -12 degrees", "10:01:17"),
            ("2026-03-04 10:01:17.5 -03 [7] up", "13:01:17.5"),
            ("2026-03-04 10:01:17,250 GET /", "10:01:17.25"),
            ("[2026-03-04 10:01:17 +0100] up", "09:01:17"),
            ("2026-03-04 10:01:17.5 CET [7] up", "09:01:17.5"),
            ("2026-03-04 10:01:17 +0000 UTC up", "10:01:17"),
            ("\x1b[2m20260304T100117Z\x1b[0m up", "10:01:17"),
            ("[Wed Mar 04 10:01:17 2026] up", "10:01:17"),
            ("04/Mar/2026:10:01:17 -0100", "11:01:17"),
        ] {
            assert_eq!(read(line), Some((format!("2026-03-04T{time}Z"), None)), "{line}");
        }
        for line in ["1772618477 up", "2026-03-04 up", "10:01:17 up", "At 2026-03-04 10:01", ""] {
            assert_eq!(read(line), None, "{line}");
        }
        for word in ["CST", "BST", "PM", "GMT+25"] {
            assert_eq!(read(&format!("2026-03-04 10:01:17 {word} up")), None, "{word}");
        }
    }

    #[test]
    fn a_level_counts_only_if_it_comes_next() {
        let level = |rest| read(&format!("2026-03-04 10:01:17{rest}")).unwrap().1;
        for rest in
            [" ERROR a", "] [error] a", " - ERROR - a", "+02:00 ERR", " UTC ERROR:", "\t[E]"]
        {
            assert_eq!(level(rest), Some(Level::Error), "{rest}");
        }
        for rest in [" an ERROR", " http: panic", " I am up", " info.go:7", " errors", " log full"]
        {
            assert_eq!(level(rest), None, "{rest}");
        }
    }
}
