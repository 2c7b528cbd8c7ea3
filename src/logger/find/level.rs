//! Which field's level counts.

use super::{Field, Found, Lookup, SERILOG, Source};
use crate::logger::index::{Candidate, INDEX, Rank};
use crate::logger::scale::Scale;
use crate::logger::{Level, LevelGuess, LevelMap, Node, Own};

/// With the guess that it rests on, if any.
type FoundLevel<'a, N> = Found<'a, N, (Level, Option<LevelGuess>)>;

/// How a value gives a level. Of several values in one field, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Spelling {
    RareName,
    Guessed,
    /// A number or a word on the field's own scale.
    Scaled,
    /// A name that could hardly mean anything else, or a value that the user has mapped.
    Name,
}

/// How far a usual field is to be believed. Loggers disagree on what their numbers mean, so a name
/// beats a number. But a rare field or a rare name gives way to anything in a common field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    LastResort,
    NumberInRareField,
    RareName,
    Number,
}

impl<'a, N: Node> Lookup<'a, N> {
    #[inline(always)]
    pub(crate) fn level(&self, buffers: &mut N::Buffers) -> Option<FoundLevel<'a, N>> {
        if let Some((candidate, value)) = self.best(Own::Level, buffers)
            && let Some(Some(level)) = value.read(buffers, |text| decisive(text, candidate))
        {
            let place = Some((value, Field::BuiltIn(candidate)));
            return Some(Found { value: (level, None), place });
        }
        self.level_in_any_field(buffers)
    }

    #[inline(never)]
    fn level_in_any_field(&self, buffers: &mut N::Buffers) -> Option<FoundLevel<'a, N>> {
        self.finder.sources[Own::Level as usize].iter().find_map(|source| match source {
            Source::BuiltIn => self.built_in_level(buffers),
            Source::Given { path, names, scale } => {
                let scale = self.loggers_scale(names, buffers).or(*scale);
                let found = self.level_in(Field::Given(path), scale, buffers).map(|it| it.1);
                let is_serilogs =
                    || matches!(&names[..], [name] if **name == *SERILOG[1].as_bytes());
                found.or_else(|| is_serilogs().then(|| self.serilog_default(buffers))?)
            }
        })
    }

    /// The scale that the record's logger has for the field at `names`, if the list has `*`.
    fn loggers_scale(
        &self,
        names: &[Box<[u8]>],
        buffers: &mut N::Buffers,
    ) -> Option<&'static Scale> {
        let sources = &self.finder.sources[Own::Level as usize];
        sources.iter().find(|source| matches!(source, Source::BuiltIn))?;
        let mut chosen = self.candidates(Own::Level, buffers);
        let candidates = std::iter::from_fn(|| chosen.take_lowest());
        (candidates.map(|number| &INDEX.candidates[Own::Level as usize][number]))
            .find_map(|candidate| candidate.scale.filter(|_| candidate.path == names))
    }

    #[inline(always)]
    fn built_in_level(&self, buffers: &mut N::Buffers) -> Option<FoundLevel<'a, N>> {
        let (mut chosen, mut best) = (self.candidates(Own::Level, buffers), None);
        while let Some(number) = chosen.take_lowest() {
            let candidate = &INDEX.candidates[Own::Level as usize][number];
            if let Some(level) = candidate.default_level {
                let found = Found { value: (level, None), place: None };
                if !candidate.is_last_resort() {
                    return Some(found);
                }
                best = best.or(Some((Trust::LastResort, found)));
                continue;
            }
            let Some((spelling, found)) =
                self.level_in(Field::BuiltIn(candidate), candidate.scale, buffers)
            else {
                continue;
            };
            let trust = match (candidate.rank, spelling) {
                (Rank::Logger(_), Spelling::Guessed) => continue,
                (Rank::Logger(_), _) | (Rank::Common(_), Spelling::Name) => return Some(found),
                (_, Spelling::RareName | Spelling::Name) => Trust::RareName,
                (Rank::Common(_), _) => Trust::Number,
                (Rank::Rare, _) => Trust::NumberInRareField,
            };
            if best.as_ref().is_none_or(|(other, _)| trust > *other) {
                best = Some((trust, found));
            }
        }
        match best {
            Some((Trust::Number, found)) => Some(found),
            _ => self.serilog_default(buffers).or(best.map(|(_, found)| found)),
        }
    }

    #[inline(always)]
    fn level_in(
        &self,
        field: Field<'a, N::Path>,
        scale: Option<&Scale>,
        buffers: &mut N::Buffers,
    ) -> Option<(Spelling, FoundLevel<'a, N>)> {
        let mut best: Option<(Spelling, FoundLevel<N>)> = None;
        self.visit_opened(Own::Level, field, buffers, |node, buffers| {
            let read = node.read(buffers, |text| read(text, scale, &self.finder.level_map));
            if let Some((spelling, value)) = read.flatten()
                && best
                    .as_ref()
                    .is_none_or(|(it, found)| (spelling, value.0) > (*it, found.value.0))
            {
                best = Some((spelling, Found { value, place: Some((node, field)) }));
            }
        });
        best
    }

    #[inline(never)]
    fn serilog_default(&self, buffers: &mut N::Buffers) -> Option<FoundLevel<'a, N>> {
        let mut has = |own: Own| {
            let mut is_there = false;
            let mut note = |value: N, _: &mut _| {
                is_there |= !value.is_array() || value.elements().next().is_some();
            };
            match &self.finder.loose_serilog {
                Some(paths) => self.object.follow(&paths[own as usize], buffers, note),
                None => {
                    let value = self.object.member(SERILOG[own as usize].as_bytes(), buffers);
                    value.into_iter().for_each(|value| note(value, buffers));
                }
            }
            is_there
        };
        (has(Own::Time) && !has(Own::Level))
            .then_some(Found { value: (Level::Info, None), place: None })
    }
}

/// The level that `text` gives in the best field, if no other field could change that.
#[inline(always)]
fn decisive(text: &[u8], best: &Candidate) -> Option<Level> {
    match (best.rank, Level::from_name(text)) {
        (Rank::Logger(_) | Rank::Common(_), Some(level)) => Some(level),
        (Rank::Logger(_), None) => best.scale?.read(text),
        _ => None,
    }
}

#[inline]
fn read(
    text: &[u8],
    scale: Option<&Scale>,
    map: &LevelMap,
) -> Option<(Spelling, (Level, Option<LevelGuess>))> {
    let certain = |spelling, level| Some((spelling, (level, None)));
    if let Some(level) = map.get(text).or_else(|| Level::from_name(text)) {
        certain(Spelling::Name, level)
    } else if let Some(level) = scale.and_then(|scale| scale.read(text)) {
        certain(Spelling::Scaled, level)
    } else if let Some(guess) = LevelGuess::of(text).filter(|_| scale.is_none_or(Scale::is_syslogs))
    {
        Some((Spelling::Guessed, (guess.level, Some(guess))))
    } else {
        certain(Spelling::RareName, Level::from_any_name(text)?)
    }
}
