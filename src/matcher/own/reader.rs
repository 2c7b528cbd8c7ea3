//! Reading a record's own time, level and message, to print them or to count by them.

use std::ops::Range;

use super::compile;
use crate::filter::{Layer, LogFields, Route};
use crate::logger::{Finder, Level, LevelGuess, Outside, Own, OwnValues};
use crate::matcher::follow::{Walker, for_one_or_many};
use crate::matcher::names::Names;
use crate::matcher::scratch::Scratch;
use crate::narrow::Narrowing;
use crate::scan::{Item, Shape};
use crate::time::{Clock, Time};

#[derive(Clone)]
pub(in crate::matcher) struct OwnReader {
    outer: Finder<Walker>,
    /// The way to the inner objects, which are asked first.
    inner: Option<(Walker, Finder<Walker>)>,
    /// Of several inner objects, those that this refuses are asked only if it refuses them all.
    narrowing: Option<Narrowing>,
    pub(in crate::matcher) clock: Clock,
}

/// A record's own time, level and message, as far as it has them and they are sought.
#[derive(Clone, Default)]
pub(crate) struct Heading {
    pub(crate) time: Option<Time>,
    pub(crate) level: Option<Level>,
    /// Where its characters have been put.
    pub(in crate::matcher) message: Option<Range<usize>>,
    /// For each of the three, the offset in the record of the value that gave it.
    pub(crate) taken: [Option<usize>; 3],
    guess: Option<LevelGuess>,
}

impl OwnReader {
    /// With `looks_inside`, the objects at `inside` are read too.
    pub(in crate::matcher) fn new(
        (fields, clock): (&LogFields, &Clock),
        is_sought: impl Fn(Own) -> bool + Copy,
        inside: Option<&Route>,
        looks_inside: bool,
        names: &mut Names,
    ) -> OwnReader {
        let mut finder = |layer| compile(names, |walker| fields.finder(is_sought, layer, walker));
        OwnReader {
            outer: finder(Layer::Outer(inside)),
            inner: (inside.filter(|_| looks_inside))
                .map(|path| (Walker::new(path), finder(Layer::Inner(path)))),
            narrowing: None,
            clock: clock.clone(),
        }
    }

    /// It must seek all that `narrowing` needs.
    pub(in crate::matcher) fn preferring(self, narrowing: &Narrowing) -> OwnReader {
        OwnReader { narrowing: Some(narrowing.clone()), ..self }
    }

    /// Appends the message to `text`.
    #[inline]
    pub(in crate::matcher) fn read(
        &self,
        record: Item,
        scratch: &mut Scratch,
        text: &mut Vec<u8>,
    ) -> Heading {
        let mut heading = Heading::default();
        if let Some((path, finder)) = &self.inner {
            heading = self.read_inside(record, path, finder, scratch, text);
        }
        self.fill_in(&mut heading, &self.outer, record, Some(record.start()), scratch, text);
        heading.time = heading.time.or(scratch.own.outside_time);
        scratch.own.note(heading.guess);
        heading
    }

    /// Keeps those of `record`, for the tests of its inner objects to fall back on.
    pub(in crate::matcher) fn keep_as_fallback(&self, record: Item, scratch: &mut Scratch) {
        let mut text = scratch.own.fallback.message.take().unwrap_or_default();
        text.clear();
        let Heading { time, level, message, .. } = self.read(record, scratch, &mut text);
        scratch.own.fallback = OwnValues { time, level, message: message.map(|_| text) };
    }

    #[inline(never)]
    fn read_inside(
        &self,
        record: Item,
        path: &Walker,
        finder: &Finder<Walker>,
        scratch: &mut Scratch,
        text: &mut Vec<u8>,
    ) -> Heading {
        let (mut kept, mut refused) = (None::<Heading>, None);
        path.for_each(record, scratch, |value, scratch| {
            for_one_or_many(value, |one| {
                let mut read = |object: Item, origin, scratch: &mut Scratch| {
                    let mut heading = Heading::default();
                    self.fill_in(&mut heading, finder, object, origin, scratch, text);
                    heading
                };
                let found = match one.shape() {
                    Shape::Object => Some(read(one, Some(record.start()), scratch)),
                    // Several objects in the text may be tried, and only the last is the one it holds.
                    Shape::String(string) => scratch
                        .in_string_again(string, |object, scratch| read(object, None, scratch)),
                    _ => None,
                };
                let Some(found) = found else { return };
                let is_refused =
                    self.narrowing.as_ref().is_some_and(|it| it.refuses(found.time, found.level));
                let so_far = if is_refused { &mut refused } else { &mut kept };
                so_far.get_or_insert_default().add(found);
            });
        });
        kept.or(refused).unwrap_or_default()
    }

    /// Takes from `object` what `heading` still lacks. `origin` is where the record starts, unless the
    /// object is held in a string.
    #[inline]
    fn fill_in(
        &self,
        heading: &mut Heading,
        finder: &Finder<Walker>,
        object: Item,
        origin: Option<usize>,
        scratch: &mut Scratch,
        text: &mut Vec<u8>,
    ) {
        let lookup = finder.look_in(object, scratch);
        let offset = |place: Option<(Item, _)>| Some(place?.0.start() - origin?);
        if heading.time.is_none()
            && let Some(found) = lookup.time(&self.clock, scratch)
        {
            heading.time = Some(found.value);
            heading.taken[Own::Time as usize] = offset(found.place);
        }
        if heading.level.is_none()
            && let Some(found) = lookup.level(scratch)
        {
            (heading.level, heading.guess) = (Some(found.value.0), found.value.1);
            heading.taken[Own::Level as usize] = offset(found.place);
        }
        let start = text.len();
        if heading.message.is_none()
            && let Some(found) = lookup.message(scratch, text)
        {
            heading.message = Some(start..text.len());
            heading.taken[Own::Message as usize] = offset(found.place);
        }
    }
}

impl Heading {
    /// Takes from `later` what it still lacks.
    fn add(&mut self, later: Heading) {
        let mut take = |own: Own| self.taken[own as usize] = later.taken[own as usize];
        if self.time.is_none() {
            self.time = later.time;
            take(Own::Time);
        }
        if self.level.is_none() {
            (self.level, self.guess) = (later.level, later.guess);
            take(Own::Level);
        }
        if self.message.is_none() {
            self.message = later.message;
            take(Own::Message);
        }
    }

    /// That of a line of text, which is appended to `text`.
    pub(in crate::matcher) fn of_text(
        line: &[u8],
        outside: Outside,
        text: &mut Vec<u8>,
    ) -> Heading {
        let start = text.len();
        text.extend_from_slice(line);
        let (time, level, message) = (outside.time, outside.text_level, Some(start..text.len()));
        Heading { time, level, message, ..Heading::default() }
    }
}
