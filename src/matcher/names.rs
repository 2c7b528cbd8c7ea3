//! The names that an index must keep, so that some routes can be followed through it.

use foldhash::HashSet;

use super::own::OwnCheck;
use crate::filter::{Kind, Leg, Reading, Route, Tree};
use crate::scan::NameSieve;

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
                Leg::Names(route) if route.star.is_none() => self.add(route),
                _ => {}
            });
        }
        // A walk past a `*` reads every member itself. Only the look that comes before it needs names.
        match (route.reading, route.names().last()) {
            _ if route.star.is_none() => self.mark_all(),
            _ if route.star == Some(route.names().len()) => {}
            (Reading::Exact, Some(last)) => _ = self.listed.insert(last.wtf8().to_vec()),
            _ => self.needs_all = true,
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
