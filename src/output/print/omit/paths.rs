//! The paths to omit, made ready to follow through names in which a dot is as good as nesting.

use super::omission::Omission;
use crate::filter::{Guide, Progress, Reading};

pub(super) struct Paths {
    /// For each, its number in the omission, and a guide that takes one piece of a name at a time.
    guides: Vec<(usize, Guide)>,
    /// For each first byte, a bit for the length of each piece of any path that starts with it.
    lengths: Box<[u64; 256]>,
    pub(super) has_star: bool,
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
        let mut paths = Paths { guides: Vec::new(), lengths: Box::new([0; 256]), has_star: false };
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
}

#[inline(always)]
fn first_byte(name: &[u8]) -> usize {
    name.first().map_or(0, |&byte| byte.into())
}

#[inline(always)]
fn length_bit(name: &[u8]) -> u64 {
    1 << (name.len() % 64)
}
