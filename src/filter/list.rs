use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::{Digester, TypeSet};
use crate::json::{Normalization, Value};
use crate::text::Case;

/// Up to this many values, comparing with each is cheaper than a lookup.
const FEW: usize = 32;

/// The values of an equalsAny test. Clones share them.
#[derive(Clone)]
pub(crate) struct ValueList(Arc<Shared>);

struct Shared {
    values: Vec<Value>,
    types: TypeSet,
    /// The places of the values by their digests, made when a long list is first searched.
    places: OnceLock<(Digester, HashMap<u64, Vec<usize>>)>,
}

impl ValueList {
    pub(super) fn types(&self) -> TypeSet {
        self.0.types
    }

    pub(crate) fn has(&self, value: &Value, case: Case) -> bool {
        let is_equal = |own: &Value| value.equals(own, Normalization::of_values(case));
        if self.len() <= FEW {
            return self.iter().any(is_equal);
        }
        let buffer = &mut Vec::new();
        let (digester, places) = self.0.places.get_or_init(|| {
            // Values that are equal by either rule are equal ignoring case.
            let (digester, mut places) = (Digester::new(Case::Ignore), HashMap::<_, Vec<_>>::new());
            for (place, own) in self.iter().enumerate() {
                places.entry(digester.of_value(own, buffer)).or_default().push(place);
            }
            (digester, places)
        });
        let alike = places.get(&digester.of_value(value, buffer));
        alike.into_iter().flatten().any(|&place| is_equal(&self[place]))
    }
}

impl From<Vec<Value>> for ValueList {
    fn from(values: Vec<Value>) -> ValueList {
        let types = values.iter().map(Value::value_type).collect();
        ValueList(Arc::new(Shared { values, types, places: OnceLock::new() }))
    }
}

impl FromIterator<Value> for ValueList {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> ValueList {
        Vec::from_iter(values).into()
    }
}

impl Deref for ValueList {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}

impl PartialEq for ValueList {
    fn eq(&self, other: &ValueList) -> bool {
        self[..] == other[..]
    }
}

impl Eq for ValueList {}

impl Hash for ValueList {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self[..].hash(state);
    }
}

impl fmt::Debug for ValueList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(f)
    }
}
