//! Why a record has no time or no level of its own, and what would find one.

use std::borrow::Cow;

use super::slips::shown;
use super::trace::members;
use super::{Explainer, Remedy, Slip};
use crate::filter::evaluate::object_within;
use crate::filter::{Layer, Path, Route, Scalar};
use crate::json::Value;
use crate::logger::{Finder, Level, Own};
use crate::narrow::{Missing, Narrowing};
use crate::time::Clock;

/// How many values are searched for one that would do.
const VALUES_SEARCHED: usize = 1000;

/// An object in which fields are sought, and the way to it from the record.
struct Scope<'v> {
    way: Route,
    object: Cow<'v, Value>,
    finder: Finder<Route>,
}

impl Explainer<'_> {
    /// Why `record` has no time of its own for `narrowing`, and why it has no level, as far as that
    /// is so.
    ///
    /// ```
    /// use jsonfilter::explanations::{Explainer, Remedy};
    /// use jsonfilter::logs::Clock;
    /// use jsonfilter::Narrowing;
    ///
    /// let narrowing = Narrowing::new(Clock::new()).since("1h")?;
    /// let record = r#"{"ts":"2024-06-27 00:00:07 BST"}"#.parse()?;
    /// let [time, _] = Explainer::new(&"*".parse()?).lacks(&narrowing, &record);
    /// assert_eq!(time.unwrap().remedy(), Some(&Remedy::Zone(Some("Europe/London"))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[doc(hidden)]
    pub fn lacks(&self, narrowing: &Narrowing, record: &Value) -> [Option<Slip>; 2] {
        let missing = narrowing.eligibility_of(record, self.inside, self.allow_prefix).missing;
        let inner = self.inside.and_then(|path| {
            let object =
                path.opened_in(record).find_map(|value| object_within(value, self.allow_prefix))?;
            Some(Scope {
                way: path.clone(),
                object,
                finder: narrowing.finder(Layer::Inner(path), Route::clone),
            })
        });
        let finder = narrowing.finder(Layer::Outer(self.inside), Route::clone);
        let outer = Scope { way: Route::default(), object: Cow::Borrowed(record), finder };
        let scopes: Vec<Scope> = inner.into_iter().chain([outer]).collect();
        let within = |what, has_it: fn(Missing) -> bool| {
            self.further_in(record, what, |it| {
                has_it(narrowing.eligibility_of(it, None, false).missing)
            })
        };
        [
            missing.time.then(|| {
                within("time", |it| !it.time).unwrap_or_else(|| of_time(narrowing, &scopes))
            }),
            missing.level.then(|| {
                within("level", |it| !it.level).unwrap_or_else(|| of_level(narrowing, &scopes))
            }),
        ]
    }

    /// The slip if `record` only wraps the objects that have `what` is sought: in an array, or as JSON
    /// in a string.
    fn further_in(
        &self,
        record: &Value,
        what: &str,
        has_it: impl Fn(&Value) -> bool,
    ) -> Option<Slip> {
        let mut found = vec![(Route::default(), record)];
        for next in 0..VALUES_SEARCHED {
            let (way, object) = found.get(next).filter(|_| self.inside.is_none())?.clone();
            for (name, value) in
                members(object).take(VALUES_SEARCHED - found.len().min(VALUES_SEARCHED))
            {
                let way = way.clone().then(name.clone());
                let is_in_string =
                    |allow_prefix| object_within(value, allow_prefix).is_some_and(|it| has_it(&it));
                let (place, remedy) = match value {
                    Value::Array(elements) if elements.iter().take(10).any(&has_it) => {
                        let array = self.records.map_or(way.clone(), |outer| outer.join(&way));
                        (format!("in the elements of `{way}`"), Remedy::Records(Path(array)))
                    }
                    Value::String(_) if is_in_string(self.allow_prefix) => (
                        format!("in the string of JSON at `{way}`"),
                        Remedy::Inside(Path(way.clone())),
                    ),
                    Value::String(_) if is_in_string(true) => (
                        format!("in JSON that follows a prefix in the string at `{way}`"),
                        Remedy::InsideAfterPrefix(Path(way.clone())),
                    ),
                    _ => {
                        found.extend(value.one_or_many().first().map(|first| (way, first)));
                        continue;
                    }
                };
                return Some(Slip::at(&way, format!("the {what} is {place}")).with(remedy));
            }
        }
        None
    }
}

