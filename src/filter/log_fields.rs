//! Where a record's own time, level and message are sought.

use super::{Path, Reading, Route};
use crate::logger::{Field, Finder, LevelMap, Own, Source};
use crate::text::Text;

/// Where a record's own time, level and message are, and what its levels mean.
///
/// By default the logger is told from each record, so most programs need not make one. Give it to a
/// [`Narrowing`](crate::Narrowing::log_fields), and to a [`Query`](crate::Query::log_fields) that
/// tests `%time`, `%level` or `%message`.
///
/// ```
/// use jsonfilter::Query;
/// use jsonfilter::logs::LogFields;
///
/// let query: Query = "%message co timeout".parse()?;
/// let query = query.log_fields(&LogFields::new().message("what,*".parse()?));
/// assert!(query.matches(&r#"{"what":"upstream timeout"}"#.parse()?)?);
/// assert!(query.matches(&r#"{"msg":"upstream timeout"}"#.parse()?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LogFields {
    lists: [FieldList; 3],
    level_map: LevelMap,
    pub(crate) reading: Reading,
}

/// The fields to try for a time, a level or a message. The first that holds one counts.
///
/// Parsing reads paths with commas between them, such as `when,log.ts`. They start at the outer
/// record. A `*` among them stands for the built-in rules, and the default is only those.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldList(pub(crate) Vec<Option<Route>>);

/// Which object of a record is looked in.
#[derive(Clone, Copy)]
pub(crate) enum Layer<'a> {
    /// The record itself, which may hold other objects at this path.
    Outer(Option<&'a Route>),
    /// An object at this path.
    Inner(&'a Route),
}

impl LogFields {
    /// The built-in rules.
    pub fn new() -> LogFields {
        LogFields::default()
    }

    /// Takes the time from these fields.
    pub fn time(self, fields: FieldList) -> LogFields {
        self.with(Own::Time, fields)
    }

    /// Takes the level from these fields.
    pub fn level(self, fields: FieldList) -> LogFields {
        self.with(Own::Level, fields)
    }

    /// Takes the message from these fields.
    pub fn message(self, fields: FieldList) -> LogFields {
        self.with(Own::Message, fields)
    }

    /// Gives the meaning of some levels' values, before any other rule.
    pub fn level_map(self, level_map: LevelMap) -> LogFields {
        LogFields { level_map, ..self }
    }

    /// The first path that was given for `own`, if any.
    pub(crate) fn first_given(&self, own: Own) -> Option<&Route> {
        self.lists[own as usize].0.iter().flatten().next()
    }

    /// A finder of whatever `is_sought`. `compile` turns a route into the path that it follows.
    pub(crate) fn finder<P>(
        &self,
        is_sought: impl Fn(Own) -> bool,
        layer: Layer,
        mut compile: impl FnMut(&Route) -> P,
    ) -> Finder<P> {
        let sources = Own::ALL.map(|own| {
            let list = self.lists[own as usize].0.iter().filter(|_| is_sought(own));
            let source = |given: &Option<Route>| {
                let Some(given) = given else { return Some(Source::BuiltIn) };
                let route = layer.within(given.with_reading(self.reading))?;
                let names: Vec<_> = route.names().iter().map(Text::to_string).collect();
                Some(Source::given(compile(&route), &names))
            };
            list.filter_map(source).collect()
        });
        Finder::new(sources, self.level_map.clone(), self.reading == Reading::Loose, |names| {
            compile(&route_of(names).with_reading(self.reading))
        })
    }

    fn with(mut self, own: Own, fields: FieldList) -> LogFields {
        self.lists[own as usize] = fields;
        self
    }
}

impl Layer<'_> {
    /// `given` from this object on, unless it belongs to the other layer.
    fn within(self, given: Route) -> Option<Route> {
        match self {
            Layer::Outer(inside) => {
                inside.and_then(|it| given.after(it)).is_none().then_some(given)
            }
            Layer::Inner(inside) => given.after(inside),
        }
    }
}

impl Default for FieldList {
    fn default() -> FieldList {
        FieldList(vec![None])
    }
}

/// That one path, with nothing to stand in for it.
impl From<Path> for FieldList {
    fn from(path: Path) -> FieldList {
        FieldList(vec![Some(path.0)])
    }
}

impl Finder<Route> {
    /// The way to a `field` for `own`. It is empty for a level that a record has by not giving one.
    pub(crate) fn route(&self, own: Own, field: Field<Route>) -> Route {
        match self.resolve(own, field) {
            Field::Given(route) => route.clone(),
            Field::BuiltIn(candidate) => route_of(candidate.names()),
        }
    }
}

fn route_of(names: &[Box<[u8]>]) -> Route {
    Route::from_names(names.iter().cloned().map(Text::from_wtf8)).unwrap_or_default()
}
