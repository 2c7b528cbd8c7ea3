//! Finding a record's own time, level and message among its fields.

mod level;
mod message;
mod time;

use super::index::{Candidate, INDEX, Rank, split};
use super::node::visit_at;
use super::scale::Scale;
use super::set::Set;
use super::{Choice, LevelMap, Node, Own, OwnValues, usual};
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
    serilog: Option<[P; 2]>,
    level_map: LevelMap,
    has_built_in: bool,
}

#[derive(Clone)]
pub(crate) enum Source<P> {
    Given {
        path: P,
        scale: Option<&'static Scale>,
        is_serilogs: bool,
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
    choice: Choice,
}

impl<P> Source<P> {
    /// `names` are those of `path`.
    pub(crate) fn given(path: P, names: &[String]) -> Source<P> {
        let scale = names.last().and_then(|name| Scale::of_name(name));
        Source::Given { path, scale, is_serilogs: names == &SERILOG[1..] }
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
        let may_be_serilogs = (sources[Own::Level as usize].iter())
            .any(|it| matches!(it, Source::BuiltIn | Source::Given { is_serilogs: true, .. }));
        Finder {
            serilog: may_be_serilogs.then(|| SERILOG.map(|name| path(&split(name)))),
            has_built_in: sources.iter().flatten().any(is_built_in),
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
        let mut choice =
            if self.has_built_in { object.choice(buffers) } else { Choice([Set::EMPTY; 3]) };
        if self.loose.is_some() {
            add_common_fields(&mut choice);
        }
        Lookup { finder: self, object, choice }
    }
}

/// A loose path may lead somewhere whatever the names are.
#[inline(never)]
fn add_common_fields(choice: &mut Choice) {
    for (chosen, candidates) in choice.0.iter_mut().zip(&INDEX.candidates) {
        let first = candidates.partition_point(|it| matches!(it.rank, Rank::Logger(_)));
        let common = candidates[first..].iter().take_while(|it| it.rank != Rank::Rare);
        (first..first + common.count()).for_each(|number| chosen.add(number));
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

    /// The fields that are tried for `own`, best first.
    #[inline(always)]
    pub(crate) fn fields(&self, own: Own) -> impl Iterator<Item = Field<'a, N::Path>> + use<'a, N> {
        let (mut sources, mut chosen) = (self.finder.sources[own as usize].iter(), Set::EMPTY);
        let built_in = self.choice.0[own as usize];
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
        let mut cause = 0;
        for (field, number) in self.fields(own).zip(1..) {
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
            Field::BuiltIn(it) => visit_at(self.object, &it.path, buffers, &mut visit),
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
