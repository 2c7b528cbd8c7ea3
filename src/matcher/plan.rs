//! A compiled filter, with all that the threads which run it must know.

use std::sync::Arc;

use super::compile::{Check, Condition};
use super::follow::Walker;
use super::many::Many;
use super::names::Names;
use super::own::OwnReader;
use super::prefilter::Prefilter;
use super::rules::RuleNames;
use super::words::Words;
use crate::filter::{Route, Tree};
use crate::logger::{Own, OwnValues};

pub(super) struct Plan {
    pub(super) root: Condition,
    pub(super) names: Names,
    pub(super) prefilter: Option<Prefilter>,
    pub(super) inside: Option<Route>,
    pub(super) has_own_tests: bool,
    pub(super) tests_time: bool,
    pub(super) words: Arc<Words>,
    /// If it is for a set of rules.
    pub(super) rule_names: Option<RuleNames>,
}

impl Plan {
    pub(super) fn new(tree: &Tree) -> Plan {
        Plan::with_root(tree, Condition::new)
    }

    /// The plan for trying `tree` on the objects at `path`.
    pub(super) fn inside(path: &Route, tree: &Tree) -> Plan {
        Plan::with_inner_root(path, tree, Condition::new)
    }

    /// The rules are the parts of `tree`.
    pub(super) fn for_rules(inside: Option<&Route>, tree: &Tree, names: RuleNames) -> Plan {
        let many =
            |tree: &Tree, names: &mut Names| Box::new(Many::new(tree.parts().to_vec(), names));
        let plan = match inside {
            None => Plan::with_root(tree, |tree, names| Condition::Rules(many(tree, names))),
            Some(path) => Plan::with_inner_root(path, tree, |tree, names| {
                Condition::AnyOfMany(many(tree, names))
            }),
        };
        Plan { rule_names: Some(names), ..plan }
    }

    fn with_root(tree: &Tree, compile: impl FnOnce(&Tree, &mut Names) -> Condition) -> Plan {
        let (mut names, has_own_tests) = (Names::default(), tree.own_tests().next().is_some());
        let (root, prefilter) = (compile(tree, &mut names), Prefilter::new(tree));
        let tests_time = has_own_tests && tree.own_tests().any(|test| test.own == Own::Time);
        let words = Arc::new(Words::for_lines(tree));
        Plan {
            root,
            names,
            prefilter,
            inside: None,
            has_own_tests,
            tests_time,
            words,
            rule_names: None,
        }
    }

    fn with_inner_root(
        path: &Route,
        tree: &Tree,
        compile: impl FnOnce(&Tree, &mut Names) -> Condition,
    ) -> Plan {
        let Some(first) = tree.own_tests().next() else {
            return Plan::with_root(tree, compile).moved_into(path);
        };
        let mut inner = tree.clone();
        inner.edit_own_tests(|test| test.outer = Some((path.clone(), OwnValues::default())));
        let mut plan = Plan::with_root(&inner, compile).moved_into(path);
        let sought: Vec<_> = tree.own_tests().map(|test| test.own).collect();
        let (settings, is_sought) = ((&first.fields, &first.clock), |own| sought.contains(&own));
        let outer = OwnReader::new(settings, is_sought, Some(path), false, &mut plan.names);
        Plan { root: Condition::Outer(Box::new(outer), Box::new(plan.root)), ..plan }
    }

    fn moved_into(mut self, path: &Route) -> Plan {
        self.names.add(path);
        let root = Condition::Field(Walker::new(path), Check::Inside(Box::new(self.root)));
        // JSON in a string is escaped twice, which no clue allows for.
        Plan { root, prefilter: None, inside: Some(path.clone()), ..self }
    }
}
