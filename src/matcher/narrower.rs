//! A record's own time and level, found in its index. `narrow::plain` is its twin for a value.

use super::evaluate::{scalar, time_of};
use super::follow::{Walker, for_one_or_many};
use super::names::Names;
use super::scratch::Scratch;
use crate::filter::Route;
use crate::json::embedded::Embedded;
use crate::narrow::{Lookup, Narrowing, Own, OwnFields, Standing};
use crate::scan::{Item, Shape, Spelling};
use crate::time::{Clock, Time};

#[derive(Clone)]
pub(super) struct Narrower {
    pub(super) narrowing: Narrowing,
    outer: OwnFields<Walker>,
    /// The way to any inner objects, and their fields.
    inner: Option<(Walker, OwnFields<Walker>)>,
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
        let mut fields = |inside| {
            OwnFields::new(narrowing, inside).map(|route| {
                names.add(route);
                Walker::new(route)
            })
        };
        let inner = inside.map(|path| (Walker::new(path), fields(inside)));
        Narrower { narrowing: narrowing.clone(), outer: fields(None), inner }
    }

    pub(super) fn standing(&self, record: Item, scratch: &mut Scratch) -> Standing {
        let mut own = Own::default();
        if let Some((path, fields)) = &self.inner {
            path.for_each(record, scratch, |value, scratch| {
                for_one_or_many(value, |one| own = self.with_inner(own, fields, one, scratch));
            });
        }
        self.outer.seek(&self.narrowing, &mut Indexed::new(record, scratch), &mut own);
        self.narrowing.standing(own)
    }

    fn with_inner(
        &self,
        own: Own,
        fields: &OwnFields<Walker>,
        inner: Item,
        scratch: &mut Scratch,
    ) -> Own {
        let seek = |object: Item, scratch: &mut Scratch| {
            let mut own = own;
            fields.seek(&self.narrowing, &mut Indexed::new(object, scratch), &mut own);
            own
        };
        match inner.shape() {
            Shape::Object => seek(inner, scratch),
            Shape::String(text) if let Embedded::Object(own) = scratch.in_string(text, seek) => own,
            _ => own,
        }
    }
}

impl Lookup<Walker> for Indexed<'_, '_> {
    #[inline]
    fn times(&mut self, field: &Walker, clock: &Clock, mut visit: impl FnMut(Time)) {
        self.for_each(field, |value, scratch| _ = time_of(value, clock, scratch).map(&mut visit));
    }

    #[inline]
    fn texts(&mut self, field: &Walker, mut visit: impl FnMut(&[u8])) {
        self.for_each(field, |value, scratch| {
            scalar(value.shape(), &mut scratch.unescaped).inspect(|found| visit(found.text()));
        });
    }
}
