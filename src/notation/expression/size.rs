//! Keeping an expression to the size that a filter in JSON may have.

use crate::filter::{FilterError, Kind, Query, Tree};
use crate::json::{Dialect, SyntaxCause, Value};

/// The names and values that a test has in JSON, beside its path and its values.
pub(super) const PARTS_OF_TEST: usize = 6;

/// A count of names and values.
#[derive(Default)]
pub(super) struct Size(usize);

impl Query {
    /// The most that one which is parsed may have for its [size](Self::size).
    #[doc(hidden)]
    pub const MAX_SIZE: usize = Dialect::Filter.most_parts();

    /// About the names and values that it has in JSON.
    #[doc(hidden)]
    pub fn size(&self) -> usize {
        size_of_tree(&self.0)
    }
}

impl Size {
    pub(super) fn add_filter(&mut self, filter: &Tree) -> Result<(), FilterError> {
        self.add(size_of_tree(filter))
    }

    pub(super) fn add(&mut self, parts: usize) -> Result<(), FilterError> {
        self.0 += parts;
        if self.0 > Query::MAX_SIZE {
            return Err(FilterError::new(SyntaxCause::TooManyParts(Dialect::Filter)));
        }
        Ok(())
    }
}

fn size_of_tree(filter: &Tree) -> usize {
    let size = |part: &Tree| {
        let names = if let Kind::Field(path, _) = part.kind() { path.names().len() } else { 0 };
        PARTS_OF_TEST + names + part.values().iter().map(Value::parts).sum::<usize>()
    };
    filter.all_parts().map(size).sum()
}
