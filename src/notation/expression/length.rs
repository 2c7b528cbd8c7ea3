//! `len(a) > 2`.

use super::cursor::Cursor;
use super::operator::{self, Condition};
use super::{own, path};
use crate::filter::{FilterError, Route, Test, Tree};
use crate::json::Value;
use crate::logger::Own;
use crate::notation::Parser;
use crate::text::Case;

pub(super) fn is_next(mut cursor: Cursor) -> bool {
    cursor.eat("len") && cursor.eat("(")
}

/// Reads the test that [is next](is_next).
pub(super) fn test(
    cursor: &mut Cursor,
    options: Parser,
    is_in_brackets: bool,
    warnings: &mut Vec<String>,
) -> Result<Tree, FilterError> {
    let start = cursor.at;
    _ = cursor.eat("len") && cursor.eat("(");
    cursor.skip_space();
    let own =
        cursor.rest().starts_with('%').then(|| own::name(cursor, is_in_brackets)).transpose()?;
    let path = own.map_or_else(|| path::read(cursor), |own| Ok(Route::from(own.name())))?;
    if own.is_some_and(|own| own != Own::Message) {
        return Err(FilterError::new("a time or a level has no length").at(start..cursor.at));
    } else if !cursor.eat(")") {
        return Err(cursor.expected("`)`"));
    }
    cursor.skip_space();
    let (operator, options) = (cursor.at, options.case(Case::Ignore));
    let (test, is_negated) = match operator::read(&path, cursor, options, warnings)? {
        (Condition::One(test), is_negated) if compares_numbers(&test) => (test, is_negated),
        _ => {
            return Err(FilterError::new("a length can be compared only with a number")
                .at(operator..cursor.at)
                .with_help(Some("`len( )` takes = != < <= > >= and in, as in `len(tags) > 2`")));
        }
    };
    let test = Test::Length(Box::new(test));
    let tree = match own {
        Some(own) => own::tree(own, test, options)?,
        None => Tree::field(path, test)?,
    };
    operator::negated_if(is_negated, tree)
}

fn compares_numbers(test: &Test) -> bool {
    matches!(test, Test::Equals(..) | Test::EqualsAny(..) | Test::Compare(_))
        && test.values().iter().all(|value| matches!(value, Value::Number(_)))
}
