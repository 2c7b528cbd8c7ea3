//! Finding the slips in one input after another, and telling of each field only once.

use jsonfilter::{Explainer, Fields, Path, Shapes, Slip};

use super::objects::parse;
use super::rule_check::RuleCheck;
use crate::cli::request::QueryConfig;
use crate::cli::stdio;

/// For the filter, and as many for the fields.
const MOST_SLIPS: usize = 5;

pub struct SlipCheck {
    shapes: Shapes,
    warned_fields: Vec<Path>,
    rules: RuleCheck,
    /// How many slips have been told in the filter, and in the fields.
    told: [usize; 2],
}

impl SlipCheck {
    pub fn new(explainer: &Explainer, fields: Option<&Fields>) -> SlipCheck {
        SlipCheck {
            shapes: explainer.shapes(fields),
            warned_fields: Vec::new(),
            rules: RuleCheck::default(),
            told: [0; 2],
        }
    }

    /// Whether no sample could show a slip.
    pub fn is_idle(&self) -> bool {
        self.shapes.is_empty()
    }

    pub fn has_warned_of_filter(&self) -> bool {
        self.told[0] > 0
    }

    pub fn has_warned_of_fields(&self) -> bool {
        self.told[1] > 0
    }

    /// Those that `sample` shows, and that no earlier one has, each with the name of any rule that it is in.
    /// If the `query` has rules, those are tried in place of the explainer's filter.
    pub fn new_slips<'a, 'q>(
        &mut self,
        explainer: &Explainer,
        fields: Option<&Fields>,
        query: Option<&'q QueryConfig>,
        sample: impl Iterator<Item = &'a [u8]> + Clone,
    ) -> Vec<(Option<&'q str>, Slip)> {
        let Some(examples) = self.shapes.examples(sample.clone()) else { return Vec::new() };
        let values = |are_examples: bool| {
            let texts = sample.clone().enumerate();
            let examples = &examples;
            texts
                .filter(move |(place, _)| examples.contains(place) == are_examples)
                .filter_map(|(_, json)| parse(json))
        };
        let (mut new, mut of_filter) = (Vec::new(), Vec::new());
        if let Some(query) = query.filter(|query| query.rules().is_some()) {
            let slips = self.rules.new_slips(query, values(true).collect(), values(false));
            new.extend(
                slips.take(MOST_SLIPS - self.told[0]).map(|(rule, slip)| (Some(rule), slip)),
            );
            self.told[0] += new.len();
        } else {
            of_filter = explainer.slips_after(values(true).collect(), values(false));
        }
        let of_fields =
            fields.map(|it| explainer.field_slips_after(it, values(true).collect(), values(false)));
        for (mut slips, told) in
            [of_filter, of_fields.unwrap_or_default()].into_iter().zip(&mut self.told)
        {
            slips.retain(|slip| !self.warned_fields.contains(slip.field()));
            slips.truncate(MOST_SLIPS - *told);
            *told += slips.len();
            self.warned_fields.extend(slips.iter().map(|slip| slip.field().clone()));
            new.extend(slips.into_iter().map(|slip| (None, slip)));
        }
        new
    }
}

/// What follows a warning, if it has to name its input.
pub fn seen_in(input: Option<&std::path::Path>) -> String {
    input.map_or(String::new(), |path| format!(" (seen in {})", stdio::name(path)))
}
