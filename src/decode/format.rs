//! Telling a compressed file, or one that cannot be read, by its first bytes.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::{fmt, mem};

use super::peeker::Peeker;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
    Lz4,
    /// What gzip wraps. It has no mark of its own, so only a zip file can say that it is there.
    Deflate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ArchiveFormat {
    Tar,
    Zip,
}

impl Format {
    fn what(self) -> &'static str {
        match self {
            Format::Gzip => "gzip data",
            Format::Zstd => "zstd data",
            Format::Bzip2 => "bzip2 data",
            Format::Xz => "xz data",
            Format::Lz4 => "lz4 data",
            Format::Deflate => "deflate data",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.what().trim_end_matches(" data"))
    }
}

impl ArchiveFormat {
    pub(crate) fn what(self) -> &'static str {
        match self {
            ArchiveFormat::Tar => "a tar archive",
            ArchiveFormat::Zip => "a zip archive",
        }
    }

    /// The error for where one text is wanted.
    pub(crate) fn refusal(self) -> io::Error {
        let remedy = match self {
            ArchiveFormat::Tar => "unpack it with `tar -xf`, and search the directory",
            ArchiveFormat::Zip => "unpack it with `unzip`, and search the directory",
        };
        io::Error::new(ErrorKind::InvalidData, ForeignFormat { what: self.what(), remedy })
    }
}

/// A format that is recognised, but cannot be read.
#[derive(Debug, thiserror::Error)]
#[error("this is {what}, which cannot be read; {remedy}")]
pub(crate) struct ForeignFormat {
    what: &'static str,
    remedy: &'static str,
}

impl ForeignFormat {
    /// What the input is, if that is the reason for `error`.
    pub(crate) fn behind(error: &io::Error) -> Option<&'static str> {
        Some(error.get_ref()?.downcast_ref::<ForeignFormat>()?.what)
    }

    pub(super) fn archive_behind(error: &io::Error) -> Option<ArchiveFormat> {
        let what = ForeignFormat::behind(error)?;
        [ArchiveFormat::Tar, ArchiveFormat::Zip].into_iter().find(|format| format.what() == what)
    }
}

/// First bytes, what they begin, and how to make that readable. An archive is not piped in, since that
/// would glue its members together, and lose those that are compressed.
const FOREIGN: &[(&[u8], &str, &str)] = &[
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive", "unpack it with `7z x`, and search the directory"),
    (b"\x1f\x9d", "compress (.Z) data", "pipe it in through `gzip -dc`"),
    (b"LZIP\x01", "lzip data", "pipe it in through `lzip -dc`"),
    (b"\x89LZO\0", "lzop data", "pipe it in through `lzop -dc`"),
    (b"\xff\x06\0\0sNaPpY", "Snappy data", "pipe it in through `snzip -dc`"),
    (b"PAR1\x15", "a Parquet file", "pipe it in through a converter to JSON, such as DuckDB"),
    (b"Obj\x01", "an Avro file", "pipe it in through `avro-tools tojson`"),
];

const LZMA: &str = "lzma data";

/// The compressed data or archive that `text` begins with, if any. Its runs of NULs have been cut
/// down to one.
pub(crate) fn packed_format(text: &[u8]) -> Option<&'static str> {
    if text.starts_with(b"\x5d\0") && text.contains(&0xFF) {
        return Some(LZMA);
    }
    let head = &text[..text.len().min(16)];
    // This is asked of every line of plain text in a log.
    if head.iter().copied().all(is_text) && !head.starts_with(b"BZh") {
        return None;
    }
    match detect(&mut Peeker::with_capacity(head, head.len() + 1)) {
        Ok(format) => format.map(Format::what),
        Err(error) => ForeignFormat::behind(&error),
    }
}

fn is_text(byte: u8) -> bool {
    matches!(byte, b'\t' | b' '..=b'~')
}

