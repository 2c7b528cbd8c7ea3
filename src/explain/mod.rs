//! Why a record matches or does not, why no record did, and what is likely a mistake in a filter.

mod case;
mod highlight;
mod hints;
mod json;
mod lacks;
mod local;
mod missing;
mod own;
mod reason;
mod room;
mod slips;
mod text;
mod trace;
mod tree;
mod zone;

pub use slips::{Remedy, Shapes, Slip};
pub use text::PieceKind;
pub use tree::Explanation;

use crate::filter::{Filter, Kind, Path, Query, Route, Tree};
use crate::json::Value;
use crate::narrow::Narrowing;
use crate::time::Time;

/// Accounts for the verdicts of a [`Matcher`](crate::Matcher) that was made the same way. It works
/// on parsed values, so it is for the records that a person will look at, not for all of them.
///
/// ```
/// use jsonfilter::explanations::Explainer;
/// use jsonfilter::Filter;
///
/// let filter: Filter = "status >= 500".parse()?;
/// let explainer = Explainer::new(&filter);
/// assert_eq!(explainer.highlights(br#"{"status":503}"#), [10..13]);
/// assert_eq!(
///     explainer.hints(&[r#"{"Status":503}"#.parse()?]),
///     ["in the 1 record sampled, there is no field `status`; did you mean `Status`?"]
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Explainer<'a> {
    filter: &'a Tree,
    inside: Option<&'a Route>,
    allow_prefix: bool,
    records: Option<&'a Route>,
    runtime_time: Option<Time>,
    is_rule: bool,
}

impl<'a> Explainer<'a> {
    /// The counterpart of [`Matcher::new`](crate::Matcher::new).
    pub fn new(filter: &'a Filter) -> Explainer<'a> {
        Explainer::of_tree(&filter.0)
    }

    /// The counterpart of [`Matcher::inside`](crate::Matcher::inside).
    pub fn inside(path: &'a Path, filter: &'a Filter) -> Explainer<'a> {
        Explainer { inside: Some(&path.0), ..Explainer::new(filter) }
    }

    /// The counterpart of [`Matcher::for_query`](crate::Matcher::for_query).
    pub fn for_query(query: &'a Query) -> Explainer<'a> {
        Explainer::of_tree(&query.0)
    }

    /// The counterpart of [`Matcher::for_query_inside`](crate::Matcher::for_query_inside).
    pub fn for_query_inside(path: &'a Path, query: &'a Query) -> Explainer<'a> {
        Explainer { inside: Some(&path.0), ..Explainer::for_query(query) }
    }

    /// The counterpart of [`Searcher::allow_prefix`](crate::Searcher::allow_prefix), for the
    /// strings that it looks inside.
    pub fn allow_prefix(self, allow_prefix: bool) -> Explainer<'a> {
        Explainer { allow_prefix, ..self }
    }

    /// The counterpart of [`Searcher::records`](crate::Searcher::records), for its advice.
    pub fn records(self, path: &'a Path) -> Explainer<'a> {
        Explainer { records: Some(&path.0), ..self }
    }

    /// Has it explain a line of a container's log, which the runtime gave this `time`.
    #[doc(hidden)]
    pub fn runtime_time(self, time: Option<Time>) -> Explainer<'a> {
        Explainer { runtime_time: time, ..self }
    }

    /// Has it allow for a filter that is one of a [set](crate::filters::RuleSet), and seldom meant to match.
    #[doc(hidden)]
    pub fn rule(self) -> Explainer<'a> {
        Explainer { is_rule: true, ..self }
    }

    /// Whether a search that is [narrowed](crate::Searcher::narrow) so would consider `record`, or
    /// some object that it looks inside.
    pub fn admits(&self, narrowing: &Narrowing, record: &Value) -> bool {
        narrowing.eligibility_of(record, self.inside, self.allow_prefix).is_admitted()
    }

    fn of_tree(filter: &'a Tree) -> Explainer<'a> {
        Explainer {
            filter,
            inside: None,
            allow_prefix: false,
            records: None,
            runtime_time: None,
            is_rule: false,
        }
    }
}

impl Filter {
    /// The verdict of each part of this filter on `record`. See also [`Explainer`].
    ///
    /// ```
    /// let filter: jsonfilter::Filter = "level = error and status >= 500".parse()?;
    /// let explanation = filter.explain(&r#"{"level":"ERROR","status":"503"}"#.parse()?);
    /// assert_eq!(explanation.verdict(), Ok(false));
    /// assert_eq!(
    ///     explanation.to_string(),
    ///     r#"✗ and
    ///   ✓ level = "error"  found "ERROR"
    ///   ✗ status >= 500  found "503"
    ///       `status` holds a string, but the filter compares a number
    /// "#
    /// );
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain(&self, record: &Value) -> Explanation {
        Explainer::new(self).explain(record)
    }

    /// A message for each test that is legal but can never match.
    ///
    /// ```
    /// let filter: jsonfilter::Filter = "id in []".parse()?;
    /// assert_eq!(filter.warnings(), ["`id in []` never matches: it lists no values"]);
    /// # Ok::<(), jsonfilter::filters::FilterError>(())
    /// ```
    pub fn warnings(&self) -> Vec<String> {
        warnings(&self.0)
    }
}

impl Query {
    /// As [`Filter::explain`].
    pub fn explain(&self, record: &Value) -> Explanation {
        Explainer::for_query(self).explain(record)
    }

    /// As [`Filter::warnings`].
    pub fn warnings(&self) -> Vec<String> {
        warnings(&self.0)
    }
}

fn warnings(tree: &Tree) -> Vec<String> {
    let warning = |part: &Tree| {
        let Kind::Field(path, test) = part.kind() else { return None };
        let (why, label) = (test.futility()?, text::label(path, test));
        Some(text::printable(&format!("`{label}` never matches: {why}")))
    };
    tree.all_parts().filter_map(warning).collect()
}
