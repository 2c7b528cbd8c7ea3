//! Keys and numbers that equal values share, so that a long list can be looked up.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::RandomState;

use super::Scalar;
use crate::json::{Value, number};
use crate::text::{Case, case};

/// Gives equal values the same number. That of a container is built up from its parts', so a
/// record's index can be digested too.
pub(crate) struct Digester {
    hasher: RandomState,
    case: Case,
}

impl Digester {
    pub(crate) const EMPTY_ARRAY: u64 = 0;
    pub(crate) const EMPTY_OBJECT: u64 = 1;

    pub(crate) fn new(case: Case) -> Digester {
        Digester { hasher: RandomState::default(), case }
    }

    pub(crate) fn of_value(&self, value: &Value, buffer: &mut Vec<u8>) -> u64 {
        if let Some(scalar) = Scalar::of(value) {
            return self.of_scalar(scalar, buffer);
        }
        let mut digest = Digester::EMPTY_ARRAY;
        if let Value::Object(object) = value {
            digest = Digester::EMPTY_OBJECT;
            for (name, value) in object.iter() {
                digest =
                    self.with_member(digest, self.of(name.wtf8()), self.of_value(value, buffer));
            }
        } else {
            for element in value.children() {
                digest = self.with_element(digest, self.of_value(element, buffer));
            }
        }
        digest
    }

    pub(crate) fn of_scalar(&self, scalar: Scalar, buffer: &mut Vec<u8>) -> u64 {
        self.of(scalar_key(scalar, self.case, buffer))
    }

    /// For a member's name.
    pub(crate) fn of(&self, item: impl Hash) -> u64 {
        self.hasher.hash_one(item)
    }

    /// The order of members makes no difference.
    pub(crate) fn with_member(&self, object: u64, name: u64, value: u64) -> u64 {
        object ^ self.of((name, value))
    }

    pub(crate) fn with_element(&self, array: u64, element: u64) -> u64 {
        self.of((!array, element))
    }
}

/// Bytes that two scalars share only if they are equal.
#[inline]
pub(crate) fn scalar_key<'a>(scalar: Scalar<'a>, case: Case, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    // No string holds the byte 0xFF.
    buffer.clear();
    match scalar {
        Scalar::String(text) if case == Case::Sensitive => return text,
        Scalar::String(text) => case::push_folded(text, buffer),
        Scalar::Number(spelling) => {
            buffer.push(0xFF);
            number::push_canonical(spelling, buffer);
        }
        Scalar::Bool(true) => return b"\xFFtrue",
        Scalar::Bool(false) => return b"\xFFfalse",
        Scalar::Null => return b"\xFFnull",
    }
    buffer
}
