//! A path as a query holds it, which may have a `*` or an index, or be read loosely.

use super::{Path, Reading};
use crate::text::Text;

/// The way from an object to the values that a test is put to. A [`Path`] is a route
/// that is [plain](Route::is_plain).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Route {
    names: Vec<Text>,
    /// How many names come before its `*`.
    pub(crate) star: Option<usize>,
    /// Each `[N]`, with the number of names and stars before it.
    indexes: Box<[(usize, ArrayIndex)]>,
    /// Of its names, and of the values that it leads to.
    pub(crate) reading: Reading,
}

#[derive(Clone, Copy)]
pub(crate) enum RouteStep<'a> {
    Name(&'a Text),
    Star,
    Index(ArrayIndex),
}

/// The place of an element in an array. It counts from 0, or if it is negative from the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ArrayIndex(pub(crate) i64);

/// One of the parts into which its indexes cut a route.
#[derive(Clone)]
pub(crate) enum Leg<R> {
    Names(R),
    Index(ArrayIndex),
}

impl ArrayIndex {
    /// Counted from the start. It may lie past the end.
    pub(crate) fn place(self, length: impl FnOnce() -> usize) -> Option<usize> {
        let distance = usize::try_from(self.0.unsigned_abs()).ok()?;
        if self.0 < 0 { length().checked_sub(distance) } else { Some(distance) }
    }
}

impl Route {
    pub(crate) fn from_names(names: impl IntoIterator<Item = Text>) -> Option<Route> {
        Some(names.into_iter().fold(Route::default(), Route::then))
            .filter(|it| !it.names.is_empty())
    }

    pub(crate) fn then(mut self, name: impl Into<Text>) -> Route {
        self.names.push(name.into().unspelled());
        self
    }

    pub(crate) fn then_step(self, step: RouteStep) -> Route {
        match step {
            RouteStep::Name(name) => self.then(name.clone()),
            RouteStep::Star => Route { star: Some(self.names.len()), ..self },
            RouteStep::Index(index) => {
                let before = self.names.len() + usize::from(self.star.is_some());
                let indexes = self.indexes.iter().copied().chain([(before, index)]).collect();
                Route { indexes, ..self }
            }
        }
    }

    /// The names and indexes of this route, and then those of `more`.
    pub(crate) fn join(&self, more: &Route) -> Route {
        let steps = self.steps().chain(more.steps());
        steps
            .filter(|step| !matches!(step, RouteStep::Star))
            .fold(Route::default(), Route::then_step)
    }

    pub(crate) fn with_reading(&self, reading: Reading) -> Route {
        Route { reading, ..self.clone() }
    }

    pub(crate) fn with_last_name(&self, name: &str) -> Route {
        let mut route = self.clone();
        route.names.pop();
        route.then(name)
    }

    /// What is left of this route, which has no `*`, once it has gone through `start`.
    pub(crate) fn after(&self, start: &Route) -> Option<Route> {
        let reading = self.reading;
        let whole = if reading == Reading::Loose { &self.split_at_dots() } else { self };
        let mut ours = whole.steps().filter(|step| !matches!(step, RouteStep::Star)).peekable();
        for theirs in start.names.iter().flat_map(|name| reading.pieces(name.wtf8())) {
            let RouteStep::Name(name) = ours.next()? else { return None };
            reading.is_same_piece(name.wtf8(), theirs).then_some(())?;
        }
        let goes_on_by_name = matches!(ours.peek(), Some(RouteStep::Name(_)));
        goes_on_by_name.then(|| ours.fold(self.empty(), Route::then_step))
    }

    /// The same route with a step for each piece of a name that has dots.
    pub(crate) fn split_at_dots(&self) -> Route {
        self.steps().fold(self.empty(), |route, step| match step {
            RouteStep::Name(name) => {
                Reading::Loose.pieces(name.wtf8()).map(Text::from_wtf8).fold(route, Route::then)
            }
            _ => route.then_step(step),
        })
    }

    /// Its indexes, and the routes between them. The first is a route.
    pub(crate) fn legs(&self) -> Vec<Leg<Route>> {
        let mut legs: Vec<Leg<Route>> = Vec::new();
        for step in self.steps() {
            let leg = match (step, legs.last_mut()) {
                (RouteStep::Index(index), _) => Leg::Index(index),
                (_, Some(Leg::Names(route))) => {
                    *route = std::mem::take(route).then_step(step);
                    continue;
                }
                _ => Leg::Names(self.empty().then_step(step)),
            };
            legs.push(leg);
        }
        legs
    }

    /// Its steps with dots between them, and no quotes.
    pub(crate) fn joined(&self) -> Vec<u8> {
        self.spelled(|name, out| out.extend_from_slice(name.wtf8()))
    }

    /// The same, with each name as `write` appends it.
    pub(crate) fn spelled(&self, mut write: impl FnMut(&Text, &mut Vec<u8>)) -> Vec<u8> {
        let mut out = Vec::new();
        for (number, step) in self.steps().enumerate() {
            out.extend((number > 0 && !matches!(step, RouteStep::Index(_))).then_some(b'.'));
            match step {
                RouteStep::Name(name) => write(name, &mut out),
                RouteStep::Star => out.push(b'*'),
                RouteStep::Index(ArrayIndex(index)) => out.extend(format!("[{index}]").bytes()),
            }
        }
        out
    }

    /// The nearest path, which has no indexes, and in which a `*` is a name like any other.
    pub(crate) fn to_path(&self) -> Path {
        Path(self.steps().fold(Route::default(), |path, step| match step {
            RouteStep::Name(_) => path.then_step(step),
            RouteStep::Star => path.then("*"),
            RouteStep::Index(_) => path,
        }))
    }

    pub(crate) fn names(&self) -> &[Text] {
        &self.names
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = RouteStep<'_>> {
        let (before, after) = self.names.split_at(self.star.unwrap_or(0));
        let star = self.star.map(|_| RouteStep::Star);
        let mut others =
            before.iter().map(RouteStep::Name).chain(star).chain(after.iter().map(RouteStep::Name));
        let (mut indexes, mut taken) = (self.indexes.iter().peekable(), 0);
        std::iter::from_fn(move || match indexes.next_if(|&&(before, _)| before == taken) {
            Some(&(_, index)) => Some(RouteStep::Index(index)),
            None => others.next().inspect(|_| taken += 1),
        })
    }

    pub(crate) fn index_count(&self) -> usize {
        self.indexes.len()
    }

    /// Whether it has no `*` and no index.
    pub(crate) fn has_only_names(&self) -> bool {
        self.star.is_none() && self.indexes.is_empty()
    }

    /// Whether it has only names, and each picks at most one member.
    pub(crate) fn is_plain(&self) -> bool {
        self.has_only_names() && self.reading == Reading::Exact
    }

    /// A route with no steps yet, which is read as this one is.
    fn empty(&self) -> Route {
        Route { reading: self.reading, ..Route::default() }
    }
}

impl<T: Into<Text>> From<T> for Route {
    fn from(name: T) -> Route {
        Route::default().then(name)
    }
}
