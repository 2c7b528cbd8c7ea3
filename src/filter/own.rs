//! Tests of a record's own time, level and message, and finding those in a parsed value.

use super::evaluate::Verdict;
use super::{Layer, LogFields, Reading, Route, Scalar, Test};
use crate::json::{JsonStyle, Value};
use crate::logger::{
    Candidate, CandidateSet, Finder, KnownName, KnownNames, Level, Node, Own, OwnValues,
    known_names,
};
use crate::text::Text;
use crate::time::{Clock, Time};

/// `%time`, `%level` or `%message`, and what it is asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OwnTest {
    pub(crate) own: Own,
    /// As it was written. For a level, its values are names of levels.
    pub(crate) test: Test,
    pub(crate) clock: Clock,
    pub(crate) fields: LogFields,
    /// If it is tried on an inner object: the way there, and what the outer record has.
    pub(crate) outer: Option<(Route, OwnValues)>,
    /// If it is tried on a line of a container's log: the time that the runtime gave that.
    pub(crate) runtime_time: Option<Time>,
}

impl OwnTest {
    /// `compile` turns a route into the path that the finder follows.
    pub(crate) fn finder<P>(&self, compile: impl FnMut(&Route) -> P) -> Finder<P> {
        let layer = self.outer.as_ref().map_or(Layer::Outer(None), |(way, _)| Layer::Inner(way));
        self.fields.finder(|own| own == self.own, layer, compile)
    }

    pub(crate) fn holds(&self, object: &Value) -> Verdict {
        let finder = self.finder(Route::clone);
        let lookup = finder.look_in(object, &mut ());
        // As in any field, one of several times will do.
        let mut has_passed = false;
        lookup.times(&self.clock, &mut (), |time, _| has_passed |= self.accepts_time(time));
        let OwnValues { time, level, message } = self.or_outer(lookup.values(&self.clock, &mut ()));
        match self.own {
            Own::Time => Ok(has_passed || time.is_some_and(|time| self.accepts_time(time))),
            Own::Level => Ok(level.is_some_and(|level| self.accepts_level(level))),
            Own::Message => message.map_or(Ok(false), |message| {
                self.test.holds(&Text::from_wtf8(message).into(), self.fields.reading)
            }),
        }
    }

    /// Fills in what `values` lack from the outer record.
    pub(crate) fn or_outer(&self, values: OwnValues) -> OwnValues {
        let nothing = OwnValues::default();
        let outer = self.outer.as_ref().map_or(&nothing, |(_, outer)| outer);
        OwnValues {
            time: values.time.or(outer.time).or(self.runtime_time),
            level: values.level.or(outer.level),
            message: values.message.or_else(|| outer.message.clone()),
        }
    }

    fn accepts_time(&self, time: Time) -> bool {
        !matches!(&self.test, Test::Time(test) if !test.holds(Some(time)))
    }

    pub(crate) fn accepts_level(&self, level: Level) -> bool {
        let mut named = self.test.values().iter().filter_map(level_named);
        match &self.test {
            Test::HasType(_) => true,
            Test::Compare(comparison) => named.any(|bound| comparison.accepts(level.cmp(&bound))),
            _ => named.any(|named| named == level),
        }
    }

    pub(crate) fn is_loose(&self) -> bool {
        self.fields.reading == Reading::Loose && self.test.can_be_loose()
    }
}

pub(crate) fn level_named(value: &Value) -> Option<Level> {
    Level::from_any_name(Scalar::of(value)?.text())
}

impl Node for &Value {
    type Buffers = ();
    type Path = Route;

    fn is_string(self) -> bool {
        matches!(self, Value::String(_))
    }

    fn is_array(self) -> bool {
        matches!(self, Value::Array(_))
    }

    fn elements(self) -> impl Iterator<Item = Self> {
        self.one_or_many().iter()
    }

    fn member(self, name: &[u8], _: &mut ()) -> Option<Self> {
        self.as_object()?.get_wtf8(name)
    }

    fn look_at_names(self, _: &mut ()) {}

    fn best(self, _: Own, _: &()) -> Option<(&'static Candidate, Self)> {
        None
    }

    fn candidates(self, own: Own, _: &mut ()) -> CandidateSet {
        let (all, mut names) = (known_names(), KnownNames::default());
        if let Some(object) = self.as_object() {
            for (name, _) in object.iter() {
                let is_first = || object.first_name() == Some(name);
                let is_number =
                    || matches!(object.first_value(name.wtf8()), Some(Value::Number(_)));
                all.find(name.wtf8()).inspect(|&it| names.add(all, it, is_first, is_number));
            }
        }
        names.choice().candidates(own)
    }

    fn known_member(self, name: KnownName, _: &mut ()) -> Option<Self> {
        let object = self.as_object()?;
        if name.takes_first { object.first_value(name.text) } else { object.get_wtf8(name.text) }
    }

    fn follow(self, path: &Route, _: &mut (), mut visit: impl FnMut(Self, &mut ())) {
        path.values_in(self).into_iter().for_each(|value| visit(value, &mut ()));
    }

    fn read<R>(self, _: &mut (), read: impl FnOnce(&[u8]) -> R) -> Option<R> {
        Scalar::of(self).map(|scalar| read(scalar.text()))
    }

    fn time(self, clock: &Clock, _: &mut ()) -> Option<Time> {
        clock.read(self)
    }

    fn write_compact(self, out: &mut Vec<u8>) {
        JsonStyle::Compact.write(self.to_string().as_bytes(), out);
    }
}
