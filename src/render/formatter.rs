//! Writing a whole object in an output format.

use super::{OutputFormat, RenderError};
use crate::json::{JsonStyle, Normalizer, growth_limit};

pub(super) enum Formatter {
    Styled(JsonStyle),
    Normalized(Box<Normalizer>),
}

impl Formatter {
    /// There is none for a format that leaves an object as it is, or does not print it.
    pub(super) fn new(format: OutputFormat) -> Option<Formatter> {
        match format {
            OutputFormat::Compact => Some(Formatter::Styled(JsonStyle::Compact)),
            OutputFormat::Pretty => Some(Formatter::Styled(JsonStyle::Pretty)),
            OutputFormat::Normalized(rules) => {
                Some(Formatter::Normalized(Box::new(Normalizer::new(rules))))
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
            (Formatter::Normalized(normalizer), Some(most)) => {
                Ok(normalizer.write_within(json, out, most))
            }
            (Formatter::Normalized(normalizer), None) => {
                Ok(normalizer.write(json, out).map(|()| true)?)
            }
            (Formatter::Styled(style), Some(most)) => Ok(style.write_within(json, out, most)),
            (Formatter::Styled(style), None) => {
                if style.write_within(json, out, start + growth_limit(json)) {
                    return Ok(true);
                }
                out.truncate(start);
                Err(RenderError::TooIndented)
            }
        }
    }
}
