//! The operands `any [S, S]` and `all [S, S]`, which stand for a test of each text.

use super::cursor::Cursor;
use super::files::Comments;
use super::size::PARTS_OF_TEST;
use super::value;
use crate::filter::{FilterError, Kind, Route, Tree};
use crate::json::{Dialect, Value, parse};
use crate::notation::Parser;
use crate::text::Text;

/// Each test gets a copy of the path. So many of its bytes weigh as much as a value.
const BYTES_IN_PART: usize = 32;

/// How the tests are joined.
pub(super) type Joint = fn(Vec<Tree>) -> Kind;

/// Takes the operand, if it is next. Without a list after it, `any` or `all` is a text.
pub(super) fn list(
    path: &Route,
    cursor: &mut Cursor,
    options: Parser,
    warnings: &mut Vec<String>,
) -> Result<Option<(Joint, Vec<Text>)>, FilterError> {
    cursor.skip_space();
    let (start, mut after) = (cursor.at, *cursor);
    let is_any = after.eat("any");
    if !is_any && { after }.eat("[") {
        let help = "write `any` or `all` before a list of texts, or quote a text that has brackets";
        return Err(cursor.expected("a string").with_help(Some(help)));
    }
    // `any@example.com` is a text too.
    if !(is_any || after.eat("all")) || after.rest().starts_with('@') {
        return Ok(None);
    }
    let size = PARTS_OF_TEST + path.names().len() + path.joined().len() / BYTES_IN_PART;
    let texts = if after.eat("@") {
        let (name, mut comments) = (after.at, Comments::default());
        let texts = value::file(&mut after, options.read_file, |line| {
            let text = line_text(line)?;
            comments.add(line, &Value::String(text.clone()));
            Ok(Some((text, size)))
        })?;
        warnings.extend(comments.warning(after.text[name..after.at].trim()));
        texts
    } else if after.eat("[") {
        value::bracketed(&mut after, |cursor| Ok((value::string(cursor, "a string")?, size)))?
    } else {
        return Ok(None);
    };
    *cursor = after;
    if texts.is_empty() && !is_any {
        return Err(FilterError::new("`all` needs at least one text").at(start..cursor.at));
    } else if texts.is_empty() {
        let written = &cursor.text[start..cursor.at];
        warnings.push(format!("`{written:.200}` lists no texts, so `{path}` never passes"));
    }
    Ok(Some((if is_any { Kind::Or } else { Kind::And }, texts)))
}

/// The error comes with its offset.
fn line_text(line: &str) -> Result<Text, (usize, FilterError)> {
    match line.starts_with('"').then(|| parse::whole(line.as_bytes(), Dialect::Filter)) {
        Some(Ok(Value::String(text))) => Ok(text),
        Some(Err(error)) => Err((error.offset, FilterError::new(error))),
        _ => Ok(line.into()),
    }
}
