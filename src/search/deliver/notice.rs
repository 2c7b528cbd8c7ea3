use crate::filter::Path;
use crate::logger::Level;
use crate::time::Time;

/// Something in an input that is no error, but may make the result less than it seems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice<'a> {
    /// Strings that the matcher looked [inside](crate::Matcher::inside) begin an object and are
    /// cut short, as when a container runtime splits a long line. They match nothing.
    #[non_exhaustive]
    CutInside {
        /// The line on which their record starts, from 1.
        line: u64,
        /// How many there are in it.
        strings: u64,
    },
    /// So many more records have no object to look inside. Those among which the search stops are
    /// not told of.
    #[doc(hidden)]
    #[non_exhaustive]
    NoObjectInside { records: u64 },
    /// The record on this line has plain text there, with a word of the filter in it. Of several,
    /// only the first is sure to be told of.
    #[doc(hidden)]
    #[non_exhaustive]
    WordInText { line: u64 },
    /// LDIF tells of a search that did not succeed, so entries may be missing from it.
    #[non_exhaustive]
    IncompleteExport {
        /// The line that says so, from 1.
        line: u64,
        /// Its text, such as `result: 4 Size limit exceeded`.
        result: &'a str,
    },
    /// An LDIF entry has only some values of an attribute, in parts such as `member;range=0-1499` of
    /// which none is the last. Only the first such attribute of an input is reported.
    #[non_exhaustive]
    IncompleteAttribute {
        /// The line of its first part, from 1.
        line: u64,
        /// That part's name.
        name: &'a str,
    },
    /// A comment between records has whole records in it, which are not searched.
    #[non_exhaustive]
    RecordsInComment {
        /// The line on which it opens, from 1.
        line: u64,
        /// The line on which it closes.
        last_line: u64,
    },
    /// The input has wrappers, but none with anything at the path of the
    /// [records](crate::Searcher::records). This comes at its end.
    #[non_exhaustive]
    NothingAtPath {
        /// Some paths at which they do hold arrays of objects, shortest first.
        arrays: &'a [Path],
    },
    /// Records would have been selected, but lack the time or the level that the search is
    /// [narrowed](crate::Searcher::narrow) by, or a `%time`, `%level` or `%message` that the query
    /// tests. How many come in one notice depends on the reads.
    #[non_exhaustive]
    LeftOut {
        /// The line on which the first starts, from 1.
        line: u64,
        /// How many there are.
        records: u64,
        /// The first one's object, for [`Explainer::lacks`](crate::Explainer::lacks). It is empty
        /// for an LDIF entry that has none.
        json: &'a [u8],
        /// Whether they lack a time.
        lack_time: bool,
        /// Whether they lack a level.
        lack_level: bool,
        /// Whether they lack a message.
        lack_message: bool,
        /// Whether they are lines of [text](crate::Searcher::include_text), which have no object.
        is_text: bool,
        /// Records that lack them for different reasons have different numbers here.
        #[doc(hidden)]
        cause: u32,
    },
    /// A record's level is a number, and neither its logger nor its field's name tells which scale
    /// that is on. A [map](crate::logs::LogFields::level_map) would. Only an input's first is told of.
    #[non_exhaustive]
    LevelGuessed {
        /// The number.
        number: u32,
        /// What it was taken for.
        level: Level,
    },
    /// A line of text starts with a time that has no zone, and was read as this one.
    #[doc(hidden)]
    TextWithoutZone(Time),
    /// Records would have been selected, but are outside the window. This comes at the input's end.
    #[non_exhaustive]
    OutsideWindow {
        /// The earliest time that was seen, within the window or not.
        earliest: Time,
        /// The latest.
        latest: Time,
    },
    /// The input was said to be [sorted](crate::Narrowing::sorted), but is not. All of it is read.
    OutOfOrder,
    /// The input is a stream that has turned out to be an archive. It has no records itself, and its
    /// members have the next turns.
    Archive,
    /// A path that is to be [followed](crate::searches::Follow) does not exist yet, and is waited for.
    Missing,
    /// A followed file was truncated, and no copy has all that was read of it. So records may have been
    /// written to it that could not be read.
    Truncated,
    /// A followed file is compressed, and has long been cut short. It was searched as far as it goes.
    CutShort,
    /// A followed archive or LDIF file has grown since it was read. What was added is not searched.
    Grown,
    /// A followed directory has this link to another, which is not followed.
    #[doc(hidden)]
    LinkToDirectory,
}
