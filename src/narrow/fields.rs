//! Finding a record's time and level among its fields.
//!
//! The rule is written once, over a [`FieldLookup`]. A parsed value and the matcher's index each
//! provide one, so the plain and the fast way cannot drift apart.

use super::{Level, LevelScale, Narrowing};
use crate::filter::{Path, Reading, Route};
use crate::text::Text;
use crate::time::{Clock, Time, Times};

const TIME_NAMES: &str = "@timestamp timestamp time ts @t t datetime date eventTime created_at \
                          __REALTIME_TIMESTAMP timeUnixNano observedTimeUnixNano";
const LEVEL_NAMES: &str = "level severity log.level levelname level_name loglevel lvl severityText \
                           error_severity @l PRIORITY severityNumber";

/// Serilog's fields. It leaves the level out if that is info.
const SERILOG_TIME: &str = "@t";
const SERILOG_LEVEL: &str = "@l";

/// An object whose fields can be read. `F` is a path, in the form that suits the object. If a field
/// holds an array, each element is visited.
pub(crate) trait FieldLookup<F> {
    fn times(&mut self, field: &F, clock: &Clock, visit: impl FnMut(Time));
    /// Visits the characters of a string, the spelling of another scalar, or else an empty text.
    fn texts(&mut self, field: &F, visit: impl FnMut(&[u8]));
}

/// The fields to try in one object, best first.
#[derive(Clone)]
pub(crate) struct TimeAndLevelFields<F> {
    pub(crate) times: Vec<F>,
    pub(crate) levels: Vec<(F, LevelScale)>,
    /// Serilog's time and level, if its level is among those to try.
    serilog: Option<[F; 2]>,
}

/// What was found in one object.
#[derive(Clone, Copy, Default)]
pub(crate) struct TimeAndLevel {
    pub(crate) times: Option<Times>,
    /// The earliest of those times that is in the window.
    pub(super) in_window: Option<Time>,
    pub(crate) level: Option<Level>,
    /// Differs between objects that lack them for different reasons.
    pub(super) cause: u32,
}

impl TimeAndLevel {
    /// Fills in whatever is missing from `other`.
    pub(crate) fn or(self, other: TimeAndLevel) -> TimeAndLevel {
        let timed = if self.times.is_some() { self } else { other };
        let cause = mix(self.cause, other.cause);
        TimeAndLevel { level: self.level.or(other.level), cause, ..timed }
    }
}

impl TimeAndLevelFields<Route> {
    /// The fields of the record itself. A field that the user gave is left out if it leads through
    /// `inside`, because it then belongs to the inner object.
    pub(crate) fn outer(narrowing: &Narrowing, inside: Option<&Route>) -> Self {
        Self::new(narrowing, |given| {
            inside.and_then(|inside| given.after(inside)).is_none().then_some(given)
        })
    }

    /// The fields of an object at `inside`.
    pub(crate) fn inner(narrowing: &Narrowing, inside: &Route) -> Self {
        Self::new(narrowing, |given| given.after(inside))
    }

    /// `within_object` turns a path that the user gave into one that starts at the object.
    fn new(narrowing: &Narrowing, within_object: impl Fn(Route) -> Option<Route>) -> Self {
        let reading = narrowing.reading;
        let routes = |given: &Option<Path>, usual: &str, is_wanted: bool| match given {
            _ if !is_wanted => Vec::new(),
            Some(given) => Vec::from_iter(within_object(given.0.with_reading(reading))),
            None => usual.split(' ').flat_map(|name| spellings(name, reading)).collect(),
        };
        let levels = routes(&narrowing.level_field, LEVEL_NAMES, narrowing.level.is_some());
        let serilog = [SERILOG_TIME, SERILOG_LEVEL].map(|it| Route::from(it).with_reading(reading));
        TimeAndLevelFields {
            times: routes(&narrowing.time_field, TIME_NAMES, narrowing.needs_time()),
            serilog: levels.contains(&serilog[1]).then_some(serilog),
            levels: levels.into_iter().map(|route| (route.clone(), scale(&route))).collect(),
        }
    }

