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
    narrow_leads: [Previous; 2],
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
        let leads = bytes.like(0xC0, 0xC0);
        let from_three = leads & bytes.bit(5);
        let (two, four) = (leads & !bytes.bit(5), from_three & bytes.bit(4));
        let [before_second, before_third, before_fourth] = &mut self.leads;
        let after_four = four.trail(before_fourth);
        let continuation_due = leads.next(before_second)
            | from_three.trail(before_third).moved(2)
            | after_four.moved(3);

        let (to_1, is_4) = (bytes.like(0, 0b1110), bytes.low_half_of(0xF4));
        let never_used = two & !bytes.bit(4) & to_1 | four & !(bytes.like(0, 0b1100) | is_4);

        // After E0 and F0 the lower part of the usual range is overlong. After ED the upper part is a
        // surrogate, and after F4 too large.
        let [needs_upper, needs_lower] = &mut self.narrow_leads;
        let is_upper = bytes.bit(5) | bytes.bit(4) & after_four.moved(1);
        let ed_and_f4 = from_three & !bytes.bit(4) & bytes.low_half_of(0xED) | four & is_4;
        let out_of_range = (from_three & to_1 & !bytes.bit(0)).next(needs_upper) & !is_upper
            | ed_and_f4.next(needs_lower) & is_upper;

        (continuation_due ^ bytes.bit(7) ^ leads) | never_used | out_of_range
    }
}
