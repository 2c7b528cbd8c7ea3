use crate::json::DigitLimitError;

/// Why a record cannot be given in an [`OutputFormat`](super::OutputFormat).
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
    /// A long name is repeated for very many members of the object under it.
    #[error("as a log line, the record would pass the limit of 64 MiB plus 16 times its size")]
    TooFlattened,
    /// A `*` finds its parts many times over, or a long value is in many of its combinations.
    #[error("the values of its fields pass the limit of 64 MiB plus 16 times the record's size")]
    TooMuchPicked,
    /// Its arrays would have it counted in too many rows.
    #[error("the record has more than 10,000 combinations of values, and is not counted")]
    TooManyCombinations,
    /// It is an LDIF entry, and a value of one of the fields cannot be decoded.
    #[error("a value of one of its fields has `::` before it, but is not base64")]
    NotBase64,
}
