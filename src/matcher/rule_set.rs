//! Named queries that are all tried in one pass.

use std::collections::HashSet;
use std::sync::Arc;

use super::plan::Plan;
use super::rules::RuleNames;
use super::{MatchError, Matcher, Settings};
use crate::filter::{FilterError, Kind, Path, Query, Tree};
use crate::scan::Simd;
use crate::time::Time;

/// Named queries, compiled together. Asking which of them a record meets costs little more for
/// thousands than for ten. Clones are cheap, and threads may share one.
///
/// To search files with it, use [`Searcher::for_rules`](crate::Searcher::for_rules).
///
/// ```
/// use jsonfilter::filters::RuleSet;
///
/// let rules = RuleSet::new([
///     ("failed", "status >= 500".parse()?),
///     ("slow", "ms > 1000".parse()?),
///     ("admin", "path sw /admin".parse()?),
/// ])?;
/// let found = rules.matches(br#"{"status":503,"ms":2400,"path":"/cart"}"#)?;
/// assert_eq!(found.matching, ["failed", "slow"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RuleSet {
    pub(crate) matcher: Matcher,
    names: RuleNames,
}

/// What a [`RuleSet`] says of one record. The names are in the order of the rules.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleMatches<'a> {
    /// The rules that the record meets.
    pub matching: Vec<&'a str>,
    /// Those that have no answer, since a pattern [gave up](crate::filters::StepLimitError).
    pub undecided: Vec<&'a str>,
}

impl RuleSet {
    /// Compiles `rules`. Fails if two have the same name.
    pub fn new(
        rules: impl IntoIterator<Item = (impl AsRef<str>, Query)>,
    ) -> Result<RuleSet, FilterError> {
        RuleSet::compile(None, rules)
    }

    /// The same for records that wrap others at `path`, as in [`Matcher::inside`]. A record meets each
    /// rule that one of its inner records does.
    pub fn inside(
        path: &Path,
        rules: impl IntoIterator<Item = (impl AsRef<str>, Query)>,
    ) -> Result<RuleSet, FilterError> {
        RuleSet::compile(Some(path), rules)
    }

    /// Sets the vector instructions to use.
    pub fn simd(self, simd: Simd) -> RuleSet {
        RuleSet { matcher: self.matcher.simd(simd), ..self }
    }

    /// Lets other text precede the records in the strings that it looks inside.
    #[doc(hidden)]
    pub fn allow_prefix(self, allow_prefix: bool) -> RuleSet {
        let settings = Settings { allow_prefix, ..self.matcher.settings };
        RuleSet { matcher: Matcher::of_plan(self.matcher.plan, settings), ..self }
    }

    /// Checks all of `json`, which must be one object, and says which rules it meets.
    pub fn matches(&self, json: &[u8]) -> Result<RuleMatches<'_>, MatchError> {
        self.matches_at(json, None)
    }

    /// The same for a line of a container's log, which the runtime gave this `time`.
    #[doc(hidden)]
    pub fn matches_at(
        &self,
        json: &[u8],
        time: Option<Time>,
    ) -> Result<RuleMatches<'_>, MatchError> {
        self.matcher.with_session(|session| {
            *session.outside_time() = time;
            let verdicts = session.rule_verdicts(json)?;
            let name = |rule: usize| &*self.names[rule];
            Ok(RuleMatches {
                matching: verdicts.matching().map(name).collect(),
                undecided: verdicts.undecided().map(name).collect(),
            })
        })
    }

    fn compile(
        inside: Option<&Path>,
        rules: impl IntoIterator<Item = (impl AsRef<str>, Query)>,
    ) -> Result<RuleSet, FilterError> {
        let (names, trees): (Vec<Arc<str>>, Vec<Tree>) =
            rules.into_iter().map(|(name, query)| (name.as_ref().into(), query.0)).unzip();
        let mut seen = HashSet::with_capacity(names.len());
        if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
            return Err(FilterError::new(format!("two rules are named `{name:.200}`")));
        }
        let (names, all) = (RuleNames::from(names), Tree::unchecked(Kind::Or(trees)));
        let plan = Plan::for_rules(inside.map(|path| &path.0), &all, names.clone());
        Ok(RuleSet { matcher: Matcher::of_plan(Arc::new(plan), Settings::default()), names })
    }
}
