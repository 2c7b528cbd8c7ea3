use super::array::Expect;
use crate::frame::InputLayout;

/// What the JSON so far has shown of how its records are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    /// Within an array of records, what comes next.
    pub(super) array: Option<Expect>,
    /// Whether records have a line each, once the rules or the first of them has shown.
    pub(super) by_line: Option<bool>,
    /// The indentation of the last record that started a line.
    pub(super) margin: u64,
}

impl Layout {
    pub(super) fn new(given: InputLayout) -> Layout {
        let by_line = (given != InputLayout::Auto).then_some(given == InputLayout::Lines);
        Layout { array: None, by_line, margin: 0 }
    }

    pub(super) fn is_by_line(self) -> bool {
        self.by_line == Some(true)
    }
}
