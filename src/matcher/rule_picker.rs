//! Picking `%rule`: the names of the rules that a record meets.

use super::picker::Wanted;
use super::picks::{Pick, Picks};
use super::rules::{RuleNames, RuleVerdicts};
use crate::filter::Column;
use crate::json::string;

#[derive(Clone)]
pub(super) struct RulePicker {
    /// The numbers of the fields that are `%rule`.
    fields: Vec<u32>,
    names: RuleNames,
}

impl RulePicker {
    /// Returns `None` if no field is `%rule`.
    pub(super) fn new(wanted: &Wanted, names: &RuleNames) -> Option<RulePicker> {
        let fields = (0..).zip(&wanted.fields.0).filter(|(_, it)| matches!(it, Column::Rules(_)));
        let fields: Vec<u32> = fields.map(|(number, _)| number).collect();
        (!fields.is_empty()).then(|| RulePicker { fields, names: names.clone() })
    }

    /// Adds to the picks of the record that has these `verdicts`.
    #[inline(never)]
    pub(super) fn pick(&self, verdicts: &RuleVerdicts, picks: &mut Picks) {
        for &field in &self.fields {
            for rule in verdicts.matching() {
                let start = picks.json.len();
                string::write_quoted(self.names[rule].as_bytes(), &mut picks.json);
                let json = start..picks.json.len();
                picks.values.push(Pick { field, place: 0, json, is_among_many: true });
            }
        }
    }
}
