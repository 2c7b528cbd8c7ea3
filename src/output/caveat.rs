use std::path::PathBuf;

/// A sign, known only at the end, that a result is not what was meant.
///
/// A [`Search`](crate::searches::Search::caveats) has those about sorting and omitting, and
/// [`Counts`](crate::formats::Counts::caveats) those about statistics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caveat {
    /// No selected record has one of the [keys](crate::Searcher::sort_keys).
    #[non_exhaustive]
    NoSuchKey {
        /// Its path.
        key: String,
    },
    /// Strings are sorted as text, and would be in another order as the numbers or durations that
    /// they spell. Past the first thousand of each input, only some strings are looked at.
    #[non_exhaustive]
    NumbersAsText {
        /// Their path.
        key: String,
        /// One that comes too late.
        example: String,
    },
    /// The same for strings that spell times.
    #[non_exhaustive]
    TimesAsText {
        /// Their path.
        key: String,
        /// One that comes too late.
        example: String,
    },
    /// Records are sorted by `%time`, and have none. Each takes that of the record before it.
    #[non_exhaustive]
    NoTime {
        /// How many there are.
        records: u64,
        /// The input of the first.
        path: PathBuf,
        /// The line on which that starts, from 1.
        line: u64,
    },
    /// A field holds both durations and plain numbers, which need not be seconds.
    #[non_exhaustive]
    MixedUnits {
        /// Its path.
        field: String,
    },
    /// Values of the [described](crate::Searcher::describe) field are left out, since they are no
    /// finite numbers. That does not count `null`.
    #[non_exhaustive]
    NotNumbers {
        /// How many there are.
        values: u64,
        /// The first as JSON, cut short with `…` after 60 characters.
        example: String,
        /// Whether a [loose](crate::formats::Fields::loose) path would have taken some.
        needs_loose: bool,
    },
    /// The described field is `null` or missing in every selected record.
    #[non_exhaustive]
    NoNumbers {
        /// Its path.
        field: String,
    },
    /// A path to [omit](crate::Searcher::omit) took nothing out of any record.
    #[non_exhaustive]
    NothingOmitted {
        /// The path.
        path: String,
    },
    /// Text has no members to omit, and was given as it is: a line, or a string that was looked inside.
    TextNotOmitted,
    /// The same for the [prefix](crate::Searcher::allow_prefix) of a record.
    PrefixNotOmitted,
}
