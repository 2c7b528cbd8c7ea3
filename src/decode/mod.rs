//! From bytes as they are stored to UTF-8, first by decompressing and then by
//! transcoding. It knows nothing of records.
//!
//! Two rules hold in every layer. The result never depends on how reads are cut, and whatever has
//! been decoded is handed over before the layer waits for more input or reports an error.

mod blocks;
mod codec;
mod decompress;
mod encoding;
mod format;
mod growing;
mod peeker;
mod read_at;
mod sniff;
#[cfg(test)]
mod tests;
mod transcode;
mod unpack;
mod whole;

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fmt, mem};

pub(crate) use blocks::{BLOCK_SIZE, Block, Blocks, Buffer};
pub use encoding::{Encoding, EncodingError};
pub(crate) use format::{ArchiveFormat, ForeignFormat, Format, has_tar_checksum, packed_format};
pub(crate) use growing::GrowingText;
use peeker::Peeker;
pub(crate) use read_at::{ReadAt, Reader, at_most};
use transcode::{Malformed, Transcoder};
pub(crate) use unpack::{Unpacked, decompress, unpack};
pub use whole::{DecodeError, MAX_TEXT_SIZE, decode_text};

pub(crate) type Bytes = Box<dyn Read + Send>;

/// A reader that yields UTF-8, however its source is compressed or encoded.
///
/// gzip, zstd, bzip2, xz and lz4 are known by their first bytes. A damaged stream yields all that
/// precedes the damage, then an error.
///
/// A byte-order mark decides the encoding and is dropped. Without one the given encoding holds,
/// and without that, UTF-16 and UTF-32 are known by their zero bytes. Malformed text in these
/// becomes U+FFFD. Anything else is taken for UTF-8 and passed on unchecked.
///
/// ```
/// use std::io::read_to_string;
///
/// let utf16: &[u8] = b"\xff\xfe{\0}\0";
/// assert_eq!(read_to_string(jsonfilter::searches::Decoder::new(utf16, None))?, "{}");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Decoder {
    reader: Bytes,
    encoding: Option<Encoding>,
    opened: bool,
    malformed: Arc<AtomicU64>,
    /// What the source has turned out to be, if reading it has failed for that reason.
    archive: Option<Box<Unpacked>>,
}

impl Decoder {
    /// Wraps `source`, reading nothing yet.
    pub fn new(source: impl Read + Send + 'static, encoding: Option<Encoding>) -> Decoder {
        let (reader, malformed) = (Box::new(source), Arc::default());
        Decoder { reader, encoding, opened: false, malformed, archive: None }
    }

    /// How many malformed sequences have become U+FFFD so far.
    pub fn malformed(&self) -> u64 {
        self.malformed.load(Ordering::Relaxed)
    }
}

impl Read for Decoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        if !mem::replace(&mut self.opened, true) {
            let source = mem::replace(&mut self.reader, Box::new(io::empty()));
            let unpacked = unpack(source)?;
            if let Some(format) = unpacked.archive {
                self.archive = Some(Box::new(unpacked));
                return Err(format.refusal());
            }
            let malformed =
                Malformed { stand_in: "\u{FFFD}".as_bytes(), count: self.malformed.clone() };
            self.reader = transcoded(unpacked.bytes, self.encoding, malformed);
        }
        self.reader.read(buffer)
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").field("encoding", &self.encoding).finish_non_exhaustive()
    }
}

/// Whether a file that begins with `head` is sure to be neither compressed nor of another format.
pub(crate) fn is_plain(head: &[u8]) -> bool {
    let mut source = Peeker::with_capacity(head, 1024);
    matches!(format::detect(&mut source), Ok(None)) && !source.has_ended()
}

/// Where the text starts, if a file that begins with `head` needs nothing of a [`Decoder`] but to
/// drop its byte-order mark.
fn plain_start(head: &[u8], encoding: Option<Encoding>) -> Option<usize> {
    let mut source = Peeker::with_capacity(head, head.len() + 1);
    let Ok(None) = format::detect(&mut source) else { return None };
    let start = sniff::start(&mut source, encoding);
    (start.encoding == Encoding::UTF_8 && !source.has_ended()).then_some(start.mark)
}

fn transcoded(
    mut source: Peeker<Bytes>,
    encoding: Option<Encoding>,
    malformed: Malformed,
) -> Bytes {
    let start = sniff::start(&mut source, encoding);
    source.consume(start.mark);
    let text = io::repeat(0).take(start.zeros).chain(source);
    if start.encoding == Encoding::UTF_8 {
        return Box::new(text);
    }
    Box::new(Transcoder::new(text, start.encoding, malformed))
}

/// Repeats a read that a signal has interrupted.
pub(crate) fn retry(mut read: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    loop {
        match read() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

pub(crate) fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}
