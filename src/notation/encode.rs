//! From a filter to its JSON form.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::filter::{Elements, Filter, Kind, Test, Tree, TypeSet};
use crate::json::{AddedDigits, DigitLimitError, Value};
use crate::text::Case;

impl Filter {
    /// Appends the JSON form, which is also what `Display` writes.
    pub fn write_json(&self, out: &mut String) {
        Value::from(self).write_json(out);
    }

    /// The SDK's normalized form: the JSON form with case-insensitive strings lowercased, numbers
    /// written plainly and the members of values sorted.
    ///
    /// ```
    /// let filter: jsonfilter::Filter = "a in [X, 1e2]".parse()?;
    /// assert_eq!(
    ///     filter.to_normalized()?,
    ///     r#"{ "filterType":"equalsAny", "field":"a", "values":[ "x", 100 ] }"#
    /// );
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_normalized(&self) -> Result<String, DigitLimitError> {
        Ok(self.0.normalized(&mut AddedDigits::default())?.to_json().to_string())
    }

    /// Appends the normalized form.
    pub fn write_normalized(&self, out: &mut String) -> Result<(), DigitLimitError> {
        self.0.normalized(&mut AddedDigits::default())?.to_json().write_json(out);
        Ok(())
    }
}

/// The JSON form, as a tree.
impl From<&Filter> for Value {
    fn from(filter: &Filter) -> Value {
        filter.0.to_json()
    }
}

impl Tree {
    /// It must hold no local test.
    pub(crate) fn to_json(&self) -> Value {
        let mut parts = Vec::new();
        for part in self.parts() {
            parts.push(part.to_json());
        }
        encode(self, parts)
    }
}

/// Kept out of the recursion, whose frames then stay small.
#[inline(never)]
fn encode(filter: &Tree, mut parts: Vec<Value>) -> Value {
    let mut members = vec![("filterType", filter.filter_type().into())];
    match filter.kind() {
        Kind::Field(path, test) => {
            members.push(("field", one_or_array(path.names().iter().cloned())));
            members.extend(parts.pop().map(|part| ("filter", part)));
            encode_test(test, &mut members);
        }
        Kind::Text(_) | Kind::Own(_) | Kind::Pair(_) => {
            unreachable!("a filter holds no local test")
        }
        Kind::And(_) => members.push(("andFilters", parts.into())),
        Kind::Or(_) => members.push(("orFilters", parts.into())),
        Kind::ExclusiveOr(_) => {
            members.extend([("orFilters", parts.into()), ("exclusive", true.into())])
        }
        Kind::Negate(_) => members.push(("negateFilter", parts.remove(0))),
    }
    Value::Object(members.into_iter().collect())
}

fn encode_test(test: &Test, members: &mut Vec<(&str, Value)>) {
    match test {
        Test::HasType(TypeSet::ALL) | Test::Object(_) => {}
        Test::HasType(types) => {
            members.push(("expectedType", one_or_array(types.iter().map(|member| member.name()))))
        }
        Test::Time(_) | Test::Within(_) | Test::Length(_) => {
            unreachable!("a filter holds no local test")
        }
        Test::Equals(value, _) => members.push(("value", value.clone())),
        Test::EqualsAny(values, _) => members.push(("values", values.to_vec().into())),
        Test::Compare(comparison) => {
            members.push(("value", comparison.bound.clone()));
            members.extend(comparison.allow_equal.then(|| ("allowEquals", true.into())));
        }
        Test::Substring(substring) => {
            members.extend(substring.start.clone().map(|part| ("startsWith", part.into())));
            if !substring.middle.is_empty() {
                members.push(("contains", one_or_array(substring.middle.iter().cloned())));
            }
            members.extend(substring.end.clone().map(|part| ("endsWith", part.into())));
        }
        Test::Pattern(pattern, _) => {
            members.push(("regularExpression", pattern.source().unspelled().into()))
        }
    }
    members.extend((test.elements() == Elements::All).then(|| ("matchAllElements", true.into())));
    members.extend((test.case() == Some(Case::Sensitive)).then(|| ("caseSensitive", true.into())));
}

fn one_or_array(items: impl Iterator<Item = impl Into<Value>>) -> Value {
    let mut values: Vec<Value> = items.map(Into::into).collect();
    if values.len() == 1 { values.remove(0) } else { values.into() }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Value::from(self).fmt(f)
    }
}

/// Serializes the JSON form, losing what serializing a [`Value`] loses.
impl Serialize for Filter {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Value::from(self).serialize(serializer)
    }
}