/// The compression that `source` begins with, if any. Consumes nothing.
pub(super) fn detect(source: &mut Peeker<impl Read>) -> io::Result<Option<Format>> {
    let refuse =
        |what, remedy| Err(io::Error::new(ErrorKind::InvalidData, ForeignFormat { what, remedy }));
    if source.has(0, b"\x1f\x8b") {
        Ok(Some(Format::Gzip))
    } else if is_zstd(source) {
        Ok(Some(Format::Zstd))
    } else if is_bzip2(source) {
        Ok(Some(Format::Bzip2))
    } else if source.has(0, b"\xfd7zXZ\0") {
        Ok(Some(Format::Xz))
    } else if source.has(0, b"\x04\x22\x4d\x18") || source.has(0, b"\x02\x21\x4c\x18") {
        Ok(Some(Format::Lz4))
    } else if source.has(0, b"PK\x03\x04") || source.has(0, b"PK\x05\x06") {
        Err(ArchiveFormat::Zip.refusal())
    } else if let Some(&(_, what, remedy)) = FOREIGN.iter().find(|entry| source.has(0, entry.0)) {
        refuse(what, remedy)
    } else if is_lzma(source) {
        refuse(LZMA, "pipe it in through `xz -dc`")
    } else if is_zlib(source) {
        refuse("zlib data", "pipe it in through `pigz -dz`")
    } else if is_tar(source) {
        Err(ArchiveFormat::Tar.refusal())
    } else {
        Ok(None)
    }
}

/// A frame, or the skippable frame that pzstd puts before each. lz4 has those too, and zstd skips them.
fn is_zstd(source: &mut Peeker<impl Read>) -> bool {
    source.has(0, b"\x28\xb5\x2f\xfd")
        || matches!(source.peek(0), Some(0x50..=0x5f)) && source.has(1, b"\x2a\x4d\x18")
}

/// "BZh" could begin a line of text, so the mark of the first block, or of the end, counts too.
fn is_bzip2(source: &mut Peeker<impl Read>) -> bool {
    source.has(0, b"BZh")
        && matches!(source.peek(3), Some(b'1'..=b'9'))
        && (source.has(4, b"1AY&SY") || source.has(4, b"\x17\x72\x45\x38\x50\x90"))
}

/// The format has no mark. It opens with its usual settings, a dictionary of 2ⁿ or 3 × 2ⁿ bytes,
/// and the size of the text, which may be unknown.
fn is_lzma(source: &mut Peeker<impl Read>) -> bool {
    source.has(0, b"\x5d\0") && {
        let dictionary = u32::from_le_bytes([1, 2, 3, 4].map(|at| source.peek(at).unwrap_or(1)));
        dictionary >= 1 << 12
            && dictionary >> dictionary.trailing_zeros() <= 3
            && (source.has(5, &[0xFF; 8]) || source.has(10, &[0; 4]))
    }
}

/// `x^` could begin a line of text, so what follows it counts too.
fn is_zlib(source: &mut Peeker<impl Read>) -> bool {
    source.has(0, b"x")
        && match source.peek(1) {
            Some(0x01 | 0x9C | 0xDA) => true,
            Some(b'^') => {
                let odd = (2..8).map_while(|at| source.peek(at)).find(|&byte| !is_text(byte));
                odd.is_some_and(|byte| !b"\r\n".contains(&byte))
            }
            _ => false,
        }
}

/// A tar header opens with a name, and NULs follow that. Giving up at the first sign of a line or a
/// record keeps a live stream from stalling.
fn is_tar(source: &mut Peeker<impl Read>) -> bool {
    const NAME_LENGTH: usize = 100;
    const CHECKSUM: Range<usize> = 148..156;
    const MARK_OFFSET: usize = 257;
    let mut last = 0;
    let mut could_be_name = |byte: u8| {
        let last = mem::replace(&mut last, byte);
        !(b"\n\r\"".contains(&byte) || b"}]".contains(&byte) && b"{[ \t".contains(&last))
    };
    let is_in_number = |byte: u8| matches!(byte, 0 | b' ' | b'0'..=b'7');
    let is_likely = source.peek(0).is_some_and(|byte| byte != 0)
        && (0..NAME_LENGTH).all(|index| source.peek(index).is_some_and(&mut could_be_name))
        && source.peek(NAME_LENGTH).is_some_and(is_in_number)
        && CHECKSUM.into_iter().all(|index| source.peek(index).is_some_and(is_in_number));
    // The oldest format has no mark.
    is_likely
        && (source.has(MARK_OFFSET, b"ustar")
            || source.has(MARK_OFFSET, b"\0")
                && source.peek(511).is_some()
                && has_tar_checksum(tar::Header::from_byte_slice(&source.buffered()[..512])))
}

pub(crate) fn has_tar_checksum(header: &tar::Header) -> bool {
    let bytes =
        || header.as_bytes()[..148].iter().chain(&[b' '; 8]).chain(&header.as_bytes()[156..]);
    // Some old programs took the bytes as signed.
    header.cksum().is_ok_and(|sum| {
        sum == bytes().map(|&byte| u32::from(byte)).sum::<u32>()
            || i64::from(sum) == bytes().map(|&byte| i64::from(byte.cast_signed())).sum::<i64>()
    })
}
