//! The values of an equality test, arranged for lookup.

use super::containers::Containers;
use super::scratch::Scratch;
use crate::filter::{Scalar, scalar_key};
use crate::json::Value;
use crate::scan::Item;
use crate::text::{Case, KeyMap};

/// Up to this many scalars, comparing with each is cheaper than folding and hashing.
const MAX_LISTED: usize = 3;

pub(super) struct ValueSet {
    scalars: Scalars,
    containers: Containers,
    case: Case,
}

enum Scalars {
    Listed(Vec<Value>),
    Keyed(KeyMap<()>),
}

impl ValueSet {
    pub(super) fn new<'v>(
        values: impl ExactSizeIterator<Item = &'v Value>,
        case: Case,
    ) -> ValueSet {
        let mut scalars = match values.len() {
            ..=MAX_LISTED => Scalars::Listed(Vec::new()),
            count => Scalars::Keyed(KeyMap::with_capacity(count)),
        };
        let (mut containers, mut buffer) = (Vec::new(), Vec::new());
        for value in values {
            match (Scalar::of(value), &mut scalars) {
                (None, _) => containers.push(value.clone()),
                (Some(_), Scalars::Listed(listed)) => listed.push(value.clone()),
                (Some(scalar), Scalars::Keyed(keys)) => {
                    keys.get_or_insert(scalar_key(scalar, case, &mut buffer), || ());
                }
            }
        }
        ValueSet { scalars, containers: Containers::new(containers, case), case }
    }

    #[inline]
    pub(super) fn has_scalar(&self, scalar: Scalar, buffer: &mut Vec<u8>) -> bool {
        match &self.scalars {
            Scalars::Listed(values) => values.iter().any(|value| scalar.equals(value, self.case)),
            Scalars::Keyed(keys) => keys.contains(scalar_key(scalar, self.case, buffer)),
        }
    }

    pub(super) fn has_container(&self, item: Item, scratch: &mut Scratch) -> bool {
        self.containers.contains(item, scratch)
    }
}
