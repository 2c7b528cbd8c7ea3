//! Lists of paths, with commas between them.

use std::str::FromStr;

use super::cursor::Cursor;
use super::{length, own, path};
use crate::filter::{Column, FieldList, Fields, FilterError};

impl FromStr for Fields {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Fields, FilterError> {
        let column = |cursor: &mut Cursor| match cursor.rest().starts_with('%') {
            true => own::column(cursor),
            false => path::read(cursor).map(Column::Path),
        };
        list(text, column).map(Fields)
    }
}

impl FromStr for FieldList {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<FieldList, FilterError> {
        let field = |cursor: &mut Cursor| {
            let (start, route) = (cursor.at, path::read(cursor)?);
            match (route.star, route.names()) {
                (None, _) => Ok(Some(route)),
                (Some(_), []) if route.index_count() == 0 => Ok(None),
                (Some(_), _) => Err(FilterError::new("this path cannot have a `*`")
                    .at(start..cursor.at)
                    .with_help(Some("a `*` by itself stands for the built-in rules"))),
            }
        };
        list(text, field).map(FieldList)
    }
}

fn list<T>(
    text: &str,
    read: impl Fn(&mut Cursor) -> Result<T, FilterError>,
) -> Result<Vec<T>, FilterError> {
    let (mut cursor, mut items) = (Cursor { text, at: 0 }, Vec::new());
    loop {
        cursor.skip_space();
        let start = cursor;
        items.push(read(&mut cursor).map_err(|error| match error.span() {
            Some(span) if span.start == text.len() => {
                FilterError::new("expected a field name, but the list ends here").at(span)
            }
            _ => error,
        })?);
        if cursor.eat(",") {
            continue;
        } else if cursor.rest().is_empty() {
            return Ok(items);
        }
        let index = path::bad_index(cursor);
        let help = match index.as_ref().and_then(FilterError::help) {
            _ if length::is_next(start) => "`len( )` can stand only in a filter",
            Some(_) if start.rest().starts_with('%') => "a name with `%` has no elements to pick",
            Some(help) => help,
            None => "paths have commas between them, and a name with such a character needs quotes",
        };
        return Err(cursor.expected("`.` or `,`").with_help(Some(help)));
    }
}
