//! The names of text encodings.

use std::fmt;
use std::str::FromStr;

/// A text encoding, named by a [WHATWG label] or by `utf-32le` or `utf-32be`.
///
/// ```
/// let encoding: jsonfilter::searches::Encoding = "latin1".parse()?;
/// assert_eq!(encoding.to_string(), "windows-1252");
/// # Ok::<(), jsonfilter::searches::EncodingError>(())
/// ```
///
/// [WHATWG label]: https://encoding.spec.whatwg.org/#names-and-labels
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(pub(super) Family);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Family {
    Utf32 { big_endian: bool },
    Whatwg(&'static encoding_rs::Encoding),
}

impl Encoding {
    pub(super) const UTF_8: Encoding = Encoding(Family::Whatwg(&encoding_rs::UTF_8_INIT));
    pub(super) const UTF_16LE: Encoding = Encoding(Family::Whatwg(&encoding_rs::UTF_16LE_INIT));
    pub(super) const UTF_16BE: Encoding = Encoding(Family::Whatwg(&encoding_rs::UTF_16BE_INIT));
    pub(super) const UTF_32LE: Encoding = Encoding(Family::Utf32 { big_endian: false });
    pub(super) const UTF_32BE: Encoding = Encoding(Family::Utf32 { big_endian: true });
}

impl FromStr for Encoding {
    type Err = EncodingError;

    fn from_str(label: &str) -> Result<Encoding, EncodingError> {
        match label.trim_ascii().to_ascii_lowercase().as_str() {
            "utf-32" | "utf-32le" => Ok(Encoding::UTF_32LE),
            "utf-32be" => Ok(Encoding::UTF_32BE),
            // The "replacement" encoding would turn any input into one U+FFFD.
            other => match encoding_rs::Encoding::for_label_no_replacement(other.as_bytes()) {
                Some(known) => Ok(Encoding(Family::Whatwg(known))),
                None => Err(EncodingError { label: label.to_owned() }),
            },
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Family::Utf32 { big_endian: false } => "UTF-32LE",
            Family::Utf32 { big_endian: true } => "UTF-32BE",
            Family::Whatwg(encoding) => encoding.name(),
        })
    }
}

/// A label that names no [`Encoding`] that can be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{label:?} is not an encoding that can be read; \
     use a WHATWG label such as windows-1252, utf-16le or shift_jis"
)]
pub struct EncodingError {
    label: String,
}
