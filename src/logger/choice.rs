//! From the names of a record's members to the fields that are worth trying in it.
//!
//! Each name is looked up once. The records of one logger have the same known names, so the rows are
//! gone through only for the first, and the length of the table costs the others nothing.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::Own;
use super::index::{Candidate, CandidateSet, INDEX, NameSet};
use super::names::Names;

/// Past so many names in all, the choices are forgotten. Only made-up records have so many kinds.
const MOST_REMEMBERED: usize = 8192;

/// The known names of one object, in order.
#[derive(Default)]
pub(crate) struct KnownNames {
    /// Those of the object before are written over, which shows whether they differ.
    list: Vec<Known>,
    count: usize,
    has_changed: bool,
}

/// A name's number, with a bit for each of `^name` and `#name` if the table has it and the member is such.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Known(u16);

impl Known {
    fn number(self) -> usize {
        usize::from(self.0 >> 2)
    }
}

/// What is worth trying in one object, for its time, its level and its message.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    candidates: [CandidateSet; 3],
    /// The first of each if it is a member of the object itself, and its place among the known names.
    best: [Option<(&'static Candidate, usize)>; 3],
}

/// The choices that one thread has made.
pub(crate) struct Choices {
    pub(crate) names: KnownNames,
    last: Choice,
    all: HashMap<Vec<Known>, Choice, RandomState>,
    remembered: usize,
}

/// The names that the table and the usual fields have.
#[inline]
pub(crate) fn known_names() -> &'static Names {
    &INDEX.names
}

impl KnownNames {
    /// Adds the name that has this `number` among `names`.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        names: &Names,
        number: usize,
        is_first: impl FnOnce() -> bool,
        is_number: impl FnOnce() -> bool,
    ) {
        let [if_first, if_number] = names.variants(number);
        let bits = [if_first.is_some() && is_first(), if_number.is_some() && is_number()];
        let known = Known((number as u16) << 2 | u16::from(bits[1]) << 1 | u16::from(bits[0]));
        if self.list.get(self.count) != Some(&known) {
            self.change_to(known);
        }
        self.count += 1;
    }

    #[cold]
    fn change_to(&mut self, known: Known) {
        self.list.truncate(self.count);
        self.list.push(known);
        self.has_changed = true;
    }

    pub(crate) fn choice(&self) -> Choice {
        let (list, mut names) = (&self.list[..self.count], NameSet::EMPTY);
        for known in list {
            // Of a repeated name, the first member is the logger's.
            if !names.has(known.number()) {
                names.add(known.number());
                let variants = (0..).zip(known_names().variants(known.number()));
                let held = variants.filter_map(|(bit, it)| it.filter(|_| known.0 >> bit & 1 == 1));
                held.for_each(|number| names.add(number.into()));
            }
        }
        let candidates = INDEX.choose(&names);
        let best = Own::ALL.map(|own| {
            let best =
                &INDEX.candidates[own as usize][{ candidates[own as usize] }.take_lowest()?];
            let name = best.first_name().filter(|_| best.path.len() == 1)?;
            let mut places = (0..list.len()).filter(|&at| list[at].number() == name.number);
            Some((best, if name.takes_first { places.next() } else { places.next_back() }?))
        });
        Choice { candidates, best }
    }
}

impl Choice {
    #[inline]
    pub(crate) fn candidates(&self, own: Own) -> CandidateSet {
        self.candidates[own as usize]
    }

    #[inline]
    pub(crate) fn best(&self, own: Own) -> Option<(&'static Candidate, usize)> {
        self.best[own as usize]
    }
}

impl Choices {
    /// Makes the choice for the names that have been added since the last call.
    #[inline]
    pub(crate) fn make(&mut self) {
        if self.names.has_changed || self.names.count < self.names.list.len() {
            self.look_up();
        }
        self.names.count = 0;
    }

    #[inline]
    pub(crate) fn last(&self) -> &Choice {
        &self.last
    }

    #[inline(never)]
    fn look_up(&mut self) {
        let Choices { names, last, all, remembered } = self;
        names.list.truncate(names.count);
        names.has_changed = false;
        *last = all.get(&names.list).copied().unwrap_or_else(|| {
            if *remembered > MOST_REMEMBERED {
                (*all, *remembered) = Default::default();
            }
            *remembered += names.count;
            *all.entry(names.list.clone()).or_insert(names.choice())
        });
    }
}

impl Default for Choices {
    /// An object with no known names has no candidates.
    fn default() -> Choices {
        let last = Choice { candidates: [CandidateSet::EMPTY; 3], best: [None; 3] };
        Choices { names: KnownNames::default(), last, all: HashMap::default(), remembered: 0 }
    }
}
