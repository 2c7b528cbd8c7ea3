//! Equality and the normalized form of a value, under the three switches.

use std::collections::BTreeMap;

use super::{AddedDigits, DigitLimitError, Value, number, string};
use crate::text::{Case, Text};

/// What to ignore in comparing or normalizing values. By default, only the case of string values.
///
/// ```
/// use jsonfilter::values::Normalization;
/// use jsonfilter::Value;
///
/// let value: Value = r#"{"Tags": ["b", "A"], "N": 1e2}"#.parse()?;
/// let loose = Normalization::default().ignore_name_case(true).ignore_array_order(true);
/// assert_eq!(value.to_normalized(loose)?, r#"{"n":100,"tags":["a","b"]}"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Normalization {
    pub(super) names: Case,
    pub(super) values: Case,
    pub(super) ignore_array_order: bool,
}

impl Default for Normalization {
    fn default() -> Normalization {
        Normalization::of_values(Case::Ignore)
    }
}

impl Normalization {
    /// The rules of an equals filter.
    pub(crate) fn of_values(values: Case) -> Normalization {
        Normalization { names: Case::Sensitive, values, ignore_array_order: false }
    }

    /// Sets whether the case of member names is ignored.
    pub fn ignore_name_case(self, yes: bool) -> Normalization {
        Normalization { names: Case::sensitive_if(!yes), ..self }
    }

    /// Sets whether the case of string values is ignored.
    pub fn ignore_value_case(self, yes: bool) -> Normalization {
        Normalization { values: Case::sensitive_if(!yes), ..self }
    }

    /// Sets whether the order of array elements is ignored.
    pub fn ignore_array_order(self, yes: bool) -> Normalization {
        Normalization { ignore_array_order: yes, ..self }
    }
}

impl Value {
    /// Whether two values are equal under `rules`. NaN equals nothing.
    pub fn equals(&self, other: &Value, rules: Normalization) -> bool {
        let equal = |ours: &Value, theirs: &Value| ours.equals(theirs, rules);
        match (self, other) {
            (Value::Number(ours), Value::Number(theirs)) => {
                number::compare(ours.as_str().as_bytes(), theirs.as_str().as_bytes())
                    .is_some_and(|order| order.is_eq())
            }
            (Value::String(ours), Value::String(theirs)) => {
                rules.values.equal(ours.wtf8(), theirs.wtf8())
            }
            (Value::Array(ours), Value::Array(theirs)) if rules.ignore_array_order => {
                pair_off(ours.iter(), theirs.iter().collect(), |ours, theirs| equal(ours, theirs))
            }
            (Value::Array(ours), Value::Array(theirs)) => {
                ours.len() == theirs.len()
                    && ours.iter().zip(theirs).all(|(ours, theirs)| equal(ours, theirs))
            }
            (Value::Object(ours), Value::Object(theirs)) => match rules.names {
                Case::Sensitive => ours.pairs_with(theirs, equal),
                Case::Ignore => pair_off(ours.iter(), theirs.iter().collect(), |ours, theirs| {
                    Case::Ignore.equal(ours.0.wtf8(), theirs.0.wtf8()) && equal(ours.1, theirs.1)
                }),
            },
            _ => self == other,
        }
    }

    /// The normalized form.
    pub fn to_normalized(&self, rules: Normalization) -> Result<String, DigitLimitError> {
        let mut normalized = String::new();
        self.write_normalized(rules, &mut normalized)?;
        Ok(normalized)
    }

    /// Appends the normalized form. After an error, `out` may hold the beginning of it.
    pub fn write_normalized(
        &self,
        rules: Normalization,
        out: &mut String,
    ) -> Result<(), DigitLimitError> {
        self.push_normalized(rules, &mut AddedDigits::default(), out)
    }

    fn push_normalized(
        &self,
        rules: Normalization,
        digits: &mut AddedDigits,
        out: &mut String,
    ) -> Result<(), DigitLimitError> {
        match self {
            Value::Null | Value::Bool(_) => self.write_json(out),
            Value::Number(number) => out.push_str(digits.write_out(number)?.as_str()),
            Value::String(text) => write_text(text, rules.values, out),
            Value::Array(elements) => {
                let mut written = vec![String::new(); elements.len()];
                for (element, out) in elements.iter().zip(&mut written) {
                    element.push_normalized(rules, digits, out)?;
                }
                if rules.ignore_array_order {
                    written.sort_unstable();
                }
                out.extend(["[", &written.join(","), "]"]);
            }
            Value::Object(object) => {
                let mut sorted = BTreeMap::new();
                for (name, value) in object.iter() {
                    let mut written = String::new();
                    write_text(name, rules.names, &mut written);
                    sorted.insert(written, value);
                }
                out.push('{');
                for (index, (name, value)) in sorted.iter().enumerate() {
                    out.extend([if index == 0 { "" } else { "," }, name, ":"]);
                    value.push_normalized(rules, digits, out)?;
                }
                out.push('}');
            }
        }
        Ok(())
    }
}

pub(super) fn write_text(text: &Text, case: Case, out: &mut String) {
    match case {
        Case::Sensitive => string::write_normalized(text, out),
        Case::Ignore => string::write_normalized(&text.to_lowercase(), out),
    }
}

/// Whether every item has a partner of its own on the other side.
fn pair_off<T>(
    mut ours: impl ExactSizeIterator<Item = T>,
    mut theirs: Vec<T>,
    equal: impl Fn(&T, &T) -> bool,
) -> bool {
    ours.len() == theirs.len()
        && ours.all(|item| {
            let partner = theirs.iter().position(|other| equal(&item, other));
            partner.map(|index| theirs.swap_remove(index)).is_some()
        })
}
