//! Decoding a file in one piece, where malformed text is an error.

use std::io::{self, Cursor, Read};

use super::encoding::Encoding;
use super::peeker::Peeker;
use super::transcode::Malformed;

/// The most that [`decode_text`] takes, unpacks or gives: 256 MiB.
pub const MAX_TEXT_SIZE: usize = 256 << 20;

/// Decodes a whole file as a [`Decoder`](super::Decoder) would, but refuses malformed text, and
/// more than [`MAX_TEXT_SIZE`] of it.
///
/// ```
/// use jsonfilter::decode_text;
///
/// assert_eq!(decode_text(b"a\0=\0b\0", None)?, "a=b");
/// assert_eq!(decode_text(b"a=caf\xe9", Some("latin1".parse()?))?, "a=café");
/// assert!(decode_text(b"a=caf\xe9", None).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decode_text(bytes: &[u8], encoding: Option<Encoding>) -> Result<String, DecodeError> {
    // A byte that UTF-8 never holds lets one check find a fault in any encoding.
    let malformed = Malformed { stand_in: b"\xff", count: Default::default() };
    let packed = Box::new(Cursor::new(within_limit(bytes)?));
    // In two steps, since zeros before a text are passed over without being given out.
    let unpacked = Box::new(Cursor::new(within_limit(super::unpack(packed)?.into_text()?)?));
    let text = within_limit(super::transcoded(Peeker::new(unpacked), encoding, malformed))?;
    String::from_utf8(text).map_err(|error| {
        let before = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let before = String::from_utf8_lossy(before).replace("\r\n", "\n");
        let lines = || before.rsplit(['\n', '\r']);
        let column = lines().next().map_or(0, |line| line.chars().count()) + 1;
        DecodeError::Malformed { line: lines().count(), column }
    })
}

fn within_limit(reader: impl Read) -> Result<Vec<u8>, DecodeError> {
    let (mut reader, mut bytes) = (reader.take(MAX_TEXT_SIZE as u64), Vec::new());
    reader.read_to_end(&mut bytes)?;
    if reader.into_inner().read(&mut [0])? == 0 { Ok(bytes) } else { Err(DecodeError::TooLarge) }
}

/// Why [`decode_text`] could not make text of some bytes.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// Some bytes are not valid in the encoding.
    #[error("line {line}, column {column} is not valid text; is it in another encoding?")]
    #[non_exhaustive]
    Malformed {
        /// The line of the first such byte, from 1.
        line: usize,
        /// Its column, in characters from 1.
        column: usize,
    },
    /// The bytes, or their text, are more than [`MAX_TEXT_SIZE`].
    #[error("its text is larger than the limit of {} MiB", MAX_TEXT_SIZE >> 20)]
    TooLarge,
    /// The bytes are damaged compressed data, or in a format that cannot be read.
    #[error(transparent)]
    Unreadable(#[from] io::Error),
}
