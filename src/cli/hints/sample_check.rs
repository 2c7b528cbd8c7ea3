//! Finds the warnings and hints for a query and a sample, and words them with our options.

use std::path::{Path, PathBuf};

use jsonfilter::{Attribute, Query, Remedy, Slip};

use super::ldif::LdapLookalike;
use super::remedy::with_remedy;
use super::sample::Sample;
use super::slip_check::{SlipCheck, seen_in};
use super::word;
use crate::cli::message::shell_quoted;
use crate::cli::request::QueryConfig;
use crate::cli::rules::in_rule;
use crate::cli::warning_timer::DelayedWarnings;

/// Hints cost more for each record than warnings do, so they are sought in fewer.
const RECORDS_FOR_HINTS: usize = 100;
/// If so many entries all lack an attribute, its name is likely to be wrong.
const ENOUGH_ENTRIES: u64 = 100;

pub struct SampleCheck {
    query: QueryConfig,
    pub sample: Sample,
    /// How many of its records have been checked.
    checked: u64,
    /// The input at hand, if there are several, and how many of its objects have been checked.
    input: Option<PathBuf>,
    checked_in_input: usize,
    pub slips: SlipCheck,
    has_warned_of_ldap: bool,
    has_warned_of_attribute: bool,
    has_warned_of_word: bool,
    /// Whether the search has ended.
    pub is_over: bool,
}

impl SampleCheck {
    pub fn new(query: QueryConfig) -> SampleCheck {
        SampleCheck {
            slips: SlipCheck::new(&query.explainer(), query.fields.as_ref()),
            query,
            sample: Sample::default(),
            checked: 0,
            input: None,
            checked_in_input: 0,
            has_warned_of_ldap: false,
            has_warned_of_attribute: false,
            has_warned_of_word: false,
            is_over: false,
        }
    }

    pub fn has_warned_of_filter(&self) -> bool {
        self.slips.has_warned_of_filter()
            || self.has_warned_of_ldap
            || self.has_warned_of_attribute
            || self.has_warned_of_word
    }

    /// Whether a warning may be waiting for more of the input.
    pub fn is_pending(&self) -> bool {
        self.sample.records > self.checked
            || self.sample.first_objects.len() > self.checked_in_input
            || self.missing_attribute().is_some()
    }

    /// The warnings that the input at hand gives reason for, and that have not been given before.
    pub fn input_warnings(&mut self) -> Vec<String> {
        let objects = self.sample.of_input().count();
        if std::mem::replace(&mut self.checked_in_input, objects) == objects || self.is_lookalike()
        {
            return Vec::new();
        }
        let (explainer, fields) = (self.query.explainer(), self.query.fields.as_ref());
        let slips =
            self.slips.new_slips(&explainer, fields, Some(&self.query), self.sample.of_input());
        let warning = |(rule, slip): &(Option<&str>, Slip)| {
            let text = self.with_remedy(slip) + &seen_in(self.input.as_deref());
            rule.iter().fold(text, |text, rule| in_rule(rule, text))
        };
        slips.iter().map(warning).collect()
    }

    /// The same for the sample of the whole search.
    pub fn search_warnings(&mut self) -> Vec<String> {
        let records = self.sample.records;
        if std::mem::replace(&mut self.checked, records) == records || self.has_warned_of_ldap {
            return Vec::new();
        }
        if let Some(lookalike) = self.query.lookalike.as_ref().filter(|_| self.is_lookalike()) {
            self.has_warned_of_ldap = true;
            return vec![lookalike.warning()];
        }
        Vec::from_iter(self.word_warning())
    }

    /// `name` is given if the warnings are to say which input they are about.
    pub fn start_input(&mut self, name: Option<&Path>) {
        self.sample.start_input();
        (self.input, self.checked_in_input) = (name.map(Path::to_owned), 0);
    }

