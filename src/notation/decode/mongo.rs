//! Reading a MongoDB filter, only so that an error can show our way to write it.

use crate::filter::{Comparison, Elements, Filter, Path};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::text::{Case, Text};

/// A longer one is no help to read.
const LONGEST_SHOWN: usize = 300;

/// The help for a filter object with no `filterType`, if it looks like MongoDB's.
pub(super) fn help(members: &[(Text, Value)]) -> Option<String> {
    members.iter().find(|(name, value)| is_operator(name) || has_operators(value))?;
    let written = query(members).map(|filter| filter.to_expression());
    Some(match written.filter(|written| written.len() <= LONGEST_SHOWN) {
        Some(written) => format!("this looks like a MongoDB filter; here it is `{written}`"),
        None => GENERAL_HELP.to_owned(),
    })
}

pub(super) const GENERAL_HELP: &str =
    "this looks like a MongoDB filter; here, tests are written as in `n > 5 and tag in [a, b]`";

/// Whether `text`, which is not JSON, holds an operator as MongoDB's shell spells it.
pub(super) fn is_shell_query(text: &str) -> bool {
    text.split('{')
        .skip(1)
        .any(|inside| inside.trim_start_matches([' ', '"', '\'']).starts_with('$'))
}

fn is_operator(name: &Text) -> bool {
    name.wtf8().starts_with(b"$")
}

fn has_operators(value: &Value) -> bool {
    members(value).is_some_and(|members| members.iter().any(|(name, _)| is_operator(name)))
}

fn members(value: &Value) -> Option<&[(Text, Value)]> {
    Some(value.as_object()?.members())
}

fn query(conditions: &[(Text, Value)]) -> Option<Filter> {
    let mut parts = Vec::new();
    for (name, value) in conditions {
        let queries = || -> Option<Vec<Filter>> {
            value.one_or_many().iter().map(|part| query(members(part)?)).collect()
        };
        match name.as_str()? {
            "$and" => parts.extend(queries()?),
            "$or" => parts.push(Filter::or(queries()?).ok()?),
            "$nor" => parts.push(Filter::or(queries()?).and_then(Filter::negate).ok()?),
            _ if is_operator(name) => return None,
            name => {
                parts.extend(tests(&Path::from_names(name.split('.').map(Text::from))?, value)?)
            }
        }
    }
    all(parts)
}

fn all(mut parts: Vec<Filter>) -> Option<Filter> {
    if parts.len() > 1 { Filter::and(parts).ok() } else { parts.pop() }
}

fn tests(path: &Path, value: &Value) -> Option<Vec<Filter>> {
    let Some(operators) = members(value).filter(|_| has_operators(value)) else {
        return Some(vec![test(path, "$eq", value)?]);
    };
    let named = |wanted| operators.iter().find(|(name, _)| name.as_str() == Some(wanted));
    let mut parts = Vec::new();
    for (name, operand) in operators {
        match (name.as_str()?, operand, named("$options")) {
            ("$options", ..) => {}
            ("$regex", Value::String(source), Some((_, Value::String(flags)))) => {
                parts.push(test(path, "$regex", &format!("(?{flags}){source}").into())?);
            }
            (operator, ..) => parts.push(test(path, operator, operand)?),
        }
    }
    Some(parts)
}

fn test(path: &Path, operator: &str, operand: &Value) -> Option<Filter> {
    let (field, value) = (path.clone(), || operand.clone());
    let filter = match (operator, operand) {
        ("$eq", _) => Filter::equals(field, value(), Case::Ignore),
        ("$gt", _) => Filter::compare(field, Comparison::greater_than(value())),
        ("$gte", _) => Filter::compare(field, Comparison::greater_than(value()).or_equal()),
        ("$lt", _) => Filter::compare(field, Comparison::less_than(value())),
        ("$lte", _) => Filter::compare(field, Comparison::less_than(value()).or_equal()),
        ("$in", Value::Array(values)) => Filter::equals_any(field, values.clone(), Case::Ignore),
        ("$exists", Value::Bool(true)) => Ok(Filter::contains_field(field)),
        ("$exists", Value::Bool(false)) => Filter::negate(Filter::contains_field(field)),
        ("$regex", Value::String(source)) => {
            Ok(Filter::regular_expression(field, Pattern::anywhere(source).ok()?, Elements::Any))
        }
        ("$ne", _) => Filter::negate(test(path, "$eq", operand)?),
        ("$nin", _) => Filter::negate(test(path, "$in", operand)?),
        ("$not", _) => Filter::negate(all(tests(path, operand)?)?),
        ("$elemMatch", _) => Filter::object_matches(field, query(members(operand)?)?),
        _ => return None,
    };
    filter.ok()
}
