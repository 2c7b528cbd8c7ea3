//! Keeping an expression to the size that a filter in JSON may have.

use crate::filter::{FilterError, Kind, Tree};
use crate::json::{Dialect, SyntaxCause, Value};

/// The names and values that a test has in JSON, beside its path and its values.
pub(super) const PARTS_OF_TEST: usize = 6;

/// A count of names and values.
#[derive(Default)]
pub(super) struct Size(usize);

impl Size {
    pub(super) fn add_filter(&mut self, filter: &Tree) -> Result<(), FilterError> {
        filter.all_parts().try_for_each(|part| {
            let names = if let Kind::Field(path, _) = part.kind() { path.names().len() } else { 0 };
            self.add(PARTS_OF_TEST + names + part.values().iter().map(Value::parts).sum::<usize>())
        })
    }

    pub(super) fn add(&mut self, parts: usize) -> Result<(), FilterError> {
        self.0 += parts;
        if self.0 > Dialect::Filter.most_parts() {
            return Err(FilterError::new(SyntaxCause::TooManyParts(Dialect::Filter)));
        }
        Ok(())
    }
}
