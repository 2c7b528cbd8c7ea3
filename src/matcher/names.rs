//! The names that an index must keep, so that some routes can be followed through it.

use foldhash::HashSet;

use super::clue::cases;
use super::own::OwnCheck;
use crate::filter::{Guide, Kind, Leg, Reading, Route, Tree};
use crate::scan::NameSieve;
use crate::text::{Case, Text};

/// A loose route with more has too many spellings to be worth listing.
const MOST_PIECES: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Names {
    listed: HashSet<Vec<u8>>,
    needs_all: bool,
    needs_marks: bool,
    /// Whether some test is answered in a way that does not need its names. Highlighting it would.
    pub(super) are_incomplete: bool,
}

impl Names {
    pub(super) fn add(&mut self, route: &Route) {
        if route.is_plain() {
            return self.listed.extend(route.names().iter().map(|name| name.wtf8().to_vec()));
        }
        if route.index_count() > 0 {
            return route.legs().iter().for_each(|leg| match leg {
                Leg::Names(route) if route.star.is_none() => self.add_unfiltered(route),
                _ => {}
            });
        }
        // A walk needs no listed names. Only the look that rules out most records before it does.
        self.needs_marks |= route.star.is_none();
        let guide = Guide::new(route);
        let names = guide.last_names().map(|names| names.take(MOST_PIECES + 1).collect::<Vec<_>>());
        match names {
            _ if guide.ends_in_star() => {}
            Some(names) if route.reading == Reading::Exact => self.listed.extend(names),
            Some(names) if names.len() <= MOST_PIECES => {
                names.into_iter().for_each(|name| self.add_in_any_case(&Text::from_wtf8(name)));
            }
            _ => self.needs_all = true,
        }
    }

    /// The same for a route whose values are all wanted, so that no record is ruled out first.
    pub(super) fn add_unfiltered(&mut self, route: &Route) {
        match route.reading {
            Reading::Loose if route.star.is_none() => self.mark_all(),
            _ => self.add(route),
        }
    }

    /// Adds all that any part of `tree` may need.
    pub(super) fn add_tree(&mut self, tree: &Tree) {
        for part in tree.all_parts() {
            match part.kind() {
                Kind::Own(test) => OwnCheck::add_names(test, self),
                _ => part.paths().for_each(|route| self.add(route)),
            }
        }
    }

    /// Has the end of every name marked, though only those that are listed are stops.
    pub(super) fn mark_all(&mut self) {
        self.needs_marks = true;
    }

    /// A sieve knows only lengths and last bytes, so one stand-in for each of those will do.
    fn add_in_any_case(&mut self, name: &Text) {
        let folded = name.to_folded().to_string();
        let (mut shortest, mut longest, mut last_bytes) = (0, 0, vec![b'"']);
        for character in folded.chars().take(u64::BITS as usize) {
            let spellings: Vec<_> =
                cases(character, Case::Ignore).iter().map(char::to_string).collect();
            shortest += spellings.iter().map(String::len).min().unwrap_or(0);
            longest += spellings.iter().map(String::len).max().unwrap_or(0);
            last_bytes = spellings.iter().filter_map(|it| it.bytes().last()).collect();
        }
        for length in shortest..=longest {
            self.listed.extend(last_bytes.iter().map(|&byte| vec![byte; length]));
        }
    }

    /// These, and those that were [left out](Self::are_incomplete).
    pub(super) fn completed(&self) -> Names {
        Names { needs_all: self.needs_all || self.are_incomplete, ..self.clone() }
    }

    /// A sieve for these names and `more`.
    pub(super) fn sieve(&self, more: &Names) -> NameSieve {
        let sieve = match self.needs_all || more.needs_all {
            true => NameSieve::open(),
            false => NameSieve::new(self.listed.iter().chain(&more.listed).map(Vec::as_slice)),
        };
        sieve.marking_all(self.needs_marks || more.needs_marks)
    }
}
