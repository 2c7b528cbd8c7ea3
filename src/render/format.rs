use super::RowStyle;
use crate::json::{DigitLimitError, Normalization};
use crate::time::TimeStep;

/// What a [`Searcher`](crate::Searcher) makes of each selected record, for
/// [`Record::rendered`](crate::Record::rendered).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Its [bytes](crate::Record::bytes).
    #[default]
    Raw,
    /// The object, without white space and comments.
    Compact,
    /// The object, indented over several lines.
    Pretty,
    /// The object's normalized form.
    Normalized(Normalization),
    /// The DN of an LDIF entry, with any control characters escaped as in RFC 4514.
    Dn,
    /// Nothing: it is counted in the [`Summary`](crate::Summary), and the sink is not told of it.
    Count,
    /// A row with a cell for each of the [fields](crate::Searcher::fields).
    Row(RowStyle),
    /// Nothing: it is counted under the values of the [fields](crate::Searcher::fields), for
    /// [`Search::into_counts`](crate::Search::into_counts). The sink is told only of a record that
    /// cannot be, whose [rendering](crate::Record::rendered) is then the error.
    CountBy,
    /// The same, and under the step that its own time is in. Times are read as the search's
    /// [narrowing](crate::Searcher::narrow) says, and a record that has none is
    /// [left out](crate::Notice::LeftOut).
    Histogram(TimeStep),
    /// The same, under each path that it has, for [`Search::into_survey`](crate::Search::into_survey).
    Survey,
}

impl OutputFormat {
    /// Whether the sink is given records in this format.
    pub(crate) fn is_printed(self) -> bool {
        use OutputFormat::*;
        !matches!(self, Count | CountBy | Histogram(_) | Survey)
    }
}

/// Why a record cannot be given in an [`OutputFormat`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// It holds a number that is too long to normalize.
    #[error(transparent)]
    DigitLimit(#[from] DigitLimitError),
    /// It is a JSON object, and the format is for LDIF entries.
    #[error("a JSON record has no DN")]
    NotAnEntry,
    /// It is an LDIF entry, and the format is for JSON objects.
    #[error("an LDIF entry cannot be written as JSON")]
    NotAnObject,
    /// It is so deep and wide that nearly all of its pretty form would be indentation.
    #[error("indented, the record would pass the limit of 64 MiB plus 16 times its size")]
    TooIndented,
    /// A `*` finds its parts many times over, or a long value is in many of its combinations.
    #[error("the values of its fields pass the limit of 64 MiB plus 16 times the record's size")]
    TooMuchPicked,
    /// Its arrays would have it counted in too many rows.
    #[error("the record has more than 10,000 combinations of values, and is not counted")]
    TooManyCombinations,
}
