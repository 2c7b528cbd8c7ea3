//! Finding the slips in a set of rules, which may be too many to try each on a whole sample.

use std::collections::HashSet;

use jsonfilter::{Slip, Value};

use crate::cli::request::QueryConfig;

/// So many rules are tried on all of a sample. The others must first show a slip in its examples.
const TRIED_ON_ALL: usize = 20;
/// Later rules are not looked at.
const MOST_TRIED: usize = 2000;

#[derive(Default)]
pub struct RuleCheck {
    /// The numbers of the rules that have had their warning.
    warned: HashSet<usize>,
}

impl RuleCheck {
    /// The first slip of each rule that shows one and has not before, with the rule's name.
    pub fn new_slips<'a>(
        &mut self,
        query: &'a QueryConfig,
        mut sample: Vec<Value>,
        mut rest: impl Iterator<Item = Value>,
    ) -> impl Iterator<Item = (&'a str, Slip)> {
        let (examples, mut tries_left) = (sample.len(), 2 * TRIED_ON_ALL);
        let rules = query.rules().unwrap_or_default().iter().take(MOST_TRIED);
        rules.enumerate().filter_map(move |(number, rule)| {
            let (explainer, few) = (query.explainer_for(&rule.query).rule(), &sample[..examples]);
            let is_suspect = tries_left > 0
                && !self.warned.contains(&number)
                && !explainer.is_cleared_by(few)
                && (number < TRIED_ON_ALL || !explainer.slips_in(few).is_empty());
            is_suspect.then_some(())?;
            tries_left -= 1;
            sample.extend(&mut rest);
            let slip = explainer.slips_in(&sample).into_iter().next()?;
            self.warned.insert(number);
            Some((&rule.name[..], slip))
        })
    }
}
