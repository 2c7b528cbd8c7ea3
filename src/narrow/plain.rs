//! Checking a parsed record against a narrowing. `matcher::narrower` does the same on raw text, and
//! tests hold the two equal.

use super::{Eligibility, FieldLookup, Narrowing, TimeAndLevelFields};
use crate::filter::evaluate::object_within;
use crate::filter::{Route, Scalar};
use crate::json::Value;
use crate::time::{Clock, Time};

impl Narrowing {
    /// Whether a search would consider `record`. See also [`Explainer`](crate::Explainer::admits).
    pub fn admits(&self, record: &Value) -> bool {
        self.eligibility_of(record, None, false).is_admitted()
    }

    /// With `inside`, the inner object that comes nearest to being admitted counts.
    pub(crate) fn eligibility_of(
        &self,
        record: &Value,
        inside: Option<&Route>,
        allow_prefix: bool,
    ) -> Eligibility {
        let outer = TimeAndLevelFields::outer(self, inside).find(self, &mut &*record);
        let best = inside.and_then(|path| {
            let fields = TimeAndLevelFields::inner(self, path);
            let objects = path.opened_in(record).filter_map(|it| object_within(it, allow_prefix));
            let found = objects.map(|object| fields.find(self, &mut &*object).or(outer));
            Eligibility::best(found.map(|found| (Ok(false), Eligibility::new(found, self))))
        });
        best.map_or(Eligibility::new(outer, self), |(_, eligibility)| eligibility)
    }
}

impl FieldLookup<Route> for &Value {
    fn times(&mut self, field: &Route, clock: &Clock, visit: impl FnMut(Time)) {
        field.opened_in(self).filter_map(|value| clock.read(value)).for_each(visit);
    }

    fn texts(&mut self, field: &Route, visit: impl FnMut(&[u8])) {
        field
            .opened_in(self)
            .map(|it| Scalar::of(it).map_or(&[][..], Scalar::text))
            .for_each(visit);
    }
}
