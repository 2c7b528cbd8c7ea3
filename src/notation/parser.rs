//! Tells the three notations apart.

use std::path::Path;
use std::str::FromStr;
use std::{fmt, io};

use super::expression::{self, Expression};
use super::{Attribute, ldap};
use crate::filter::{Filter, FilterError, Query};
use crate::text::Case;
use crate::time::Clock;

pub(super) type ReadFile<'a> = dyn Fn(&str) -> io::Result<String> + Sync + 'a;

/// Reads a filter in any notation, with choices that [`str::parse`] does not offer.
///
/// ```
/// use jsonfilter::filters::Parser;
///
/// let read = |_name: &str| Ok("7\nseven\n".to_owned());
/// let parsed = Parser::new().value_files(&read).parse("id in @ids.txt")?;
/// assert_eq!(parsed.filter.to_expression(), r#"id in [7, "seven"]"#);
/// # Ok::<(), jsonfilter::filters::FilterError>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Parser<'a> {
    pub(super) case: Case,
    pub(super) clock: Option<&'a Clock>,
    pub(super) read_file: Option<&'a ReadFile<'a>>,
    pub(super) is_file: Option<fn(&str) -> bool>,
    pub(super) folder: Option<&'a Path>,
}

/// A filter, and what else its text said.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedFilter {
    /// The filter.
    pub filter: Filter,
    /// The attribute that it was for, if it was in LDAP form.
    pub attribute: Option<Attribute>,
    /// Spellings that are valid but were probably not meant, such as `a => 1`.
    pub warnings: Vec<String>,
    /// Whether it has `case-sensitive( )`, and so mixes the two rules on purpose.
    #[doc(hidden)]
    pub sets_case: bool,
}

/// A query, and what else its text said.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedQuery {
    /// The query.
    pub query: Query,
    /// The attribute that it was for, if it was in LDAP form.
    pub attribute: Option<Attribute>,
    /// Spellings that are valid but were probably not meant, such as `a = "x" or "y"`.
    pub warnings: Vec<String>,
    /// The unquoted word that was all of it, which may be what a shell left of something longer.
    pub word: Option<String>,
    /// Whether it has `case-sensitive( )`, and so mixes the two rules on purpose.
    #[doc(hidden)]
    pub sets_case: bool,
}

impl<'a> Parser<'a> {
    /// A parser that ignores case and opens no files.
    pub fn new() -> Parser<'a> {
        Parser::default()
    }

    /// Sets the case rule for a short expression's string tests. It does not reach patterns or
    /// filters written as JSON.
    pub fn case(self, case: Case) -> Parser<'a> {
        Parser { case, ..self }
    }

    /// Sets how a query's times are read, both its own and those of the records.
    pub fn clock(self, clock: &'a Clock) -> Parser<'a> {
        Parser { clock: Some(clock), ..self }
    }

    /// Allows `@FILE` after `in`, `any`, `all` and `within`, with `read` to turn the name into the file's text.
    pub fn value_files(self, read: &'a (dyn Fn(&str) -> io::Result<String> + Sync)) -> Parser<'a> {
        Parser { read_file: Some(read), ..self }
    }

    /// Has a warning given for an operand such as `@names.txt` that is taken as text, if `is_file`
    /// says that there is such a file.
    #[doc(hidden)]
    pub fn file_test(self, is_file: fn(&str) -> bool) -> Parser<'a> {
        Parser { is_file: Some(is_file), ..self }
    }

    /// Has that test look in `folder`.
    #[doc(hidden)]
    pub fn file_folder(self, folder: &'a Path) -> Parser<'a> {
        Parser { folder: Some(folder), ..self }
    }

    /// Reads JSON, a short expression or an LDAP extensible-match filter. A local test is an error.
    pub fn parse(&self, text: &str) -> Result<ParsedFilter, FilterError> {
        // JSON needs no case of its own: a JSON filter is also an expression.
        ldap::parse(text).unwrap_or_else(|| {
            let Expression { tree, warnings, first_local, sets_case, .. } =
                expression::parse(text, *self, false)?;
            match first_local {
                Some(span) => Err(expression::refusal(&tree).at(span)),
                None => {
                    Ok(ParsedFilter { filter: Filter(tree), attribute: None, warnings, sets_case })
                }
            }
        })
    }

    /// Reads the same notations, in which an expression may also have local tests.
    pub fn parse_query(&self, text: &str) -> Result<ParsedQuery, FilterError> {
        if let Some(ParsedFilter { filter, attribute, warnings, sets_case }) =
            ldap::parse(text).transpose()?
        {
            return Ok(ParsedQuery {
                query: filter.into(),
                attribute,
                warnings,
                word: None,
                sets_case,
            });
        }
        let Expression { tree, warnings, word, sets_case, .. } =
            expression::parse(text, *self, true)?;
        Ok(ParsedQuery { query: Query(tree), attribute: None, warnings, word, sets_case })
    }
}

impl fmt::Debug for Parser<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("case", &self.case).finish_non_exhaustive()
    }
}

/// Reads any of the three notations.
impl FromStr for Filter {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Filter, FilterError> {
        Parser::new().parse(text).map(|parsed| parsed.filter)
    }
}

/// Reads any of the three notations, with times in UTC.
impl FromStr for Query {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Query, FilterError> {
        Parser::new().parse_query(text).map(|parsed| parsed.query)
    }
}
