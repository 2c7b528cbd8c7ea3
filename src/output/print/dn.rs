//! The DN of an LDIF entry.

use super::{Line, PrintError, Printer};
use crate::output::RenderError;
use crate::output::view::RecordView;

struct DnPrinter;

pub(in crate::output) fn printer() -> Box<dyn Printer> {
    Box::new(DnPrinter)
}

impl Printer for DnPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        for &byte in record.bytes.dn().ok_or(RenderError::NotAnEntry)? {
            // RFC 4514's escapes name the same DN, and keep it on one line.
            if byte.is_ascii_control() {
                line.out.extend(format!("\\{byte:02x}").bytes());
            } else {
                line.out.push(byte);
            }
        }
        Ok(())
    }

    fn has_colors(&self) -> bool {
        false
    }
}
