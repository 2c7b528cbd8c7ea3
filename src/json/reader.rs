//! JSON's grammar, as a pull parser over one value.

use std::ops::Range;

use super::token::{self, Dialect, Token};
use super::{MAX_DEPTH, SyntaxCause, SyntaxError};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expect {
    Value,
    ValueOrEnd,
    Name,
    NameOrEnd,
    Colon,
    CommaOrEnd,
}

/// Reads the tokens of one value. After an error that [is cut short](SyntaxError::is_cut_short),
/// it can be called again with a longer text.
pub(crate) struct Reader {
    dialect: Dialect,
    at: usize,
    bookmark: usize,
    expect: Expect,
    /// The bracket that will close each open container.
    closers: Vec<u8>,
    may_grow: bool,
}

impl Reader {
    pub(crate) fn new(dialect: Dialect, at: usize) -> Reader {
        Reader {
            dialect,
            at,
            bookmark: 0,
            expect: Expect::Value,
            closers: Vec::new(),
            may_grow: false,
        }
    }

    /// Says whether the text may go on, in which case a number at its end is not yet whole.
    pub(crate) fn set_may_grow(&mut self, may_grow: bool) {
        self.may_grow = may_grow;
    }

    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    pub(crate) fn depth(&self) -> usize {
        self.closers.len()
    }

    /// Reads to the end of the value, and returns the offset after it.
    pub(crate) fn finish(&mut self, text: &[u8]) -> Result<usize, SyntaxError> {
        while self.next(text)?.is_some() {}
        Ok(self.at)
    }

    /// The next token, or `None` once the value is whole.
    pub(crate) fn next(
        &mut self,
        text: &[u8],
    ) -> Result<Option<(Token, Range<usize>)>, SyntaxError> {
        loop {
            let closer = self.closers.last().copied();
            if closer.is_none() && self.expect == Expect::CommaOrEnd {
                return Ok(None);
            }
            let byte = self.next_visible_byte(text)?;
            let start = self.at;
            let closes = Some(byte) == closer;
            let token = match (self.expect, byte) {
                (Expect::Colon, b':') => {
                    self.step(Expect::Value);
                    continue;
                }
                (Expect::Colon, _) => return Err(SyntaxCause::ExpectedColon.at(start)),
                (Expect::CommaOrEnd, b',') => {
                    self.step(if closer == Some(b'}') { Expect::Name } else { Expect::Value });
                    continue;
                }
                (Expect::CommaOrEnd | Expect::NameOrEnd | Expect::ValueOrEnd, _) if closes => {
                    self.closers.pop();
                    self.step(Expect::CommaOrEnd);
                    if byte == b'}' { Token::ObjectEnd } else { Token::ArrayEnd }
                }
                (Expect::CommaOrEnd, _) => {
                    return Err(
                        SyntaxCause::ExpectedCommaOr(closer.unwrap_or(b'}').into()).at(start)
                    );
                }
                (Expect::Name, b'}') | (Expect::Value, b']') if closes => {
                    return Err(SyntaxCause::TrailingComma(byte.into()).at(start));
                }
                (_, b'\'') => return Err(SyntaxCause::SingleQuotes.at(start)),
                (Expect::Name | Expect::NameOrEnd, b'"') => {
                    self.at = token::string_end(text, start, &mut self.bookmark)?;
                    self.expect = Expect::Colon;
                    Token::Name
                }
                (Expect::Name | Expect::NameOrEnd, _) => {
                    return Err(SyntaxCause::ExpectedName.at(start));
                }
                (_, b'{') => self.open(b'}', Expect::NameOrEnd).map(|()| Token::ObjectStart)?,
                (_, b'[') => self.open(b']', Expect::ValueOrEnd).map(|()| Token::ArrayStart)?,
                _ => self.scalar(text)?,
            };
            return Ok(Some((token, start..self.at)));
        }
    }

    fn next_visible_byte(&mut self, text: &[u8]) -> Result<u8, SyntaxError> {
        loop {
            match *text.get(self.at).ok_or(SyntaxCause::Cut.at(text.len()))? {
                b' ' | b'\t' | b'\n' | b'\r' => self.at += 1,
                byte @ (b'#' | b'/') => {
                    match token::comment_end(text, self.at, self.may_grow, &mut self.bookmark)? {
                        Some(end) => self.at = end,
                        None => return Ok(byte),
                    }
                }
                byte => return Ok(byte),
            }
        }
    }

    fn step(&mut self, expect: Expect) {
        self.at += 1;
        self.expect = expect;
    }

    fn open(&mut self, closer: u8, expect: Expect) -> Result<(), SyntaxError> {
        if self.closers.len() == MAX_DEPTH {
            return Err(SyntaxCause::TooDeep.at(self.at));
        }
        self.closers.push(closer);
        self.step(expect);
        Ok(())
    }

    fn scalar(&mut self, text: &[u8]) -> Result<Token, SyntaxError> {
        let (token, end) = if text[self.at] == b'"' {
            (Token::String, token::string_end(text, self.at, &mut self.bookmark)?)
        } else {
            let end = token::word_end(text, self.at.max(self.bookmark));
            if end == text.len() && self.may_grow {
                self.bookmark = end;
                return Err(SyntaxCause::Cut.at(end));
            }
            let word = &text[self.at..end];
            match token::classify_word(word, self.dialect) {
                Ok(token) => (token, end),
                Err(SyntaxCause::BadNumber | SyntaxCause::ExpectedValue)
                    if end == text.len() && self.depth() > 0 && token::begins_word(word) =>
                {
                    return Err(SyntaxCause::Cut.at(end));
                }
                Err(cause) => return Err(cause.at(self.at)),
            }
        };
        self.at = end;
        self.expect = Expect::CommaOrEnd;
        Ok(token)
    }
}

/// Checks the value at `at` without building it, and returns the offset after it.
pub(crate) fn value_end(text: &[u8], at: usize) -> Result<usize, SyntaxError> {
    Reader::new(Dialect::Record, at).finish(text)
}

/// Checks that only white space and comments follow `at`.
pub(crate) fn expect_end(text: &[u8], at: usize) -> Result<(), SyntaxError> {
    let end = token::skip_blank(text, at);
    match &text[end..] {
        [] => Ok(()),
        [b'/', b'*', ..] => Err(SyntaxCause::CutComment.at(text.len())),
        _ => Err(SyntaxCause::TrailingText.at(end)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_growing_text_reads_like_a_whole_one() {
        let texts = [
            r#"{"a\u00e9\\":[1.5e+3,true,-Infinity] /* **/ , // x"#.to_owned() + "\n\"b\":{}}",
            r#"{"a":tru e}"#.to_owned(),
            r#"["\u12x4"]"#.to_owned(),
            "[1 / 2]".to_owned(),
        ];
        for text in texts.iter().map(String::as_bytes) {
            let mut reader = Reader::new(Dialect::Record, 0);
            reader.set_may_grow(true);
            let outcome = (0..=text.len())
                .map(|length| reader.finish(&text[..length]))
                .find(|outcome| !outcome.is_err_and(|error| error.is_cut_short()));
            assert_eq!(outcome, Some(value_end(text, 0)));
        }
    }

    #[test]
    fn every_prefix_of_an_object_is_cut_short() {
        let text = br#"{"a":[-1.5e+3,true,null,NaN,"\u00e9\n"],"b":{}}"#;
        for length in 0..text.len() {
            let error = value_end(&text[..length], 0).unwrap_err();
            assert!(error.is_cut_short() && error.offset == length, "{length}: {error}");
        }
    }
}
