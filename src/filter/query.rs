use super::{Filter, FilterError, Kind, LogFields, Reading, TextTest, Tree};
use crate::json::Value;
use crate::pattern::StepLimitError;
use crate::text::{Case, Text};

/// A filter that may also hold *local tests*, which no server knows: a text anywhere, a `*` or
/// an index in a path, a length, another field, a time, a network, or a record's own `%time`,
/// `%level` or `%message`. `docs/queries.md` in the repository defines them.
///
/// Every [`Filter`] converts into one. `Display` writes it as a short expression.
///
/// ```
/// use jsonfilter::{Matcher, Query};
///
/// let query: Query = r#""timeout" and *.ip within 10.0.0.0/8"#.parse()?;
/// let record = br#"{"error":{"text":"Timeout"},"peer":{"ip":"10.0.0.7:443"}}"#;
/// assert!(Matcher::for_query(&query).matches(record)?);
/// assert!(query.to_filter().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Query(pub(crate) Tree);

impl Query {
    /// Some value, at any depth, contains `text`. Names are not searched.
    pub fn text(text: impl Into<Text>, case: Case) -> Query {
        Query(Tree::unchecked(Kind::Text(TextTest { text: text.into().unspelled(), case })))
    }

    /// Every query matches. Like the next two, fails if it would nest more than 1,000 levels deep.
    pub fn and(queries: impl IntoIterator<Item = Query>) -> Result<Query, FilterError> {
        Tree::chain(queries.into_iter().map(|query| query.0).collect(), Kind::And).map(Query)
    }

    /// At least one query matches. Any number of texts are sought in one pass.
    pub fn or(queries: impl IntoIterator<Item = Query>) -> Result<Query, FilterError> {
        Tree::chain(queries.into_iter().map(|query| query.0).collect(), Kind::Or).map(Query)
    }

    /// The query does not match.
    pub fn negate(query: Query) -> Result<Query, FilterError> {
        Tree::new(Kind::Negate(query.0)).map(Query)
    }

    /// The same query, forgiving the case of names, dots for nesting, and strings for numbers and
    /// booleans, and ordering durations such as `900ms` by their length.
    ///
    /// ```
    /// let query: jsonfilter::Query = "http.status >= 500".parse()?;
    /// assert!(query.loose().matches(&r#"{"HTTP.Status":"503"}"#.parse()?)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn loose(mut self) -> Query {
        self.0.set_reading(Reading::Loose);
        self
    }

    /// The same query, finding `%time`, `%level` and `%message` as `fields` say.
    pub fn log_fields(mut self, fields: &LogFields) -> Query {
        self.0.edit_own_tests(|test| {
            let reading = test.fields.reading;
            test.fields = fields.clone();
            test.fields.reading = reading;
        });
        self
    }

    /// Whether it tests `name`, which is `%time`, `%level` or `%message`.
    #[doc(hidden)]
    pub fn tests_own(&self, name: &str) -> bool {
        self.0.own_tests().any(|test| test.own.name() == name)
    }

    /// Whether `value` is an object that this query selects. For JSON text, a
    /// [`Matcher`](crate::Matcher) gives the same answer many times faster.
    pub fn matches(&self, value: &Value) -> Result<bool, StepLimitError> {
        self.0.matches(value)
    }
}

impl From<Filter> for Query {
    fn from(filter: Filter) -> Query {
        Query(filter.0)
    }
}
