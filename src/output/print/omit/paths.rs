//! The paths to omit, made ready to follow through names in which a dot is as good as nesting.

use super::omission::Omission;
use crate::filter::{Guide, Leg, Progress, Reading};

pub(super) struct Paths {
    /// The legs of all the paths, each with the number of its path in the omission. A guide takes one
    /// piece of a name at a time.
    legs: Vec<(usize, Leg<Guide>)>,
    /// For each first byte, a bit for the length of each piece of any path that starts with it.
    lengths: Box<[u64; 256]>,
    pub(super) has_star: bool,
    /// The way to the strings that hold JSON. It is read as the paths are, so that they miss no such string.
    inside: Option<Guide>,
}

/// How far one of the paths has come.
#[derive(Clone, Copy)]
pub(super) struct Trail {
    leg: usize,
    progress: Progress,
}

/// What a name or an element does to a trail.
pub(super) enum Step {
    /// The member is at the path with this number.
    Arrives(usize),
    GoesOn(Trail),
}

impl Paths {
    pub(super) fn new(omission: &Omission) -> Paths {
        let is_loose = omission.routes().any(|(_, route)| route.reading == Reading::Loose);
        let reading = if is_loose { Reading::Loose } else { Reading::Exact };
        let inside = omission.inside.as_ref();
        let mut paths = Paths {
            legs: Vec::new(),
            lengths: Box::new([0; 256]),
            has_star: false,
            inside: inside.map(|way| Guide::new(&way.with_reading(reading).split_at_dots())),
        };
        for (number, route) in omission.routes() {
            let route = route.split_at_dots();
            for leg in route.legs() {
                let leg = match leg {
                    Leg::Names(names) => Leg::Names(Guide::new(&names)),
                    Leg::Index(index) => Leg::Index(index),
                };
                if route.reading == Reading::Loose
                    || matches!(&leg, Leg::Names(it) if it.ends_in_star())
                {
                    paths.lengths.fill(u64::MAX);
                }
                paths.legs.push((number, leg));
            }
            for piece in route.names().iter().map(|name| name.wtf8()) {
                paths.lengths[first_byte(piece)] |= length_bit(piece);
            }
            paths.has_star |= route.star.is_some();
        }
        paths
    }

    /// A trail for each, as it stands at the record itself.
    pub(super) fn start(&self) -> impl Iterator<Item = Trail> {
        let firsts = (0..self.legs.len()).filter(|&leg| leg == 0 || self.is_last(leg - 1));
        firsts.map(|leg| Trail { leg, progress: Progress::START })
    }

    /// Whether a `name` with no dot can do more than fill a `*` that is not a path's last step.
    #[inline(always)]
    pub(super) fn may_have(&self, name: &[u8]) -> bool {
        self.lengths[first_byte(name)] & length_bit(name) != 0
    }

    /// Has `take` take the steps that a member leads to. A path may arrive before the last of its
    /// name's `pieces`.
    #[inline(always)]
    pub(super) fn follow<'a>(
        &self,
        mut trail: Trail,
        pieces: impl Iterator<Item = &'a [u8]>,
        mut take: impl FnMut(Step),
    ) {
        let (number, Leg::Names(guide)) = &self.legs[trail.leg] else { return };
        for piece in pieces {
            match guide.after_one(trail.progress, piece) {
                Some(next) if guide.has_arrived(next) && self.is_last(trail.leg) => {
                    return take(Step::Arrives(*number));
                }
                Some(next) => trail.progress = next,
                None => return,
            }
        }
        if guide.has_arrived(trail.progress) {
            take(self.after(trail.leg));
        }
        if guide.goes_on(trail.progress) {
            take(Step::GoesOn(trail));
        }
    }

    /// Whether `trail` picks one element of the value at hand.
    #[inline]
    pub(super) fn is_at_index(&self, trail: Trail) -> bool {
        matches!(self.legs[trail.leg].1, Leg::Index(_))
    }

    /// The step that the element at `place` leads to, in an array of this `length`.
    pub(super) fn follow_element(&self, trail: Trail, place: usize, length: usize) -> Option<Step> {
        match self.legs[trail.leg].1 {
            Leg::Names(_) => Some(Step::GoesOn(trail)),
            Leg::Index(index) => {
                (index.place(|| length) == Some(place)).then(|| self.after(trail.leg))
            }
        }
    }

    /// What comes of having got to the end of `leg`.
    fn after(&self, leg: usize) -> Step {
        match self.is_last(leg) {
            true => Step::Arrives(self.legs[leg].0),
            false => Step::GoesOn(Trail { leg: leg + 1, progress: Progress::START }),
        }
    }

    #[inline]
    fn is_last(&self, leg: usize) -> bool {
        self.legs.get(leg + 1).is_none_or(|next| next.0 != self.legs[leg].0)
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
