use crate::filter::Path;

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
    /// LDIF tells of a search that did not succeed, so entries may be missing from it.
    #[non_exhaustive]
    IncompleteExport {
        /// The line that says so, from 1.
        line: u64,
        /// Its text, such as `result: 4 Size limit exceeded`.
        result: &'a str,
    },
    /// The input has wrappers, but none with anything at the path of the
    /// [records](super::Searcher::records). This comes at its end.
    #[non_exhaustive]
    NothingAtPath {
        /// Some paths at which they do hold arrays of objects, shortest first.
        arrays: &'a [Path],
    },
}
