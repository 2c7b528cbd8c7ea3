//! The names that were last looked up, since a log has the same few in every record.

use crate::logger::known_names;
use crate::scan::{Item, NameEnd};

const SLOTS: usize = 128;

/// A name's slot is chosen by its last letters. Two that share one only take longer.
pub(super) struct RecentNames([Slot; SLOTS]);

#[derive(Clone, Copy)]
struct Slot {
    /// A name with its quotes and its colon, in the bytes that `mask` has set.
    text: u128,
    mask: u128,
    number: Option<u16>,
}

impl RecentNames {
    /// Inlined, it would give its caller a stack frame of several pages.
    #[cold]
    #[inline(never)]
    pub(super) fn boxed() -> Box<RecentNames> {
        Box::new(RecentNames([Slot { text: 1, mask: 0, number: None }; SLOTS]))
    }

    /// The number of the string at `end` in `object`, if it is a name and a known one.
    #[inline(always)]
    pub(super) fn number(
        &mut self,
        object: Item,
        end: NameEnd,
        buffer: &mut Vec<u8>,
    ) -> Option<usize> {
        let Some(text) = object.up_to_colon(end) else { return look_up(object, end, buffer) };
        let last_letters = (text >> 80) as u32;
        let slot = &mut self.0[(last_letters.wrapping_mul(0x9E37_79B1) >> 25) as usize % SLOTS];
        if text & slot.mask == slot.text {
            return slot.number.map(usize::from);
        }
        slot.fill(text, object, end, buffer)
    }
}

impl Slot {
    #[inline(never)]
    fn fill(
        &mut self,
        text: u128,
        object: Item,
        end: NameEnd,
        buffer: &mut Vec<u8>,
    ) -> Option<usize> {
        let number = look_up(object, end, buffer);
        let length = object.name_at(end).characters(buffer).len() + r#""":"#.len();
        if let (Some(spare), b':') = (size_of::<u128>().checked_sub(length), (text >> 120) as u8) {
            let mask = u128::MAX << (8 * spare);
            *self = Slot { text: text & mask, mask, number: number.map(|it| it as u16) };
        }
        number
    }
}

#[inline(never)]
fn look_up(object: Item, end: NameEnd, buffer: &mut Vec<u8>) -> Option<usize> {
    let number = known_names().find(object.name_at(end).characters(buffer))?;
    object.value_after(end).map(|_| number)
}
