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
mod peeker;
mod sniff;
#[cfg(test)]
mod tests;
mod transcode;
mod whole;

use std::io::{self, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fmt, mem};

pub(crate) use blocks::{BLOCK_SIZE, Block, Blocks, Buffer, read_range};
use decompress::Decompressor;
pub use encoding::{Encoding, EncodingError};
pub(crate) use format::{ForeignFormat, packed_format};
use peeker::Peeker;
use transcode::{Malformed, Transcoder};
pub use whole::{DecodeError, MAX_TEXT_SIZE, decode_text};

type Bytes = Box<dyn Read + Send>;

/// Log rotation sometimes compresses a file twice; a file that unpacks to itself must still end.
const MAX_COMPRESSIONS: usize = 4;

/// A reader that yields UTF-8, however its source is compressed or encoded.
///
/// gzip, zstd, bzip2 and xz are known by their first bytes. A damaged stream yields all that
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
}

impl Decoder {
    /// Wraps `source`, reading nothing yet.
    pub fn new(source: impl Read + Send + 'static, encoding: Option<Encoding>) -> Decoder {
        Decoder { reader: Box::new(source), encoding, opened: false, malformed: Arc::default() }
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
            let malformed =
                Malformed { stand_in: "\u{FFFD}".as_bytes(), count: self.malformed.clone() };
            self.reader = transcoded(decompressed(Peeker::new(source))?, self.encoding, malformed);
        }
        self.reader.read(buffer)
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").field("encoding", &self.encoding).finish_non_exhaustive()
    }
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

fn decompressed(mut source: Peeker<Bytes>) -> io::Result<Peeker<Bytes>> {
    for _ in 0..=MAX_COMPRESSIONS {
        let Some(format) = format::detect(&mut source)? else { return Ok(source) };
        // How much xz unpacks before it notices damage depends on the room that it is given.
        let unpacked = BufReader::with_capacity(32 << 10, Decompressor::new(source, format)?);
        source = Peeker::new(Box::new(unpacked));
    }
    Err(invalid(format!("compressed more than {MAX_COMPRESSIONS} times over")))
}

/// Repeats a read that a signal has interrupted.
fn retry(mut read: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    loop {
        match read() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}
