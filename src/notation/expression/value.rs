//! What stands after an operator: a value, a string, a list or a file of values.

use super::cursor::Cursor;
use super::files::Comments;
use super::pair;
use super::size::Size;
use crate::filter::{FilterError, network};
use crate::json::{Dialect, SyntaxCause, SyntaxError, Value, parse};
use crate::notation::parser::ReadFile;
use crate::text::Text;

pub(super) const QUOTE_IT: &str = "a value that holds spaces or any of ( ) [ ] , needs quotes";

pub(super) fn value(cursor: &mut Cursor) -> Result<Value, FilterError> {
    cursor.skip_space();
    if cursor.rest().starts_with('[') {
        let help = "this is read as a JSON array; quote it to mean text, or use `in` for a choice";
        return cursor.json().map_err(|error| error.with_help(Some(help)));
    }
    if cursor.rest().starts_with('{') {
        return cursor.json();
    }
    match cursor.quoted()? {
        Some(text) => Ok(Value::String(text)),
        None => bare_word(cursor, "a value").map(word_value),
    }
}

pub(super) fn string(cursor: &mut Cursor, wanted: &str) -> Result<Text, FilterError> {
    cursor.skip_space();
    match cursor.quoted()? {
        Some(text) => Ok(text),
        None => bare_word(cursor, wanted).map(Text::from),
    }
}

fn bare_word<'a>(cursor: &mut Cursor<'a>, wanted: &str) -> Result<&'a str, FilterError> {
    let rest = cursor.rest();
    let ends_word = |&(at, character): &(usize, char)| match character {
        '(' | ')' | '[' | ']' | ',' => true,
        '&' | '|' => rest[at + 1..].starts_with(character),
        _ => character.is_whitespace(),
    };
    let word = &rest[..rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at)];
    if word.is_empty() {
        return Err(cursor
            .expected(wanted)
            .with_help(cursor.rest().starts_with(['(', '[']).then_some(QUOTE_IT)));
    }
    cursor.at += word.len();
    Ok(word)
}

fn word_value(word: &str) -> Value {
    match word {
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        "null" => Value::Null,
        _ => word.parse().map_or_else(|_| word.into(), Value::Number),
    }
}

pub(super) fn list(
    cursor: &mut Cursor,
    read_file: Option<&ReadFile>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Value>, FilterError> {
    let sized = |value: Value| {
        let parts = value.parts();
        (value, parts)
    };
    if cursor.eat("@") {
        let placed = |error: SyntaxError| (error.offset, FilterError::new(error));
        let (start, mut comments) = (cursor.at, Comments::default());
        let values = file(cursor, read_file, |line| {
            let value = line_value(line).map_err(placed)?;
            comments.add(line, &value);
            Ok(Some(sized(value)))
        })?;
        warnings.extend(comments.warning(cursor.text[start..cursor.at].trim()));
        return Ok(values);
    }
    if !cursor.eat("[") {
        return Err(cursor
            .expected("a list in `[ ]` or `@FILE`")
            .with_help(help_for_list(*cursor)));
    }
    bracketed(cursor, |cursor| value(cursor).map(sized))
}

fn help_for_list(mut cursor: Cursor) -> Option<String> {
    let operand = string(&mut cursor, "").ok()?.to_string();
    Some(match network(&operand) {
        Some(_) if operand.contains('/') => format!("test a network with `within {operand}`"),
        _ => "write `a in [1, 2]` for a choice, `tags = x` for an element of an array, or \
              `a co x` for part of a string"
            .to_owned(),
    })
}

/// The items after a `[`. `read` gives each with its [size](Size).
pub(super) fn bracketed<T>(
    cursor: &mut Cursor,
    read: impl Fn(&mut Cursor) -> Result<(T, usize), FilterError>,
) -> Result<Vec<T>, FilterError> {
    let (mut items, mut size) = (Vec::new(), Size::default());
    while !cursor.eat("]") {
        if !items.is_empty() && !cursor.eat(",") {
            return Err(pair::misplaced(cursor).unwrap_or_else(|| cursor.expected("`,` or `]`")));
        }
        let (item, parts) = read(cursor)?;
        size.add(parts)?;
        items.push(item);
    }
    Ok(items)
}

/// The items of the file that is named after an `@`. `read` gives that of a line with its size, or
/// an error with its offset.
pub(super) fn file<T>(
    cursor: &mut Cursor,
    read_file: Option<&ReadFile>,
    mut read: impl FnMut(&str) -> Result<Option<(T, usize)>, (usize, FilterError)>,
) -> Result<Vec<T>, FilterError> {
    let start = cursor.at - 1;
    let name = string(cursor, "a file name")?.to_string();
    let failure = |cause: String| FilterError::new(cause).at(start..cursor.at);
    let open = read_file.ok_or_else(|| failure("this filter may not name files".to_owned()))?;
    let text = open(&name).map_err(|error| failure(format!("cannot read {name}: {error}")))?;
    let too_many = |error: FilterError| failure(format!("{name}: {error}"));
    let count = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).count();
    let mut size = Size::default();
    size.add(count).map_err(too_many)?;
    let mut items = Vec::with_capacity(count);
    for (index, line) in text.lines().enumerate() {
        for part in line.split('\r').map(str::trim).filter(|part| !part.is_empty()) {
            let item = read(part).map_err(|(offset, error)| {
                let column = part.as_ptr().addr() - line.as_ptr().addr() + offset + 1;
                failure(format!("{name}:{}:{column}: {error}", index + 1)).with_help(error.help())
            })?;
            if let Some((item, parts)) = item {
                size.add(parts - 1).map_err(too_many)?;
                items.push(item);
            }
        }
    }
    Ok(items)
}

/// A line that opens with a bracket need not be JSON: `[INFO]` is a string.
fn line_value(line: &str) -> Result<Value, SyntaxError> {
    let json = || parse::whole(line.as_bytes(), Dialect::Filter);
    match line.as_bytes()[0] {
        b'"' => json(),
        b'[' | b'{' => json().or_else(|error| match error.cause {
            SyntaxCause::TooManyParts(_) => Err(error),
            _ => Ok(line.into()),
        }),
        _ => Ok(word_value(line)),
    }
}
