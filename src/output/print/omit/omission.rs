//! What a search is to omit, and what has come of that so far.
//!
//! Workers render records that may never be printed, such as those past `-m`. So only delivery notes
//! what it has seen, and a worker leaves to it any record that shows something new.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::filter::{Column, Fields, Route};
use crate::output::Caveat;

/// All of a search's threads share one.
#[derive(Debug)]
pub(crate) struct Omission {
    columns: Vec<Column>,
    /// The way to the strings that hold JSON.
    pub(super) inside: Option<Route>,
    pub(super) allow_prefix: bool,
    /// For each [`Sight`].
    seen: Vec<AtomicBool>,
}

/// Something in a record that decides a [`Caveat`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sight {
    Text,
    Prefix,
    /// A member at the path with this number.
    Member(usize),
}

impl Omission {
    pub(crate) fn new(paths: Fields, inside: Option<&Route>, allow_prefix: bool) -> Omission {
        let seen = (0..paths.0.len() + 2).map(|_| AtomicBool::new(false)).collect();
        Omission { columns: paths.0, inside: inside.cloned(), allow_prefix, seen }
    }

    /// The paths, with their numbers. A name such as `%time` is no member's.
    pub(super) fn routes(&self) -> impl Iterator<Item = (usize, &Route)> {
        self.columns.iter().enumerate().filter_map(|(number, it)| Some((number, it.route()?)))
    }

    #[inline]
    pub(super) fn has_seen(&self, sight: Sight) -> bool {
        self.flag(sight).load(Ordering::Relaxed)
    }

    pub(super) fn see(&self, sight: Sight) {
        self.flag(sight).store(true, Ordering::Relaxed);
    }

    pub(crate) fn caveats(&self) -> impl Iterator<Item = Caveat> {
        let unused =
            self.columns.iter().enumerate().filter(|it| !self.has_seen(Sight::Member(it.0)));
        let unused = unused.map(|(_, it)| Caveat::NothingOmitted { path: it.name().to_string() });
        let text = self.has_seen(Sight::Text).then_some(Caveat::TextNotOmitted);
        unused.chain(text).chain(self.has_seen(Sight::Prefix).then_some(Caveat::PrefixNotOmitted))
    }

    #[inline]
    fn flag(&self, sight: Sight) -> &AtomicBool {
        match sight {
            Sight::Text => &self.seen[0],
            Sight::Prefix => &self.seen[1],
            Sight::Member(number) => &self.seen[2 + number],
        }
    }
}
