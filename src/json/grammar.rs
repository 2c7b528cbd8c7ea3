//! What may come next in a JSON value. It holds no text, so it can be kept from one to the next.

use super::MAX_DEPTH;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expect {
    Value,
    ValueOrEnd,
    Name,
    NameOrEnd,
    Colon,
    CommaOrEnd,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Grammar {
    pub(super) expect: Expect,
    depth: u16,
    /// A bit for each open container, which is set if that is an object.
    objects: [u64; MAX_DEPTH.div_ceil(64)],
}

impl Grammar {
    pub(crate) const START: Grammar = Grammar { expect: Expect::Value, depth: 0, objects: [0; _] };

    pub(crate) fn depth(&self) -> usize {
        self.depth.into()
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.depth == 0 && self.expect == Expect::CommaOrEnd
    }

    pub(crate) fn wants_value(&self) -> bool {
        matches!(self.expect, Expect::Value | Expect::ValueOrEnd)
    }

    /// The bracket that will close the innermost container.
    #[inline]
    pub(crate) fn closer(&self) -> Option<u8> {
        let level = self.depth().checked_sub(1)?;
        Some(if self.objects[level / 64] >> (level % 64) & 1 == 1 { b'}' } else { b']' })
    }

    /// Returns false if that would be too deep.
    #[inline]
    pub(super) fn open(&mut self, is_object: bool) -> bool {
        let level = self.depth();
        if level < MAX_DEPTH {
            self.objects[level / 64] |= u64::from(is_object) << (level % 64);
            self.depth += 1;
            self.expect = if is_object { Expect::NameOrEnd } else { Expect::ValueOrEnd };
        }
        level < MAX_DEPTH
    }

    #[inline]
    pub(super) fn close(&mut self) {
        self.depth -= 1;
        self.objects[self.depth() / 64] &= !(1 << (self.depth % 64));
        self.pass_value();
    }

    /// Goes on as after a whole value.
    #[inline]
    pub(crate) fn pass_value(&mut self) {
        self.expect = Expect::CommaOrEnd;
    }
}
