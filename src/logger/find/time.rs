//! Which field's time counts.

use super::{Field, Found, Lookup, mix};
use crate::logger::index::Rank;
use crate::logger::{Node, Own};
use crate::time::{Clock, Time};

/// The members of a time in two parts, as log4j, Protocol Buffers and Rust's serde write it.
const PARTS: [[&str; 2]; 3] = [
    ["epochSecond", "nanoOfSecond"],
    ["seconds", "nanos"],
    ["secs_since_epoch", "nanos_since_epoch"],
];

impl<'a, N: Node> Lookup<'a, N> {
    /// The first time in the first field that holds any.
    #[inline(always)]
    pub(crate) fn time(
        &self,
        clock: &Clock,
        buffers: &mut N::Buffers,
    ) -> Option<Found<'a, N, Time>> {
        let mut first = None;
        let field =
            self.times(clock, buffers, |time, node| first = first.or(Some((time, node))))?;
        first.map(|(value, node)| Found { value, place: Some((node, field)) })
    }

    /// Visits all the times in that field, and returns it.
    #[inline(always)]
    pub(crate) fn times(
        &self,
        clock: &Clock,
        buffers: &mut N::Buffers,
        mut visit: impl FnMut(Time, N),
    ) -> Option<Field<'a, N::Path>> {
        if let Some((candidate, value)) = self.best(Own::Time, buffers)
            && let Some(time) = value.time(clock, buffers)
        {
            visit(time, value);
            return Some(Field::BuiltIn(candidate));
        }
        self.times_in_any_field(clock, buffers, &mut visit)
    }

    #[inline(never)]
    fn times_in_any_field(
        &self,
        clock: &Clock,
        buffers: &mut N::Buffers,
        visit: &mut impl FnMut(Time, N),
    ) -> Option<Field<'a, N::Path>> {
        self.fields(Own::Time, buffers).find(|&field| {
            // Such parts give way to a plainer time in any common field. The rare ones repeat those.
            let takes_parts =
                !matches!(field, Field::BuiltIn(it) if matches!(it.rank, Rank::Common(_)));
            let mut is_found = false;
            self.visit_opened(Own::Time, field, buffers, |value, buffers| {
                let time = value.time(clock, buffers);
                if let Some(time) =
                    time.or_else(|| takes_parts.then(|| in_parts(value, buffers))?)
                {
                    visit(time, value);
                    is_found = true;
                }
            });
            is_found
        })
    }
}

#[inline(never)]
fn in_parts<N: Node>(value: N, buffers: &mut N::Buffers) -> Option<Time> {
    PARTS.iter().find_map(|names| {
        let [seconds, nanoseconds] = names.map(|name| {
            let part = value.member(name.as_bytes(), buffers)?;
            part.read(buffers, |text| str::from_utf8(text).ok()?.parse::<u32>().ok())?
        });
        // As for any number, a small one is more likely a length of time.
        let seconds = i128::from(seconds.filter(|&it| it >= 100_000_000)?);
        Time::from_unix_nanoseconds(seconds * 1_000_000_000 + i128::from(nanoseconds.unwrap_or(0)))
            .ok()
    })
}

/// Tells a text with no digits from one with some, and those apart by a last word such as `IST`.
pub(super) fn kind(text: &[u8]) -> u32 {
    if !text.iter().any(u8::is_ascii_digit) {
        return 0;
    }
    let is_abbreviation =
        |word: &&[u8]| (3..=5).contains(&word.len()) && word.iter().all(u8::is_ascii_uppercase);
    let word = text.rsplit(|byte| !byte.is_ascii_alphabetic()).find(is_abbreviation);
    word.unwrap_or_default().iter().fold(1, |sum, &letter| mix(sum, letter.into()))
}
