//! Finding the members that a loose path may go through, without reading the names of the others.

use super::scratch::Scratch;
use crate::filter::{Guide, Progress};
use crate::scan::Item;

/// What the last three bytes of a name may be, if it ends in one of some pieces, in any case.
#[derive(Clone, Copy, Default)]
pub(crate) struct NameTails {
    /// For each place, a bit for each value of a byte's low five bits. Case does not change those.
    allowed: [u32; 3],
}

/// The members of one object that lead on.
pub(super) enum Leads<'a> {
    None,
    One(Progress, Item<'a>),
    /// One may replace another, or the names are not marked.
    Unknown,
}

impl NameTails {
    pub(super) fn of(guide: &Guide) -> NameTails {
        guide.pieces().map(NameTails::of_piece).fold(NameTails::default(), NameTails::or)
    }

    fn of_piece(piece: &[u8]) -> NameTails {
        let allowed = [3, 2, 1].map(|back| match piece.len().checked_sub(back) {
            _ if !piece.is_ascii() => u32::MAX,
            Some(at) => bit(piece[at]),
            None if back == piece.len() + 1 => bit(b'"') | bit(b'.'),
            None => u32::MAX,
        });
        NameTails { allowed }
    }

    pub(super) fn or(self, other: NameTails) -> NameTails {
        NameTails { allowed: [0, 1, 2].map(|place| self.allowed[place] | other.allowed[place]) }
    }

    /// Visits the members of `object` whose names may end so. The index must have marked its names.
    #[inline(always)]
    pub(super) fn visit<'a>(
        self,
        object: Item<'a>,
        scratch: &mut Scratch,
        mut visit: impl FnMut(&[u8], Item<'a>),
    ) {
        let Scratch { own, unescaped, .. } = scratch;
        object.visit_names(
            move |tail| self.may_fit(tail),
            &mut own.name_ends,
            |end| {
                if let Some(value) = object.value_after(end) {
                    visit(object.name_at(end).characters(unescaped), value);
                }
            },
        );
    }

    /// A letter beyond ASCII may be another case of one within it, as the Kelvin sign is.
    #[inline(always)]
    fn may_fit(self, tail: [u8; 4]) -> bool {
        let at = |place: usize| self.allowed[place] >> (tail[place] % 32);
        (at(0) & at(1) & at(2) & 1 == 1) | (u32::from_le_bytes(tail) & 0x0080_8080 != 0)
    }
}

/// The members of `object` that bring `guide` on from `progress`.
#[inline]
pub(super) fn leads<'a>(
    (guide, tails): (&Guide, NameTails),
    progress: Progress,
    object: Item<'a>,
    scratch: &mut Scratch,
) -> Leads<'a> {
    if !object.has_marked_names() {
        return Leads::Unknown;
    }
    let mut leads = Leads::None;
    tails.visit(object, scratch, |name, value| match (guide.after(progress, name), &leads) {
        (None, _) => {}
        (Some(next), Leads::None) => leads = Leads::One(next, value),
        (Some(_), _) => leads = Leads::Unknown,
    });
    leads
}

fn bit(byte: u8) -> u32 {
    1 << (byte % 32)
}
