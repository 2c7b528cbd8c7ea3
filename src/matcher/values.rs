//! The values of an equality test, arranged for lookup.

use super::containers::Containers;
use super::scratch::Scratch;
use crate::filter::{Scalar, scalar_key};
use crate::json::Value;
use crate::scan::Item;
use crate::text::{Case, KeyMap, Text};

/// Up to this many scalars, comparing with each is cheaper than folding and hashing.
const MAX_LISTED: usize = 3;

pub(super) struct ValueSet {
    scalars: Scalars,
    containers: Containers,
    case: Case,
}

enum Scalars {
    Listed { strings: Vec<Text>, others: Vec<Value> },
    Keyed(KeyMap<()>),
}

impl ValueSet {
    pub(super) fn new<'v>(
        values: impl ExactSizeIterator<Item = &'v Value>,
        case: Case,
    ) -> ValueSet {
        let mut scalars = match values.len() {
            ..=MAX_LISTED => Scalars::Listed { strings: Vec::new(), others: Vec::new() },
            count => Scalars::Keyed(KeyMap::with_capacity(count)),
        };
        let (mut containers, mut buffer) = (Vec::new(), Vec::new());
        for value in values {
            match (Scalar::of(value), &mut scalars) {
                (None, _) => containers.push(value.clone()),
                (Some(Scalar::String(text)), Scalars::Listed { strings, .. }) => {
                    strings.push(Text::from_wtf8(text))
                }
                (Some(_), Scalars::Listed { others, .. }) => others.push(value.clone()),
                (Some(scalar), Scalars::Keyed(keys)) => {
                    keys.get_or_insert(scalar_key(scalar, case, &mut buffer), || ());
                }
            }
        }
        ValueSet { scalars, containers: Containers::new(containers, case), case }
    }

    /// One string is by far the most common, and is compared without a call.
    #[inline(always)]
    pub(super) fn has_scalar(&self, scalar: Scalar, buffer: &mut Vec<u8>) -> bool {
        match (&self.scalars, scalar) {
            (Scalars::Listed { strings, .. }, Scalar::String(text))
                if let [only] = &strings[..] =>
            {
                self.case.equal(text, only.wtf8())
            }
            _ => self.has_among_many(scalar, buffer),
        }
    }

    #[inline(never)]
    fn has_among_many(&self, scalar: Scalar, buffer: &mut Vec<u8>) -> bool {
        match &self.scalars {
            Scalars::Listed { strings, .. } if let Scalar::String(text) = scalar => {
                strings.iter().any(|it| self.case.equal(text, it.wtf8()))
            }
            Scalars::Listed { others, .. } => {
                others.iter().any(|value| scalar.equals(value, self.case))
            }
            Scalars::Keyed(keys) => keys.contains(scalar_key(scalar, self.case, buffer)),
        }
    }

    pub(super) fn has_container(&self, item: Item, scratch: &mut Scratch) -> bool {
        self.containers.contains(item, scratch)
    }
}
