//! A record's own time and level, found in its index. `narrow::plain` is its twin for a value.

use super::compile::{Check, Condition};
use super::follow::{Walker, for_one_or_many};
use super::names::Names;
use super::own::compile;
use super::scratch::Scratch;
use crate::filter::evaluate::Verdict;
use crate::filter::{Layer, Route};
use crate::logger::Finder;
use crate::narrow::{Eligibility, Narrowing, TimeAndLevel};
use crate::scan::{Item, Shape};

#[derive(Clone)]
pub(super) struct Narrower {
    pub(super) narrowing: Narrowing,
    outer: Finder<Walker>,
    inner: Option<Finder<Walker>>,
}

impl Narrower {
    pub(super) fn new(
        narrowing: &Narrowing,
        inside: Option<&Route>,
        names: &mut Names,
    ) -> Narrower {
        let mut finder = |layer| compile(names, |walker| narrowing.finder(layer, walker));
        Narrower {
            narrowing: narrowing.clone(),
            outer: finder(Layer::Outer(inside)),
            inner: inside.map(|path| finder(Layer::Inner(path))),
        }
    }

    /// Whether inner objects have times and levels of their own, which can change the verdict.
    pub(super) fn looks_inside(&self) -> bool {
        self.inner.is_some()
    }

    /// For a narrower that does not look inside.
    pub(super) fn eligibility(&self, record: Item, scratch: &mut Scratch) -> Eligibility {
        let found = self.outer(record, scratch);
        self.eligibility_from(found, scratch)
    }

    /// The verdict of `root` on `record`, and its eligibility.
    pub(super) fn judge(
        &self,
        root: &Condition,
        record: Item,
        scratch: &mut Scratch,
    ) -> (Verdict, Eligibility) {
        let root = root.enter(record, scratch);
        let (Some(fields), Condition::Field(path, Check::Inside(condition))) = (&self.inner, root)
        else {
            return (root.holds(record, scratch), self.eligibility(record, scratch));
        };
        let judge = |object: Item, scratch: &mut Scratch| {
            (
                condition.holds(object, scratch),
                TimeAndLevel::find(&self.narrowing, fields, object, scratch),
            )
        };
        let (mut best, outer) = (None, self.outer(record, scratch));
        path.for_each(record, scratch, |value, scratch| {
            for_one_or_many(value, |one| {
                let judged = match one.shape() {
                    Shape::Object => {
                        scratch.has_met_object = true;
                        Some(judge(one, scratch))
                    }
                    Shape::String(text) => scratch.in_string(text, judge),
                    _ => None,
                };
                let judged = judged
                    .map(|(verdict, own)| (verdict, self.eligibility_from(own.or(outer), scratch)));
                best = Eligibility::best(best.into_iter().chain(judged));
            });
        });
        best.unwrap_or_else(|| (Ok(false), self.eligibility_from(outer, scratch)))
    }

    /// Whether it admits an inner `object`, whose record has this `outer` time and level.
    pub(super) fn admits_inner(
        &self,
        object: Item,
        outer: TimeAndLevel,
        scratch: &mut Scratch,
    ) -> bool {
        self.inner.as_ref().is_none_or(|fields| {
            let own = TimeAndLevel::find(&self.narrowing, fields, object, scratch);
            self.eligibility_from(own.or(outer), scratch).is_admitted()
        })
    }

    #[inline(always)]
    pub(super) fn outer(&self, record: Item, scratch: &mut Scratch) -> TimeAndLevel {
        let found = TimeAndLevel::find(&self.narrowing, &self.outer, record, scratch);
        found.or_time(scratch.own.outside_time, &self.narrowing)
    }

    #[inline(always)]
    fn eligibility_from(&self, found: TimeAndLevel, scratch: &mut Scratch) -> Eligibility {
        scratch.own.note(found.guess);
        Eligibility::new(found, &self.narrowing)
    }
}
