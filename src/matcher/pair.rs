//! A test of two fields, run on an index. `filter::pair` is its twin for a parsed value.

use memchr::memmem;

use super::evaluate::scalar;
use super::follow::Walker;
use super::scratch::Scratch;
use crate::filter::{PairOperator, PairTest, Reading, Scalar};
use crate::json::{Value, number};
use crate::scan::Item;
use crate::text::{Case, case};

#[derive(Clone)]
pub(super) struct PairCheck {
    test: PairTest,
    /// To the field that is tested, and to the other.
    pub(super) walkers: [Walker; 2],
}

impl PairCheck {
    pub(super) fn new(test: &PairTest) -> PairCheck {
        PairCheck { test: test.clone(), walkers: [&test.path, &test.other].map(Walker::new) }
    }

    #[inline(never)]
    pub(super) fn holds(&self, object: Item, scratch: &mut Scratch) -> bool {
        let [(ours, our_count), (theirs, their_count)] = self.walkers.each_ref().map(|walker| {
            let (mut last, mut count) = (None, 0);
            walker.for_each(object, scratch, |value, _| (last, count) = (Some(value), count + 1));
            (last, count)
        });
        let Some((ours, theirs)) = ours.zip(theirs) else { return false };
        let Scratch { unescaped, other_unescaped, folded, .. } = scratch;
        match scalar(ours.shape(), unescaped).zip(scalar(theirs.shape(), other_unescaped)) {
            Some((ours, theirs))
                if (our_count, their_count) == (1, 1)
                    && self.test.path.reading == Reading::Exact =>
            {
                self.holds_between(ours, theirs, folded)
            }
            _ => self.holds_when_parsed(object, scratch),
        }
    }

    /// The usual case, which needs no copy of either value.
    fn holds_between(&self, ours: Scalar, theirs: Scalar, buffer: &mut Vec<u8>) -> bool {
        let PairTest { operator, case, .. } = self.test;
        let order = || match (ours, theirs) {
            (Scalar::Number(ours), Scalar::Number(theirs)) => number::compare(ours, theirs),
            (Scalar::String(ours), Scalar::String(theirs)) => Some(case.compare(ours, theirs)),
            _ => None,
        };
        match (operator, ours, theirs) {
            (PairOperator::Equal, Scalar::Null, Scalar::Null) => true,
            (PairOperator::Equal, Scalar::Bool(ours), Scalar::Bool(theirs)) => ours == theirs,
            (PairOperator::Equal, ..) => order().is_some_and(|order| order.is_eq()),
            (PairOperator::Beyond { side, allow_equal }, ..) => {
                order().is_some_and(|order| order == side || allow_equal && order.is_eq())
            }
            (_, Scalar::String(mut text), Scalar::String(mut part)) => {
                if case == Case::Ignore {
                    buffer.clear();
                    case::push_lowercase(text, buffer);
                    let length = buffer.len();
                    case::push_lowercase(part, buffer);
                    (text, part) = buffer.split_at(length);
                }
                match operator {
                    PairOperator::StartsWith => text.starts_with(part),
                    PairOperator::EndsWith => text.ends_with(part),
                    _ => memmem::find(text, part).is_some(),
                }
            }
            _ => false,
        }
    }

    #[inline(never)]
    fn holds_when_parsed(&self, object: Item, scratch: &mut Scratch) -> bool {
        let [ours, theirs] = self.walkers.each_ref().map(|walker| {
            let mut values = Vec::new();
            walker.for_each(object, scratch, |value, _| {
                values.extend(Value::from_slice(value.any_json()))
            });
            values
        });
        ours.iter().any(self.test.judge(&Vec::from_iter(&theirs)))
    }
}
