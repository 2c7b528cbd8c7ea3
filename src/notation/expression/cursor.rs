use std::ops::Range;

use crate::filter::FilterError;
use crate::json::{self, Dialect, Value};
use crate::text::Text;

/// A place in an expression. What a word means depends on where it stands, so there is no separate
/// lexer: the grammar asks for what it can use.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    pub(super) fn skip_space_and_comments(&mut self) {
        self.skip_space();
        self.at = json::skip_blank(self.text.as_bytes(), self.at);
    }

    /// Skips comments only if they start a line, since in `a co order #12` none was meant.
    pub(super) fn skip_comment_lines(&mut self) {
        if self.take_while(char::is_whitespace).contains('\n') {
            self.skip_space_and_comments();
        }
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes a symbol, or a whole word in any case, if it comes next after white space.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.skip_space();
        let Some((next, after)) = self.rest().split_at_checked(token.len()) else { return false };
        let runs_on = token.starts_with(char::is_alphabetic)
            && after.starts_with(is_name_character)
            && !after.starts_with('@');
        let found = next.eq_ignore_ascii_case(token) && !runs_on;
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Takes a JSON string or a single-quoted one, if one starts here.
    pub(super) fn quoted(&mut self) -> Result<Option<Text>, FilterError> {
        if let Some(rest) = self.rest().strip_prefix('\'') {
            let unclosed =
                || FilterError::new("this quote is never closed").at(self.at..self.at + 1);
            let (inside, _) = rest.split_once('\'').ok_or_else(unclosed)?;
            self.at += inside.len() + 2;
            return Ok(Some(inside.into()));
        }
        match self.rest().starts_with('"').then(|| self.json()).transpose()? {
            Some(Value::String(text)) => Ok(Some(text)),
            _ => Ok(None),
        }
    }

    pub(super) fn json(&mut self) -> Result<Value, FilterError> {
        let (value, end) = json::parse::value_at(self.text.as_bytes(), self.at, Dialect::Filter)
            .map_err(|error| {
                let help = (error.cause == json::SyntaxCause::BadEscape)
                    .then_some("a 'single-quoted' string needs no escapes");
                FilterError::syntax(error, self.text).with_help(help)
            })?;
        self.at = end;
        Ok(value)
    }

    /// Whether a test may end here.
    pub(super) fn is_at_joint(mut self) -> bool {
        self.skip_comment_lines();
        self.rest().is_empty() || ["and", "or", "&&", "||", ")", "]"].iter().any(|it| self.eat(it))
    }

    /// The next word, or else the next character.
    pub(super) fn next_span(&self) -> Range<usize> {
        let word = { *self }.take_while(is_name_character).len();
        self.at..self.at + word.max(self.rest().chars().next().map_or(0, char::len_utf8))
    }

    pub(super) fn expected(&self, wanted: &str) -> FilterError {
        let span = self.next_span();
        let cause = match &self.text[span.clone()] {
            "" => format!("expected {wanted}, but the filter ends here"),
            found => format!("expected {wanted}, found `{found}`"),
        };
        FilterError::new(cause).at(span)
    }
}

/// Whether `text` needs no quotes to be searched for.
pub(super) fn is_word(text: &str) -> bool {
    let is_special = |it: char| it.is_whitespace() || "()[]{},=<>!~&|\"'".contains(it);
    let opens_comment = ["#", "//", "/*"].iter().any(|mark| text.starts_with(mark));
    !(text.is_empty() || opens_comment || text.contains(is_special))
}

pub(super) fn is_name_character(character: char) -> bool {
    // The marks and joiners that many scripts spell with, and that `is_alphabetic` leaves out.
    let completes_letter = matches!(
        character,
        '\u{300}'..='\u{36F}' // accents
            | '\u{591}'..='\u{109F}' // Hebrew to Myanmar
            | '\u{1780}'..='\u{17DD}' // Khmer
            | '\u{200C}'..='\u{200D}' // joiners
            | '\u{3099}'..='\u{309A}' // kana voicing
    );
    character.is_alphanumeric() || "_-@$:".contains(character) || completes_letter
}
