//! A record's own time and level, found in its index. `narrow::plain` is its twin for a value.

use super::evaluate::{scalar, time_of};
use super::follow::{Walker, for_one_or_many};
use super::names::Names;
use super::scratch::Scratch;
use crate::filter::Route;
use crate::json::embedded::Embedded;
use crate::narrow::{Lookup, Narrowing, Own, OwnFields, Standing};
use crate::scan::{Item, Shape};
use crate::time::{Clock, Time};

#[derive(Clone)]
pub(super) struct Narrower {
    pub(super) narrowing: Narrowing,
    outer: OwnFields<Walker>,
    /// The way to any inner objects, and their fields.
    inner: Option<(Walker, OwnFields<Walker>)>,
}

struct Indexed<'a, 's>(Item<'a>, &'s mut Scratch);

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
        self.outer.seek(&self.narrowing, &mut Indexed(record, scratch), &mut own);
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
            fields.seek(&self.narrowing, &mut Indexed(object, scratch), &mut own);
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
        field.for_each(self.0, self.1, |value, scratch| {
            for_one_or_many(value, |one| {
                time_of(one, clock, scratch).into_iter().for_each(&mut visit)
            });
        });
    }

    #[inline]
    fn texts(&mut self, field: &Walker, mut visit: impl FnMut(&[u8])) {
        field.for_each(self.0, self.1, |value, scratch| {
            for_one_or_many(value, |one| {
                scalar(one.shape(), &mut scratch.unescaped).inspect(|found| visit(found.text()));
            });
        });
    }
}
