//! The members of a zip file.
//!
//! The zip crate reads the table at its end. A file that is cut short has none, so its members are then
//! found by the header before each. Our own codecs unpack them, since those give all that precedes
//! any damage.

mod checked;
mod header;

use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::sync::Arc;

use zip::read::ZipArchiveMetadata;
use zip::{CompressionMethod, System, ZipArchive};

use self::checked::{Checked, Checksum};
use self::header::LocalHeader;
use super::{Member, is_named_zip};
use crate::decode::{Bytes, Format, Reader, decompress, invalid};
use crate::search::source::input::Origin;
use crate::search::source::stored::{Access, Stored};
use crate::search::source::tape::Tape;

pub(super) struct Zip {
    whole: Stored,
    next: Next,
}

/// Where the next member is found.
enum Next {
    InTable(Arc<ZipArchiveMetadata>, usize),
    /// At this offset, if at all. The table is damaged, or else sound but has some name twice, of which
    /// the crate keeps only one.
    AtOffset {
        offset: u64,
        is_table_damaged: bool,
    },
    Nowhere,
}

/// The zip crate wants to seek.
struct Seeker {
    reader: Reader,
    size: u64,
}

impl Zip {
    pub(super) fn new(whole: Stored) -> io::Result<Zip> {
        let seeker = Seeker { reader: Reader::new(whole.file.clone(), 0), size: whole.size };
        let next = match ZipArchive::new(BufReader::new(seeker)) {
            // In a file that is cut short, the table that is found may be that of a zip within it.
            Ok(table) if table.offset() == 0 && !table.has_duplicate_names() => {
                Next::InTable(table.metadata(), 0)
            }
            table => {
                LocalHeader::read(&whole, 0)?;
                let is_table_damaged = !table.is_ok_and(|table| table.offset() == 0);
                Next::AtOffset { offset: 0, is_table_damaged }
            }
        };
        Ok(Zip { whole, next })
    }

    /// The next entry. It is `Ok(None)` if that is no regular file.
    fn next_entry(&mut self) -> Option<io::Result<Option<Member>>> {
        match std::mem::replace(&mut self.next, Next::Nowhere) {
            Next::InTable(table, index) => {
                let member = self.listed(&table, index)?;
                self.next = Next::InTable(table, index + 1);
                Some(Ok(member))
            }
            Next::AtOffset { offset, is_table_damaged } => {
                match LocalHeader::read(&self.whole, offset).and_then(|it| it.measured(&self.whole))
                {
                    Ok((header, offset)) => {
                        self.next = Next::AtOffset { offset, is_table_damaged };
                        let origin = self.open(&header).map_or_else(Origin::Failed, Origin::Member);
                        let is_file = !header.name.ends_with(b"/");
                        Some(Ok(is_file.then_some(Member { name: header.name, origin })))
                    }
                    Err(_) => is_table_damaged.then(|| {
                        Err(invalid(
                            "the zip archive is cut short or damaged, so members may be missing",
                        ))
                    }),
                }
            }
            Next::Nowhere => None,
        }
    }

    fn listed(&self, table: &ZipArchiveMetadata, index: usize) -> Option<Option<Member>> {
        const KIND: u32 = 0o170_000;
        const REGULAR: u32 = 0o100_000;
        const FIFO: u32 = 0o010_000;
        let entry = table.entry(index).ok()?;
        // `zip` calls what it has read from a pipe a FIFO.
        let is_file = matches!(entry.unix_mode().unwrap_or(0) & KIND, 0 | REGULAR | FIFO);
        let mut name = entry.name_raw().to_vec();
        if entry.system() == System::Dos && !name.contains(&b'/') {
            name.iter_mut().filter(|byte| **byte == b'\\').for_each(|byte| *byte = b'/');
        }
        Some((is_file && !name.ends_with(b"/")).then(|| {
            let checksum = Some(Checksum { crc: entry.crc32(), size: entry.size() });
            let packed_size = entry.compressed_size();
            let header = LocalHeader::read(&self.whole, entry.header_start());
            let stored =
                header.and_then(|it| self.open(&LocalHeader { checksum, packed_size, ..it }));
            Member { name, origin: stored.map_or_else(Origin::Failed, Origin::Member) }
        }))
    }

    fn open(&self, header: &LocalHeader) -> io::Result<Stored> {
        let packed = self.whole.part(header.data_start, header.packed_size);
        let packed = Stored { modified: header.modified, ..packed };
        let format = match header.method {
            _ if header.is_encrypted => {
                return Err(invalid(
                    "it is encrypted; unpack the archive with `unzip` or `7z x`, and search the directory",
                ));
            }
            // Its own members have checksums, and this way it can be sought in.
            0 if is_named_zip(&header.name) => return Ok(packed),
            0 => None,
            8 => Some(Format::Deflate),
            12 => Some(Format::Bzip2),
            93 => Some(Format::Zstd),
            95 => Some(Format::Xz),
            method => {
                return Err(invalid(format!(
                    "its method of compression, {} (number {method}), cannot be read; unpack the \
                 archive with `7z x`, and search the directory",
                    CompressionMethod::name_from_u16(method)
                )));
            }
        };
        let (checksum, modified) = (header.checksum, header.modified);
        let open = move || -> io::Result<Bytes> {
            let format = format.filter(|_| packed.size > 0);
            let bytes = format.into_iter().try_fold(packed.reader(), decompress)?;
            Ok(Box::new(Checked::new(bytes, checksum)))
        };
        let file = Arc::new(Tape::new(None, Some(Box::new(open))));
        Ok(Stored { file, size: header.packed_size, access: Access::InOrder, modified })
    }
}

impl Iterator for Zip {
    type Item = io::Result<Member>;

    fn next(&mut self) -> Option<io::Result<Member>> {
        std::iter::from_fn(|| self.next_entry()).find_map(Result::transpose)
    }
}

impl Read for Seeker {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}

impl Seek for Seeker {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(step) => self.reader.position.checked_add_signed(step),
            SeekFrom::End(step) => self.size.checked_add_signed(step),
        };
        self.reader.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.reader.position)
    }
}
