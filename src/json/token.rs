//! The words of JSON. A scan that meets the end of a growing text leaves a bookmark and goes on
//! from there next time, so a huge token that arrives in small pieces still takes linear time.

use memchr::{memchr2, memmem};

use super::{SyntaxCause, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    ObjectStart,
    ObjectEnd,
    ArrayStart,
    ArrayEnd,
    Name,
    String,
    Number,
    Bool(bool),
    Null,
}

/// What is accepted beyond RFC 8259 and comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Nothing.
    Filter,
    /// `NaN`, the infinities and repeated names.
    Record,
}

impl Dialect {
    /// How many names and values a tree may hold, since each takes far more memory than its text.
    pub(crate) const fn most_parts(self) -> usize {
        match self {
            Dialect::Filter => 20_000_000,
            Dialect::Record => 10_000_000,
        }
    }
}

/// The offset after any white space and comments, or that of a comment that never closes.
pub(crate) fn skip_blank(text: &[u8], mut at: usize) -> usize {
    loop {
        match text.get(at) {
            Some(b' ' | b'\t' | b'\n' | b'\r') => at += 1,
            Some(b'#' | b'/') => match comment_end(text, at, false, &mut 0) {
                Ok(Some(end)) => at = end,
                _ => return at,
            },
            _ => return at,
        }
    }
}

/// The end of the comment at `start`, or `None` for a slash that opens none.
pub(crate) fn comment_end(
    text: &[u8],
    start: usize,
    may_grow: bool,
    bookmark: &mut usize,
) -> Result<Option<usize>, SyntaxError> {
    let end = match &text[start..] {
        [b'#', ..] | [b'/', b'/', ..] => {
            let from = start.max(*bookmark);
            let line_end = memchr2(b'\n', b'\r', &text[from..]).map(|found| from + found);
            line_end.or((!may_grow).then_some(text.len()))
        }
        [b'/', b'*', ..] => {
            let from = (start + 2).max(*bookmark);
            memmem::find(&text[from..], b"*/").map(|found| from + found + 2)
        }
        [b'/'] if may_grow => None,
        _ => return Ok(None),
    };
    if end.is_none() {
        *bookmark = text.len() - 1;
        return Err(SyntaxCause::CutComment.at(text.len()));
    }
    Ok(end)
}

/// The offset after the closing quote of the string that goes on at `from`.
pub(crate) fn string_rest(
    text: &[u8],
    from: usize,
    bookmark: &mut usize,
) -> Result<usize, SyntaxError> {
    let mut at = from.max(*bookmark);
    loop {
        at += text[at..]
            .iter()
            .take_while(|&&byte| byte >= b' ' && byte != b'"' && byte != b'\\')
            .count();
        match &text[at..] {
            [b'"', ..] => return Ok(at + 1),
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => at += 2,
            [b'\\', b'u', digits @ ..] if digits.iter().take(4).all(u8::is_ascii_hexdigit) => {
                if digits.len() < 4 {
                    break;
                }
                at += 6;
            }
            [] | [b'\\'] => break,
            [b'\\', ..] => return Err(SyntaxCause::BadEscape.at(at)),
            [b'\n' | b'\r', ..] => return Err(SyntaxCause::LineEndInString.at(at)),
            _ => return Err(SyntaxCause::ControlInString.at(at)),
        }
    }
    *bookmark = at;
    Err(SyntaxCause::CutString.at(text.len()))
}

/// The end of the run of bytes that a number or a literal could be made of.
#[inline]
pub(crate) fn word_end(text: &[u8], from: usize) -> usize {
    from + text[from..].iter().take_while(|&&byte| is_in_word(byte)).count()
}

fn is_in_word(byte: u8) -> bool {
    matches!(byte, b'+' | b'-' | b'.' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z')
}

/// Whether the byte at `at` is part of a record's number or literal, after which a value may end.
pub(crate) fn is_within_valid_word(text: &[u8], at: usize) -> bool {
    let start = at - text[..at].iter().rev().take_while(|&&byte| is_in_word(byte)).count();
    let end = word_end(text, at);
    end > at
        && matches!(text.get(end), Some(b',' | b'}' | b']' | b' ' | b'\t' | b'\n' | b'\r'))
        && classify_word(&text[start..end], Dialect::Record).is_ok()
}

pub(super) fn classify_word(word: &[u8], dialect: Dialect) -> Result<Token, SyntaxCause> {
    match word {
        b"true" => Ok(Token::Bool(true)),
        b"false" => Ok(Token::Bool(false)),
        b"null" => Ok(Token::Null),
        b"NaN" | b"Infinity" | b"-Infinity" => match dialect {
            Dialect::Record => Ok(Token::Number),
            Dialect::Filter => Err(SyntaxCause::NotFinite),
        },
        b"True" => Err(SyntaxCause::PythonWord("true")),
        b"False" => Err(SyntaxCause::PythonWord("false")),
        b"None" => Err(SyntaxCause::PythonWord("null")),
        _ if is_number(word) => Ok(Token::Number),
        [b'0'..=b'9' | b'-' | b'+' | b'.', ..] => Err(SyntaxCause::BadNumber),
        _ => Err(SyntaxCause::ExpectedValue),
    }
}

/// Whether more bytes could turn `word` into a number or a literal.
pub(super) fn begins_word(word: &[u8]) -> bool {
    let literals = ["true", "false", "null", "NaN", "Infinity", "-Infinity"];
    literals.iter().any(|literal| literal.as_bytes().starts_with(word))
        || is_number(&[word, b"0"].concat())
}

pub(crate) fn is_number(word: &[u8]) -> bool {
    fn after_digits(text: &[u8]) -> Option<&[u8]> {
        let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then_some(&text[count..])
    }
    let unsigned = word.strip_prefix(b"-").unwrap_or(word);
    let mut rest = unsigned.strip_prefix(b"0").or_else(|| after_digits(unsigned));
    if let Some([b'.', fraction @ ..]) = rest {
        rest = after_digits(fraction);
    }
    if let Some([b'e' | b'E', b'+' | b'-', exponent @ ..] | [b'e' | b'E', exponent @ ..]) = rest {
        rest = after_digits(exponent);
    }
    rest.is_some_and(<[u8]>::is_empty)
}
