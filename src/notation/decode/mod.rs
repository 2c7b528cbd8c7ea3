//! From the JSON form to a filter, strictly.

mod members;
mod mongo;

use std::cmp::Ordering;

use serde::{Deserialize, Deserializer};

use self::members::{Members, PlacedError};
use crate::filter::{Comparison, Elements, Filter, FilterError, Path, Substring, Test, TypeSet};
use crate::json::{Dialect, Value, ValueType, parse, reader};
use crate::pattern::{Pattern, PatternError};
use crate::text::{Case, Text, nearest};

const COMPARISON: &[&str] = &["field", "value", "allowEquals", "matchAllElements", "caseSensitive"];

/// Each filter type with its members.
const TYPES: [(&str, &[&str]); 11] = [
    ("containsField", &["field", "expectedType"]),
    ("equals", &["field", "value", "caseSensitive"]),
    ("equalsAny", &["field", "values", "caseSensitive"]),
    ("greaterThan", COMPARISON),
    ("lessThan", COMPARISON),
    ("substring", &["field", "startsWith", "contains", "endsWith", "caseSensitive"]),
    ("regularExpression", &["field", "regularExpression", "matchAllElements"]),
    ("objectMatches", &["field", "filter"]),
    ("and", &["andFilters"]),
    ("or", &["orFilters", "exclusive"]),
    ("negate", &["negateFilter"]),
];

/// What people call the types in other languages.
const SYNONYMS: [(&[&str], &str); 8] = [
    (&["contains", "startswith", "endswith", "like"], "substring"),
    (&["regex", "regexp", "matches", "pattern"], "regularExpression"),
    (&["exists", "present", "has"], "containsField"),
    (&["eq", "is"], "equals"),
    (&["in", "oneof", "anyof"], "equalsAny"),
    (&["gt", "ge", "gte", "greaterthanorequal", "greaterorequal"], "greaterThan"),
    (&["lt", "le", "lte", "lessthanorequal", "lessorequal"], "lessThan"),
    (&["not"], "negate"),
];

impl Filter {
    /// Reads the JSON notation and no other.
    pub fn from_json(text: &str) -> Result<Filter, FilterError> {
        let (filter, end) = filter_at(text, 0)?;
        reader::expect_end(text.as_bytes(), end)
            .map_err(|error| FilterError::syntax(error, text))?;
        Ok(filter)
    }
}

impl TryFrom<Value> for Filter {
    type Error = FilterError;

    fn try_from(value: Value) -> Result<Filter, FilterError> {
        decode(value).map_err(PlacedError::unplaced)
    }
}

/// Deserializes the JSON form. Numbers arrive as serde gives them, so they may have been rounded.
/// Members may lose their order, and of a repeated one the last counts, with no error. serde_json
/// refuses comments, lone surrogates and nesting past 128 levels. Use [`str::parse`] where any of
/// this matters.
impl<'de> Deserialize<'de> for Filter {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Filter, D::Error> {
        Value::deserialize(deserializer)?.try_into().map_err(serde::de::Error::custom)
    }
}

/// Reads the JSON filter at `at`, and returns it with the offset after it.
pub(super) fn filter_at(text: &str, at: usize) -> Result<(Filter, usize), FilterError> {
    let (value, end) = parse::value_at(text.as_bytes(), at, Dialect::Filter).map_err(|error| {
        let error = FilterError::syntax(error, text);
        let is_mongo = mongo::is_shell_query(text) && !text.contains("filterType");
        if is_mongo { error.with_help(Some(mongo::GENERAL_HELP)) } else { error }
    })?;
    Ok((decode(value).map_err(|error| error.placed(text, at))?, end))
}

fn decode(value: Value) -> Result<Filter, PlacedError> {
    let (filter_type, mut members) = recognize(value)?;
    let filter = match filter_type {
        "and" => Filter::and(members.list("andFilters", decode)?),
        "or" if members.flag("exclusive")? => {
            Filter::exclusive_or(members.list("orFilters", decode)?)
        }
        "or" => Filter::or(members.list("orFilters", decode)?),
        "negate" => Filter::negate(members.required("negateFilter", decode)?),
        "objectMatches" => Filter::object_matches(
            members.required("field", path)?,
            members.required("filter", decode)?,
        ),
        _ => return leaf(filter_type, members),
    };
    Ok(filter?)
}

