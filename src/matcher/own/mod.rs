//! The time, level and message that a record's logger wrote, found in the record's index.
//! `filter::own` does the same for a parsed value.

mod check;
mod node;
mod reader;
mod recent;

pub(super) use self::check::{OwnCheck, missing_that_matters};
pub(crate) use self::reader::Heading;
pub(super) use self::reader::OwnReader;
use self::recent::RecentNames;
use super::follow::Walker;
use super::names::Names;
use crate::filter::Route;
use crate::logger::{Choices, Finder, LevelGuess, Outside, OwnValues};
use crate::narrow::Missing;
use crate::scan::{NameEnd, NameEnds};
use crate::time::Time;

/// What one thread keeps for finding them.
#[derive(Default)]
pub(super) struct OwnScratch {
    choices: Choices,
    /// The known names in the object that was last looked in, by their numbers.
    known: Vec<(usize, NameEnd)>,
    pub(super) name_ends: NameEnds,
    /// Few searches need it, and it is large.
    recent: Option<Box<RecentNames>>,
    message: Vec<u8>,
    /// The time that the records at hand have from outside their members.
    pub(super) outside_time: Option<Time>,
    /// Those of the outer record, or of a line of text. They count where an object has none.
    fallback: OwnValues,
    /// The first level since this was taken that rests on a guess.
    pub(super) guess: Option<LevelGuess>,
    /// What the filter has asked of the record at hand, and not found.
    missing: Missing,
    /// Whether a test of something that is missing is to pass.
    passes_missing: bool,
}

impl OwnScratch {
    /// Has `line` stand for the record until [`end_text`](Self::end_text). It must be UTF-8.
    pub(super) fn begin_text(&mut self, line: &[u8], outside: Outside) {
        let (time, level) = (outside.time, outside.text_level);
        self.fallback = OwnValues { time, level, message: Some(line.to_vec()) };
    }

    pub(super) fn end_text(&mut self) {
        self.fallback = OwnValues::default();
    }

    #[inline]
    pub(super) fn note(&mut self, guess: Option<LevelGuess>) {
        self.guess = self.guess.or(guess);
    }

    #[inline]
    fn fallback_time(&self) -> Option<Time> {
        self.fallback.time.or(self.outside_time)
    }
}

/// Has `make` build a finder, and adds the names that it needs the index to keep.
pub(super) fn compile(
    names: &mut Names,
    make: impl FnOnce(&mut dyn FnMut(&Route) -> Walker) -> Finder<Walker>,
) -> Finder<Walker> {
    let finder = make(&mut |route| {
        names.add_unfiltered(route);
        Walker::new(route)
    });
    if finder.needs_all_names() {
        names.mark_all();
    }
    finder
}
