//! From tokens to a tree.

use super::object::first_repeat;
use super::reader::{Reader, expect_end};
use super::{Dialect, Number, SyntaxCause, SyntaxError, Token, Value, string};
use crate::text::Text;

/// A text that has come this far is measured before any more of it is built.
const MANY_TOKENS: usize = 1 << 20;

enum Unfinished {
    Array(Vec<Value>),
    Object { names: Vec<Text>, name_offsets: Vec<usize>, values: Vec<Value> },
}

/// Parses a text that holds one value and nothing else.
pub(crate) fn whole(text: &[u8], dialect: Dialect) -> Result<Value, SyntaxError> {
    let (value, end) = value_at(text, 0, dialect)?;
    expect_end(text, end)?;
    Ok(value)
}

/// Parses the value at `at`, and returns it with the offset after it.
pub(crate) fn value_at(
    text: &[u8],
    at: usize,
    dialect: Dialect,
) -> Result<(Value, usize), SyntaxError> {
    let mut reader = Reader::new(dialect, at);
    let mut open = Vec::new();
    let mut outermost = Value::Null;
    let mut tokens = 0;
    while let Some((token, span)) = reader.next(text)? {
        tokens += 1;
        if tokens == MANY_TOKENS {
            check_size(text, at, dialect)?;
        }
        let value = match token {
            Token::ArrayStart => {
                open.push(Unfinished::Array(Vec::new()));
                continue;
            }
            Token::ObjectStart => {
                open.push(Unfinished::Object {
                    names: Vec::new(),
                    name_offsets: Vec::new(),
                    values: Vec::new(),
                });
                continue;
            }
            Token::Name => {
                if let Some(Unfinished::Object { names, name_offsets, .. }) = open.last_mut() {
                    name_offsets.push(span.start);
                    names.push(string::read(&text[span]));
                }
                continue;
            }
            Token::ArrayEnd | Token::ObjectEnd => {
                finish(open.pop().expect("the reader pairs brackets"), dialect)?
            }
            Token::String => Value::String(string::read(&text[span])),
            Token::Number => Value::Number(Number::from_token(&text[span])),
            Token::Bool(truth) => Value::Bool(truth),
            Token::Null => Value::Null,
        };
        match open.last_mut() {
            Some(Unfinished::Array(values) | Unfinished::Object { values, .. }) => {
                values.push(value)
            }
            None => outermost = value,
        }
    }
    Ok((outermost, reader.offset()))
}

fn check_size(text: &[u8], at: usize, dialect: Dialect) -> Result<(), SyntaxError> {
    let (mut reader, mut parts) = (Reader::new(dialect, at), 0);
    while let Some((token, span)) = reader.next(text)? {
        parts += usize::from(!matches!(token, Token::ArrayEnd | Token::ObjectEnd));
        if parts > dialect.most_parts() {
            return Err(SyntaxCause::TooManyParts(dialect).at(span.start));
        }
    }
    Ok(())
}

fn finish(container: Unfinished, dialect: Dialect) -> Result<Value, SyntaxError> {
    match container {
        Unfinished::Array(values) => Ok(Value::Array(values)),
        Unfinished::Object { names, name_offsets, values } => {
            if dialect == Dialect::Filter
                && let Some(repeat) = first_repeat(&names, |name| name)
            {
                return Err(SyntaxCause::RepeatedName.at(name_offsets[repeat]));
            }
            Ok(Value::Object(names.into_iter().zip(values).collect()))
        }
    }
}
