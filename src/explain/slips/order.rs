//! Strings compared as text, which stand for something with an order of its own.

use super::field::{Field, as_str, shown};
use super::forms::{self, level};
use super::{Remedy, Slip};
use crate::filter::{Comparison, Scalar, Test};
use crate::json::Value;
use crate::logger::Level;
use crate::time::duration;

pub(super) fn slip(field: &Field) -> Option<Slip> {
    field.operands().find_map(|(test, operand)| {
        numbered_levels(field, test, operand).or_else(|| {
            let Test::Compare(comparison) = test else { return None };
            levels(field, test, comparison, operand)
                .or_else(|| amounts(field, operand))
                .or_else(|| numbers(field, comparison, operand))
                .or_else(|| versions(field, comparison, operand))
        })
    })
}

/// The narrowing that `test` seems to be after, if it asks for the worse levels and not the milder.
pub(super) fn by_level(field: &Field, test: &Test) -> Option<Remedy> {
    let mut named = test.values().iter().take(100).filter_map(as_str).filter_map(level);
    let is_negated = field.is_negated(test);
    let mildest = match test {
        Test::Compare(comparison) if comparison.side.is_gt() != is_negated => {
            let bound = named.next()?;
            *Level::ALL
                .iter()
                .find(|it| comparison.accepts(bound.cmp(it).reverse()) != is_negated)?
        }
        Test::Compare(_) => return None,
        _ if is_negated => {
            let worst = named.max().filter(|worst| *worst < Level::Warn)?;
            *Level::ALL.iter().find(|it| **it > worst)?
        }
        _ => named.min().filter(|mildest| *mildest >= Level::Warn)?,
    };
    Some(Remedy::Level(mildest))
}

/// Whether `held` passes as text and fails as the `value` that it stands for, or the reverse.
fn is_misjudged<T: PartialOrd>(comparison: &Comparison, held: &str, value: T, bound: T) -> bool {
    let by_value = value.partial_cmp(&bound).is_some_and(|order| comparison.accepts(order));
    by_value != comparison.holds(Scalar::String(held.as_bytes()))
}

fn numbered_levels(field: &Field, test: &Test, operand: &str) -> Option<Slip> {
    level(operand)?;
    let is_number = |held: &&Value| match held {
        Value::Number(_) => field.is_loose(),
        _ => as_str(held).is_some_and(forms::is_number),
    };
    let example = field.held.first().filter(|_| field.held.iter().all(is_number))?;
    let (path, example) = (field.path, shown(Value::clone(example)));
    let message = format!(
        "`{path}` holds levels by number, such as {example}; list those with `in [ ]`, in quotes"
    );
    Some(Slip::new(field, message).with(by_level(field, test)))
}

fn levels(field: &Field, test: &Test, comparison: &Comparison, operand: &str) -> Option<Slip> {
    let bound = level(operand)?;
    let held = field.mostly(|text| level(text).is_some());
    let is_upper = !held.first()?.contains(char::is_lowercase);
    let mut names: Vec<String> = Vec::new();
    for &rank in Level::ALL.iter().filter(|&rank| comparison.accepts(rank.cmp(&bound))) {
        let count = names.len();
        for &name in held.iter().filter(|name| level(name) == Some(rank)) {
            if !names.iter().any(|known| comparison.case.equal(known.as_bytes(), name.as_bytes())) {
                names.push(name.to_owned());
            }
        }
        // A level that the sample lacks may come under either of its usual names.
        if names.len() == count {
            let spell = |name: &str| if is_upper { name.to_uppercase() } else { name.to_owned() };
            let other = match rank {
                Level::Warn => Some("warning"),
                Level::Critical => Some("fatal"),
                _ => None,
            };
            names.extend([rank.name()].into_iter().chain(other).map(spell));
        }
    }
    let message = format!(
        "`{}` is compared in alphabetical order, where error comes before info and warn; {}",
        field.path,
        field.rewrite(test, format_args!("in [{}]", names.join(", "))),
    );
    Some(Slip::new(field, message).with(by_level(field, test)))
}

fn amounts(field: &Field, operand: &str) -> Option<Slip> {
    let is_gos = |text: &str| duration::of_go(text.as_bytes()).is_some();
    let can_be_loose = is_gos(operand) && !field.mostly(is_gos).is_empty();
    // Unless the reading is loose, a real number is simply of another type.
    let has_no_unit = |held: &&&Value| match held {
        Value::Number(_) => field.is_loose(),
        _ => as_str(held).is_some_and(|text| forms::is_number(text) && !is_gos(text)),
    };
    if (forms::is_duration(operand) || forms::is_size(operand))
        && let Some(number) = field.held.iter().find(has_no_unit)
        && (can_be_loose && field.is_loose() || field.mostly(|it| !forms::is_number(it)).is_empty())
    {
        let (path, number, operand) = (field.path, shown(Value::clone(number)), shown(operand));
        let message = format!(
            "`{path}` holds numbers such as {number}, which have no unit, and are ordered as text \
             beside {operand}; leave the unit out"
        );
        return Some(
            Slip::new(field, message).with((!field.is_loose()).then_some(Remedy::RewriteAndLoose)),
        );
    } else if field.is_loose() && can_be_loose {
        return None;
    }
    let kinds = [("durations", forms::is_duration as fn(&str) -> bool), ("sizes", forms::is_size)];
    let mut kinds = kinds.iter().filter(|(_, is_it)| is_it(operand) || forms::is_number(operand));
    let (kind, example) =
        kinds.find_map(|(kind, is_it)| Some((kind, *field.mostly(is_it).first()?)))?;
    let message = format!(
        "`{}` holds {kind} such as {}, which are ordered as text, with 9 after 10 and no regard \
         for the unit; compare a field that holds a number, or match the digits and unit with `~`",
        field.path,
        shown(example),
    );
    Some(Slip::new(field, message).with(can_be_loose.then_some(Remedy::Loose)))
}

fn numbers(field: &Field, comparison: &Comparison, operand: &str) -> Option<Slip> {
    let bound = forms::number(operand)?;
    let width = |text: &str| text.find('.').unwrap_or(text.len());
    let example = field.mostly(forms::is_number).into_iter().find(|&held| {
        let is_signed = held.starts_with('-') || operand.starts_with('-');
        width(held) != width(operand)
            || is_signed && is_misjudged(comparison, held, forms::number(held), Some(bound))
    })?;
    let message = format!(
        "`{}` holds numbers in strings, such as {}, which are ordered as text, with \"9\" after \
         \"10\"; write {operand:.40} with no quotes",
        field.path,
        shown(example),
    );
    Some(Slip::new(field, message).with((!field.is_loose()).then_some(Remedy::RewriteAndLoose)))
}

fn versions(field: &Field, comparison: &Comparison, operand: &str) -> Option<Slip> {
    let bound = forms::version(operand)?;
    // `1.10` may as well be a decimal.
    let example = field.strings().filter(|held| !forms::is_number(held)).find(|held| {
        forms::version(held).is_some_and(|parts| is_misjudged(comparison, held, &parts, &bound))
    })?;
    let message = format!(
        "`{}` is ordered as text, which puts {} on the wrong side of {}; \
         list the values with `in [ ]`, or match them with `sw` or `~`",
        field.path,
        shown(example),
        shown(operand),
    );
    Some(Slip::new(field, message))
}
