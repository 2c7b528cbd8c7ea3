//! Which fields give a record's own time, level and message.

use std::borrow::Cow;

use super::reason::{Miss, Reason};
use super::slips::shown;
use super::trace::{Spot, Trace};
use super::{Explainer, text};
use crate::filter::evaluate::object_within;
use crate::filter::{Layer, OwnTest, Path, Route, Tree};
use crate::json::Value;
use crate::logger::{Field, Finder, Own, OwnValues};
use crate::narrow::Narrowing;
use crate::text::Text;
use crate::time::{Clock, Time};

/// What a test of `%time`, `%level` or `%message` was put to.
pub(super) struct Taken<'v> {
    /// As the test sees it.
    pub(super) value: Value,
    /// The field that gave it, and its value there.
    pub(super) field: Option<(Route, Spot<'v>)>,
    /// Whether it is a level whose number is on no known scale.
    is_guess: bool,
}

impl Explainer<'_> {
    /// The fields that `narrowing` takes for the time, the level and the message of `record`.
    #[doc(hidden)]
    pub fn own_fields(&self, narrowing: &Narrowing, record: &Value) -> [Option<Path>; 3] {
        let inner = self.inside.into_iter().flat_map(|path| {
            let objects =
                path.opened_in(record).filter_map(|it| object_within(it, self.allow_prefix));
            objects.take(1).map(move |object| (Layer::Inner(path), path.clone(), object))
        });
        let outer = (Layer::Outer(self.inside), Route::default(), Cow::Borrowed(record));
        let objects: Vec<_> = inner.chain([outer]).collect();
        Own::ALL.map(|own| {
            objects.iter().find_map(|(layer, way, object)| {
                let finder = narrowing.fields.finder(|it| it == own, *layer, Route::clone);
                let (_, field) = place(own, &finder, &narrowing.clock, object)?;
                Some(Path(way.join(&finder.route(own, field))))
            })
        })
    }
}

/// `filter`, ready to be tried on the objects at `path` in `record`.
pub(super) fn for_inner_objects<'t>(
    filter: &'t Tree,
    path: &Route,
    record: &Value,
) -> Cow<'t, Tree> {
    let mut filter = Cow::Borrowed(filter);
    if filter.own_tests().next().is_some() {
        filter.to_mut().edit_own_tests(|test| {
            let finder =
                test.fields.finder(|it| it == test.own, Layer::Outer(Some(path)), Route::clone);
            let outer = finder.look_in(record, &mut ()).values(&test.clock, &mut ());
            test.outer = Some((path.clone(), outer));
        });
    }
    filter
}

/// `filter`, ready to be tried on a line of a container's log if that has a `time`.
pub(super) fn with_runtime_time(filter: &Tree, time: Option<Time>) -> Cow<'_, Tree> {
    let mut filter = Cow::Borrowed(filter);
    if time.is_some() && filter.own_tests().next().is_some() {
        filter.to_mut().edit_own_tests(|test| test.runtime_time = time);
    }
    filter
}

/// What `test` finds in the object at `scope`, or else in the record around it.
pub(super) fn taken<'v>(test: &OwnTest, scope: &Spot<'v>) -> Option<Taken<'v>> {
    let finder = test.finder(Route::clone);
    let values = finder.look_in(scope.value, &mut ()).values(&test.clock, &mut ());
    let OwnValues { time, level, message } = test.or_outer(values);
    let value = match test.own {
        Own::Time => test.clock.show(time?).into(),
        Own::Level => level?.name().into(),
        Own::Message => Text::from_wtf8(message?).into(),
    };
    let field = place(test.own, &finder, &test.clock, scope.value).and_then(|(value, field)| {
        let route = finder.route(test.own, field);
        let Trace { found, .. } = Trace::new(&route, std::slice::from_ref(scope));
        let mut spots =
            found.iter().flat_map(|spot| [spot.clone()].into_iter().chain(spot.one_or_many()));
        Some((route, spots.find(|spot| std::ptr::eq(spot.value, value))?))
    });
    let level = finder.look_in(scope.value, &mut ()).level(&mut ());
    Some(Taken { value, field, is_guess: level.is_some_and(|found| found.value.1.is_some()) })
}

impl Taken<'_> {
    /// Says where it is from.
    pub(super) fn source(&self, test: &OwnTest) -> String {
        let word = test.own.word();
        match (&self.field, &test.outer) {
            (Some((route, spot)), _) if *spot.value == self.value => {
                format!("the {word} is taken from `{route}`")
            }
            (Some((route, spot)), _) => {
                let value = shown(spot.value.clone());
                let doubt = if self.is_guess { "; its meaning is a guess" } else { "" };
                format!("the {word} is taken from `{route}`, which is {value}{doubt}")
            }
            (None, Some((_, outer))) if *outer != OwnValues::default() => {
                format!("the {word} is that of the outer record")
            }
            (None, _) if test.own == Own::Time => "the time is the container runtime's".to_owned(),
            (None, _) => "this logger means that level when it writes none".to_owned(),
        }
    }
}

pub(super) fn label(test: &OwnTest) -> String {
    text::label(test.own.name(), &test.test)
}

/// Why a record fails `test`, given whether it has anything to put to it.
pub(super) fn reason(test: &OwnTest, has_value: bool) -> Reason {
    let word = test.own.word();
    match has_value {
        true => Reason::new(Miss::DifferentValue, format!("the record has another {word}")),
        false => Reason::new(Miss::MissingField, format!("no field of the record holds a {word}")),
    }
}

/// The value that gives `object` its `own`, and the field that it is in.
fn place<'f, 'v>(
    own: Own,
    finder: &'f Finder<Route>,
    clock: &Clock,
    object: &'v Value,
) -> Option<(&'v Value, Field<'f, Route>)> {
    let lookup = finder.look_in(object, &mut ());
    match own {
        Own::Time => lookup.time(clock, &mut ())?.place,
        Own::Level => lookup.level(&mut ())?.place,
        Own::Message => lookup.message(&mut (), &mut Vec::new())?.place,
    }
}
