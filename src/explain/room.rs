//! Bounds what one explanation keeps. A record can hold a great many values at one path, and the
//! pointer to each can be as long as the record.

use crate::filter::evaluate::Verdict;
use crate::json::Value;

/// How many values or objects are shown for one path.
pub(super) const MOST_SHOWN: usize = 5;

/// In bytes, roughly: for the values and objects that the text may show, and for all the others.
const FOR_SHOWN: usize = 128 << 20;
const FOR_OTHERS: usize = 16 << 20;

pub(super) struct Room {
    for_shown: usize,
    for_others: usize,
}

/// Counts the values or objects at one path.
#[derive(Default)]
pub(super) struct Tally {
    misses: usize,
    others: usize,
}

impl Tally {
    /// Counts one more, and says whether it is among the first few with such a verdict.
    pub(super) fn may_be_shown(&mut self, verdict: Verdict) -> bool {
        let count = if verdict == Ok(false) { &mut self.misses } else { &mut self.others };
        *count += 1;
        *count <= MOST_SHOWN
    }
}

impl Room {
    pub(super) const NEW: Room = Room { for_shown: FOR_SHOWN, for_others: FOR_OTHERS };

    pub(super) fn has_spare(&self) -> bool {
        self.for_others > 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.for_shown == 0
    }

    /// Takes room for what must be kept.
    pub(super) fn take(&mut self, size: usize) {
        let room = if self.has_spare() { &mut self.for_others } else { &mut self.for_shown };
        *room = room.saturating_sub(size);
    }

    /// Takes room for a copy of `value` and `more` bytes, if there is enough.
    pub(super) fn admits(&mut self, value: &Value, more: usize, may_be_shown: bool) -> bool {
        let room = if may_be_shown { &mut self.for_shown } else { &mut self.for_others };
        let left = room.checked_sub(more).and_then(|room| left_after(value, room));
        // Measuring what does not fit takes time, so that cannot go on for ever either.
        *room = left.unwrap_or(*room / 2);
        left.is_some()
    }
}

fn left_after(value: &Value, room: usize) -> Option<usize> {
    const PART: usize = 64;
    let text = match value {
        Value::Number(number) => number.as_str().len(),
        Value::String(text) => text.wtf8().len(),
        Value::Object(object) => object.iter().map(|(name, _)| PART + name.wtf8().len()).sum(),
        _ => 0,
    };
    value.children().try_fold(room.checked_sub(PART + text)?, |room, child| left_after(child, room))
}
