//! The rows of some [`Counts`](super::Counts) that are described, each with its numbers.

use super::numbers::{Amount, Numbers};
use crate::output::Caveat;
use crate::text::KeyMap;

/// For so many numbers of a row. Each batch has rows of its own, and would keep growing them from nothing.
const FIRST_ROOM: usize = 32;

#[derive(Clone, Debug, Default)]
pub(super) struct Described {
    /// That of the field.
    name: String,
    pub(super) by_key: KeyMap<(u64, Numbers)>,
    pub(super) seen: Seen,
}

/// What kinds of values there were.
#[derive(Clone, Debug, Default)]
pub(super) struct Seen {
    pub(super) has_number: bool,
    pub(super) has_duration: bool,
    pub(super) left_out: u64,
    /// The first of those.
    pub(super) example: Option<String>,
    pub(super) needs_loose: bool,
}

impl Described {
    /// With room for so many `rows`.
    pub(super) fn new(name: String, rows: usize) -> Described {
        Described { name, by_key: KeyMap::with_capacity(rows), seen: Seen::default() }
    }

    /// One for the same field, of no records.
    pub(super) fn emptied(&self) -> Described {
        Described::new(self.name.clone(), 0)
    }

    /// Counts a record that has these `amounts`.
    #[inline(always)]
    pub(super) fn count(&mut self, key: &[u8], amounts: &[Amount]) {
        // If there are many rows, most have few numbers.
        let room = if self.by_key.len() < 100 { FIRST_ROOM } else { amounts.len() };
        let (count, numbers) = self.by_key.get_or_insert(key, || (0, Numbers::with_capacity(room)));
        *count += 1;
        amounts.iter().for_each(|&amount| numbers.push(amount));
    }

    /// `later` must be of records that come after these.
    pub(super) fn add(&mut self, later: &Described) {
        self.seen.add(&later.seen);
        for (key, more) in later.by_key.iter() {
            let (count, numbers) = self.by_key.get_or_insert(key, Default::default);
            *count += more.0;
            numbers.add(&more.1);
        }
    }

    /// The memory that it takes.
    pub(super) fn size(&self) -> usize {
        self.by_key.size()
            + self.by_key.iter().map(|(_, (_, numbers))| numbers.size()).sum::<usize>()
    }

    pub(super) fn caveats(&self) -> impl Iterator<Item = Caveat> + use<> {
        let Seen { has_number, has_duration, left_out: values, needs_loose, .. } = self.seen;
        let has_nothing = values == 0 && !has_number && !has_duration;
        let caveats = [
            self.seen.example.clone().map(|example| Caveat::NotNumbers {
                values,
                example,
                needs_loose,
            }),
            (has_nothing && self.by_key.len() > 0)
                .then(|| Caveat::NoNumbers { field: self.name.clone() }),
            (has_number && has_duration).then(|| Caveat::MixedUnits { field: self.name.clone() }),
        ];
        caveats.into_iter().flatten()
    }
}

impl Seen {
    pub(super) fn add(&mut self, later: &Seen) {
        self.has_number |= later.has_number;
        self.has_duration |= later.has_duration;
        self.needs_loose |= later.needs_loose;
        self.left_out += later.left_out;
        if self.example.is_none() {
            self.example.clone_from(&later.example);
        }
    }
}
