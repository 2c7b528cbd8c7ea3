//! The paths to omit, made ready to follow through names in which a dot is as good as nesting.

use super::omission::Omission;
use crate::filter::{Guide, Progress, Reading};

pub(super) struct Paths {
    /// For each, its number in the omission, and a guide that takes one piece of a name at a time.
    guides: Vec<(usize, Guide)>,
    /// For each first byte, a bit for the length of each piece of any path that starts with it.
    lengths: Box<[u64; 256]>,
    pub(super) has_star: bool,
    /// The way to the strings that hold JSON. It is read as the paths are, so that they miss no such string.
    inside: Option<Guide>,
}

/// How far one of the paths has come.
#[derive(Clone, Copy)]
pub(super) struct Trail {
    guide: usize,
    progress: Progress,
}

/// What a name does to a trail.
pub(super) enum Step {
    /// The member is at the path with this number.
    Arrives(usize),
    GoesOn(Trail),
    Ends,
}

impl Paths {
    pub(super) fn new(omission: &Omission) -> Paths {
        let is_loose = omission.routes().any(|(_, route)| route.reading == Reading::Loose);
        let reading = if is_loose { Reading::Loose } else { Reading::Exact };
        let inside = omission.inside.as_ref();
        let mut paths = Paths {
            guides: Vec::new(),
            lengths: Box::new([0; 256]),
            has_star: false,
            inside: inside.map(|way| Guide::new(&way.with_reading(reading).split_at_dots())),
        };
        for (number, route) in omission.routes() {
            let route = route.split_at_dots();
            let guide = Guide::new(&route);
            if route.reading == Reading::Loose || guide.ends_in_star() {
                paths.lengths.fill(u64::MAX);
            }
            for piece in route.names().iter().map(|name| name.wtf8()) {
                paths.lengths[first_byte(piece)] |= length_bit(piece);
            }
            paths.has_star |= route.star.is_some();
            paths.guides.push((number, guide));
        }
        paths
    }

    /// A trail for each, as it stands at the record itself.
    pub(super) fn start(&self) -> impl Iterator<Item = Trail> {
        self.guides.iter().enumerate().map(|(guide, it)| Trail { guide, progress: it.1.start })
    }

    /// Whether a `name` with no dot can do more than fill a `*` that is not a path's last step.
    #[inline(always)]
    pub(super) fn may_have(&self, name: &[u8]) -> bool {
        self.lengths[first_byte(name)] & length_bit(name) != 0
    }

    /// A path may arrive before the last of a name's `pieces`.
    #[inline(always)]
    pub(super) fn follow<'a>(
        &self,
        mut trail: Trail,
        pieces: impl Iterator<Item = &'a [u8]>,
    ) -> Step {
        let (number, guide) = &self.guides[trail.guide];
        for piece in pieces {
            match guide.after_one(trail.progress, piece) {
                Some(next) if guide.has_arrived(next) => return Step::Arrives(*number),
                Some(next) => trail.progress = next,
                None => return Step::Ends,
            }
        }
        Step::GoesOn(trail)
    }

    /// How far the record itself is on the way to the strings that hold JSON, if there is such a way.
    pub(super) fn start_inside(&self) -> Option<Progress> {
        self.inside.as_ref().map(|guide| guide.start)
    }

    /// How far a name with these `pieces` leads on that way, unless it leads off it.
    #[inline]
    pub(super) fn follow_inside<'a>(
        &self,
        progress: Progress,
        mut pieces: impl Iterator<Item = &'a [u8]>,
    ) -> Option<Progress> {
        let guide = self.inside.as_ref()?;
        pieces.try_fold(progress, |progress, piece| guide.after_one(progress, piece))
    }

    pub(super) fn is_inside(&self, progress: Progress) -> bool {
        self.inside.as_ref().is_some_and(|guide| guide.has_arrived(progress))
    }
}

#[inline(always)]
fn first_byte(name: &[u8]) -> usize {
    name.first().map_or(0, |&byte| byte.into())
}

#[inline(always)]
fn length_bit(name: &[u8]) -> u64 {
    1 << (name.len() % 64)
}
