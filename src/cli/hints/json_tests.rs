//! Checking the JSON tests of an LDAP filter against the first values of their attributes.

use std::path::Path;

use jsonfilter::{Attribute, Explainer, Filter, LdapFilter, Searcher};

use super::objects::Objects;
use super::sample::Sample;
use super::slip_check::{SlipCheck, seen_in};

pub struct JsonTestCheck(Vec<Tested>);

/// An attribute, what is asked of its JSON, and its first values in the input at hand.
struct Tested {
    attribute: Attribute,
    filter: Filter,
    values: Objects,
    slips: SlipCheck,
}

impl JsonTestCheck {
    /// Gives `None` if there is no JSON test.
    pub fn new(filter: &LdapFilter) -> Option<JsonTestCheck> {
        let tested = |(attribute, filter)| {
            let slips = SlipCheck::new(&Explainer::new(&filter), None);
            Tested { attribute, filter, values: Objects::default(), slips }
        };
        let all: Vec<_> = filter.json_tests().into_iter().map(tested).collect();
        (!all.is_empty()).then_some(JsonTestCheck(all))
    }

    pub fn configure(searcher: Searcher) -> Searcher {
        searcher.first_objects(Sample::MOST_RECORDS, Sample::MOST_BYTES)
    }

    pub fn add(&mut self, description: &[u8], json: &[u8]) {
        let tested = self.0.iter_mut().filter(|it| it.attribute.covers(description));
        tested.for_each(|it| it.values.add(json));
    }

    /// The warnings for the input that has ended, whose `name` is given if there are several. They name
    /// no remedy, since options such as `--loose` are not for a server.
    pub fn end_input(&mut self, name: Option<&Path>) -> Vec<String> {
        let mut warnings = Vec::new();
        for Tested { attribute, filter, values, slips } in &mut self.0 {
            let slips = slips.new_slips(&Explainer::new(filter), None, None, values.texts(0));
            warnings.extend(
                slips.iter().map(|(_, slip)| format!("in `{attribute}`, {slip}{}", seen_in(name))),
            );
            values.clear();
        }
        warnings
    }
}
