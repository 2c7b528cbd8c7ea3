use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::Value;
use crate::text::Text;

/// Up to this many members, searching an object beats hashing its names.
const FEW_MEMBERS: usize = 16;

/// The members of a JSON object, in order. Of members collected under one name, the last stays.
///
/// ```
/// use jsonfilter::{Object, Value};
///
/// let object = Object::from_iter([("a", 1), ("b", 2), ("a", 3)]);
/// assert_eq!((object.len(), object.get("a")), (2, Some(&Value::from(3))));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Object(Vec<(Text, Value)>);

impl Object {
    /// The value of the member with this name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.get_wtf8(name.as_bytes())
    }

    pub(crate) fn get_wtf8(&self, name: &[u8]) -> Option<&Value> {
        self.0.iter().find(|(own, _)| own.wtf8() == name).map(|(_, value)| value)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Text, &Value)> {
        self.0.iter().map(|(name, value)| (name, value))
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn members(&self) -> &[(Text, Value)] {
        &self.0
    }

    pub(crate) fn into_members(self) -> Vec<(Text, Value)> {
        self.0
    }

    /// Whether both have the same names, with values that are `equal`.
    pub(super) fn pairs_with(
        &self,
        other: &Object,
        equal: impl Fn(&Value, &Value) -> bool,
    ) -> bool {
        if self.len() != other.len() {
            return false;
        }
        let by_name: Option<HashMap<_, _>> =
            (other.len() > FEW_MEMBERS).then(|| other.iter().collect());
        self.iter().all(|(name, ours)| {
            let theirs = by_name
                .as_ref()
                .map_or_else(|| other.get_wtf8(name.wtf8()), |map| map.get(name).copied());
            theirs.is_some_and(|theirs| equal(ours, theirs))
        })
    }
}

/// The index of the first item whose name came before.
pub(super) fn first_repeat<T>(items: &[T], name: impl Fn(&T) -> &Text) -> Option<usize> {
    if items.len() <= FEW_MEMBERS {
        return (1..items.len())
            .find(|&at| items[..at].iter().any(|item| name(item) == name(&items[at])));
    }
    let mut seen = HashSet::new();
    items.iter().position(|item| !seen.insert(name(item)))
}

impl<N: Into<Text>, V: Into<Value>> FromIterator<(N, V)> for Object {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(members: I) -> Object {
        let mut members: Vec<(Text, Value)> =
            members.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
        if first_repeat(&members, |(name, _)| name).is_some() {
            let mut seen = HashSet::new();
            members.reverse();
            members.retain(|(name, _)| seen.insert(name.clone()));
            members.reverse();
        }
        Object(members)
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Object) -> bool {
        self.pairs_with(other, Value::eq)
    }
}

impl Eq for Object {}

impl Hash for Object {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A sum, so that the order of members does not matter.
        let member_hashes = self.0.iter().map(|member| {
            let mut hasher = DefaultHasher::new();
            member.hash(&mut hasher);
            hasher.finish()
        });
        state.write_u64(member_hashes.fold(0, u64::wrapping_add));
    }
}
