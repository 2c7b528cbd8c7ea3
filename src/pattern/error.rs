//! Why a pattern does not compile, or does not finish.

use std::ops::Range;

use thiserror::Error;

use super::backtrack::{BASE_STEPS, STEPS_PER_CHARACTER};
use super::syntax::MAX_DEPTH;

/// A pattern that Java rejects, that is too large, or that cannot be run as Java would run it.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{cause}")]
pub struct PatternError {
    pub(super) cause: PatternCause,
    span: Range<usize>,
}

impl PatternError {
    /// The part of the source at fault, in bytes. A lone surrogate counts as three.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    pub(super) fn moved_to(self, span: Range<usize>) -> PatternError {
        PatternError { span, ..self }
    }
}

/// A match that was given up, so that it is not known whether the value matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error(
    "the regular expression reached its backtracking step limit \
     ({BASE_STEPS} steps, and {STEPS_PER_CHARACTER} more for each character); anchor it with \
     `^`, avoid a repeat within a repeat, or join simpler tests with `and`"
)]
#[non_exhaustive]
pub struct StepLimitError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(super) enum PatternCause {
    #[error("unclosed group")]
    UnclosedGroup,
    #[error("unmatched closing parenthesis")]
    UnopenedGroup,
    #[error("unknown flag or kind of group")]
    UnknownFlag,
    #[error("a group name must be an ascii letter, then letters or digits, in angle brackets")]
    BadGroupName,
    #[error("an earlier group has this name")]
    RepeatedGroupName,
    #[error("no earlier group has this name")]
    UnknownGroupName,
    #[error("look-behind has no obvious maximum length")]
    UnboundedLookBehind,
    #[error("quantifier has nothing to repeat")]
    NothingToRepeat,
    #[error("malformed repetition count")]
    BadCount,
    #[error("repetition count is too large")]
    CountTooLarge,
    #[error("repetition's maximum is below its minimum")]
    BackwardCount,
    #[error("unclosed character class")]
    UnclosedClass,
    #[error("character range does not end in a character at or after its start")]
    BadRange,
    #[error("class intersection has no operands")]
    EmptyIntersection,
    #[error("unfinished escape")]
    UnfinishedEscape,
    #[error("unknown escape")]
    UnknownEscape,
    #[error("this escape cannot stand in a character class")]
    EscapeInClass,
    #[error("malformed octal escape")]
    BadOctal,
    #[error("malformed hexadecimal escape")]
    BadHexadecimal,
    #[error("code point is too large")]
    CodePointTooLarge,
    #[error("unclosed property name")]
    UnclosedProperty,
    #[error("unknown character property")]
    UnknownProperty,
    #[error("pattern is too large")]
    TooLarge,
    #[error("pattern is nested more than {MAX_DEPTH} deep")]
    TooDeep,
    #[error("{0} is not supported")]
    Refused(Construct),
}

/// What Java accepts and this module does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(super) enum Construct {
    #[error("matching by grapheme cluster")]
    Grapheme,
    #[error("a character given by its name")]
    NamedCharacter,
    #[error("the canonical equivalence flag")]
    CanonicalEquivalence,
    #[error("a stray ampersand in a class intersection")]
    StrayAmpersand,
    #[error("an ampersand before white space in a class in comments mode")]
    SpacedAmpersand,
    #[error("a backreference to a capture that may be left over from an abandoned attempt")]
    StaleCapture,
}

impl PatternCause {
    pub(super) fn at(self, span: Range<usize>) -> PatternError {
        PatternError { cause: self, span }
    }
}
