//! Keeping an expression to the size that a filter in JSON may have.

use crate::filter::FilterError;
use crate::json::{Dialect, SyntaxCause};

/// The names and values that a test has in JSON, beside its path and its values.
pub(super) const PARTS_OF_TEST: usize = 6;

/// A count of names and values.
#[derive(Default)]
pub(super) struct Size(usize);

impl Size {
    pub(super) fn add(&mut self, parts: usize) -> Result<(), FilterError> {
        self.0 += parts;
        if self.0 > Dialect::Filter.most_parts() {
            return Err(FilterError::new(SyntaxCause::TooManyParts(Dialect::Filter)));
        }
        Ok(())
    }
}
