//! Which names lead on along a route that has a `*`, or is read loosely. Both walkers of paths ask
//! this of each member, so they visit a value once however many ways lead to it.

use super::{Reading, Route, RouteStep};
use crate::text::Text;

/// How many of a guide's pieces the names so far end in. One more than there are means that a final
/// `*` has had its name.
#[derive(Clone, Copy)]
pub(crate) struct Progress(usize);

impl Progress {
    pub(crate) const START: Progress = Progress(0);
}

#[derive(Clone)]
pub(crate) struct Guide {
    /// The names, which for a loose reading are split at their dots.
    pieces: Vec<Text>,
    star: Option<usize>,
    reading: Reading,
    /// Past the `*`: how far the route has still come when a piece fails, as in Knuth-Morris-Pratt.
    fallbacks: Vec<usize>,
    pub(crate) start: Progress,
}

impl Guide {
    pub(crate) fn new(route: &Route) -> Guide {
        let reading = route.reading;
        let (mut pieces, mut star) = (Vec::new(), None);
        for step in route.steps() {
            match step {
                RouteStep::Name(name) => {
                    pieces.extend(reading.pieces(name.wtf8()).map(Text::from_wtf8))
                }
                RouteStep::Star => star = Some(pieces.len()),
                RouteStep::Index(_) => unreachable!("a guide is for one leg of a route"),
            }
        }
        let fallbacks = vec![star.unwrap_or(0); pieces.len() + 1];
        let mut guide = Guide { pieces, star, reading, fallbacks, start: Progress::START };
        for at in star.map_or(0..0, |star| star + 1..guide.pieces.len()) {
            let next = guide.after_piece(guide.fallbacks[at], guide.pieces[at].wtf8());
            guide.fallbacks[at + 1] = next.expect("past a `*`, every name leads on");
        }
        guide
    }

    /// The guide for an object that `names` lead to, unless the route cannot go on in there.
    pub(crate) fn past(&self, names: &[Text]) -> Option<Guide> {
        let start = names.iter().try_fold(self.start, |at, name| self.after(at, name.wtf8()))?;
        self.goes_on(start).then(|| Guide { start, ..self.clone() })
    }

    /// How far a member called `name` brings the route, unless it leads off it.
    pub(crate) fn after(&self, progress: Progress, name: &[u8]) -> Option<Progress> {
        let mut pieces = self.reading.pieces(name);
        pieces.try_fold(progress.0, |at, piece| self.after_piece(at, piece)).map(Progress)
    }

    /// The same for one piece of a name.
    #[inline]
    pub(crate) fn after_one(&self, progress: Progress, piece: &[u8]) -> Option<Progress> {
        self.after_piece(progress.0, piece).map(Progress)
    }

    pub(crate) fn has_arrived(&self, progress: Progress) -> bool {
        progress.0 == self.pieces.len() + usize::from(self.ends_in_star())
    }

    /// Whether the route may also end further in.
    pub(crate) fn goes_on(&self, progress: Progress) -> bool {
        self.star.is_some() || !self.has_arrived(progress)
    }

    /// Whether a route with no `*` can go on with this `piece` of a name.
    #[inline]
    pub(crate) fn may_start_with(&self, piece: &[u8]) -> bool {
        self.is_piece(self.start.0, piece)
    }

    /// Whether the route can end at a member called `name`.
    #[inline]
    pub(crate) fn may_end_at(&self, name: &[u8]) -> bool {
        let last = self.reading.pieces(name).next_back().unwrap_or_default();
        self.ends_in_star() || self.is_piece(self.pieces.len() - 1, last)
    }

    /// Every name at which the route can end, in one of its cases, if they can be listed.
    pub(crate) fn last_names(&self) -> Option<impl Iterator<Item = Vec<u8>>> {
        let pieces: Vec<&[u8]> = self.pieces().collect();
        let first = match (self.reading, self.star) {
            (Reading::Loose, None) => 0,
            (Reading::Exact, _) if !self.ends_in_star() => pieces.len() - 1,
            _ => return None,
        };
        Some((first..pieces.len()).rev().map(move |start| pieces[start..].join(&b'.')))
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        self.pieces.iter().map(Text::wtf8)
    }

    pub(crate) fn ends_in_star(&self) -> bool {
        self.star == Some(self.pieces.len())
    }

    fn after_piece(&self, mut at: usize, piece: &[u8]) -> Option<usize> {
        loop {
            match self.star {
                _ if self.is_piece(at, piece) => return Some(at + 1),
                Some(star) if at >= star && self.ends_in_star() => return Some(star + 1),
                Some(star) if at == star => return Some(star),
                Some(star) if at > star => at = self.fallbacks[at],
                _ => return None,
            }
        }
    }

    #[inline]
    fn is_piece(&self, at: usize, piece: &[u8]) -> bool {
        self.pieces.get(at).is_some_and(|own| self.reading.is_same_piece(own.wtf8(), piece))
    }
}