fn of_time(narrowing: &Narrowing, scopes: &[Scope]) -> Slip {
    let clock = &narrowing.clock;
    // Any large number would pass for a time, so one counts only under a likely name.
    let is_time = |name: &str, value: &Value| {
        let is_bare = Scalar::of(value).is_some_and(|it| crate::json::is_number(it.text()));
        let is_likely =
            ["time", "date", "stamp", "created", "ts"].iter().any(|it| name.contains(it));
        clock.read(value).is_some() && (is_likely || !is_bare)
    };
    let elsewhere = field_that(scopes, is_time);
    let other = elsewhere.as_ref().map(|(path, _)| Path(path.clone()));
    let Some((path, value)) = first_tried(scopes, Own::Time) else {
        let given = narrowing.fields.first_given(Own::Time);
        return absent(given, "time", elsewhere).with(Remedy::TimeField(other));
    };
    let (cause, remedy) = remedy_for_time(value, clock);
    let remedy = match remedy {
        Some(Remedy::TimeFormat) | None if other.is_some() => Remedy::TimeField(other),
        _ => remedy.unwrap_or(Remedy::TimeField(None)),
    };
    Slip::at(&path, format!("`{path}` is {}, {cause}", shown(value.clone()))).with(remedy)
}

/// The end of a sentence on why `value` is no time, and what would make it one.
pub(super) fn remedy_for_time(value: &Value, clock: &Clock) -> (&'static str, Option<Remedy>) {
    match value {
        Value::String(text) if clock.lacks_zone_for(text.wtf8()) => (
            "whose abbreviation counts only in its own zone",
            Some(Remedy::Zone(clock.zone_for(text.wtf8()))),
        ),
        Value::String(text) if text.wtf8().iter().any(u8::is_ascii_digit) => {
            ("which is in no known form of a time", Some(Remedy::TimeFormat))
        }
        _ => ("which is no time", None),
    }
}

fn of_level(narrowing: &Narrowing, scopes: &[Scope]) -> Slip {
    let is_level = |_: &str, value: &Value| {
        Scalar::of(value).is_some_and(|scalar| Level::from_name(scalar.text()).is_some())
    };
    let elsewhere = field_that(scopes, is_level);
    let remedy = Remedy::LevelField(elsewhere.as_ref().map(|(path, _)| Path(path.clone())));
    let Some((path, value)) = first_tried(scopes, Own::Level) else {
        return absent(narrowing.fields.first_given(Own::Level), "level", elsewhere).with(remedy);
    };
    Slip::at(&path, format!("`{path}` is {}, which is no known level", shown(value.clone())))
        .with(remedy)
}

fn absent(given: Option<&Route>, what: &str, elsewhere: Option<(Route, &Value)>) -> Slip {
    let found =
        elsewhere.map(|(path, value)| format!(", but `{path}` is {}", shown(value.clone())));
    let found = found.unwrap_or_default();
    match given {
        Some(path) => Slip::at(path, format!("there is no `{path}`{found}")),
        None => {
            Slip::at(&what.into(), format!("none of the usual fields for a {what} is there{found}"))
        }
    }
}

/// The first value in one of the fields that were tried for `own`.
fn first_tried<'s>(scopes: &'s [Scope], own: Own) -> Option<(Route, &'s Value)> {
    scopes.iter().find_map(|scope| {
        let (object, finder) = (&*scope.object, &scope.finder);
        let routes =
            finder.look_in(object, &mut ()).fields(own, &mut ()).map(|it| finder.route(own, it));
        routes
            .filter(|route| !route.names().is_empty())
            .find_map(|route| Some((scope.way.join(&route), *route.values_in(object).first()?)))
    })
}

/// The shallowest member that is wanted, going by its name in lower case and its value.
fn field_that<'s>(
    scopes: &'s [Scope],
    is_wanted: impl Fn(&str, &Value) -> bool,
) -> Option<(Route, &'s Value)> {
    let mut found: Vec<_> =
        scopes.iter().map(|scope| (scope.way.clone(), &*scope.object)).collect();
    for next in 0..VALUES_SEARCHED {
        let (way, object) = found.get(next)?.clone();
        for (name, value) in
            members(object).take(VALUES_SEARCHED - found.len().min(VALUES_SEARCHED))
        {
            let way = way.clone().then(name.clone());
            if is_wanted(&name.to_string().to_lowercase(), value) {
                return Some((way, value));
            }
            found.push((way, value));
        }
    }
    None
}
