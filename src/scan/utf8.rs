//! Whether the bytes are UTF-8. They are on their side already, so this costs less than a second
//! pass with a validator would.

use super::bytes::{Bytes, Planes};
use super::kernel::Vector;
use super::mask::{Mask, Previous};
use super::strips::{FirstFault, Strip, Worklist};

#[derive(Default)]
pub(super) struct Utf8 {
    beyond_ascii: Worklist,
    carries: Carries,
}

#[derive(Default)]
struct Carries {
    /// The first bytes of characters of at least two, three and four bytes.
    leads: [Previous; 3],
    /// The first bytes that allow only part of the usual range in the second.
    narrow_leads: [Previous; 4],
}

impl Utf8 {
    pub(super) fn restart(&mut self) {
        self.carries = Carries::default();
    }

    #[inline(always)]
    pub(super) fn note<V: Vector>(&mut self, bytes: &Bytes<V>, strip: Strip) {
        self.beyond_ascii.add_near(bytes.bit(7), strip);
    }

    #[inline(always)]
    pub(super) fn check<V: Vector>(&mut self, planes: &Planes, fault: &mut FirstFault) {
        for &strip in self.beyond_ascii.take() {
            fault.note(self.carries.faults::<V>(&planes.get(strip)), strip);
        }
    }
}

impl Carries {
    #[inline(always)]
    fn faults<V: Vector>(&mut self, bytes: &Bytes<V>) -> Mask<V> {
        let [two, three, four] = &mut self.leads;
        let long_leads = bytes.like(0xF0, 0xF0);
        let continuation_due = bytes.like(0xC0, 0xC0).trail(two).moved(1)
            | bytes.like(0xE0, 0xE0).trail(three).moved(2)
            | long_leads.trail(four).moved(3);
        let never_used =
            bytes.either(0xC0, 0xC1) | long_leads & !(bytes.like(0xF0, 0xFC) | bytes.equal(0xF4));

        let [e0, ed, f0, f4] = &mut self.narrow_leads;
        let (from_a0, from_90) = (bytes.bit(5), bytes.bit(5) | bytes.bit(4));
        let overlong =
            bytes.equal(0xE0).next(e0) & !from_a0 | bytes.equal(0xF0).next(f0) & !from_90;
        let surrogate = bytes.equal(0xED).next(ed) & from_a0;
        let too_large = bytes.equal(0xF4).next(f4) & from_90;

        (continuation_due ^ bytes.like(0x80, 0xC0)) | never_used | overlong | surrogate | too_large
    }
}
