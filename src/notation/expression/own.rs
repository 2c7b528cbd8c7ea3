//! `%time`, `%level`, `%message`, `%file` and `%rule`.

use super::cursor::{Cursor, is_name_character};
use super::operator::{self, Condition};
use crate::filter::{
    Column, FilterError, Kind, LogFields, OwnTest, Route, Scalar, Test, Tree, TypeSet, level_named,
};
use crate::logger::{Level, Own};
use crate::notation::Parser;
use crate::text::Case;

/// Reads the name at the cursor, which starts with `%`.
pub(super) fn column(cursor: &mut Cursor) -> Result<Column, FilterError> {
    let start = cursor.at;
    cursor.at += 1;
    cursor.take_while(is_name_character);
    let (name, span) = (&cursor.text[start..cursor.at], start..cursor.at);
    let own = Own::ALL.into_iter().find(|own| own.name() == name).map(Column::Own);
    let column = match name {
        Column::FILE => Some(Column::File),
        Column::RULE => Some(Column::Rules(name.into())),
        _ => own,
    };
    column.ok_or_else(|| {
        FilterError::new(format!("`{name:.80}` is none of %time, %level, %message and %file"))
            .at(span)
            .with_help(Some(format!("a member's name with a `%` needs quotes: `\"{name:.80}\"`")))
    })
}

/// The same for a name that is to be tested.
pub(super) fn name(cursor: &mut Cursor, is_in_brackets: bool) -> Result<Own, FilterError> {
    let start = cursor.at;
    let (cause, help) = match column(cursor)? {
        Column::Own(own) if !is_in_brackets => return Ok(own),
        Column::Own(own) => (
            format!("{} is the whole record's, so it cannot be in brackets", own.name()),
            "move the test out, and join it with `and`",
        ),
        Column::Rules(_) => (
            format!("a filter cannot test {}", Column::RULE),
            "it is for printing and counting; to try only some rules, load only those",
        ),
        _ => (
            format!("a filter cannot test {}", Column::FILE),
            "it is for printing and counting; choose files by their names or with a glob",
        ),
    };
    Err(FilterError::new(cause).at(start..cursor.at).with_help(Some(help)))
}

/// Reads a test that starts with `%`.
pub(super) fn test(
    cursor: &mut Cursor,
    options: Parser,
    is_in_brackets: bool,
    warnings: &mut Vec<String>,
) -> Result<Tree, FilterError> {
    let start = cursor.at;
    let own = name(cursor, is_in_brackets)?;
    // A level is known in any case.
    let options = if own == Own::Level { options.case(Case::Ignore) } else { options };
    cursor.skip_space();
    warnings.extend(operator::foreign_symbol(cursor.rest()));
    let (condition, is_negated) =
        operator::read(&Route::from(own.name()), cursor, options, warnings)?;
    let refusal = |cause, help| FilterError::new(cause).at(start..cursor.at).with_help(Some(help));
    let checked = |test| match misfit(own, &test) {
        Some((cause, help)) => Err(refusal(cause, help)),
        None => tree(own, test, options),
    };
    let tree = match condition {
        Condition::One(test) => checked(test),
        Condition::Several(joint, tests) => {
            Tree::chain(tests.into_iter().map(checked).collect::<Result<_, _>>()?, joint)
        }
        Condition::WithField(..) => {
            let cause = format!("{} cannot be compared with a field", own.name());
            Err(refusal(cause, "name the field that holds it"))
        }
    };
    operator::negated_if(is_negated, tree?)
}

pub(super) fn tree(own: Own, test: Test, options: Parser) -> Result<Tree, FilterError> {
    let (clock, fields) = (options.clock.cloned().unwrap_or_default(), LogFields::new());
    let test = OwnTest { own, test, clock, fields, outer: None, runtime_time: None };
    Tree::new(Kind::Own(Box::new(test)))
}

/// Why `own` cannot be asked `test`, and what it can be asked.
fn misfit(own: Own, test: &Test) -> Option<(String, &'static str)> {
    let wrong_operator = |help| Some((format!("{} cannot be tested so", own.name()), help));
    match (own, test) {
        (Own::Message, _) | (_, Test::HasType(TypeSet::ALL | TypeSet::PRESENT)) => None,
        (Own::Time, Test::Time(_)) => None,
        (Own::Time, _) => wrong_operator("it takes since, until, after, before and exists"),
        (Own::Level, Test::Equals(..) | Test::EqualsAny(..) | Test::Compare(_)) => {
            let value = test.values().iter().find(|value| level_named(value).is_none())?;
            let written = match Scalar::of(value) {
                Some(scalar) => String::from_utf8_lossy(scalar.text()).into_owned(),
                None => value.to_string(),
            };
            let error = written.parse::<Level>().err()?;
            Some((error.to_string(), "name the level, whatever the logger writes for it"))
        }
        (Own::Level, _) => wrong_operator("it takes = != < <= > >= in and exists"),
    }
}
