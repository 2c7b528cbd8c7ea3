//! Finding the times that a clock in another zone would read as other instants.

use super::Explainer;
use crate::filter::evaluate::object_within;
use crate::filter::{Kind, Test, TimeTest, Tree};
use crate::json::Value;
use crate::narrow::Narrowing;
use crate::time::{Clock, Period};

impl<'a> Explainer<'a> {
    /// Whether the filter tests any time.
    #[doc(hidden)]
    pub fn tests_time(&self) -> bool {
        self.time_tests().next().is_some()
    }

    /// A time written in the filter that `other` would read otherwise.
    #[doc(hidden)]
    pub fn time_moved_by(&self, other: &Clock) -> Option<&'a str> {
        let is_moved = |test: &&TimeTest| {
            Period::parse(&test.written, other)
                .is_ok_and(|period| test.relation.bound(period) != test.relation.bound(test.period))
        };
        self.time_tests().find(is_moved).map(|test| &test.written[..])
    }

    /// Whether the filter tests a time in `record` that `other` would read otherwise.
    #[doc(hidden)]
    pub fn is_record_moved_by(&self, other: &Clock, record: &Value) -> bool {
        let Some(path) = self.inside else { return is_moved(self.filter, other, record) };
        let mut objects =
            path.opened_in(record).filter_map(|it| object_within(it, self.allow_prefix));
        objects.any(|object| is_moved(self.filter, other, &object))
    }

    /// The same for its own time, as `narrowing` finds that.
    #[doc(hidden)]
    pub fn is_own_time_moved_by(
        &self,
        other: &Clock,
        record: &Value,
        narrowing: &Narrowing,
    ) -> bool {
        let times =
            |it: &Narrowing| it.eligibility_of(record, self.inside, self.allow_prefix).times;
        let ours = narrowing.clone().timed();
        times(&ours).zip(times(&ours.clock(other.clone()))).is_some_and(|(ours, its)| ours != its)
    }

    fn time_tests(&self) -> impl Iterator<Item = &'a TimeTest> {
        self.filter.all_parts().filter_map(|part| match part.kind() {
            Kind::Field(_, Test::Time(test)) => Some(&**test),
            Kind::Own(own) if let Test::Time(test) = &own.test => Some(&**test),
            _ => None,
        })
    }
}

fn is_moved(filter: &Tree, other: &Clock, object: &Value) -> bool {
    match filter.kind() {
        Kind::Field(path, Test::Time(test)) => path.opened_in(object).any(|value| {
            test.clock.read(value).zip(other.read(value)).is_some_and(|(ours, its)| ours != its)
        }),
        Kind::Field(path, Test::Object(part)) => {
            path.opened_in(object).any(|inner| is_moved(part, other, inner))
        }
        _ => filter.parts().iter().any(|part| is_moved(part, other, object)),
    }
}
