//! Taking off every layer of compression, down to a text or an archive.

use std::io::{self, BufReader, Read};

use super::decompress::Decompressor;
use super::format::{self, ArchiveFormat, ForeignFormat, Format};
use super::peeker::Peeker;
use super::{Bytes, invalid};

/// Log rotation sometimes compresses a file twice; a file that unpacks to itself must still end.
const MAX_COMPRESSIONS: usize = 4;

/// A reader of bytes that are compressed no longer.
pub(crate) struct Unpacked {
    pub(super) bytes: Peeker<Bytes>,
    pub(crate) was_compressed: bool,
    pub(crate) archive: Option<ArchiveFormat>,
}

/// Reads only as much of `source` as it takes to tell what is in it.
pub(crate) fn unpack(source: Bytes) -> io::Result<Unpacked> {
    let mut bytes = Peeker::new(source);
    for layers in 0..=MAX_COMPRESSIONS {
        let archive = match format::detect(&mut bytes) {
            Ok(Some(format)) => {
                bytes = Peeker::new(decompressed(bytes, format)?);
                continue;
            }
            Ok(None) => None,
            Err(error) => Some(ForeignFormat::archive_behind(&error).ok_or(error)?),
        };
        return Ok(Unpacked { bytes, was_compressed: layers > 0, archive });
    }
    Err(invalid(format!("compressed more than {MAX_COMPRESSIONS} times over")))
}

/// Decompresses a member of a zip file, whose `format` is stated beside it.
pub(crate) fn decompress(source: Bytes, format: Format) -> io::Result<Bytes> {
    decompressed(Peeker::new(source), format)
}

fn decompressed(source: Peeker<Bytes>, format: Format) -> io::Result<Bytes> {
    // How much xz unpacks before it notices damage depends on the room that it is given.
    Ok(Box::new(BufReader::with_capacity(32 << 10, Decompressor::new(source, format)?)))
}

impl Unpacked {
    /// Fails for an archive.
    pub(super) fn into_text(self) -> io::Result<Peeker<Bytes>> {
        self.archive.map_or(Ok(self.bytes), |format| Err(format.refusal()))
    }
}

impl Read for Unpacked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer)
    }
}
