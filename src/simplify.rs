//! The canonical form. An empty `and` stands for true, and an empty `or` for false.
//!
//! Parts are sorted by their JSON form, so this stands above both `filter` and `notation`.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::convert::Infallible;

use crate::filter::{Comparison, Filter, Kind, Route, Scalar, Substring, Test, Tree, respell};
use crate::json::{AddedDigits, Number, Value};
use crate::text::{Case, Text};

impl Filter {
    /// A canonical filter that selects the same records: flattened and sorted, with no repeats,
    /// double negations or constant parts, with the equals tests of an `or` merged by field, and
    /// with one spelling for every string and number. Simplifying it again changes nothing.
    ///
    /// ```
    /// use jsonfilter::Filter;
    ///
    /// let filter: Filter = "not not (a = Y or (a = 1e1 or a = y))".parse()?;
    /// assert_eq!(filter.simplify().to_expression(), r#"a in [10, "y"]"#);
    /// # Ok::<(), jsonfilter::filters::FilterError>(())
    /// ```
    pub fn simplify(&self) -> Filter {
        let spell =
            if has_too_many_digits(&self.0) { Number::to_brief } else { Number::to_canonical };
        let simplified = simplify(&self.0, spell);
        // Folding a constant out of an exclusive `or` can add a level.
        if simplified.is_too_deep() { self.clone() } else { Filter(simplified) }
    }
}

type Spelling = fn(&Number) -> Number;

/// Whether its numbers, all written out, would take far more room than the filter does.
fn has_too_many_digits(filter: &Tree) -> bool {
    let mut digits = AddedDigits::default();
    let mut waiting: Vec<&Value> = filter.all_parts().flat_map(Tree::values).collect();
    while let Some(value) = waiting.pop().filter(|_| !digits.are_too_many()) {
        if let Value::Number(number) = value {
            let _ = digits.write_out(number);
        }
        waiting.extend(value.children());
    }
    digits.are_too_many()
}

fn simplify(filter: &Tree, spell: Spelling) -> Tree {
    let mut parts = Vec::new();
    for part in filter.parts() {
        parts.push(simplify(part, spell));
    }
    match filter.kind() {
        Kind::And(_) => and(parts),
        Kind::Or(_) => or(parts),
        Kind::ExclusiveOr(_) => exclusive_or(parts),
        Kind::Negate(_) => negate(parts.remove(0)),
        Kind::Field(_, Test::Object(_)) if as_constant(&parts[0]) == Some(false) => constant(false),
        Kind::Field(path, Test::Object(_)) => field(path, Test::Object(parts.remove(0))),
        Kind::Field(path, test) => leaf(path, test, spell),
        Kind::Text(_) | Kind::Own(_) | Kind::Pair(_) => filter.clone(),
    }
}

fn constant(truth: bool) -> Tree {
    Tree::unchecked(if truth { Kind::And(Vec::new()) } else { Kind::Or(Vec::new()) })
}

fn as_constant(filter: &Tree) -> Option<bool> {
    match filter.kind() {
        Kind::And(parts) if parts.is_empty() => Some(true),
        Kind::Or(parts) if parts.is_empty() => Some(false),
        _ => None,
    }
}

fn field(path: &Route, test: Test) -> Tree {
    Tree::unchecked(Kind::Field(path.clone(), test))
}

fn negate(part: Tree) -> Tree {
    match (as_constant(&part), part.into_kind()) {
        (Some(truth), _) => constant(!truth),
        (None, Kind::Negate(inner)) => inner,
        (None, kind) => Tree::unchecked(Kind::Negate(Tree::unchecked(kind))),
    }
}

fn and(parts: Vec<Tree>) -> Tree {
    let flat = parts.into_iter().flat_map(|part| match part.into_kind() {
        Kind::And(inner) => inner,
        other => vec![Tree::unchecked(other)],
    });
    junction(flat.collect(), false, Kind::And)
}

fn or(parts: Vec<Tree>) -> Tree {
    let flat = parts.into_iter().flat_map(|part| match part.into_kind() {
        Kind::Or(inner) => inner,
        other => vec![Tree::unchecked(other)],
    });
    junction(merge_equals(flat), true, Kind::Or)
}

