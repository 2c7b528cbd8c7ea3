//! A filter compiled for raw bytes: the fast way to an answer, with no tree and no allocation.
//!
//! `compile` turns a filter into conditions. A `Plan` holds those, with the member names that the
//! scanner must index and a `prefilter` that rules out lines without scanning them. Each thread
//! runs the plan through a `Session` of its own, which keeps its buffers from record to record.
//!
//! `evaluate` takes the same steps over the index as `filter::evaluate` does over a parsed value,
//! and the tests hold the two equal. They share the code for comparisons, substrings and patterns.
//!
//! A text that may be anywhere, or a path with a `*`, would need a visit to every member. So the
//! text is first sought in the record's bytes, or the path's last name in the index, and the
//! members are walked only if that finds something.
//!
//! A search also wants a record's time, level and fields. `SearchMatcher` gets those from the same
//! index, so that the record is scanned once. To *pick* a value is to keep it for the output.

mod bloom;
mod clue;
mod compile;
mod containers;
mod evaluate;
mod follow;
mod highlight;
mod indexer;
mod leaves;
mod loose_names;
mod many;
mod members;
mod names;
mod narrower;
mod no_object;
mod own;
mod own_picker;
mod pair;
mod picker;
mod picks;
mod plan;
mod prefilter;
mod repeats;
mod replaced;
mod rereader;
mod rule_picker;
mod rule_set;
mod rules;
mod scratch;
mod search_matcher;
mod session;
mod sorted_texts;
mod substring;
mod text_finder;
mod text_line;
mod text_set;
mod texts;
mod values;
mod words;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) use highlight::Highlights;
pub(crate) use leaves::Leaf;
pub(crate) use no_object::NoObject;
pub(crate) use own::Heading;
pub(crate) use picker::Wanted;
pub(crate) use picks::{Pick, Picked, Picks};
use plan::Plan;
pub(crate) use prefilter::Lines;
pub(crate) use rereader::{LogRecord, Rereader};
use search_matcher::Extras;
pub(crate) use search_matcher::SearchMatcher;
pub(crate) use session::{Clean, Judged, Session, UndecidedRules};

pub use self::rule_set::{RuleMatches, RuleSet};
pub use self::words::Words;
use crate::filter::{Filter, Path, Query};
use crate::json::SyntaxError;
use crate::pattern::StepLimitError;
use crate::scan::Simd;

/// A filter or a query made ready to run on JSON text. Clones are cheap, and threads may share one.
///
/// ```
/// use jsonfilter::Matcher;
///
/// let matcher = Matcher::new(&"status >= 500".parse()?);
/// assert!(matcher.matches(br#"{"status":503}"#)?);
/// assert!(matcher.matches(br#"{"status":503,"unrelated":tru}"#).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Matcher {
    plan: Arc<Plan>,
    settings: Settings,
    /// Kept for their buffers, between calls of [`Matcher::matches`].
    idle: Mutex<Vec<Session>>,
}

#[derive(Clone, Copy)]
struct Settings {
    simd: Simd,
    /// Whether other text may precede a record that is held in a string.
    allow_prefix: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { simd: Simd::best(), allow_prefix: false }
    }
}

/// Why a text has no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatchError {
    /// It is not JSON.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// It is JSON, but not an object.
    #[error("the value is not an object")]
    NotAnObject,
    /// A pattern gave up on one of its strings.
    #[error(transparent)]
    StepLimit(#[from] StepLimitError),
}

impl Matcher {
    /// Compiles `filter`.
    pub fn new(filter: &Filter) -> Matcher {
        Matcher::of_plan(Arc::new(Plan::new(&filter.0)), Settings::default())
    }

    /// Compiles `filter` for records that wrap others at `path`, as objects or as strings of JSON.
    /// One matching inner record selects the outer one.
    ///
    /// For a nested [`Path`], write `"a.b".parse()?`. `"a.b".into()` is one name with a dot in it.
    ///
    /// ```
    /// use jsonfilter::Matcher;
    ///
    /// let matcher = Matcher::inside(&"log".into(), &"level = error".parse()?);
    /// assert!(matcher.matches(br#"{"log":"{\"level\":\"error\"}\n"}"#)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inside(path: &Path, filter: &Filter) -> Matcher {
        Matcher::of_plan(Arc::new(Plan::inside(&path.0, &filter.0)), Settings::default())
    }

    /// Compiles `query`, as [`Matcher::new`] does a filter.
    pub fn for_query(query: &Query) -> Matcher {
        Matcher::of_plan(Arc::new(Plan::new(&query.0)), Settings::default())
    }

    /// Compiles `query`, as [`Matcher::inside`] does a filter.
    pub fn for_query_inside(path: &Path, query: &Query) -> Matcher {
        Matcher::of_plan(Arc::new(Plan::inside(&path.0, &query.0)), Settings::default())
    }

    /// Sets the vector instructions to use.
    pub fn simd(self, simd: Simd) -> Matcher {
        Matcher::of_plan(self.plan, Settings { simd, ..self.settings })
    }

    /// Checks all of `json`, which must be one object, and says whether the filter selects it.
    pub fn matches(&self, json: &[u8]) -> Result<bool, MatchError> {
        self.with_session(|session| session.matches(json))
    }

    fn with_session<R>(&self, run: impl FnOnce(&mut Session) -> R) -> R {
        let idle = self.idle().pop();
        let mut session = idle.unwrap_or_else(|| self.session());
        let outcome = run(&mut session);
        self.idle().push(session);
        outcome
    }

    pub(crate) fn session(&self) -> Session {
        Session::new(&self.plan, self.settings, &Extras::default())
    }

    fn of_plan(plan: Arc<Plan>, settings: Settings) -> Matcher {
        Matcher { plan, settings, idle: Mutex::default() }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Session>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Matcher {
    fn clone(&self) -> Matcher {
        Matcher::of_plan(self.plan.clone(), self.settings)
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Matcher").field("simd", &self.settings.simd).finish_non_exhaustive()
    }
}