    pub(crate) fn map<G>(&self, mut convert: impl FnMut(&Route) -> G) -> TimeAndLevelFields<G> {
        TimeAndLevelFields {
            times: self.times.iter().map(&mut convert).collect(),
            levels: self.levels.iter().map(|(route, scale)| (convert(route), *scale)).collect(),
            serilog: self.serilog.as_ref().map(|routes| routes.each_ref().map(convert)),
        }
    }
}

impl<F> TimeAndLevelFields<F> {
    #[inline]
    pub(crate) fn find(
        &self,
        narrowing: &Narrowing,
        object: &mut impl FieldLookup<F>,
    ) -> TimeAndLevel {
        let mut found = TimeAndLevel::default();
        let mut fields = self.times.iter();
        while found.times.is_none()
            && let Some(field) = fields.next()
        {
            object.times(field, &narrowing.clock, |time| {
                Times::widen(&mut found.times, Times::of(time));
                if narrowing.is_in_window(time) && found.in_window.is_none_or(|other| time < other)
                {
                    found.in_window = Some(time);
                }
            });
        }
        found.level = self.level(object);
        let lacks_time = found.times.is_none() && !self.times.is_empty();
        let lacks_level = found.level.is_none() && !self.levels.is_empty();
        if lacks_time || lacks_level {
            found.cause = self.cause(lacks_time, lacks_level, object);
        }
        found
    }

    /// Sums up which of the fields that failed are there at all, and what kind of time each holds.
    /// The words for that are found later, and only for the first object with each sum.
    #[inline(never)]
    fn cause(&self, of_time: bool, of_level: bool, object: &mut impl FieldLookup<F>) -> u32 {
        let mut cause = 0;
        for (field, number) in self.times.iter().filter(|_| of_time).zip(1..) {
            object.texts(field, |text| cause = mix(mix(cause, number), kind_of_time(text)));
        }
        for ((field, _), number) in self.levels.iter().filter(|_| of_level).zip(1..) {
            object.texts(field, |_| cause = mix(cause, number));
        }
        cause
    }

    #[inline]
    fn level(&self, object: &mut impl FieldLookup<F>) -> Option<Level> {
        // Loggers disagree on what their numbers mean, so a name in any field beats a number.
        let mut first_numbered = None;
        for (field, scale) in &self.levels {
            let (mut named, mut numbered) = (None, None);
            object.texts(field, |text| match Level::from_name(text) {
                Some(level) => named = named.max(Some(level)),
                None => numbered = numbered.max(Level::from_number(text, *scale)),
            });
            if named.is_some() {
                return named;
            }
            first_numbered = first_numbered.or(numbered);
        }
        first_numbered.or_else(|| {
            let [has_time, has_level] = self.serilog.as_ref()?.each_ref().map(|field| {
                let mut is_there = false;
                object.texts(field, |_| is_there = true);
                is_there
            });
            (has_time && !has_level).then_some(Level::Info)
        })
    }
}

fn mix(sum: u32, more: u32) -> u32 {
    sum.wrapping_mul(31).wrapping_add(more)
}

/// Tells a text with no digits from one with some, and those apart by a last word such as `IST`.
fn kind_of_time(text: &[u8]) -> u32 {
    if !text.iter().any(u8::is_ascii_digit) {
        return 0;
    }
    let is_abbreviation =
        |word: &&[u8]| (3..=5).contains(&word.len()) && word.iter().all(u8::is_ascii_uppercase);
    let word = text.rsplit(|byte| !byte.is_ascii_alphabetic()).find(is_abbreviation);
    word.unwrap_or_default().iter().fold(1, |sum, &letter| mix(sum, letter.into()))
}

/// `log.level` may be one name or two. A loose route finds both by itself.
fn spellings(name: &str, reading: Reading) -> impl Iterator<Item = Route> {
    let nested = Route::from_names(name.split('.').map(Text::from));
    let nested = nested.filter(|route| route.names().len() > 1 && reading == Reading::Exact);
    [Route::from(name).with_reading(reading)].into_iter().chain(nested)
}

fn scale(route: &Route) -> LevelScale {
    let name = route.names().last().map(|name| name.to_string().to_lowercase().replace('_', ""));
    match name {
        Some(name) if name.ends_with("severitynumber") => LevelScale::OpenTelemetry,
        _ => LevelScale::Usual,
    }
}
