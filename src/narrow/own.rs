//! Where a record's own time and level are. The rule is written once, over a [`Lookup`] that a
//! parsed value and an index each provide.

use super::{Level, Narrowing, Scale};
use crate::filter::{Path, Reading, Route};
use crate::text::Text;
use crate::time::{Clock, Time, Times};

const TIME_NAMES: &str = "@timestamp timestamp time ts @t t datetime date eventTime created_at \
                          __REALTIME_TIMESTAMP timeUnixNano";
const LEVEL_NAMES: &str = "level severity log.level levelname level_name loglevel lvl severityText \
                           error_severity @l PRIORITY severityNumber";

/// Serilog's fields. It leaves the level out if that is info.
const SERILOG_TIME: &str = "@t";
const SERILOG_LEVEL: &str = "@l";

/// An object, in which fields of the kind `F` can be found. Arrays there are opened.
pub(crate) trait Lookup<F> {
    fn times(&mut self, field: &F, clock: &Clock, visit: impl FnMut(Time));
    /// The characters of strings, the spellings of other scalars, and nothing for the rest.
    fn texts(&mut self, field: &F, visit: impl FnMut(&[u8]));
}

/// The fields to try in one object, best first.
#[derive(Clone)]
pub(crate) struct OwnFields<F> {
    pub(crate) times: Vec<F>,
    pub(crate) levels: Vec<(F, Scale)>,
    serilog: Option<[F; 2]>,
}

/// An object's own time and level.
#[derive(Clone, Copy, Default)]
pub(crate) struct Own {
    pub(crate) times: Option<Times>,
    /// The earliest of them that is in the window.
    pub(super) in_window: Option<Time>,
    pub(crate) level: Option<Level>,
}

impl Own {
    /// This, with what it lacks taken from `other`.
    pub(crate) fn or(self, other: Own) -> Own {
        Own { level: self.level.or(other.level), ..if self.times.is_some() { self } else { other } }
    }
}

impl OwnFields<Route> {
    /// Those of the record. With `inside`, a path that goes on through there is not among them.
    pub(crate) fn outer(narrowing: &Narrowing, inside: Option<&Route>) -> OwnFields<Route> {
        OwnFields::new(narrowing, |given| {
            inside.and_then(|inside| given.after(inside)).is_none().then_some(given)
        })
    }

    /// Those of an object at `inside`.
    pub(crate) fn inner(narrowing: &Narrowing, inside: &Route) -> OwnFields<Route> {
        OwnFields::new(narrowing, |given| given.after(inside))
    }

    fn new(narrowing: &Narrowing, own_part: impl Fn(Route) -> Option<Route>) -> OwnFields<Route> {
        let reading = narrowing.reading;
        let routes = |given: &Option<Path>, usual: &str, is_wanted: bool| match given {
            _ if !is_wanted => Vec::new(),
            Some(given) => Vec::from_iter(own_part(given.0.with_reading(reading))),
            None => usual.split(' ').flat_map(|name| spellings(name, reading)).collect(),
        };
        let levels = routes(&narrowing.level_field, LEVEL_NAMES, narrowing.level.is_some());
        let serilog = [SERILOG_TIME, SERILOG_LEVEL].map(|it| Route::from(it).with_reading(reading));
        OwnFields {
            times: routes(&narrowing.time_field, TIME_NAMES, narrowing.needs_time()),
            serilog: levels.contains(&serilog[1]).then_some(serilog),
            levels: levels.into_iter().map(|route| (route.clone(), scale(&route))).collect(),
        }
    }

    pub(crate) fn map<G>(&self, mut convert: impl FnMut(&Route) -> G) -> OwnFields<G> {
        OwnFields {
            times: self.times.iter().map(&mut convert).collect(),
            levels: self.levels.iter().map(|(route, scale)| (convert(route), *scale)).collect(),
            serilog: self.serilog.as_ref().map(|routes| routes.each_ref().map(convert)),
        }
    }
}

impl<F> OwnFields<F> {
    #[inline]
    pub(crate) fn seek(&self, narrowing: &Narrowing, object: &mut impl Lookup<F>) -> Own {
        let mut own = Own::default();
        let mut fields = self.times.iter();
        while own.times.is_none()
            && let Some(field) = fields.next()
        {
            object.times(field, &narrowing.clock, |time| {
                Times::widen(&mut own.times, Times::of(time));
                if narrowing.is_in_window(time) && own.in_window.is_none_or(|other| time < other) {
                    own.in_window = Some(time);
                }
            });
        }
        Own { level: self.level(object), ..own }
    }

    #[inline]
    fn level(&self, object: &mut impl Lookup<F>) -> Option<Level> {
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
            let found = self.serilog.as_ref()?.each_ref().map(|field| {
                let mut is_there = false;
                object.texts(field, |_| is_there = true);
                is_there
            });
            (found == [true, false]).then_some(Level::Info)
        })
    }
}

/// `log.level` may be one name or two.
fn spellings(name: &str, reading: Reading) -> impl Iterator<Item = Route> {
    let nested = Route::from_names(name.split('.').map(Text::from));
    let nested = nested.filter(|route| route.names().len() > 1 && reading == Reading::Exact);
    [Route::from(name).with_reading(reading)].into_iter().chain(nested)
}

fn scale(route: &Route) -> Scale {
    let name = route.names().last().map(|name| name.to_string().to_lowercase().replace('_', ""));
    match name {
        Some(name) if name.ends_with("severitynumber") => Scale::OpenTelemetry,
        _ => Scale::Usual,
    }
}
