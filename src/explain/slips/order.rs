//! Strings compared as text, which stand for something with an order or a spelling of its own.

use super::Slip;
use super::field::{Field, shown};
use super::forms::{self, LEVELS, level_rank, shape, split_zone};
use crate::filter::{Comparison, Scalar, Test};

pub(super) fn slip(field: &Field) -> Option<Slip> {
    field.operands().find_map(|(test, operand)| match test {
        Test::Compare(comparison) => levels(field, comparison, operand)
            .or_else(|| times(field, operand))
            .or_else(|| amounts(field, operand))
            .or_else(|| numbers(field, comparison, operand))
            .or_else(|| versions(field, comparison, operand)),
        _ if !forms::is_sortable_time(operand) => None,
        Test::Substring(parts) if parts.start.is_none() => None,
        Test::Substring(_) => times(field, operand),
        _ => times(field, operand).or_else(|| whole_day(field, operand)),
    })
}

fn passes_as_text(comparison: &Comparison, text: &str) -> bool {
    comparison.holds(Scalar::String(text.as_bytes()))
}

fn passes_by<T: PartialOrd>(comparison: &Comparison, value: T, bound: T) -> bool {
    value.partial_cmp(&bound) == Some(comparison.side) || comparison.allow_equal && value == bound
}

fn levels(field: &Field, comparison: &Comparison, operand: &str) -> Option<Slip> {
    let bound = level_rank(operand)?;
    let held = field.strings().filter(|text| level_rank(text).is_some());
    if 2 * held.clone().count() <= field.strings().count() {
        return None;
    }
    let ranks = (0..LEVELS.len()).filter(|&rank| passes_by(comparison, rank, bound));
    // A level that the sample lacks may come under either of its usual names.
    let name = |rank| match held.clone().find(|text| level_rank(text) == Some(rank)) {
        Some(own) => own.to_lowercase(),
        None => LEVELS[rank].0.join(", "),
    };
    let (path, names) = (field.path, ranks.map(name).collect::<Vec<_>>().join(", "));
    Some(Slip::new(format!(
        "`{path}` is compared in alphabetical order, where error comes before info and warn; \
         write `{path} in [{names}]`"
    )))
}

fn times(field: &Field, operand: &str) -> Option<Slip> {
    let example = field.first_if_all(forms::is_time)?;
    let is_word =
        ["now", "today", "yesterday"].iter().any(|word| word.eq_ignore_ascii_case(operand));
    let (clock, zone) = split_zone(operand);
    let is_alike = |held: &str| {
        let (own_clock, own_zone) = split_zone(held);
        let (ours, theirs) = (shape(clock), shape(own_clock));
        (ours.starts_with(&theirs) || theirs.starts_with(&ours))
            && (zone.is_none() || own_zone.is_none() || zone == own_zone)
    };
    if !is_word
        && (!operand.contains(|it: char| it.is_ascii_digit()) || field.strings().any(is_alike))
    {
        return None;
    }
    let advice = if forms::is_sortable_time(example) {
        "write the time as the records do, in their zone"
    } else {
        "these do not sort by time at all, so pick a day or an hour with `co` or `~`"
    };
    Some(Slip::new(format!(
        "`{}` holds times such as {}, which are compared as text, and {} is another spelling; {advice}",
        field.path,
        shown(example),
        shown(operand),
    )))
}

/// A date is said to equal a time.
fn whole_day(field: &Field, operand: &str) -> Option<Slip> {
    let length = split_zone(operand).0.len();
    let is_finer = |held: &str| forms::is_sortable_time(held) && split_zone(held).0.len() > length;
    let example = field.first_if_all(is_finer).filter(|_| operand.matches(':').count() < 2)?;
    let (path, example, operand) = (field.path, shown(example), shown(&operand[..length]));
    Some(Slip::new(format!(
        "`{path}` holds times such as {example}, which never equal {operand}; write `{path} sw {operand}`"
    )))
}

fn amounts(field: &Field, operand: &str) -> Option<Slip> {
    let kinds = [("durations", forms::is_duration as fn(&str) -> bool), ("sizes", forms::is_size)];
    let (kind, example) = kinds.into_iter().find_map(|(kind, is_of_kind)| {
        let is_bound = is_of_kind(operand) || forms::number(operand).is_some();
        let count = field.strings().filter(|held| is_of_kind(held)).count();
        let example = field.strings().find(|held| is_of_kind(held))?;
        (is_bound && 2 * count > field.strings().count()).then_some((kind, example))
    })?;
    Some(Slip::new(format!(
        "`{}` holds {kind} such as {}, which are ordered as text, with 9 after 10 and no regard \
         for the unit; compare a field that holds a number, or match the digits and unit with `~`",
        field.path,
        shown(example),
    )))
}

fn numbers(field: &Field, comparison: &Comparison, operand: &str) -> Option<Slip> {
    let bound = forms::number(operand)?;
    field.first_if_all(|held| forms::number(held).is_some())?;
    let width = |text: &str| text.find('.').unwrap_or(text.len());
    let is_negative = |text: &str| text.starts_with('-');
    let is_misjudged = |held: &str| {
        let by_value = forms::number(held).is_some_and(|it| passes_by(comparison, it, bound));
        by_value != passes_as_text(comparison, held)
    };
    let example = field.strings().find(|&held| {
        width(held) != width(operand)
            || (is_negative(held) || is_negative(operand)) && is_misjudged(held)
    })?;
    Some(Slip::new(format!(
        "`{}` holds numbers in strings, such as {}, which are ordered as text, with \"9\" after \
         \"10\"; list the values with `in [ ]`, or match their digits with `matches`",
        field.path,
        shown(example),
    )))
}

fn versions(field: &Field, comparison: &Comparison, operand: &str) -> Option<Slip> {
    let bound = forms::dotted_numbers(operand).filter(|parts| parts.len() > 1)?;
    field.first_if_all(|held| forms::number(held).is_some()).is_none().then_some(())?;
    let example = field.strings().find(|held| {
        forms::dotted_numbers(held).filter(|parts| parts.len() > 1).is_some_and(|parts| {
            passes_by(comparison, &parts, &bound) != passes_as_text(comparison, held)
        })
    })?;
    Some(Slip::new(format!(
        "`{}` is ordered as text, which puts {} on the wrong side of {}; \
         list the values with `in [ ]`, or match them with `sw` or `~`",
        field.path,
        shown(example),
        shown(operand),
    )))
}
