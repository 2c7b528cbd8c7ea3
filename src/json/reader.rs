//! A pull parser over one value.

use std::ops::Range;

use super::grammar::{Expect, Grammar};
use super::token::{self, Dialect, Token};
use super::{SyntaxCause, SyntaxError};

/// Reads the tokens of one value. After an error that [is cut short](SyntaxError::is_cut_short),
/// it can be called again with a longer text.
pub(crate) struct Reader {
    dialect: Dialect,
    at: usize,
    bookmark: usize,
    pub(crate) grammar: Grammar,
    may_grow: bool,
}

impl Reader {
    pub(crate) fn new(dialect: Dialect, at: usize) -> Reader {
        Reader { dialect, at, bookmark: 0, grammar: Grammar::START, may_grow: false }
    }

    /// Says whether the text may go on, in which case a number at its end is not yet whole.
    pub(crate) fn set_may_grow(&mut self, may_grow: bool) {
        self.may_grow = may_grow;
    }

    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    pub(crate) fn depth(&self) -> usize {
        self.grammar.depth()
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
        while !self.grammar.is_whole() {
            let start = self.at;
            if let Some(token) = self.take(text)? {
                return Ok(Some((token, start..self.at)));
            }
        }
        Ok(None)
    }

    /// Takes one token, or gives `None` for a comma, a colon, a comment or a byte of white space.
    /// After an error nothing has been taken.
    #[inline]
    pub(crate) fn take(&mut self, text: &[u8]) -> Result<Option<Token>, SyntaxError> {
        let start = self.at;
        let byte = *text.get(start).ok_or(SyntaxCause::Cut.at(text.len()))?;
        let closer = self.grammar.closer();
        let token = match (self.grammar.expect, byte) {
            (expect, b' ' | b'\t' | b'\n' | b'\r') => return Ok(self.punctuation(expect)),
            (_, b'#' | b'/')
                if let Some(end) =
                    token::comment_end(text, start, self.may_grow, &mut self.bookmark)? =>
            {
                self.at = end;
                return Ok(None);
            }
            (Expect::Colon, b':') => return Ok(self.punctuation(Expect::Value)),
            (Expect::Colon, _) => return Err(SyntaxCause::ExpectedColon.at(start)),
            (Expect::CommaOrEnd, b',') => {
                let expect = if closer == Some(b'}') { Expect::Name } else { Expect::Value };
                return Ok(self.punctuation(expect));
            }
            (Expect::CommaOrEnd | Expect::NameOrEnd | Expect::ValueOrEnd, _)
                if Some(byte) == closer =>
            {
                self.grammar.close();
                self.at += 1;
                if byte == b'}' { Token::ObjectEnd } else { Token::ArrayEnd }
            }
            (Expect::CommaOrEnd, _) => {
                return Err(SyntaxCause::ExpectedCommaOr(closer.unwrap_or(b'}').into()).at(start));
            }
            (Expect::Name, b'}') | (Expect::Value, b']') if Some(byte) == closer => {
                return Err(SyntaxCause::TrailingComma(byte.into()).at(start));
            }
            (_, b'\'') => return Err(SyntaxCause::SingleQuotes.at(start)),
            (Expect::Name | Expect::NameOrEnd, b'"') => {
                self.at = token::string_rest(text, start + 1, &mut self.bookmark)?;
                self.grammar.expect = Expect::Colon;
                Token::Name
            }
            (Expect::Name | Expect::NameOrEnd, _) => {
                return Err(SyntaxCause::ExpectedName.at(start));
            }
            (_, b'{' | b'[') => {
                if !self.grammar.open(byte == b'{') {
                    return Err(SyntaxCause::TooDeep.at(start));
                }
                self.at += 1;
                if byte == b'{' { Token::ObjectStart } else { Token::ArrayStart }
            }
            _ => self.scalar(text)?,
        };
        Ok(Some(token))
    }

    fn punctuation(&mut self, then: Expect) -> Option<Token> {
        self.at += 1;
        self.grammar.expect = then;
        None
    }

    fn scalar(&mut self, text: &[u8]) -> Result<Token, SyntaxError> {
        let (token, end) = if text[self.at] == b'"' {
            (Token::String, token::string_rest(text, self.at + 1, &mut self.bookmark)?)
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
        self.grammar.pass_value();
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
