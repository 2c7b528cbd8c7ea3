//! Checking a parsed record against a narrowing. `matcher::narrower` does the same on raw text, and
//! tests hold the two equal.

use super::{Eligibility, Narrowing, TimeAndLevel};
use crate::filter::evaluate::object_within;
use crate::filter::{Layer, Route};
use crate::json::Value;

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
        let outer = self.finder(Layer::Outer(inside), Route::clone);
        let outer = TimeAndLevel::find(self, &outer, record, &mut ());
        let best = inside.and_then(|path| {
            let finder = self.finder(Layer::Inner(path), Route::clone);
            let objects = path.opened_in(record).filter_map(|it| object_within(it, allow_prefix));
            let found =
                objects.map(|it| TimeAndLevel::find(self, &finder, &*it, &mut ()).or(outer));
            Eligibility::best(found.map(|found| (Ok(false), Eligibility::new(found, self))))
        });
        best.map_or(Eligibility::new(outer, self), |(_, eligibility)| eligibility)
    }
}
