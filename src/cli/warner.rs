//! Where every warning goes, from any thread.

use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::args::WarningArgs;
use super::message::Message;

/// Applies `--strict` and `--no-warnings`. Clones share what has happened.
#[derive(Clone, Default)]
pub struct Warner {
    args: WarningArgs,
    has_warned: Arc<AtomicBool>,
}

impl Warner {
    pub fn new(args: WarningArgs) -> Warner {
        Warner { args, ..Warner::default() }
    }

    pub fn is_strict(&self) -> bool {
        self.args.strict
    }

    /// Whether a warning has made the run fail.
    pub fn has_failed(&self) -> bool {
        self.args.strict && self.has_warned.load(Ordering::Relaxed)
    }

    /// Counts a warning, and gives the message to show, if any. `text` is all of that.
    pub fn warning(&self, text: impl Display) -> Option<Message> {
        self.has_warned.store(true, Ordering::Relaxed);
        self.hint(text)
    }

    /// The same without counting it, as for a hint, which is only a guess.
    pub fn hint(&self, text: impl Display) -> Option<Message> {
        (!self.args.no_warnings).then(|| Message::new(text))
    }
}
