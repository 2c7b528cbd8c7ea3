//! A record without some of its members: `--omit`. The log line's part is in `log/omit.rs`.
//!
//! The first record that shows a path to be in use is left for delivery to render, so that the
//! warnings about unused paths hold for what was really printed.

mod cutter;
mod omission;
mod paths;

use std::sync::Arc;

pub(super) use self::cutter::Cutter;
pub(crate) use self::omission::Omission;
use self::omission::Sight;
use super::json::JsonPrinter;
use super::{Line, PrintError, Printer};
use crate::output::Needs;
use crate::output::view::RecordView;

struct OmitPrinter {
    cutter: Cutter,
    whole: JsonPrinter,
    /// Whether what is left is printed in compact form and without colours.
    is_plain: bool,
    keeps_prefix: bool,
    rest: Vec<u8>,
}

pub(in crate::output) fn printer(
    omission: &Arc<Omission>,
    whole: JsonPrinter,
    keeps_prefix: bool,
) -> Box<dyn Printer> {
    Box::new(OmitPrinter {
        cutter: Cutter::new(omission),
        is_plain: whole.keeps_compact(),
        whole,
        keeps_prefix: keeps_prefix && omission.allow_prefix,
        rest: Vec::new(),
    })
}

impl Printer for OmitPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        let OmitPrinter { cutter, whole, rest, .. } = self;
        if record.text().is_some() {
            cutter.pass_text(&line)?;
            return whole.print(record, line);
        }
        let json = record.json()?;
        cutter.find_cuts(json);
        if self.keeps_prefix {
            let prefix = &record.bytes.raw[..record.bytes.json_range().unwrap_or_default().start];
            if !prefix.trim_ascii().is_empty() {
                cutter.note(Sight::Prefix);
                line.out.extend_from_slice(prefix);
            }
        }
        cutter.confirm(&line)?;
        if self.is_plain && cutter.was_compact() {
            cutter.write_rest(json, line.out);
            return Ok(());
        }
        rest.clear();
        cutter.write_rest(json, rest);
        whole.print_object(rest, record, line)
    }

    fn has_colors(&self) -> bool {
        self.whole.has_colors()
    }

    fn needs(&self) -> Needs {
        self.whole.needs()
    }

    fn hides_members(&self) -> bool {
        true
    }
}
