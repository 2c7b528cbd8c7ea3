//! A time that is compared as text with times that are spelled another way.

use std::cmp::Ordering;

use super::Slip;
use super::field::{Field, shown};
use super::forms::{self, shape, split_zone};
use crate::filter::{Reading, Test};
use crate::json::Value;
use crate::time::{Clock, Period, Relation};

pub(super) fn slip(field: &Field) -> Option<Slip> {
    let mut operands = field.operands().filter(|&(test, operand)| match test {
        Test::Compare(_) => {
            operand.contains(|it: char| it.is_ascii_digit()) || is_relative(operand)
        }
        Test::Substring(parts) => parts.start.is_some() && forms::is_sortable_time(operand),
        _ => forms::is_sortable_time(operand),
    });
    operands.find_map(|(test, operand)| {
        let is_date = forms::is_sortable_time(operand);
        let times = field.mostly(|held| forms::is_time(held) || is_date && forms::is_stamp(held));
        let example = *times.first()?;
        if !times.iter().any(|held| is_alike(operand, held)) {
            return Some(misspelled(field, test, operand, example));
        }
        whole_period(field, test, operand, &times).or_else(|| {
            let misjudged = times.iter().find(|held| is_misjudged(test, operand, held))?;
            Some(misspelled(field, test, operand, misjudged))
        })
    })
}

fn is_relative(operand: &str) -> bool {
    ["now", "today", "yesterday"].iter().any(|word| word.eq_ignore_ascii_case(operand))
}

/// Whether they differ at most in how precise they are, and in whether they have a zone.
fn is_alike(operand: &str, held: &str) -> bool {
    let [(ours, our_zone), (theirs, their_zone)] = [operand, held].map(split_zone);
    let (ours, theirs) = (shape(ours), shape(theirs));
    !is_relative(operand)
        && (ours.starts_with(&theirs) || theirs.starts_with(&ours))
        && (our_zone.is_none() || their_zone.is_none() || our_zone == their_zone)
}

/// A zone after fewer digits is compared with the other's digits, as in `:47Z` and `:47.5Z`.
fn is_misjudged(test: &Test, operand: &str, held: &str) -> bool {
    let [(ours, our_zone), (theirs, _)] = [operand, held].map(split_zone);
    let width = ours.len().max(theirs.len());
    let digits =
        |clock: &str| format!("{:0<width$}", clock.replace(|it: char| !it.is_ascii_digit(), ""));
    let order = digits(theirs).cmp(&digits(ours));
    let by_time = match test {
        _ if !forms::is_sortable_time(held) || !is_alike(operand, held) => return false,
        Test::Compare(comparison) if our_zone.is_some() => comparison.accepts(order),
        Test::Equals(..) => order == Ordering::Equal,
        _ => return false,
    };
    test.holds(&Value::from(held), Reading::Exact) != Ok(by_time)
}

/// The advice to test by time, if `test` orders by a time and `example` is one.
pub(super) fn by_time(
    field: &Field,
    test: &Test,
    operand: &str,
    example: &Value,
) -> Option<String> {
    let Test::Compare(comparison) = test else { return None };
    let clock = Clock::new();
    Period::parse(operand, &clock).ok().and(clock.read(example))?;
    let relation = match (comparison.side.is_gt(), comparison.allow_equal) {
        (true, true) => Relation::Since,
        (true, false) => Relation::After,
        (false, true) => Relation::Until,
        (false, false) => Relation::Before,
    };
    Some(field.rewrite(test, format_args!("{} {}", relation.name(), shown(operand))))
}

fn misspelled(field: &Field, test: &Test, operand: &str, example: &str) -> Slip {
    let by_time = by_time(field, test, operand, &example.into());
    let advice = if let Some(advice) = &by_time {
        advice
    } else if example.starts_with(|it: char| it.is_ascii_digit())
        && !forms::ends_date_in_year(example)
    {
        "write the time as the records do, in their zone"
    } else {
        "these do not sort by time at all, so pick a day or an hour with `co` or `~`"
    };
    let (path, example, operand) = (field.path, shown(example), shown(operand));
    let message = format!(
        "`{path}` holds times such as {example}, which are compared as text, and {operand} is \
         another spelling; {advice}"
    );
    Slip::new(field, message)
}

/// A day or a minute is said to equal a time.
fn whole_period(field: &Field, test: &Test, operand: &str, times: &[&str]) -> Option<Slip> {
    let period = split_zone(operand).0;
    let is_finer = |held: &&str| split_zone(held).0.len() > period.len();
    if !matches!(test, Test::Equals(..))
        || period.matches(':').count() > 1
        || !times.iter().all(is_finer)
    {
        return None;
    }
    let (path, example, period) = (field.path, shown(times[0]), shown(period));
    let advice = field.rewrite(test, format_args!("sw {period}"));
    let message =
        format!("`{path}` holds times such as {example}, which never equal {period}; {advice}");
    Some(Slip::new(field, message))
}
