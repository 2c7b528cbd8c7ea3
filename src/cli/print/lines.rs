//! Where a record is printed: to standard output, or to a buffer for what is to go there later.

use crate::cli::stdout::{Stdout, WriteError};

pub trait Lines {
    /// For adding to the current line, which [`Lines::line`] must then end.
    fn buffer(&mut self) -> &mut Vec<u8>;

    /// Adds `text` to the current line, and ends the line.
    fn line(&mut self, text: &[u8]) -> Result<(), WriteError>;
}

impl Lines for Stdout {
    #[inline]
    fn buffer(&mut self) -> &mut Vec<u8> {
        Stdout::buffer(self)
    }

    #[inline]
    fn line(&mut self, text: &[u8]) -> Result<(), WriteError> {
        Stdout::line(self, text)
    }
}

impl Lines for Vec<u8> {
    fn buffer(&mut self) -> &mut Vec<u8> {
        self
    }

    fn line(&mut self, text: &[u8]) -> Result<(), WriteError> {
        self.extend_from_slice(text);
        self.push(b'\n');
        Ok(())
    }
}
