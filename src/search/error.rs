use std::io;

/// Why the search of an input ended early. All that came before has reached the sink.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The input could not be read or decompressed.
    #[error(transparent)]
    Read(io::Error),
    /// The sink failed.
    #[error(transparent)]
    Sink(io::Error),
    /// The input is LDIF, and no [attribute](super::Searcher::attribute) was named.
    #[error("the input is LDIF; name the attribute that holds the JSON")]
    NoAttribute,
    /// The input could not be opened, or its directory could not be listed.
    #[error(transparent)]
    Open(io::Error),
    /// A file that a [walk](crate::Walk) found is not empty, but holds no record. Directories have
    /// such files, so the sink has not been told of its text as invalid records.
    #[error("no record was found in it")]
    #[non_exhaustive]
    NoRecords {
        /// What it seems to be instead, such as `binary` or `a tar archive`.
        looks_like: Option<&'static str>,
        #[doc(hidden)]
        has_word: bool,
    },
    /// The input is JSON, and the search is an [LDAP search](super::Searcher::for_ldap).
    #[error("the input is JSON, not LDIF")]
    NotLdif,
}
