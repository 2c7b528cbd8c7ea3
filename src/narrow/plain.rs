//! The plain way to a record's standing. `matcher::narrower` is its twin for an index.

use super::{Lookup, Narrowing, OwnFields, Standing};
use crate::filter::evaluate::object_within;
use crate::filter::{Route, Scalar};
use crate::json::Value;
use crate::time::{Clock, Time};

impl Narrowing {
    /// Whether a search would consider `record`. See also [`Explainer`](crate::Explainer::admits).
    pub fn admits(&self, record: &Value) -> bool {
        self.standing_of(record, None, false).is_admitted()
    }

    /// With `inside`, that of the inner object which stands best.
    pub(crate) fn standing_of(
        &self,
        record: &Value,
        inside: Option<&Route>,
        allow_prefix: bool,
    ) -> Standing {
        let outer = OwnFields::outer(self, inside).seek(self, &mut &*record);
        let best = inside.and_then(|path| {
            let fields = OwnFields::inner(self, path);
            let objects = path.opened_in(record).filter_map(|it| object_within(it, allow_prefix));
            let owns = objects.map(|object| fields.seek(self, &mut &*object).or(outer));
            Standing::best(owns.map(|own| (Ok(false), self.standing(own))))
        });
        best.map_or(self.standing(outer), |(_, standing)| standing)
    }
}

impl Lookup<Route> for &Value {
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