/// Finds the filter type, and checks that every member belongs to it.
#[inline(never)]
fn recognize(value: Value) -> Result<(&'static str, Members), PlacedError> {
    let mut members = Members::of(value)?;
    let Some((filter_type, known)) = members.optional("filterType", filter_type)? else {
        return Err(members.missing_type());
    };
    members.expect_only(filter_type, known)?;
    Ok((filter_type, members))
}

fn filter_type(value: Value) -> Result<(&'static str, &'static [&'static str]), PlacedError> {
    let name = string(value)?.to_string();
    TYPES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)).ok_or_else(|| {
        let names = TYPES.map(|(known, _)| known);
        let synonym = SYNONYMS.iter().find(|(others, _)| others.contains(&&*name.to_lowercase()));
        let help = match synonym.map(|&(_, known)| known).or_else(|| nearest(&name, names)) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("the types are {}", names.join(", ")),
        };
        FilterError::new(format!("unknown filter type `{name}`")).with_help(Some(help)).into()
    })
}

#[inline(never)]
fn leaf(filter_type: &str, mut members: Members) -> Result<Filter, PlacedError> {
    let path = members.required("field", path)?;
    let case = Case::sensitive_if(members.flag("caseSensitive")?);
    let elements = if members.flag("matchAllElements")? { Elements::All } else { Elements::Any };
    let test = match filter_type {
        "containsField" => {
            Test::HasType(members.optional("expectedType", types)?.unwrap_or(TypeSet::ALL))
        }
        "equals" => Test::Equals(members.required("value", Ok)?, case),
        "equalsAny" => Test::EqualsAny(members.list("values", Ok)?.into(), case),
        "regularExpression" => {
            Test::Pattern(members.required("regularExpression", pattern)?, elements)
        }
        "substring" => Test::Substring(Box::new(Substring {
            start: members.optional("startsWith", string)?,
            middle: members
                .optional("contains", |value| one_or_many(value, string))?
                .unwrap_or_default(),
            end: members.optional("endsWith", string)?,
            case,
        })),
        _ => Test::Compare(Comparison {
            bound: members.required("value", Ok)?,
            side: if filter_type == "greaterThan" { Ordering::Greater } else { Ordering::Less },
            allow_equal: members.flag("allowEquals")?,
            elements,
            case,
        }),
    };
    Ok(Filter::field(path, test)?)
}

fn string(value: Value) -> Result<Text, PlacedError> {
    match value {
        Value::String(text) => Ok(text.unspelled()),
        other => Err(PlacedError::expected("a string", &other)),
    }
}

fn one_or_many<T>(
    value: Value,
    read: fn(Value) -> Result<T, PlacedError>,
) -> Result<Vec<T>, PlacedError> {
    match value {
        Value::Array(_) => members::each(value, read),
        Value::String(_) => Ok(vec![read(value)?]),
        other => Err(PlacedError::expected("a string or an array of strings", &other)),
    }
}

fn path(value: Value) -> Result<Path, PlacedError> {
    Path::from_names(one_or_many(value, string)?)
        .ok_or_else(|| FilterError::new("a path needs at least one name").into())
}

fn types(value: Value) -> Result<TypeSet, PlacedError> {
    let named = one_or_many(value, |value| {
        let name = string(value)?.to_string();
        ValueType::from_name(&name).ok_or_else(|| unknown_type(&name).into())
    })?;
    Ok(named.into_iter().collect())
}

pub(super) fn unknown_type(name: &str) -> FilterError {
    let names = ValueType::ALL.map(ValueType::name);
    let help = match nearest(name, names) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!("the types are {}", names.join(", ")),
    };
    FilterError::new(format!("unknown type `{name}`")).with_help(Some(help))
}

fn pattern(value: Value) -> Result<Pattern, PlacedError> {
    Pattern::new(string(value)?)
        .map_err(|error| PlacedError::in_string(error.span(), bad_pattern(&error)))
}

pub(super) fn bad_pattern(error: &PatternError) -> FilterError {
    FilterError::new(format!("bad regular expression: {error}"))
}
