//! Strings compared as text, which stand for something with an order of its own.

use super::Slip;
use super::field::{Field, shown};
use super::forms::{self, LEVELS, level_rank};
use crate::filter::{Comparison, Scalar, Test};

pub(super) fn slip(field: &Field) -> Option<Slip> {
    let message = field.operands().find_map(|(test, operand)| {
        numbered_levels(field, operand).or_else(|| {
            let Test::Compare(comparison) = test else { return None };
            levels(field, test, comparison, operand)
                .or_else(|| amounts(field, operand))
                .or_else(|| numbers(field, comparison, operand))
                .or_else(|| versions(field, comparison, operand))
        })
    });
    Some(Slip::new(field, message?))
}

/// Whether `held` passes as text and fails as the `value` that it stands for, or the reverse.
fn is_misjudged<T: PartialOrd>(comparison: &Comparison, held: &str, value: T, bound: T) -> bool {
    let by_value = value.partial_cmp(&bound).is_some_and(|order| comparison.accepts(order));
    by_value != comparison.holds(Scalar::String(held.as_bytes()))
}

fn numbered_levels(field: &Field, operand: &str) -> Option<String> {
    level_rank(operand)?;
    let example = field.strings().next().filter(|_| field.strings().all(forms::is_number))?;
    let (path, example) = (field.path, shown(example));
    Some(format!(
        "`{path}` holds levels by number, such as {example}; list those with `in [ ]`, in quotes"
    ))
}

fn levels(field: &Field, test: &Test, comparison: &Comparison, operand: &str) -> Option<String> {
    let bound = level_rank(operand)?;
    let held = field.mostly(|text| level_rank(text).is_some());
    let is_upper = !held.first()?.contains(char::is_lowercase);
    let mut names: Vec<String> = Vec::new();
    for rank in (0..LEVELS.len()).filter(|rank| comparison.accepts(rank.cmp(&bound))) {
        let count = names.len();
        for &name in held.iter().filter(|name| level_rank(name) == Some(rank)) {
            if !names.iter().any(|known| comparison.case.equal(known.as_bytes(), name.as_bytes())) {
                names.push(name.to_owned());
            }
        }
        // A level that the sample lacks may come under either of its usual names.
        if names.len() == count {
            let spell = |name: &&str| if is_upper { name.to_uppercase() } else { name.to_string() };
            names.extend(LEVELS[rank].0.iter().map(spell));
        }
    }
    Some(format!(
        "`{}` is compared in alphabetical order, where error comes before info and warn; {}",
        field.path,
        field.rewrite(test, format_args!("in [{}]", names.join(", "))),
    ))
}

fn amounts(field: &Field, operand: &str) -> Option<String> {
    let kinds = [("durations", forms::is_duration as fn(&str) -> bool), ("sizes", forms::is_size)];
    let mut kinds = kinds.iter().filter(|(_, is_it)| is_it(operand) || forms::is_number(operand));
    let (kind, example) =
        kinds.find_map(|(kind, is_it)| Some((kind, *field.mostly(is_it).first()?)))?;
    Some(format!(
        "`{}` holds {kind} such as {}, which are ordered as text, with 9 after 10 and no regard \
         for the unit; compare a field that holds a number, or match the digits and unit with `~`",
        field.path,
        shown(example),
    ))
}

fn numbers(field: &Field, comparison: &Comparison, operand: &str) -> Option<String> {
    let bound = forms::number(operand)?;
    let width = |text: &str| text.find('.').unwrap_or(text.len());
    let example = field.mostly(forms::is_number).into_iter().find(|&held| {
        let is_signed = held.starts_with('-') || operand.starts_with('-');
        width(held) != width(operand)
            || is_signed && is_misjudged(comparison, held, forms::number(held), Some(bound))
    })?;
    Some(format!(
        "`{}` holds numbers in strings, such as {}, which are ordered as text, with \"9\" after \
         \"10\"; list the values with `in [ ]`, or match their digits with `~`",
        field.path,
        shown(example),
    ))
}

fn versions(field: &Field, comparison: &Comparison, operand: &str) -> Option<String> {
    let bound = forms::version(operand)?;
    // `1.10` may as well be a decimal.
    let example = field.strings().filter(|held| !forms::is_number(held)).find(|held| {
        forms::version(held).is_some_and(|parts| is_misjudged(comparison, held, &parts, &bound))
    })?;
    Some(format!(
        "`{}` is ordered as text, which puts {} on the wrong side of {}; \
         list the values with `in [ ]`, or match them with `sw` or `~`",
        field.path,
        shown(example),
        shown(operand),
    ))
}
