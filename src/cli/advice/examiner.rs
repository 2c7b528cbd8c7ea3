//! Puts a request and a sample together, into warnings and hints that name our options.

use jsonfilter::{Path, Remedy, Slip};

use super::sample::Sample;
use crate::cli::live::Overdue;
use crate::cli::message::typed;
use crate::cli::request::Question;

/// The library's hints try more, so they get fewer records.
const RECORDS_FOR_HINTS: usize = 100;

pub struct Examiner {
    question: Question,
    pub sample: Sample,
    /// Whether the sample has had its last look.
    pub is_done: bool,
    examined: u64,
    /// The causes that have been told.
    given: Vec<String>,
}

impl Examiner {
    pub fn new(question: Question) -> Examiner {
        Examiner {
            question,
            sample: Sample::default(),
            is_done: false,
            examined: 0,
            given: Vec::new(),
        }
    }

    pub fn has_warned(&self) -> bool {
        !self.given.is_empty()
    }

    /// Whether there are records that have not been examined, and will be.
    pub fn has_news(&self) -> bool {
        !self.is_done && self.sample.records > self.examined
    }

    /// The warnings that have not been given before.
    pub fn new_warnings(&mut self, lacks_attribute: bool) -> Vec<String> {
        let Examiner { question, sample, .. } = &*self;
        let mut warnings = Vec::new();
        if self.has_news() {
            let lookalike = question.lookalike.as_ref();
            warnings = match lookalike.filter(|it| it.is_for(&sample.attributes, &sample.objects)) {
                Some(lookalike) => vec![lookalike.warning()],
                None => {
                    let slips = question.explainer().slips(&sample.objects);
                    slips.iter().map(|slip| self.with_remedy(slip)).collect()
                }
            };
        }
        let attribute = question
            .attribute
            .as_ref()
            .filter(|_| lacks_attribute && !sample.attributes.is_empty());
        warnings.extend(attribute.map(|attribute| sample.attributes.lack(attribute)));
        self.examined = sample.records;
        // What to write instead may change as the sample grows, but the cause does not.
        warnings.retain(|warning| {
            let cause = warning.split("; ").next().unwrap_or_default().to_owned();
            let is_new = !self.given.contains(&cause);
            self.given.extend(is_new.then_some(cause));
            is_new
        });
        warnings
    }

    fn with_remedy(&self, slip: &Slip) -> String {
        match slip.remedy() {
            Some(Remedy::Records(array)) if self.sample.attributes.is_empty() => {
                format!("{slip}, or search those elements with {}", self.records_option(array))
            }
            Some(Remedy::Inside(path)) => {
                format!("{slip}; look there with --inside {}", typed(path))
            }
            Some(Remedy::AllowPrefix) => format!("{slip}; accept that with --allow-prefix"),
            _ => slip.to_string(),
        }
    }

    fn records_option(&self, array: &Path) -> String {
        let within = |outer: &Path| array.names().iter().cloned().fold(outer.clone(), Path::then);
        let path = self.question.records.as_ref().map_or_else(|| array.clone(), within);
        format!("--records {}", typed(&path))
    }

    /// For a search that matched nothing.
    pub fn hints(&self) -> Vec<String> {
        let Sample { objects, attributes, .. } = &self.sample;
        let mut hints =
            self.question.explainer().hints(&objects[..objects.len().min(RECORDS_FOR_HINTS)]);
        if let Some(name) = &self.question.attribute
            && !attributes.is_empty()
            && objects.is_empty()
        {
            hints.push(format!("none of the entries sampled has a JSON object in `{name}`"));
        }
        hints
    }

    /// For a search that met only one record.
    pub fn wrapper_hint(&self) -> Option<String> {
        let is_plain = self.question.records.is_none() && self.sample.attributes.is_empty();
        let record = self.sample.objects.first().filter(|_| is_plain)?;
        let array = self.question.explainer().array_reached(record)?;
        Some(format!(
            "the whole input is one record; to judge each element of `{array}`, add {} \
             and leave `{array}` out of the filter",
            self.records_option(&array)
        ))
    }
}

impl Overdue for Examiner {
    fn overdue(&mut self) -> Option<Vec<String>> {
        let (attribute, entries) = (self.question.attribute.as_ref(), &self.sample.attributes);
        let lacks_attribute = attribute.is_some_and(|it| !entries.has(it.as_str()));
        (!self.is_done).then(|| self.new_warnings(lacks_attribute))
    }
}
