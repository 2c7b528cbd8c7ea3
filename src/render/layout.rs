//! Laying an object out in an output format.

use super::{OutputFormat, RenderError};
use crate::json::{JsonStyle, Normalizer, growth_limit};

pub(super) enum Layout {
    Styled(JsonStyle),
    Normalized(Box<Normalizer>),
}

impl Layout {
    /// There is none for a format that leaves an object as it is, or does not print it.
    pub(super) fn new(format: OutputFormat) -> Option<Layout> {
        match format {
            OutputFormat::Compact => Some(Layout::Styled(JsonStyle::Compact)),
            OutputFormat::Pretty => Some(Layout::Styled(JsonStyle::Pretty)),
            OutputFormat::Normalized(rules) => {
                Some(Layout::Normalized(Box::new(Normalizer::new(rules))))
            }
            _ => None,
        }
    }

    /// Gives up and returns false where `out` would grow far past `most`, or where the object needs
    /// a second look. `out` may then end in a part of it.
    pub(super) fn write(
        &mut self,
        json: &[u8],
        out: &mut Vec<u8>,
        most: Option<usize>,
    ) -> Result<bool, RenderError> {
        let start = out.len();
        match (self, most) {
            (Layout::Normalized(normalizer), Some(most)) => {
                Ok(normalizer.write_within(json, out, most))
            }
            (Layout::Normalized(normalizer), None) => {
                Ok(normalizer.write(json, out).map(|()| true)?)
            }
            (Layout::Styled(style), Some(most)) => Ok(style.write_within(json, out, most)),
            (Layout::Styled(style), None) => {
                if style.write_within(json, out, start + growth_limit(json)) {
                    return Ok(true);
                }
                out.truncate(start);
                Err(RenderError::TooIndented)
            }
        }
    }
}
