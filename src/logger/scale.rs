//! What a logger means by its level numbers, and by words that only it uses.

use std::ops::RangeInclusive;

use super::Level::{self, *};
use crate::json::is_number;

pub(crate) struct Scale {
    pub(super) numbers: &'static [(RangeInclusive<u32>, Level)],
    pub(super) words: &'static [(&'static str, Level)],
}

/// A level that was read from a number, with nothing to tell which scale that is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LevelGuess {
    pub(crate) number: u8,
    pub(crate) level: Level,
}

pub(super) const SYSLOG: Scale = numbers(&[
    (0..=2, Critical),
    (3..=3, Error),
    (4..=4, Warn),
    (5..=5, Notice),
    (6..=6, Info),
    (7..=7, Debug),
]);

pub(super) const PINO: Scale = numbers(&[
    (10..=19, Trace),
    (20..=29, Debug),
    (30..=39, Info),
    (40..=49, Warn),
    (50..=59, Error),
    (60..=69, Critical),
]);

pub(super) const OPEN_TELEMETRY: Scale = numbers(&[
    (1..=4, Trace),
    (5..=8, Debug),
    (9..=12, Info),
    (13..=16, Warn),
    (17..=20, Error),
    (21..=24, Critical),
]);

pub(super) const PYTHON: Scale = numbers(&[
    (1..=9, Trace),
    (10..=19, Debug),
    (20..=29, Info),
    (30..=39, Warn),
    (40..=49, Error),
    (50..=69, Critical),
]);

pub(super) const LOGBACK: Scale = numbers(&[
    (5000..=5000, Trace),
    (10_000..=10_000, Debug),
    (20_000..=20_000, Info),
    (30_000..=30_000, Warn),
    (40_000..=40_000, Error),
    (50_000..=50_000, Critical),
]);

pub(super) const fn numbers(numbers: &'static [(RangeInclusive<u32>, Level)]) -> Scale {
    Scale { numbers, words: &[] }
}

pub(super) const fn words(words: &'static [(&'static str, Level)]) -> Scale {
    Scale { numbers: &[], words }
}

impl Scale {
    /// The scale of a field whose name settles it, whoever wrote the field.
    pub(super) fn of_name(name: &str) -> Option<&'static Scale> {
        match &*name.to_lowercase().replace(['_', '-'], "") {
            bare if bare.ends_with("severitynumber") => Some(&OPEN_TELEMETRY),
            "levelno" => Some(&PYTHON),
            "levelvalue" => Some(&LOGBACK),
            "syslogseverity" | "sysloglevel" => Some(&SYSLOG),
            _ => (name == "PRIORITY").then_some(&SYSLOG),
        }
    }

    /// A guess starts from this scale too, so a number that is off it may still be guessed.
    pub(super) fn is_syslogs(&self) -> bool {
        self.numbers == SYSLOG.numbers
    }

    /// `text` is a string's characters, or a number's spelling.
    #[inline]
    pub(super) fn read(&self, text: &[u8]) -> Option<Level> {
        match whole_number(text) {
            Some(number) => self.number(number),
            None => self.words.iter().find(|(word, _)| word.as_bytes() == text).map(|it| it.1),
        }
    }

    fn number(&self, number: u32) -> Option<Level> {
        self.numbers.iter().find(|(range, _)| range.contains(&number)).map(|it| it.1)
    }
}

impl LevelGuess {
    /// syslog's scale and pino's are the commonest, and have no number in common.
    pub(super) fn of(text: &[u8]) -> Option<LevelGuess> {
        let number = whole_number(text)?;
        let level = SYSLOG.number(number).or_else(|| PINO.number(number))?;
        Some(LevelGuess { number: number.try_into().ok()?, level })
    }
}

#[inline]
fn whole_number(text: &[u8]) -> Option<u32> {
    match *text {
        [ones @ b'0'..=b'9'] => Some((ones - b'0').into()),
        [tens @ b'1'..=b'9', ones @ b'0'..=b'9'] => Some(((tens - b'0') * 10 + ones - b'0').into()),
        [b'0'..=b'9' | b'-', ..] => {
            number(text).filter(|&it| f64::from(it as u32) == it).map(|it| it as u32)
        }
        _ => None,
    }
}

pub(super) fn number(text: &[u8]) -> Option<f64> {
    str::from_utf8(text).ok().filter(|_| is_number(text))?.parse().ok()
}
