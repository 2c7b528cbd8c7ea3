//! Visiting every path in a record's index that leads to something other than objects.

use super::evaluate::value_type;
use super::members::last_members;
use super::scratch::Scratch;
use crate::filter::{Path, Route};
use crate::json::ValueType;
use crate::scan::{Item, Shape};
use crate::text::Text;

/// Stands before each name of a path. No text holds this byte.
const BEFORE_NAME: u8 = 0xFF;

pub(crate) struct Leaf<'a> {
    /// The same bytes for the same names. See [`Leaf::path_of`].
    pub(crate) key: &'a [u8],
    pub(crate) value_type: ValueType,
    pub(crate) json: &'a [u8],
}

impl Leaf<'_> {
    pub(crate) fn path_of(key: &[u8]) -> Path {
        let names = key.split(|&byte| byte == BEFORE_NAME).skip(1).map(Text::from_wtf8);
        Path::from_names(names).expect("a leaf is a member")
    }
}

/// Walks whole records, with what it reuses from one to the next.
pub(super) struct LeafWalker {
    key: Vec<u8>,
    /// The key of the strings of JSON that are looked into.
    inside: Option<Vec<u8>>,
}

impl LeafWalker {
    pub(super) fn new(inside: Option<&Route>) -> LeafWalker {
        let key = |path: &Route| {
            path.names().iter().flat_map(|name| [&[BEFORE_NAME], name.wtf8()].concat()).collect()
        };
        LeafWalker { key: Vec::new(), inside: inside.map(key) }
    }

    /// Visits the leaves in `item`, which is at the path so far. Returns whether it is an object,
    /// or a string that is looked into and holds one.
    pub(super) fn walk(
        &mut self,
        item: Item,
        scratch: &mut Scratch,
        visit: &mut dyn FnMut(Leaf),
    ) -> bool {
        match item.shape() {
            Shape::Object => self.walk_members(item, scratch, visit),
            Shape::String(text) if self.inside.as_ref() == Some(&self.key) => {
                // Several objects in the text may be tried, and a visit cannot be taken back.
                let mut tries = 1..;
                let Some(right) = scratch.in_string_again(text, |_, _| tries.next()) else {
                    return false;
                };
                tries = 1..;
                scratch.in_string_again(text, |object, scratch| {
                    (tries.next() == right).then(|| self.walk_members(object, scratch, visit))
                });
            }
            _ => return false,
        }
        true
    }

    fn walk_members(&mut self, object: Item, scratch: &mut Scratch, visit: &mut dyn FnMut(Leaf)) {
        let length = self.key.len();
        for (name, value) in last_members(object, &mut scratch.unescaped) {
            self.key.push(BEFORE_NAME);
            self.key.extend_from_slice(name.characters(&mut scratch.unescaped));
            let has_only_objects = match value.is_array() {
                true => self.walk_elements(value, scratch, visit),
                false => self.walk(value, scratch, visit),
            };
            if !has_only_objects {
                let value_type = value_type(value, value.shape());
                visit(Leaf { key: &self.key, value_type, json: value.any_json() });
            }
            self.key.truncate(length);
        }
    }

    /// Returns whether it has elements, and all are objects.
    fn walk_elements(
        &mut self,
        array: Item,
        scratch: &mut Scratch,
        visit: &mut dyn FnMut(Leaf),
    ) -> bool {
        let mut are_objects = None;
        for element in array.children() {
            self.walk_nested(element, scratch, visit);
            let is_object = self.walk(element, scratch, visit);
            are_objects = Some(are_objects.unwrap_or(true) && is_object);
        }
        are_objects == Some(true)
    }

    /// A path crosses an array within an array too, but no string there is looked into.
    fn walk_nested(&mut self, element: Item, scratch: &mut Scratch, visit: &mut dyn FnMut(Leaf)) {
        for inner in element.is_array().then(|| element.children()).into_iter().flatten() {
            match inner.is_object() {
                true => self.walk_members(inner, scratch, visit),
                false => self.walk_nested(inner, scratch, visit),
            }
        }
    }
}
