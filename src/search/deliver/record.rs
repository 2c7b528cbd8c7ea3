//! What a sink is given for a record, valid or not.

use std::fmt;
use std::ops::Range;

use super::LineNumber;
use crate::filter::Path;
use crate::frame::Cause;
use crate::output::{RecordBytes, RenderError};
use crate::time::Time;

/// A valid record: a JSON object, an LDIF entry, or a [line of text](Record::is_text).
#[derive(Clone, Debug)]
pub struct Record<'a> {
    pub(super) record: RecordBytes<'a>,
    pub(super) line: LineNumber<'a>,
    pub(super) rendered: Result<&'a [u8], &'a RenderError>,
    pub(super) key: &'a [u8],
    pub(super) starts_group: bool,
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn unrendered(record: RecordBytes<'a>, line: LineNumber<'a>) -> Record<'a> {
        Record { rendered: Ok(record.raw), record, line, key: &[], starts_group: false }
    }

    /// What to print before a line feed: the record's whole line, its own bytes if it shared the
    /// line, or its compact form if it spanned lines. An LDIF entry comes whole and already ends in
    /// one line feed, so that the second makes the blank line between entries.
    pub fn bytes(&self) -> &'a [u8] {
        self.record.raw
    }

    /// The same in the searcher's [format](crate::Searcher::format) and
    /// [colours](crate::Searcher::color). Only [`Sink::selected`](super::Sink::selected) is given
    /// both, and [`Sink::context`](super::Sink::context) the format; for other calls this is just
    /// the bytes.
    #[inline]
    pub fn rendered(&self) -> Result<&'a [u8], RenderError> {
        self.rendered.map_err(RenderError::clone)
    }

    /// Bytes that compare as the selected records do by their [keys](crate::Searcher::sort_keys), for a
    /// [`Sorter`](crate::sinks::Sorter). They are empty if there are none, and are not to be stored,
    /// since another version may make others.
    #[inline]
    pub fn sort_key(&self) -> &'a [u8] {
        self.key
    }

    /// In a search with [context](crate::Searcher::context), whether the sink was not given the
    /// record before this one. That is so of the first in each input.
    pub fn starts_group(&self) -> bool {
        self.starts_group
    }

    /// The number of the line on which the record starts, from 1. In a [sorted](crate::Narrowing::sorted)
    /// file, the first call counts the lines that were skipped.
    pub fn line(&self) -> u64 {
        self.line.get()
    }

    /// Whether it is a line that is [searched as text](crate::Searcher::include_text).
    pub fn is_text(&self) -> bool {
        self.record.outside().is_text
    }

    /// The time that it has from outside its members, such as from a container's runtime.
    #[doc(hidden)]
    pub fn outside_time(&self) -> Option<Time> {
        self.record.outside().time
    }

    /// The object without any prefix or white space around it. An LDIF entry has none, nor has text.
    pub fn json(&self) -> Option<&'a [u8]> {
        self.record.json()
    }

    /// Where [`json`](Self::json) lies in [`bytes`](Self::bytes).
    pub fn json_range(&self) -> Option<Range<usize>> {
        self.record.json_range()
    }

    /// The objects that the filter was tried on: the record itself, or those values of an LDIF
    /// entry's attribute that are objects, unfolded and decoded. An LDAP search gives none.
    pub fn objects(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.json().into_iter().chain(self.record.parts().skip(1))
    }

    /// The distinguished name of an LDIF entry, unfolded and decoded.
    pub fn dn(&self) -> Option<&'a [u8]> {
        self.record.dn()
    }
}

/// A stretch of input that is not a record. It displays as its [cause](Self::cause) and, if one
/// would help, an option of the `jsonfilter` command. The message never quotes the input.
#[derive(Clone, Debug)]
pub struct InvalidRecord<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) key: &'a [u8],
    pub(super) line: u64,
    pub(super) column: u64,
    pub(super) cause: Cause,
    pub(super) is_ldif: bool,
    pub(super) is_in_cri: bool,
    pub(super) records_path: Option<Path>,
}

impl<'a> InvalidRecord<'a> {
    /// The text, of one line or several, less its last line end. There is none for a record over the
    /// [size limit](crate::Searcher::max_record_size), which is not kept, or for a fault between the
    /// elements of an array, such as a missing comma.
    pub fn bytes(&self) -> Option<&'a [u8]> {
        Some(self.bytes).filter(|bytes| !bytes.is_empty())
    }

    /// As a [record's](Record::sort_key). It has the time of the record before it, and nothing else.
    pub fn sort_key(&self) -> &'a [u8] {
        self.key
    }

    /// The line of the offending byte, from 1. A record that was cut short has its place at the end
    /// of its own last line.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column of the offending byte, in bytes from 1.
    pub fn column(&self) -> u64 {
        self.column
    }

    /// What is wrong with it, with no word of command-line options.
    pub fn cause(&self) -> impl fmt::Display + use<> {
        self.cause
    }

    /// For a record that is too large and looks like a wrapper, the path of the
    /// [records](crate::Searcher::records) in it.
    pub fn records_path(&self) -> Option<&Path> {
        self.records_path.as_ref()
    }

    /// Whether the input is LDIF. The text may then be one value of an entry that is still judged.
    pub fn is_ldif(&self) -> bool {
        self.is_ldif
    }

    /// Whether the input is a container's log in the CRI form.
    #[doc(hidden)]
    pub fn is_in_cri(&self) -> bool {
        self.is_in_cri
    }
}

impl fmt::Display for InvalidRecord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let advice = match self.cause {
            Cause::TooLarge(_) | Cause::LargeWrapper(_) => "raise it with --max-record-size",
            Cause::Prefix => "accept it with --allow-prefix",
            Cause::Encoding => "name its encoding with --encoding",
            Cause::SpansLines => "read it with --input stream",
            Cause::ArrayOnLine => "read its elements with --input stream",
            Cause::LeadingComma => "if it is in a wrapper, name the array with --records",
            Cause::Ldif => "read it with --input ldif",
            Cause::LoneCloser => "if the value opened on an earlier line, try --input stream",
            cause => return cause.fmt(f),
        };
        write!(f, "{}; {advice}", self.cause)
    }
}
