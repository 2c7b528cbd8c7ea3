//! A matcher, together with what else a search asks of each record.

use std::fmt;
use std::sync::Arc;

use super::names::Names;
use super::narrower::Narrower;
use super::no_object::NoObjectCheck;
use super::own_picker::OwnPicker;
use super::picker::{Picker, Wanted};
use super::plan::Plan;
use super::rule_picker::RulePicker;
use super::{Matcher, Rereader, Session, Words};
use crate::filter::{Kind, Route, Tree};
use crate::narrow::Narrowing;

/// Finds a record's time, level and fields in the same scan as its verdict, so that none of them
/// costs a second pass over the text.
#[derive(Clone)]
pub(crate) struct SearchMatcher {
    matcher: Matcher,
    extras: Arc<Extras>,
    /// It says how times are read, even if it narrows nothing.
    given_narrowing: Option<Arc<Narrowing>>,
}

/// What may be asked of a record besides its verdict.
#[derive(Clone, Default)]
pub(super) struct Extras {
    pub(super) narrower: Option<Narrower>,
    pub(super) picker: Option<Picker>,
    pub(super) picks_rules: bool,
    /// The names that these two need the index to keep.
    pub(super) names: Names,
    pub(super) no_object: Option<NoObjectCheck>,
}

impl SearchMatcher {
    pub(crate) fn new(matcher: Matcher) -> SearchMatcher {
        SearchMatcher { matcher, extras: Arc::default(), given_narrowing: None }
    }

    /// Lets other text precede an object that is held in a string.
    pub(crate) fn set_allow_prefix(&mut self, allow_prefix: bool) {
        self.matcher.settings.allow_prefix = allow_prefix;
    }

    pub(crate) fn set_narrowing(&mut self, narrowing: &Narrowing) {
        let (extras, inside) = (Arc::make_mut(&mut self.extras), self.matcher.plan.inside.as_ref());
        let narrower = || Narrower::new(narrowing, inside, &mut extras.names);
        extras.narrower = (!narrowing.admits_all()).then(narrower);
        self.given_narrowing = Some(Arc::new(narrowing.clone()));
    }

    /// One that matches every record, and reads its time as this one would.
    pub(crate) fn for_times(&self) -> SearchMatcher {
        let Matcher { plan, settings, .. } = &self.matcher;
        let anything = Tree::unchecked(Kind::And(Vec::new()));
        let plan = match &plan.inside {
            Some(path) => Plan::inside(path, &anything),
            None => Plan::new(&anything),
        };
        let mut matcher = SearchMatcher::new(Matcher::of_plan(Arc::new(plan), *settings));
        self.given_narrowing.iter().for_each(|it| matcher.set_narrowing(&it.only_timed()));
        matcher
    }

    /// `narrowing` says where a record's own time, level and message are.
    pub(crate) fn set_wanted(&mut self, wanted: &Wanted, narrowing: &Narrowing) {
        let (extras, inside) = (Arc::make_mut(&mut self.extras), self.matcher.plan.inside.as_ref());
        let own = OwnPicker::new(wanted, narrowing, inside, &mut extras.names);
        let rules =
            self.matcher.plan.rule_names.as_ref().and_then(|it| RulePicker::new(wanted, it));
        extras.picks_rules = rules.is_some();
        extras.picker = Some(Picker::new(wanted, own, rules, inside, &mut extras.names));
    }

    /// Has records with no object inside told apart. `filter` is the matcher's own.
    pub(crate) fn check_for_no_object(&mut self, filter: &Tree) {
        let check = self.matcher.plan.inside.as_ref().map(|path| NoObjectCheck::new(filter, path));
        Arc::make_mut(&mut self.extras).no_object = check;
    }

    /// Whether anything is asked of a record besides its verdict.
    pub(crate) fn has_extras(&self) -> bool {
        let Extras { narrower, picker, no_object, .. } = &*self.extras;
        narrower.is_some() || picker.is_some() || no_object.is_some() || self.has_own_tests()
    }

    pub(crate) fn has_rules(&self) -> bool {
        self.matcher.plan.rule_names.is_some()
    }

    /// Whether the filter tests `%time`, `%level` or `%message`.
    pub(crate) fn has_own_tests(&self) -> bool {
        self.matcher.plan.has_own_tests
    }

    /// Whether a record's time can decide whether it is selected.
    pub(crate) fn judges_time(&self) -> bool {
        self.matcher.plan.tests_time || self.narrowing().is_some_and(Narrowing::needs_time)
    }

    /// Those that can make a line of text match.
    pub(crate) fn words(&self) -> &Arc<Words> {
        &self.matcher.plan.words
    }

    /// The way to the objects that it looks inside.
    pub(crate) fn inside(&self) -> Option<&Route> {
        self.matcher.plan.inside.as_ref()
    }

    pub(crate) fn narrowing(&self) -> Option<&Narrowing> {
        self.extras.narrower.as_ref().map(|narrower| &narrower.narrowing)
    }

    pub(crate) fn session(&self) -> Session {
        Session::new(&self.matcher.plan, self.matcher.settings, &self.extras)
    }

    pub(crate) fn rereader(&self) -> Rereader {
        Rereader::new(&self.matcher.plan, self.matcher.settings, &self.extras)
    }
}

impl fmt::Debug for SearchMatcher {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.matcher.fmt(f)
    }
}
