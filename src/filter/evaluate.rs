//! The plain way to an answer: a walk over the filter and a parsed value.

use std::borrow::Cow;

use super::{Elements, Filter, Kind, Reading, Scalar, SubstringFinder, Test, Tree, length_of};
use crate::json::embedded::{self, Embedded};
use crate::json::{Dialect, Normalization, Value, parse};
use crate::pattern::StepLimitError;

pub(crate) type Verdict = Result<bool, StepLimitError>;

impl Filter {
    /// Whether `value` is an object that this filter selects. For JSON text, a
    /// [`Matcher`](crate::Matcher) gives the same answer many times faster.
    pub fn matches(&self, value: &Value) -> Result<bool, StepLimitError> {
        self.0.matches(value)
    }

    /// [`Filter::matches`] for serde_json's values, whose numbers may have been rounded already.
    pub fn matches_serde(&self, value: &serde_json::Value) -> Result<bool, StepLimitError> {
        self.matches(&value.into())
    }
}

impl Tree {
    pub(crate) fn matches(&self, value: &Value) -> Verdict {
        if !matches!(value, Value::Object(_)) {
            return Ok(false);
        }
        let verdicts = self.parts().iter().map(|part| part.matches(value));
        match self.kind() {
            Kind::Field(path, test) => {
                any(path.values_in(value).into_iter().map(|found| test.holds(found, path.reading)))
            }
            Kind::Text(test) => Ok(test.holds(value)),
            Kind::Own(test) => test.holds(value),
            Kind::Pair(test) => Ok(test.holds(value)),
            Kind::And(_) => all(verdicts),
            Kind::Or(_) => any(verdicts),
            Kind::ExclusiveOr(_) => exactly_one(verdicts),
            Kind::Negate(part) => Ok(!part.matches(value)?),
        }
    }
}

/// The object that `value` is, or holds as JSON in a string.
pub(crate) fn object_within(value: &Value, allow_prefix: bool) -> Option<Cow<'_, Value>> {
    let Value::String(text) = value else {
        return matches!(value, Value::Object(_)).then_some(Cow::Borrowed(value));
    };
    let read = |start| parse::value_at(text.wtf8(), start, Dialect::Record);
    match embedded::in_string(text.wtf8(), allow_prefix, read) {
        Embedded::Object(object) => Some(Cow::Owned(object)),
        Embedded::Cut(_) | Embedded::Nothing => None,
    }
}

impl Test {
    /// Whether a value found at the path passes, itself or through its elements.
    pub(crate) fn holds(&self, value: &Value, reading: Reading) -> Verdict {
        if self.holds_directly(value, reading)? {
            return Ok(true);
        }
        match value {
            Value::Array(elements) if self.tries_elements() => self
                .elements()
                .hold(elements.iter().map(|element| self.holds_directly(element, reading))),
            _ => Ok(false),
        }
    }

    pub(crate) fn holds_directly(&self, value: &Value, reading: Reading) -> Verdict {
        match Scalar::of(value) {
            Some(scalar) if reading == Reading::Loose && self.can_be_loose() => {
                self.holds_loosely(scalar)
            }
            _ => self.holds_exactly(value),
        }
    }

    #[inline(never)]
    fn holds_loosely(&self, scalar: Scalar) -> Verdict {
        if let Test::Compare(comparison) = self
            && let Some(verdict) = comparison.holds_as_duration(scalar)
        {
            return Ok(verdict);
        }
        let readings = [Some(scalar), scalar.other_reading()].into_iter().flatten();
        any(readings.map(|reading| self.holds_exactly(&reading.to_value())))
    }

    fn holds_exactly(&self, value: &Value) -> Verdict {
        Ok(match (self, value) {
            (Test::HasType(types), _) => types.contains(value.value_type()),
            (Test::Equals(expected, case), _) => {
                value.equals(expected, Normalization::of_values(*case))
            }
            (Test::EqualsAny(values, case), _) => values.has(value, *case),
            (Test::Compare(comparison), _) => {
                Scalar::of(value).is_some_and(|scalar| comparison.holds(scalar))
            }
            (Test::Substring(substring), Value::String(text)) => {
                SubstringFinder::new(substring).matches(text.wtf8(), &mut Vec::new())
            }
            (Test::Pattern(pattern, _), Value::String(text)) => {
                pattern.matches_wtf8(text.wtf8())?
            }
            (Test::Object(filter), _) => filter.matches(value)?,
            (Test::Time(test), _) => test.holds(test.clock.read(value)),
            (Test::Within(networks), Value::String(text)) => networks.hold(text.wtf8()),
            (Test::Length(test), _) => {
                length_of(value).map_or(Ok(false), |length| test.holds_exactly(&length.into()))?
            }
            (Test::Substring(_) | Test::Pattern(..) | Test::Within(_), _) => false,
        })
    }
}

#[inline]
pub(crate) fn any(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    Elements::Any.hold(verdicts)
}

#[inline]
pub(crate) fn all(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    Ok(!any(verdicts.map(|verdict| Ok(!verdict?)))?)
}

#[inline]
pub(crate) fn exactly_one(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    let (mut has_match, mut undecided) = (false, None);
    for verdict in verdicts {
        match verdict {
            Ok(true) if has_match => return Ok(false),
            Ok(matches) => has_match |= matches,
            Err(error) => undecided = Some(error),
        }
    }
    undecided.map_or(Ok(has_match), Err)
}
