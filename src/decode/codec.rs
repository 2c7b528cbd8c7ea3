//! The decompression libraries that can be fed bytes, behind one interface.
//!
//! Their ready-made readers will not do: they drop what was decoded in a call that fails, and
//! disagree about what may follow a member.

use std::io;

use zstd::stream::raw::{DParameter, Operation};
use zstd::zstd_safe::zstd_sys::ZSTD_ErrorCode::{
    ZSTD_error_dictionary_corrupted, ZSTD_error_dictionary_wrong,
};

use super::format::Format;

/// The decoder of one member (in zstd's terms a frame, in xz's a stream).
pub(super) enum Codec {
    Deflate(flate2::Decompress),
    Zstd(zstd::stream::raw::Decoder<'static>),
    Bzip2(bzip2::Decompress),
    Xz(liblzma::stream::Stream),
}

/// What one call did. The counts hold even when it failed.
pub(super) struct Step {
    pub(super) read: usize,
    pub(super) written: usize,
    /// Whether the member is complete, or what is wrong with it.
    pub(super) ended: Result<bool, String>,
}

/// The most that `zstd --long` writes. The library's default would refuse more than 27.
const ZSTD_WINDOW_LOG: u32 = if usize::BITS > 32 { 31 } else { 30 };

pub(super) const BAD_DATA: &str = "invalid data or a wrong checksum";
const NO_MEMORY: &str = "not enough memory";

impl Codec {
    /// There is none for lz4, whose library reads for itself.
    pub(super) fn new(format: Format) -> io::Result<Option<Codec>> {
        Ok(Some(match format {
            Format::Lz4 => return Ok(None),
            Format::Gzip => Codec::Deflate(flate2::Decompress::new_gzip(15)),
            Format::Deflate => Codec::Deflate(flate2::Decompress::new(false)),
            Format::Zstd => {
                let mut decoder = zstd::stream::raw::Decoder::new()?;
                decoder.set_parameter(DParameter::WindowLogMax(ZSTD_WINDOW_LOG))?;
                Codec::Zstd(decoder)
            }
            Format::Bzip2 => Codec::Bzip2(bzip2::Decompress::new(false)),
            Format::Xz => Codec::Xz(liblzma::stream::Stream::new_stream_decoder(u64::MAX, 0)?),
        }))
    }

    pub(super) fn step(&mut self, input: &[u8], output: &mut [u8]) -> Step {
        let (read_before, written_before) = self.totals();
        let ended = match self {
            Codec::Zstd(decoder) => return zstd_step(decoder, input, output),
            Codec::Deflate(decoder) => deflate_step(decoder, input, output),
            Codec::Bzip2(decoder) => bzip2_step(decoder, input, output),
            Codec::Xz(decoder) => xz_step(decoder, input, output),
        };
        let (read, written) = self.totals();
        let (read, written) = (read - read_before, written - written_before);
        Step { read: read as usize, written: written as usize, ended }
    }

    /// Bytes read and written so far, for the libraries that count that way.
    fn totals(&self) -> (u64, u64) {
        match self {
            Codec::Deflate(decoder) => (decoder.total_in(), decoder.total_out()),
            Codec::Bzip2(decoder) => (decoder.total_in(), decoder.total_out()),
            Codec::Xz(decoder) => (decoder.total_in(), decoder.total_out()),
            Codec::Zstd(_) => (0, 0),
        }
    }
}

fn deflate_step(
    decoder: &mut flate2::Decompress,
    input: &[u8],
    output: &mut [u8],
) -> Result<bool, String> {
    match decoder.decompress(input, output, flate2::FlushDecompress::None) {
        Ok(status) => Ok(status == flate2::Status::StreamEnd),
        Err(_) => Err(BAD_DATA.into()),
    }
}

/// zstd forgets what it wrote in a call that fails, so each call may either write or read.
fn zstd_step(decoder: &mut impl Operation, input: &[u8], output: &mut [u8]) -> Step {
    let result = match decoder.run_on_buffers(&[], output) {
        Ok(status) if status.bytes_written == 0 && status.remaining > 0 && !input.is_empty() => {
            match decoder.run_on_buffers(input, &mut []) {
                // It holds back a frame's last byte until the frame has been written.
                Ok(status) if status.bytes_read == 0 && status.remaining > 0 => {
                    decoder.run_on_buffers(&[], output)
                }
                result => result,
            }
        }
        result => result,
    };
    match result {
        Ok(status) => Step {
            read: status.bytes_read,
            written: status.bytes_written,
            ended: Ok(status.remaining == 0),
        },
        Err(error) => Step { read: 0, written: 0, ended: Err(zstd_cause(&error)) },
    }
}

fn zstd_cause(error: &io::Error) -> String {
    let cause = error.get_ref().and_then(|cause| cause.downcast_ref::<zstd::Error>());
    // A frame need not name its dictionary. zstd then finds that tables are missing, and calls that corrupt.
    let kinds = [ZSTD_error_dictionary_wrong, ZSTD_error_dictionary_corrupted];
    if cause.is_some_and(|cause| kinds.into_iter().any(|kind| cause.is(kind))) {
        "it needs a dictionary; pipe it in through `zstd -dc -D DICTIONARY`".into()
    } else {
        error.to_string().to_lowercase()
    }
}

fn bzip2_step(
    decoder: &mut bzip2::Decompress,
    input: &[u8],
    output: &mut [u8],
) -> Result<bool, String> {
    match decoder.decompress(input, output) {
        Ok(bzip2::Status::MemNeeded) => Err(NO_MEMORY.into()),
        Ok(status) => Ok(status == bzip2::Status::StreamEnd),
        Err(_) => Err(BAD_DATA.into()),
    }
}

fn xz_step(
    decoder: &mut liblzma::stream::Stream,
    input: &[u8],
    output: &mut [u8],
) -> Result<bool, String> {
    use liblzma::stream::{Action, Error, Status};
    match decoder.process(input, output, Action::Run) {
        Ok(status) => Ok(status == Status::StreamEnd),
        Err(Error::Mem) => Err(NO_MEMORY.into()),
        Err(Error::Options) => Err("unknown options in a header".into()),
        Err(_) => Err(BAD_DATA.into()),
    }
}
