//! A whole expression, and the two things that may stand only as that: `*` and an unquoted word.

use std::ops::Range;

use super::cursor::{Cursor, is_word};
use super::grammar;
use crate::filter::{FilterError, Kind, Query, Tree};
use crate::notation::Parser;

pub(in crate::notation) struct Expression {
    pub(in crate::notation) tree: Tree,
    pub(in crate::notation) warnings: Vec<String>,
    /// Where its first local test is, unless that is the word.
    pub(in crate::notation) first_local: Option<Range<usize>>,
    pub(in crate::notation) word: Option<String>,
    pub(in crate::notation) sets_case: bool,
}

/// To a filter, a word is a path that lacks its operator.
pub(in crate::notation) fn parse(
    text: &str,
    options: Parser,
    takes_word: bool,
) -> Result<Expression, FilterError> {
    let mut cursor = Cursor { text, at: 0 };
    cursor.skip_space_and_comments();
    let word = cursor.take_while(|character| !character.is_whitespace());
    cursor.skip_comment_lines();
    let (tree, word) = match word {
        _ if !cursor.rest().is_empty() => return grammar::parse(text, options),
        "*" => (Tree::new(Kind::And(Vec::new()))?, None),
        _ if takes_word && is_word(word) => {
            (Query::text(word, options.case).0, Some(word.to_owned()))
        }
        _ => return grammar::parse(text, options),
    };
    Ok(Expression { tree, warnings: Vec::new(), first_local: None, word, sets_case: false })
}
