//! A path as a query holds it, which may have a `*` or be read loosely.

use super::{Path, Reading};
use crate::text::Text;

/// The way from an object to the values that a test is put to. A [`Path`] is a route
/// that is [plain](Route::is_plain).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Route {
    names: Vec<Text>,
    /// How many names come before its `*`.
    pub(crate) star: Option<usize>,
    /// Of its names, and of the values that it leads to.
    pub(crate) reading: Reading,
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

    pub(crate) fn then_star(self) -> Route {
        Route { star: Some(self.names.len()), ..self }
    }

    /// The names of this route, and then those of `more`.
    pub(crate) fn join(&self, more: &Route) -> Route {
        Route { names: [self.names(), more.names()].concat(), ..Route::default() }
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
        let mut ours = self.names.iter().flat_map(|name| reading.pieces(name.wtf8()));
        for theirs in start.names.iter().flat_map(|name| reading.pieces(name.wtf8())) {
            ours.next().filter(|ours| reading.is_same_piece(ours, theirs))?;
        }
        Some(Route { reading, ..Route::from_names(ours.map(Text::from_wtf8))? })
    }

    /// The same route with a step for each piece of a name that has dots.
    pub(crate) fn split_at_dots(&self) -> Route {
        let start = Route { reading: self.reading, ..Route::default() };
        self.steps().fold(start, |route, step| match step {
            Some(name) => {
                Reading::Loose.pieces(name.wtf8()).map(Text::from_wtf8).fold(route, Route::then)
            }
            None => route.then_star(),
        })
    }

    /// Its steps with dots between them, and no quotes.
    pub(crate) fn joined(&self) -> Vec<u8> {
        let steps = self.steps().map(|step| step.map_or(&b"*"[..], Text::wtf8));
        steps.collect::<Vec<_>>().join(&b'.')
    }

    /// The nearest path, in which a `*` is a name like any other.
    pub(crate) fn to_path(&self) -> Path {
        let names = self.steps().map(|step| step.cloned().unwrap_or_else(|| "*".into()));
        Path(names.fold(Route::default(), Route::then))
    }

    pub(crate) fn names(&self) -> &[Text] {
        &self.names
    }

    /// Its names, with `None` for the `*`.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Option<&Text>> {
        let (before, after) = self.names.split_at(self.star.unwrap_or(0));
        before.iter().map(Some).chain(self.star.map(|_| None)).chain(after.iter().map(Some))
    }

    /// Whether each name picks at most one member.
    pub(crate) fn is_plain(&self) -> bool {
        self.star.is_none() && self.reading == Reading::Exact
    }
}

impl<T: Into<Text>> From<T> for Route {
    fn from(name: T) -> Route {
        Route::default().then(name)
    }
}
