use super::array::Expect;
use crate::frame::{FrameOptions, InputLayout};

/// What the JSON so far has shown of how its records are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    /// Within an array of records, what comes next.
    pub(super) array: Option<Expect>,
    /// Whether records have a line each, once the options or the first of them has shown.
    pub(super) by_line: Option<bool>,
    /// The indentation of the last record that started a line.
    pub(super) margin: u64,
    /// Whether the outermost values are wrappers, and not records.
    pub(super) has_wrappers: bool,
    /// Whether the cursor is in a wrapper that may not go on past its line.
    pub(super) is_confined: bool,
}

impl Layout {
    pub(super) fn new(options: &FrameOptions) -> Layout {
        let (given, has_wrappers) = (options.layout, options.records.is_some());
        let by_line = (given != InputLayout::Auto).then_some(given == InputLayout::Lines);
        Layout { array: None, by_line, margin: 0, has_wrappers, is_confined: false }
    }

    pub(super) fn is_by_line(self) -> bool {
        self.by_line == Some(true)
    }
}
