//! Advice on `level = warn or error`, where a choice of values was meant.

use super::cursor::{Cursor, is_word};
use super::quoted;
use crate::filter::{FilterError, Kind, Test, Tree};
use crate::json::Value;

/// Mends the help of `error`, if it is about a word at `start` that was meant for a value.
#[cold]
pub(super) fn for_bare_word(
    error: FilterError,
    start: Cursor,
    before: Option<&Tree>,
) -> FilterError {
    let words = bare_alternatives(start);
    match before.filter(|_| !words.is_empty()).and_then(|test| choice(test, false, &words)) {
        Some(choice) => error.with_help(Some(choice)),
        None => error,
    }
}

/// The warning for `level = "warn" or "error"`.
pub(super) fn text_after_equality(alternatives: &[Tree]) -> Option<String> {
    let text = |part: &Tree| match part.kind() {
        Kind::Text(test) => Some(quoted(&test.text).to_string()),
        _ => None,
    };
    let mut runs = alternatives.chunk_by(|_, next| matches!(next.kind(), Kind::Text(_)));
    runs.find_map(|run| {
        let texts: Vec<String> = run[1..].iter().take(10).filter_map(text).collect();
        let first = texts.first()?;
        let choice = choice(&run[0], true, &texts)?;
        Some(format!("`{first:.80}` is sought anywhere in a record; {choice}"))
    })
}

/// What was likely meant, if `test` is an equality and `or` has put `more` values after it.
fn choice(test: &Tree, is_quoted: bool, more: &[String]) -> Option<String> {
    let last = match test.kind() {
        Kind::And(parts) => parts.last()?,
        _ => test,
    };
    let Kind::Field(path, Test::Equals(value, _)) = last.kind() else { return None };
    let first = match value {
        Value::String(text) => {
            let bare = text.as_str().filter(|text| !is_quoted && is_word(text));
            bare.map_or_else(|| value.to_string(), str::to_owned)
        }
        _ if is_quoted => return None,
        _ => value.to_string(),
    };
    Some(format!("a choice is written `{path} in [{first:.80}, {:.200}]`", more.join(", ")))
}

/// The unquoted words at the cursor, if they have only `or` between them and no operator after.
fn bare_alternatives(mut cursor: Cursor) -> Vec<String> {
    let mut words = Vec::new();
    loop {
        cursor.skip_space();
        let word = cursor.take_while(|it| !it.is_whitespace() && !")]&|".contains(it));
        if !is_word(word) || !cursor.is_at_joint() {
            return words;
        }
        words.push(word.to_owned());
        if !(cursor.eat("or") || cursor.eat("||")) {
            return words;
        }
    }
}
