//! The tree.

use std::ops::Range;
use std::str::FromStr;

use super::{Dialect, Number, Object, SyntaxError, parse, skip_blank};
use crate::text::Text;

/// A JSON value with exact numbers and kept spellings.
///
/// `==` ignores spellings and the order of members, and nothing else; [`Value::equals`] can also
/// ignore case and the order of elements. `Display` writes the JSON form, and with `{:#}` an
/// indented one.
///
/// ```
/// use jsonfilter::Value;
///
/// let value: Value = r#"{"n": 1.0e2 /* a hundred */}"#.parse()?;
/// assert_eq!(value, r#"{"n":100}"#.parse()?);
/// assert_eq!(value.to_string(), r#"{ "n":1.0e2 }"#);
/// # Ok::<(), jsonfilter::values::SyntaxError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string.
    String(Text),
    /// An array.
    Array(Vec<Value>),
    /// An object.
    Object(Object),
}

/// The types that a containsField filter tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ValueType {
    /// `true` or `false`.
    Boolean,
    /// An array with no elements.
    EmptyArray,
    /// An array with some.
    NonEmptyArray,
    /// `null`.
    Null,
    /// A number.
    Number,
    /// An object.
    Object,
    /// A string.
    String,
}

impl ValueType {
    pub(crate) const ALL: [ValueType; 7] = {
        use ValueType::*;
        [Boolean, EmptyArray, NonEmptyArray, Null, Number, Object, String]
    };

    /// The name that `expectedType` has for this type.
    pub fn name(self) -> &'static str {
        match self {
            ValueType::Boolean => "boolean",
            ValueType::EmptyArray => "empty-array",
            ValueType::NonEmptyArray => "non-empty-array",
            ValueType::Null => "null",
            ValueType::Number => "number",
            ValueType::Object => "object",
            ValueType::String => "string",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<ValueType> {
        ValueType::ALL.into_iter().find(|known| {
            ["-", "_", ""]
                .iter()
                .any(|joint| known.name().replace('-', joint).eq_ignore_ascii_case(name))
        })
    }

    /// The type as a message speaks of it.
    pub(crate) fn phrase(self) -> &'static str {
        match self {
            ValueType::Boolean => "a boolean",
            ValueType::EmptyArray => "an empty array",
            ValueType::NonEmptyArray => "an array",
            ValueType::Null => "null",
            ValueType::Number => "a number",
            ValueType::Object => "an object",
            ValueType::String => "a string",
        }
    }
}

impl Value {
    /// Parses one value as a record is parsed: comments, `NaN` and the infinities are allowed, the
    /// last of a repeated name counts, and bytes in a string that are not UTF-8 become U+FFFD.
    /// It may hold at most 10,000,000 names and values.
    pub fn from_slice(json: &[u8]) -> Result<Value, SyntaxError> {
        parse::whole(json, Dialect::Record)
    }

    /// Parses the first of any number of values, and says which bytes it took up. Gives `None` if
    /// there is only white space and comments.
    ///
    /// ```
    /// use jsonfilter::Value;
    ///
    /// assert_eq!(Value::parse_first(b" 12 [3]")?, Some((Value::from(12), 1..3)));
    /// # Ok::<(), jsonfilter::values::SyntaxError>(())
    /// ```
    #[doc(hidden)]
    pub fn parse_first(json: &[u8]) -> Result<Option<(Value, Range<usize>)>, SyntaxError> {
        let start = skip_blank(json, 0);
        if start == json.len() {
            return Ok(None);
        }
        let (value, end) = parse::value_at(json, start, Dialect::Record)?;
        Ok(Some((value, start..end)))
    }

    /// The type of this value.
    pub fn value_type(&self) -> ValueType {
        match self {
            Value::Null => ValueType::Null,
            Value::Bool(_) => ValueType::Boolean,
            Value::Number(_) => ValueType::Number,
            Value::String(_) => ValueType::String,
            Value::Array(elements) if elements.is_empty() => ValueType::EmptyArray,
            Value::Array(_) => ValueType::NonEmptyArray,
            Value::Object(_) => ValueType::Object,
        }
    }

    pub(crate) fn as_object(&self) -> Option<&Object> {
        if let Value::Object(object) = self { Some(object) } else { None }
    }

    /// The elements of an array, or any other value alone.
    pub(crate) fn one_or_many(&self) -> &[Value] {
        match self {
            Value::Array(elements) => elements,
            one => std::slice::from_ref(one),
        }
    }

    /// How many names and values it holds, itself included.
    pub(crate) fn parts(&self) -> usize {
        let names = self.as_object().map_or(0, Object::len);
        1 + names + self.children().map(Value::parts).sum::<usize>()
    }

    /// This value and every value within it, at any depth.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Value> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || {
            unvisited.pop().inspect(|value| unvisited.extend(value.children()))
        })
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = &Value> {
        let (elements, members) = match self {
            Value::Array(elements) => (&elements[..], &[][..]),
            Value::Object(object) => (&[][..], object.members()),
            _ => (&[][..], &[][..]),
        };
        elements.iter().chain(members.iter().map(|(_, value)| value))
    }
}

impl FromStr for Value {
    type Err = SyntaxError;

    fn from_str(json: &str) -> Result<Value, SyntaxError> {
        Value::from_slice(json.as_bytes())
    }
}

macro_rules! value_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Value {
                Value::$variant(source.into())
            }
        }
    )*};
}

value_from!(bool => Bool, Number => Number, &str => String, String => String, Text => String);
value_from!(Vec<Value> => Array, Object => Object);
