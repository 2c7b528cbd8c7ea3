//! A value compared with a field that never holds its type.

use std::collections::HashSet;

use super::field::{Field, as_str, shown};
use super::forms::{is_duration, is_placeholder, is_time, level};
use super::order::by_level;
use super::times::by_time;
use super::{Remedy, Slip};
use crate::explain::trace::members;
use crate::filter::{Route, Scalar, Test};
use crate::json::{Value, ValueType};

pub(super) fn slip(field: &Field) -> Option<Slip> {
    let example = *field.held.first()?;
    let held = field.held_types();
    let operands =
        || field.tests.all.iter().flat_map(|&test| test.values().iter().map(move |it| (test, it)));
    let is_foreign = |value: &Value| {
        let is_comparable = match value {
            Value::Null => false,
            // `held` has their elements in the place of arrays, and `[]` stands for no value.
            Value::Array(elements) => !elements.is_empty() && !field.has_array,
            Value::Object(members) => !members.members().is_empty(),
            _ => as_str(value).is_none_or(|text| !is_excused(text)),
        };
        is_comparable && !held.contains(value.value_type())
    };
    let is_search = |test: &&Test| matches!(test, Test::Substring(_) | Test::Pattern(..));
    let Some(first) = operands().find(|(_, value)| is_foreign(value)) else {
        let is_searched = field.few_tests().any(|test| is_search(&test));
        let has_other_test = operands().next().is_some();
        return (is_searched && !has_other_test && !held.contains(ValueType::String))
            .then(|| searched(field, example));
    };

    // Beside values of the right type, one of another may be meant for other records.
    let fitting =
        operands().map(|(_, value)| value).filter(|value| held.contains(value.value_type()));
    let fitting: HashSet<String> = fitting.map(spelling).collect();
    let has_search =
        field.few_tests().any(|test| is_search(&test)) && held.contains(ValueType::String);
    if fitting.is_empty() && !has_search {
        return Some(compared(field, first.0, first.1, example));
    }
    let like =
        |wanted: ValueType| field.held.iter().copied().find(|it| other_reading(it) == Some(wanted));
    let [like_number, like_boolean] = [ValueType::Number, ValueType::Boolean].map(like);
    operands().filter(|(_, value)| is_foreign(value)).find_map(|(test, value)| {
        let example = match value {
            Value::Number(_) => like_number?,
            Value::Bool(_) => like_boolean?,
            _ => other_reading(value).filter(|&read| held.contains(read)).map(|_| example)?,
        };
        (!fitting.contains(&spelling(value))).then(|| compared(field, test, value, example))
    })
}

/// Whether the field has been seen with every type that its tests look for.
pub(super) fn all_fit(field: &Field) -> bool {
    let held = field.held_types();
    let fits = |test: &&Test| match test {
        Test::Substring(_) | Test::Pattern(..) => held.contains(ValueType::String),
        _ => test.value_types().iter().all(|wanted| held.contains(wanted)),
    };
    !field.is_absent && field.tests.all.iter().all(fits)
}

/// It stands for no value, or is left over from `=>` or the like, which the parser has pointed out.
fn is_excused(operand: &str) -> bool {
    is_placeholder(operand) || operand.starts_with(['<', '>', '=', '!', '~'])
}

/// The type that a string spells.
fn other_reading(value: &Value) -> Option<ValueType> {
    Some(Scalar::String(as_str(value)?.as_bytes()).other_reading()?.value_type())
}

fn spelling(value: &Value) -> String {
    as_str(value).map_or_else(|| value.to_string(), str::to_owned)
}

fn holdings(path: &Route, example: &Value) -> String {
    match example {
        Value::Object(_) => format!("`{path}` holds objects"),
        Value::Array(_) => format!("`{path}` holds arrays within arrays"),
        _ => format!(
            "`{path}` holds {}s such as {}",
            example.value_type().name(),
            shown(example.clone())
        ),
    }
}

fn compared(field: &Field, test: &Test, operand: &Value, example: &Value) -> Slip {
    let path = field.path;
    let (text, is_order) = (spelling(operand), matches!(test, Test::Compare(_)));
    let by_time = by_time(field, test, &text, example);
    let advice = match example {
        _ if let Some(advice) = &by_time => advice.clone(),
        _ if matches!(operand, Value::Array(_)) && matches!(test, Test::Equals(..)) => {
            "for a choice, write `in [ ]`".to_owned()
        }
        _ if matches!(operand, Value::Array(_) | Value::Object(_)) => format!(
            "the types differ, so list the values of `{path}` themselves, and in a file put one on each line"
        ),
        Value::String(held) if is_order && held.as_str().is_some_and(is_duration) => {
            format!("{text:.40} has no unit, so give it one, as in {text:.40}ms")
        }
        Value::String(held) if is_order && held.as_str().is_some_and(is_time) => {
            "write the time in quotes, as the records spell it".to_owned()
        }
        Value::String(_) if is_order => format!(
            "put it in quotes, as {}, though text order is right only for numbers of one length",
            shown(&*text)
        ),
        Value::String(_) => format!("put it in quotes, as {}", shown(&*text)),
        _ if other_reading(operand) == Some(example.value_type()) => {
            format!("write {text:.40} with no quotes")
        }
        Value::Number(_) if level(&text).is_some() => {
            "compare the level's number (for pino and bunyan, info is 30, warn 40 and error 50)"
                .to_owned()
        }
        Value::Number(_) if is_time(&text) => "give the time as such a number".to_owned(),
        Value::Number(_) => "compare it with a number".to_owned(),
        Value::Bool(_) => "compare it with `true` or `false`".to_owned(),
        _ => other_place(path, example),
    };
    let kind = if let Value::Array(_) = operand { "array" } else { operand.value_type().name() };
    let holdings = holdings(path, example);
    let remedy = match level(&text) {
        _ if by_time.is_some() => None,
        Some(_) if matches!(example, Value::Number(_)) => by_level(field, test),
        _ if is_order && as_str(example).is_some_and(is_duration) && !field.is_loose() => {
            Some(Remedy::RewriteAndLoose)
        }
        // With a number in quotes, order would still be that of text.
        _ if is_order && matches!(operand, Value::String(_)) => None,
        _ if matches!(operand, Value::String(_)) && other_reading(operand).is_none() => None,
        _ => forgives(example, operand.value_type()).then_some(Remedy::Loose),
    };
    let operand = shown(operand.clone());
    let message = format!("{holdings}, but the filter compares the {kind} {operand}; {advice}");
    Slip::new(field, message).with(remedy)
}

fn searched(field: &Field, example: &Value) -> Slip {
    let path = field.path;
    let advice = match example {
        Value::Number(_) => "compare numbers with `=`, `<` and `>`".to_owned(),
        Value::Bool(_) => "compare it with `true` or `false`".to_owned(),
        _ => other_place(path, example),
    };
    Slip::new(
        field,
        format!("{}, but the filter searches only strings; {advice}", holdings(path, example)),
    )
    .with(forgives(example, ValueType::String).then_some(Remedy::Loose))
}

/// Whether `held`, read loosely, has the type `wanted`.
fn forgives(held: &Value, wanted: ValueType) -> bool {
    Scalar::of(held).and_then(Scalar::other_reading).is_some_and(|it| it.value_type() == wanted)
}

fn other_place(path: &Route, container: &Value) -> String {
    match members(container).next() {
        Some((name, _)) => format!("test a member, such as `{}`", path.clone().then(name.clone())),
        None => "such a test does not look into them".to_owned(),
    }
}
