use std::collections::{HashMap, HashSet};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::Value;
use crate::text::Text;

/// Up to this many members, searching an object beats hashing its names.
const FEW_MEMBERS: usize = 16;

/// The members of a JSON object, in order. Of members collected under one name, the last stays.
///
/// ```
/// use jsonfilter::values::Object;
/// use jsonfilter::Value;
///
/// let object = Object::from_iter([("a", 1), ("b", 2), ("a", 3)]);
/// assert_eq!((object.len(), object.get("a")), (2, Some(&Value::from(3))));
/// ```
#[derive(Clone, Default)]
pub struct Object {
    members: Box<[(Text, Value)]>,
    /// Few objects have any.
    repeats: Option<Box<Repeats>>,
}

/// What an object was given, and has dropped for a later member of the same name.
#[derive(Clone)]
struct Repeats {
    first_values: HashMap<Text, Value>,
    /// That of the very first member, dropped or not.
    first_name: Text,
}

impl Object {
    /// The value of the member with this name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.get_wtf8(name.as_bytes())
    }

    pub(crate) fn get_wtf8(&self, name: &[u8]) -> Option<&Value> {
        self.members.iter().find(|(own, _)| own.wtf8() == name).map(|(_, value)| value)
    }

    /// Its own copy of `name`, if that was given more than once.
    pub(crate) fn repeated(&self, name: &Text) -> Option<&Text> {
        Some(self.repeats.as_ref()?.first_values.get_key_value(name)?.0)
    }

    /// The value that it was first given under `name`.
    pub(crate) fn first_value(&self, name: &[u8]) -> Option<&Value> {
        let dropped =
            self.repeats.as_ref().and_then(|it| it.first_values.get(&Text::from_wtf8(name)));
        dropped.or_else(|| self.get_wtf8(name))
    }

    /// The first name that it was given.
    pub(crate) fn first_name(&self) -> Option<&Text> {
        self.repeats.as_ref().map(|it| &it.first_name).or(self.members.first().map(|it| &it.0))
    }

    /// The members, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Text, &Value)> {
        self.members.iter().map(|(name, value)| (name, value))
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    pub(crate) fn members(&self) -> &[(Text, Value)] {
        &self.members
    }

    pub(crate) fn into_members(self) -> Vec<(Text, Value)> {
        self.members.into_vec()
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
        let repeats = first_repeat(&members, |(name, _)| name).map(|_| {
            let (mut seen, first_name) = (HashSet::new(), members[0].0.clone());
            members.reverse();
            // The members come last first here, so the first of each name is the one that stays.
            let first_values =
                members.extract_if(.., |(name, _)| !seen.insert(name.clone())).collect();
            members.reverse();
            Box::new(Repeats { first_values, first_name })
        });
        Object { members: members.into(), repeats }
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Object) -> bool {
        self.pairs_with(other, Value::eq)
    }
}

impl Eq for Object {}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Object").field(&self.members).finish()
    }
}

impl Hash for Object {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A sum, so that the order of members does not matter.
        let member_hashes = self.members.iter().map(|member| {
            let mut hasher = DefaultHasher::new();
            member.hash(&mut hasher);
            hasher.finish()
        });
        state.write_u64(member_hashes.fold(0, u64::wrapping_add));
    }
}
