//! The arrays and objects of an equality test, arranged for lookup.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::evaluate::{any_member, scalar};
use super::members::last_members;
use super::scratch::Scratch;
use crate::filter::Digester;
use crate::json::{Object, Value};
use crate::scan::{Item, Shape};
use crate::text::Case;

/// Up to this many, comparing with each is cheaper than hashing all of what a record holds.
const MAX_LISTED: usize = 4;

/// Pairing members in place takes quadratic time, so an object with more is hashed instead.
const MAX_PAIRED: usize = 64;

pub(super) struct Containers {
    lookup: Lookup,
    case: Case,
}

enum Lookup {
    Listed(Vec<Value>),
    Hashed(Digester, HashMap<u64, Vec<Value>, RandomState>),
}

impl Containers {
    pub(super) fn new(values: Vec<Value>, case: Case) -> Containers {
        if values.len() <= MAX_LISTED {
            return Containers { lookup: Lookup::Listed(values), case };
        }
        let digester = Digester::new(case);
        let (mut by_digest, mut buffer) = (HashMap::<_, Vec<_>, _>::default(), Vec::new());
        for value in values {
            let digest = digester.of_value(&value, &mut buffer);
            by_digest.entry(digest).or_insert_with(|| Vec::with_capacity(1)).push(value);
        }
        Containers { lookup: Lookup::Hashed(digester, by_digest), case }
    }

    pub(super) fn contains(&self, item: Item, scratch: &mut Scratch) -> bool {
        let candidates = match &self.lookup {
            Lookup::Listed(values) => Some(values),
            Lookup::Hashed(digester, by_digest) => by_digest.get(&digest(digester, item, scratch)),
        };
        let is_equal = |value| self.equal(item, value, &mut scratch.unescaped);
        candidates.into_iter().flatten().any(is_equal)
    }

    fn equal(&self, item: Item, value: &Value, buffer: &mut Vec<u8>) -> bool {
        match (item.shape(), value) {
            (Shape::Array, Value::Array(values)) => {
                let mut elements = item.children();
                let next_equals =
                    |value| elements.next().is_some_and(|item| self.equal(item, value, buffer));
                values.iter().all(next_equals) && elements.next().is_none()
            }
            (Shape::Object, Value::Object(object)) if object.len() > MAX_PAIRED => {
                self.equal_large_objects(item, object, buffer)
            }
            (Shape::Object, Value::Object(object)) => self.equal_objects(item, object, buffer),
            (shape, _) => scalar(shape, buffer).is_some_and(|found| found.equals(value, self.case)),
        }
    }

    /// Only the last of a record's members with one name counts.
    fn equal_objects(&self, item: Item, object: &Object, buffer: &mut Vec<u8>) -> bool {
        item.members().all(|(name, _)| object.get_wtf8(name.characters(buffer)).is_some())
            && object.iter().all(|(name, value)| {
                any_member(item, name.wtf8(), buffer)
                    .is_some_and(|member| self.equal(member, value, buffer))
            })
    }

    fn equal_large_objects(&self, item: Item, object: &Object, buffer: &mut Vec<u8>) -> bool {
        if item.members().nth(object.len() - 1).is_none() {
            return false;
        }
        let mut unpaired: HashMap<_, _, RandomState> =
            object.iter().map(|(name, value)| (name.wtf8(), value)).collect();
        last_members(item, buffer).all(|(name, member)| {
            let value = unpaired.remove(name.characters(buffer));
            value.is_some_and(|value| self.equal(member, value, buffer))
        }) && unpaired.is_empty()
    }
}

/// What [`Digester::of_value`] gives for the same value.
fn digest(digester: &Digester, item: Item, scratch: &mut Scratch) -> u64 {
    if let Some(scalar) = scalar(item.shape(), &mut scratch.unescaped) {
        return digester.of_scalar(scalar, &mut scratch.folded);
    }
    if item.is_array() {
        let add = |array, element| digester.with_element(array, digest(digester, element, scratch));
        return item.children().fold(Digester::EMPTY_ARRAY, add);
    }
    let members = last_members(item, &mut scratch.unescaped);
    members.fold(Digester::EMPTY_OBJECT, |object, (name, value)| {
        let name = digester.of(name.characters(&mut scratch.unescaped));
        digester.with_member(object, name, digest(digester, value, scratch))
    })
}
