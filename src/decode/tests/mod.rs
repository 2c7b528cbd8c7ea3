//! Besides our own code, these pin down what we rely on in the libraries beneath it.

mod compression;
mod live;
mod programs;
mod text;

use std::io::{self, Cursor, Read, Write};

use super::format::Format;
use super::{Decoder, Encoding};

const FORMATS: [Format; 5] = [Format::Gzip, Format::Zstd, Format::Bzip2, Format::Xz, Format::Lz4];

/// Gives `size` bytes a read, and is interrupted before each.
struct Trickle {
    bytes: Cursor<Vec<u8>>,
    size: usize,
    interrupt: bool,
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupt = !self.interrupt;
        if self.interrupt {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// What was read, and the error that ended it.
type Outcome = (Vec<u8>, Option<String>);

/// Unlike `read_to_end`, does not forgive an interruption.
fn drain(mut reader: impl Read, size: usize) -> Outcome {
    let (mut bytes, mut buffer) = (Vec::new(), vec![0; size]);
    loop {
        match reader.read(&mut buffer) {
            Ok(0) => return (bytes, None),
            Ok(count) => bytes.extend_from_slice(&buffer[..count]),
            Err(error) => return (bytes, Some(error.to_string())),
        }
    }
}

/// Decodes with reads of `size` bytes, on both sides of the decoder.
fn decode_by(size: usize, bytes: &[u8], encoding: Option<Encoding>) -> Outcome {
    let source = Trickle { bytes: Cursor::new(bytes.to_vec()), size, interrupt: false };
    drain(Decoder::new(source, encoding), size)
}

/// Decodes with reads of many sizes, which must all agree.
#[track_caller]
fn decoded(bytes: &[u8], encoding: Option<Encoding>) -> Outcome {
    let whole = decode_by(1 << 20, bytes, encoding);
    for size in 1..bytes.len().min(40) {
        assert_eq!(decode_by(size, bytes, encoding), whole, "reads of {size}");
    }
    whole
}

fn clean(text: impl AsRef<[u8]>) -> Outcome {
    (text.as_ref().to_vec(), None)
}

fn records(count: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let record = |id| format!("{{\"id\":{id},\"name\":\"é{}😀\"}}\n", random.u32(..));
    (0..count).map(record).collect::<String>().into_bytes()
}

fn compress(format: Format, bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    encoder(format, &mut packed).write_all(bytes).unwrap();
    packed
}

/// Finishes its member when dropped.
fn encoder<'a>(format: Format, to: impl Write + 'a) -> Box<dyn Write + 'a> {
    match format {
        Format::Gzip => Box::new(flate2::write::GzEncoder::new(to, flate2::Compression::fast())),
        Format::Zstd => {
            let mut encoder = zstd::Encoder::new(to, 1).unwrap();
            encoder.include_checksum(true).unwrap();
            Box::new(encoder.auto_finish())
        }
        Format::Bzip2 => Box::new(bzip2::write::BzEncoder::new(to, bzip2::Compression::fast())),
        Format::Xz => Box::new(liblzma::write::XzEncoder::new(to, 0).auto_finish()),
        Format::Lz4 => {
            let frame = lz4_flex::frame::FrameInfo::new().content_checksum(true);
            Box::new(lz4_flex::frame::FrameEncoder::with_frame_info(frame, to).auto_finish())
        }
        Format::Deflate => unreachable!("no stream is known as that"),
    }
}

/// `text` in each of UTF-16 and UTF-32, with the encoding's label.
fn wide_forms(text: &str) -> [(&'static str, Vec<u8>); 4] {
    [
        ("utf-16le", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("utf-16be", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("utf-32le", text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect()),
        ("utf-32be", text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect()),
    ]
}
