//! Finding a record's own time, level and message among its fields.

mod level;
mod message;
mod time;

use super::index::{Candidate, INDEX, Rank, split};
use super::node::visit_at;
use super::scale::Scale;
use super::{CandidateSet, LevelMap, Node, Own, OwnValues, usual};
use crate::time::Clock;

/// Serilog's time and level. It leaves the level out if that is info.
const SERILOG: [&str; 2] = ["@t", "@l"];

/// Where to look. `P` is a path, in the form that suits the records.
#[derive(Clone)]
pub(crate) struct Finder<P> {
    /// For the time, the level and the message, best first.
    sources: [Vec<Source<P>>; 3],
    /// The common fields of each as loose paths, if they are to be matched so.
    loose: Option<[Vec<P>; 3]>,
    /// Serilog's fields too.
    loose_serilog: Option<[P; 2]>,
    level_map: LevelMap,
    has_built_in: bool,
    /// For each, whether only the built-in rules apply, and exactly.
    is_plain: [bool; 3],
}

#[derive(Clone)]
pub(crate) enum Source<P> {
    Given {
        path: P,
        names: Vec<Box<[u8]>>,
        scale: Option<&'static Scale>,
    },
    /// The table of loggers, and then the usual names.
    BuiltIn,
}

/// A field that is tried.
pub(crate) enum Field<'a, P> {
    Given(&'a P),
    BuiltIn(&'static Candidate),
}

/// A time or a level, and where it is.
pub(crate) struct Found<'a, N: Node, T> {
    pub(crate) value: T,
    /// `None` for a level that a record has by not giving one.
    pub(crate) place: Option<(N, Field<'a, N::Path>)>,
}

/// One object, ready to be asked.
pub(crate) struct Lookup<'a, N: Node> {
    finder: &'a Finder<N::Path>,
    object: N,
}

impl<P> Source<P> {
    /// `names` are those of `path`.
    pub(crate) fn given(path: P, names: &[String]) -> Source<P> {
        let scale = names.last().and_then(|name| Scale::of_name(name));
        Source::Given { path, names: names.iter().map(|it| it.as_bytes().into()).collect(), scale }
    }
}

impl<P> Finder<P> {
    /// `path` makes one of some names. With `is_loose`, it must make a loose one.
    pub(crate) fn new(
        sources: [Vec<Source<P>>; 3],
        level_map: LevelMap,
        is_loose: bool,
        mut path: impl FnMut(&[Box<[u8]>]) -> P,
    ) -> Finder<P> {
        let is_built_in = |source: &Source<P>| matches!(source, Source::BuiltIn);
        let loose = is_loose.then(|| {
            Own::ALL.map(|own| {
                let common = usual::of(own).common.split(' ');
                let is_wanted = sources[own as usize].iter().any(is_built_in);
                common.filter(|_| is_wanted).map(|it| path(&split(it))).collect()
            })
        });
        Finder {
            loose_serilog: is_loose.then(|| SERILOG.map(|name| path(&split(name)))),
            has_built_in: sources.iter().flatten().any(is_built_in),
            is_plain: sources.each_ref().map(|it| {
                matches!(it[..], [Source::BuiltIn]) && !is_loose && level_map == LevelMap::default()
            }),
            sources,
            loose,
            level_map,
        }
    }

    /// Whether it must see the names of all of an object's members.
    pub(crate) fn needs_all_names(&self) -> bool {
        self.has_built_in
    }

    /// Whether it looks for `own` at all.
    #[inline]
    pub(crate) fn seeks(&self, own: Own) -> bool {
        !self.sources[own as usize].is_empty()
    }

    /// `field`, or the loose path that is followed in its place.
    #[inline(always)]
    pub(crate) fn resolve<'a>(&'a self, own: Own, field: Field<'a, P>) -> Field<'a, P> {
        match (field, &self.loose) {
            (Field::BuiltIn(&Candidate { rank: Rank::Common(number), .. }), Some(loose)) => {
                Field::Given(&loose[own as usize][number])
            }
            _ => field,
        }
    }

    #[inline(always)]
    pub(crate) fn look_in<N: Node<Path = P>>(
        &self,
        object: N,
        buffers: &mut N::Buffers,
    ) -> Lookup<'_, N> {
        if self.has_built_in {
            object.look_at_names(buffers);
        }
        Lookup { finder: self, object }
    }
}

impl<'a, N: Node> Lookup<'a, N> {
    /// All three, as far as they are sought. Of several times, this has the first.
    pub(crate) fn values(&self, clock: &Clock, buffers: &mut N::Buffers) -> OwnValues {
        let mut message = Vec::new();
        OwnValues {
            time: self.time(clock, buffers).map(|found| found.value),
            level: self.level(buffers).map(|found| found.value.0),
            message: self.message(buffers, &mut message).map(|_| message),
        }
    }

