//! `%time`, `%level`, `%message` and `%file`.

use super::cursor::{Cursor, is_name_character};
use super::operator;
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
    own.or((name == Column::FILE).then_some(Column::File)).ok_or_else(|| {
        FilterError::new(format!("`{name:.80}` is none of %time, %level, %message and %file"))
            .at(span)
            .with_help(Some(format!("a member's name with a `%` needs quotes: `\"{name:.80}\"`")))
    })
}

/// Reads a test that starts with `%`.
pub(super) fn test(
    cursor: &mut Cursor,
    options: Parser,
    is_in_brackets: bool,
    warnings: &mut Vec<String>,
) -> Result<Tree, FilterError> {
    let start = cursor.at;
    let refusal = |cause: String, help: &str, end| {
        FilterError::new(cause).at(start..end).with_help(Some(help))
    };
    let Column::Own(own) = column(cursor)? else {
        let help = "it is for printing and counting; choose files by their names or with a glob";
        return Err(refusal(format!("a filter cannot test {}", Column::FILE), help, cursor.at));
    };
    if is_in_brackets {
        let cause = format!("{} is the whole record's, so it cannot be in brackets", own.name());
        return Err(refusal(cause, "move the test out, and join it with `and`", cursor.at));
    }
    // A level is known in any case.
    let options = if own == Own::Level { options.case(Case::Ignore) } else { options };
    cursor.skip_space();
    warnings.extend(operator::foreign_symbol(cursor.rest()));
    let (test, is_negated) = operator::read(&Route::from(own.name()), cursor, options, warnings)?;
    if let Some((cause, help)) = misfit(own, &test) {
        return Err(refusal(cause, help, cursor.at));
    }
    let (clock, fields) = (options.clock.cloned().unwrap_or_default(), LogFields::new());
    let tree = Tree::new(Kind::Own(Box::new(OwnTest {
        own,
        test,
        clock,
        fields,
        outer: None,
        runtime_time: None,
    })))?;
    if is_negated { Tree::new(Kind::Negate(tree)) } else { Ok(tree) }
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