    /// Whether the filter was meant as LDAP, which makes any other advice on it beside the point.
    fn is_lookalike(&self) -> bool {
        let is_for = |it: &LdapLookalike| it.is_for(&self.sample.attributes, self.sample.objects());
        self.has_warned_of_ldap || self.query.lookalike.as_ref().is_some_and(is_for)
    }

    /// The attribute, if entries have been sampled, none has it, and no warning has said so.
    fn missing_attribute(&self) -> Option<&Attribute> {
        let entries = &self.sample.attributes;
        let is_news = !entries.is_empty() && !self.has_warned_of_attribute;
        self.query.attribute.as_ref().filter(|it| is_news && !entries.has(it.as_str()))
    }

    /// The attribute may just be rare, so ask for this only when no more entries are coming soon.
    pub fn attribute_warning(&mut self, is_of_all_entries: bool) -> Option<String> {
        let attribute = self.missing_attribute()?;
        let entries = match self.sample.records {
            _ if is_of_all_entries => "no entry has".to_owned(),
            1 => "the first entry lacks".to_owned(),
            count => format!("none of the first {count} entries has"),
        };
        let advice = self.sample.attributes.advice();
        let warning = format!("{entries} the attribute `{attribute}`; {advice}");
        self.has_warned_of_attribute = true;
        Some(warning)
    }

    /// Whether the sample is reason enough to doubt the attribute, though other entries are unread.
    pub fn doubts_attribute(&self) -> bool {
        let has_near_name = |attribute: &Attribute| self.sample.attributes.has_one_like(attribute);
        self.sample.records >= ENOUGH_ENTRIES || self.missing_attribute().is_some_and(has_near_name)
    }

    fn with_remedy(&self, slip: &Slip) -> String {
        match slip.remedy() {
            // LDIF has no wrappers.
            Some(Remedy::Records(_)) if !self.sample.attributes.is_empty() => slip.to_string(),
            _ => with_remedy(slip),
        }
    }

    fn word_warning(&mut self) -> Option<String> {
        let is_in_sample = |query: &Query| {
            let matcher = self.query.matcher_for(query);
            self.sample.texts().any(|json| matcher.matches(json) == Ok(true))
        };
        let warning = word::warning(self.query.word.as_ref()?, is_in_sample)?;
        (self.has_warned_of_word, self.query.word) = (true, None);
        Some(warning)
    }

    /// The hints for a search that matched nothing.
    pub fn hints(&self) -> Vec<String> {
        let objects: Vec<_> = self.sample.objects().take(RECORDS_FOR_HINTS).collect();
        let mut hints = self.query.explainer().hints(&objects);
        if let Some(name) = &self.query.attribute
            && !self.sample.attributes.is_empty()
            && objects.is_empty()
        {
            hints.push(format!("none of the entries sampled has a JSON object in `{name}`"));
        }
        hints
    }

    /// The hints for the fields that the output needs.
    pub fn field_hints(&self) -> Vec<String> {
        let hints = |fields| self.query.explainer().field_hints(fields, self.sample.objects());
        self.query.fields.as_ref().map_or(Vec::new(), hints)
    }

    /// The hint for a search that met only one record, which may be a wrapper.
    pub fn wrapper_hint(&self) -> Option<String> {
        let is_plain = self.query.records.is_none() && self.sample.attributes.is_empty();
        let record = self.sample.objects().next().filter(|_| is_plain)?;
        let array = self.query.explainer().array_reached(&record)?;
        Some(format!(
            "the whole input is one record; to judge each element of `{array}`, add --records {} \
             and leave `{array}` out of the filter",
            shell_quoted(&array)
        ))
    }
}

impl DelayedWarnings for SampleCheck {
    fn take_due(&mut self, is_idle: bool) -> Option<Vec<String>> {
        if self.is_over {
            return None;
        }
        let mut warnings = self.search_warnings();
        warnings.extend(self.input_warnings());
        if is_idle {
            warnings.extend(self.attribute_warning(false));
        }
        Some(warnings)
    }
}