/// An `and` or an `or`, which a part that is always `decisive` settles.
fn junction(mut parts: Vec<Tree>, decisive: bool, kind: fn(Vec<Tree>) -> Kind) -> Tree {
    if parts.iter().any(|part| as_constant(part) == Some(decisive)) {
        return constant(decisive);
    }
    parts.sort_by_cached_key(|part| part.to_json().to_string());
    parts.dedup();
    if parts.len() == 1 { parts.remove(0) } else { Tree::unchecked(kind(parts)) }
}

/// Counting matches forbids flattening and dropping repeats.
fn exclusive_or(mut parts: Vec<Tree>) -> Tree {
    let always = parts.iter().filter(|part| as_constant(part) == Some(true)).count();
    parts.retain(|part| as_constant(part).is_none());
    parts.sort_by_cached_key(|part| part.to_json().to_string());
    match always {
        0 if parts.len() > 1 => Tree::unchecked(Kind::ExclusiveOr(parts)),
        0 => or(parts),
        1 => negate(or(parts)),
        _ => constant(false),
    }
}

fn merge_equals(parts: impl Iterator<Item = Tree>) -> Vec<Tree> {
    let mut merged = Vec::new();
    let mut by_field: HashMap<Route, Vec<(Value, Case)>> = HashMap::new();
    for part in parts {
        if let Kind::Field(path, test) = part.kind()
            && let Some((values, case)) = test.equal_values()
        {
            by_field
                .entry(path.clone())
                .or_default()
                .extend(values.iter().map(|value| (value.clone(), case)));
        } else {
            merged.push(part);
        }
    }
    for (path, values) in by_field {
        // Values that hold no string fit either test, and join the one that is needed anyway.
        let ignores =
            values.iter().any(|(value, case)| *case == Case::Ignore && holds_string(value));
        let belongs = |(value, case): &(Value, Case)| {
            if holds_string(value) { *case } else { Case::sensitive_if(!ignores) }
        };
        for case in [Case::Ignore, Case::Sensitive] {
            let group: Vec<Value> = values
                .iter()
                .filter(|pair| belongs(pair) == case)
                .map(|(value, _)| value.clone())
                .collect();
            if !group.is_empty() {
                merged.push(equals(&path, group, case));
            }
        }
    }
    merged
}

fn leaf(path: &Route, test: &Test, spell: Spelling) -> Tree {
    if test.futility().is_some() {
        return constant(false);
    }
    match (test, test.equal_values()) {
        (_, Some((values, case))) => {
            equals(path, values.iter().map(|value| canonical(value, case, spell)).collect(), case)
        }
        (Test::Compare(comparison), _) => {
            let case = case_if_it_matters(comparison.case, test.values());
            let bound = canonical(&comparison.bound, case, spell);
            field(path, Test::Compare(Comparison { bound, case, ..comparison.clone() }))
        }
        (Test::Substring(substring), _) => {
            field(path, Test::Substring(Box::new(without_empty_parts(substring.normalized()))))
        }
        _ => field(path, test.clone()),
    }
}

/// `values` are canonical already.
fn equals(path: &Route, mut values: Vec<Value>, case: Case) -> Tree {
    let case = case_if_it_matters(case, &values);
    values.sort_by(value_order);
    values.dedup();
    field(
        path,
        if values.len() == 1 {
            Test::Equals(values.remove(0), case)
        } else {
            Test::EqualsAny(values.into(), case)
        },
    )
}

fn value_order(left: &Value, right: &Value) -> Ordering {
    left.value_type().cmp(&right.value_type()).then_with(|| {
        let natural = Scalar::of(left).and_then(|left| left.compare(right, Case::Sensitive));
        natural.unwrap_or_else(|| left.to_string().cmp(&right.to_string()))
    })
}

fn canonical(value: &Value, case: Case, spell: Spelling) -> Value {
    let text = if case == Case::Ignore { Text::to_folded } else { Text::unspelled };
    let Ok(canonical) = respell::<Infallible>(value, text, &mut |number| Ok(spell(number)));
    canonical
}

fn case_if_it_matters(case: Case, values: &[Value]) -> Case {
    if values.iter().any(holds_string) { case } else { Case::Ignore }
}

fn holds_string(value: &Value) -> bool {
    matches!(value, Value::String(_)) || value.children().any(holds_string)
}

fn without_empty_parts(mut substring: Substring) -> Substring {
    let matters = |part: &Text| !part.wtf8().is_empty();
    substring.start = substring.start.filter(matters);
    substring.middle.retain(matters);
    substring.end = substring.end.filter(matters);
    if substring.parts().next().is_some() { substring } else { Substring::new().contains("") }
}
