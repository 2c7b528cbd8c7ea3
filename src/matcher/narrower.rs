//! A record's own time and level, found in its index. `narrow::plain` is its twin for a value.

use super::compile::{Check, Condition};
use super::evaluate::{scalar, time_of};
use super::follow::{Walker, for_one_or_many};
use super::names::Names;
use super::scratch::Scratch;
use crate::filter::evaluate::Verdict;
use crate::filter::{Route, Scalar};
use crate::narrow::{Eligibility, FieldLookup, Narrowing, TimeAndLevel, TimeAndLevelFields};
use crate::scan::{Item, Shape, Spelling};
use crate::time::{Clock, Time};

#[derive(Clone)]
pub(super) struct Narrower {
    pub(super) narrowing: Narrowing,
    outer: TimeAndLevelFields<Walker>,
    inner: Option<TimeAndLevelFields<Walker>>,
}

/// An object in which many fields are sought, and few found.
struct Indexed<'a, 's> {
    object: Item<'a>,
    scratch: &'s mut Scratch,
    /// A bit for the length of each name in it that the index has kept.
    lengths: u64,
}

impl<'a, 's> Indexed<'a, 's> {
    #[inline]
    fn new(object: Item<'a>, scratch: &'s mut Scratch) -> Self {
        let bit = |(name, _): (Spelling, _)| {
            if name.has_escapes { u64::MAX } else { length_bit(name.bytes) }
        };
        Indexed {
            object,
            scratch,
            lengths: object.members_within().map(bit).fold(0, |all, bit| all | bit),
        }
    }

    /// Visits the values at `field`, and the elements of arrays there.
    #[inline]
    fn for_each(&mut self, field: &Walker, mut visit: impl FnMut(Item, &mut Scratch)) {
        if !matches!(field, Walker::Plain(names) if self.lengths & length_bit(names[0].wtf8()) == 0)
        {
            field.for_each(self.object, self.scratch, |value, scratch| {
                for_one_or_many(value, |one| visit(one, scratch));
            });
        }
    }
}

#[inline]
fn length_bit(name: &[u8]) -> u64 {
    1 << (name.len() % 64)
}

impl Narrower {
    pub(super) fn new(
        narrowing: &Narrowing,
        inside: Option<&Route>,
        names: &mut Names,
    ) -> Narrower {
        let mut compile = |route: &Route| {
            names.add(route);
            Walker::new(route)
        };
        Narrower {
            narrowing: narrowing.clone(),
            outer: TimeAndLevelFields::outer(narrowing, inside).map(&mut compile),
            inner: inside.map(|path| TimeAndLevelFields::inner(narrowing, path).map(compile)),
        }
    }

    /// Whether inner objects have times and levels of their own, which can change the verdict.
    pub(super) fn looks_inside(&self) -> bool {
        self.inner.is_some()
    }

    /// For a narrower that does not look inside.
    pub(super) fn eligibility(&self, record: Item, scratch: &mut Scratch) -> Eligibility {
        Eligibility::new(self.own(&self.outer, record, scratch), &self.narrowing)
    }

    /// The verdict of `root` on `record`, and its eligibility.
    pub(super) fn judge(
        &self,
        root: &Condition,
        record: Item,
        scratch: &mut Scratch,
    ) -> (Verdict, Eligibility) {
        let (Some(fields), Condition::Field(path, Check::Inside(condition))) = (&self.inner, root)
        else {
            return (root.holds(record, scratch), self.eligibility(record, scratch));
        };
        let judge = |object: Item, scratch: &mut Scratch| {
            (condition.holds(object, scratch), self.own(fields, object, scratch))
        };
        let (mut best, outer) = (None, self.own(&self.outer, record, scratch));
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
                let judged = judged.map(|(verdict, own)| {
                    (verdict, Eligibility::new(own.or(outer), &self.narrowing))
                });
                best = Eligibility::best(best.into_iter().chain(judged));
            });
        });
        best.unwrap_or_else(|| (Ok(false), Eligibility::new(outer, &self.narrowing)))
    }

    #[inline]
    fn own(
        &self,
        fields: &TimeAndLevelFields<Walker>,
        object: Item,
        scratch: &mut Scratch,
    ) -> TimeAndLevel {
        fields.find(&self.narrowing, &mut Indexed::new(object, scratch))
    }
}

impl FieldLookup<Walker> for Indexed<'_, '_> {
    #[inline]
    fn times(&mut self, field: &Walker, clock: &Clock, mut visit: impl FnMut(Time)) {
        self.for_each(field, |value, scratch| _ = time_of(value, clock, scratch).map(&mut visit));
    }

    #[inline]
    fn texts(&mut self, field: &Walker, mut visit: impl FnMut(&[u8])) {
        self.for_each(field, |value, scratch| {
            visit(scalar(value.shape(), &mut scratch.unescaped).map_or(&[], Scalar::text));
        });
    }
}
