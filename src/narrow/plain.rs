//! The plain way to a record's standing. `matcher::narrower` is its twin for an index.

use super::{Lookup, Narrowing, Own, OwnFields, Standing};
use crate::filter::evaluate::object_within;
use crate::filter::{Route, Scalar};
use crate::json::Value;
use crate::time::{Clock, Time};

impl Narrowing {
    /// Whether a search would consider `record`. See also [`Explainer`](crate::Explainer::admits).
    pub fn admits(&self, record: &Value) -> bool {
        self.standing_of(record, None, false).is_admitted()
    }

    pub(crate) fn standing_of(
        &self,
        mut record: &Value,
        inside: Option<&Route>,
        allow_prefix: bool,
    ) -> Standing {
        let mut own = Own::default();
        if let Some(path) = inside {
            let fields = OwnFields::new(self, inside);
            for inner in opened(path, record).filter_map(|it| object_within(it, allow_prefix)) {
                fields.seek(self, &mut &*inner, &mut own);
            }
        }
        OwnFields::new(self, None).seek(self, &mut record, &mut own);
        self.standing(own)
    }
}

impl Lookup<Route> for &Value {
    fn times(&mut self, field: &Route, clock: &Clock, visit: impl FnMut(Time)) {
        opened(field, self).filter_map(|value| clock.read(value)).for_each(visit);
    }

    fn texts(&mut self, field: &Route, visit: impl FnMut(&[u8])) {
        opened(field, self).filter_map(Scalar::of).map(Scalar::text).for_each(visit);
    }
}

fn opened<'v>(route: &Route, object: &'v Value) -> impl Iterator<Item = &'v Value> + use<'v> {
    route.values_in(object).into_iter().flat_map(Value::one_or_many)
}