    /// The first field to try for `own` and its value, if there is a short cut to those. Most records
    /// need no other.
    #[inline(always)]
    fn best(&self, own: Own, buffers: &N::Buffers) -> Option<(&'static Candidate, N)> {
        self.finder.is_plain[own as usize].then(|| self.object.best(own, buffers))?
    }

    fn candidates(&self, own: Own, buffers: &mut N::Buffers) -> CandidateSet {
        if !self.finder.has_built_in {
            return CandidateSet::EMPTY;
        }
        let mut chosen = self.object.candidates(own, buffers);
        // A loose path may lead somewhere through a name that is not known.
        if let Some(loose) = &self.finder.loose {
            let all = &INDEX.candidates[own as usize];
            let first = all.partition_point(|it| matches!(it.rank, Rank::Logger(_)));
            let paths = &loose[own as usize];
            let open = self.object.may_follow(paths, buffers);
            (0..paths.len()).filter(|at| open >> at & 1 == 1).for_each(|at| chosen.add(first + at));
        }
        chosen
    }

    /// The fields that are tried for `own`, best first.
    #[inline]
    pub(crate) fn fields(
        &self,
        own: Own,
        buffers: &mut N::Buffers,
    ) -> impl Iterator<Item = Field<'a, N::Path>> + use<'a, N> {
        let mut sources = self.finder.sources[own as usize].iter();
        let (built_in, mut chosen) = (self.candidates(own, buffers), CandidateSet::EMPTY);
        std::iter::from_fn(
            #[inline(always)]
            move || loop {
                if let Some(number) = chosen.take_lowest() {
                    return Some(Field::BuiltIn(&INDEX.candidates[own as usize][number]));
                }
                match sources.next()? {
                    Source::Given { path, .. } => return Some(Field::Given(path)),
                    Source::BuiltIn => chosen = built_in,
                }
            },
        )
    }

    /// A number that differs between objects that lack `own` for different reasons. The words for
    /// that are found later, and only for the first object with each number.
    #[inline(never)]
    pub(crate) fn cause(&self, own: Own, buffers: &mut N::Buffers) -> u32 {
        let (mut cause, mut number) = (0, 1);
        for field in self.fields(own, buffers) {
            number += u32::from(matches!(field, Field::Given(_)));
            let name = if let Field::BuiltIn(it) = field { it.path.first() } else { None };
            let name = name.into_iter().flatten().fold(number, |sum, &byte| mix(sum, byte.into()));
            self.visit_opened(own, field, buffers, |value, buffers| {
                let kind = value.read(buffers, time::kind).filter(|_| own == Own::Time);
                cause = mix(mix(cause, name), kind.unwrap_or_default());
            });
        }
        cause
    }

    /// Visits the values at `field`.
    #[inline(always)]
    fn visit(
        &self,
        own: Own,
        field: Field<N::Path>,
        buffers: &mut N::Buffers,
        mut visit: impl FnMut(N, &mut N::Buffers),
    ) {
        match self.finder.resolve(own, field) {
            Field::Given(path) => self.object.follow(path, buffers, visit),
            Field::BuiltIn(it) => match (it.first_name(), &it.path[..]) {
                (Some(name), [_, rest @ ..])
                    if let Some(value) = self.object.known_member(name, buffers) =>
                {
                    if rest.is_empty() {
                        visit(value, buffers)
                    } else {
                        visit_at(value, rest, buffers, &mut visit)
                    }
                }
                (None, [_, ..]) => visit_at(self.object, &it.path, buffers, &mut visit),
                _ => {}
            },
        }
    }

    /// The same, with the elements of an array in its place.
    #[inline(always)]
    fn visit_opened(
        &self,
        own: Own,
        field: Field<N::Path>,
        buffers: &mut N::Buffers,
        mut visit: impl FnMut(N, &mut N::Buffers),
    ) {
        self.visit(own, field, buffers, |value, buffers| match value.is_array() {
            true => value.elements().for_each(|element| visit(element, buffers)),
            false => visit(value, buffers),
        });
    }
}

impl<P> Clone for Field<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Field<'_, P> {}

impl Candidate {
    /// The names that lead to it, short of any element of an array.
    pub(crate) fn names(&self) -> &[Box<[u8]>] {
        match &self.path[..] {
            [before @ .., last] if **last == *b"0" && !before.is_empty() => before,
            all => all,
        }
    }
}

fn mix(sum: u32, more: u32) -> u32 {
    sum.wrapping_mul(31).wrapping_add(more)
}
