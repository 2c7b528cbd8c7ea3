//! The members of a tar file.
//!
//! The tar crate reads the fields of a header. Its iterator will not do: a member borrows from it, and
//! so cannot go to another thread, and it knows the holes only of GNU's old format.

use std::io;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use tar::{GnuExtSparseHeader, GnuSparseHeader, Header, PaxExtensions};

use super::Member;
use super::read_ahead::read_ahead;
use super::sparse::{self, SparseMap, number};
use crate::decode::{Bytes, Unpacked, has_tar_checksum, invalid};
use crate::search::source::input::Origin;
use crate::search::source::stored::{Access, Stored, cut_short};
use crate::search::source::tape::Tape;

const BLOCK: u64 = 512;

/// The most that a long name or a pax header may take.
const LARGEST_EXTENSION: u64 = 4 << 20;

pub(super) struct Tar {
    whole: Stored,
    /// What is behind that, unless the archive is a plain file.
    tape: Option<Arc<Tape>>,
    /// The offset of the next header, until the end or an error.
    next: Option<u64>,
}

/// What the headers before a member's own say of it.
#[derive(Default)]
struct Extensions {
    name: Option<Vec<u8>>,
    size: Option<u64>,
    modified: Option<u64>,
    /// The name and the size of a file with holes. Its `name` and `size` are then those of what is stored.
    sparse_name: Option<Vec<u8>>,
    sparse_size: Option<u64>,
    /// The offsets and lengths of its runs by turns, unless they are before its data.
    runs: Vec<u64>,
    has_map_in_data: bool,
}

impl Tar {
    /// `bytes` are those of `stored`, which a pipe does not have.
    pub(super) fn new(bytes: Unpacked, stored: Option<Stored>, has_threads: bool) -> Tar {
        let access = match stored {
            Some(whole) if whole.access == Access::Random && !bytes.was_compressed => {
                return Tar { whole, tape: None, next: Some(0) };
            }
            Some(Stored { access: Access::Stream, .. }) | None => Access::Stream,
            Some(_) => Access::InOrder,
        };
        let open = stored.filter(|_| access == Access::InOrder).map(Stored::into_unpacker);
        let is_slow = has_threads && bytes.was_compressed;
        let bytes: Bytes = if is_slow { read_ahead(Box::new(bytes)) } else { Box::new(bytes) };
        let tape = Arc::new(Tape::new(Some(bytes), open));
        let whole = Stored { file: tape.clone(), size: u64::MAX, access, modified: None };
        Tar { whole, tape: Some(tape), next: Some(0) }
    }

    /// The next regular file from `at` on, which is moved past it.
    fn member(&self, at: &mut u64) -> io::Result<Option<Member>> {
        let mut extensions = Extensions::default();
        while let Some(header) = self.header(at)? {
            let kind = header.entry_type().as_byte();
            let is_extension = b"LKxXg".contains(&kind);
            if kind == b'S' {
                self.read_old_map(&header, at, &mut extensions)?;
            }
            let size = match extensions.size {
                Some(size) if !is_extension => size,
                _ => header.entry_size().map_err(|_| damaged())?,
            };
            self.tape.iter().for_each(|tape| tape.start_at(*at));
            let data = self.whole.part(*at, size);
            // A directory may state a size, but has no data.
            if kind != b'5' {
                let padded = size.checked_next_multiple_of(BLOCK).ok_or_else(damaged)?;
                *at = at.checked_add(padded).filter(|&at| at < 1 << 62).ok_or_else(damaged)?;
            }
            let text = || match size {
                ..=LARGEST_EXTENSION => data.file.bytes(0..size),
                _ => Err(damaged()),
            };
            match kind {
                b'L' => extensions.name = text()?.split(|&byte| byte == 0).next().map(Vec::from),
                b'x' | b'X' => extensions.add_pax(&text()?).ok_or_else(damaged)?,
                b'K' | b'g' => {}
                _ => match std::mem::take(&mut extensions).member(&header, data) {
                    // The oldest format marks a directory only by its name.
                    member if b"07S".contains(&kind) && !member.name.ends_with(b"/") => {
                        return Ok(Some(member));
                    }
                    _ => {}
                },
            }
        }
        Ok(None)
    }

    /// Blocks of zeros end an archive. Reading on past them finds one that has been joined to it, and
    /// has the checksum of its compression checked.
    fn header(&self, at: &mut u64) -> io::Result<Option<Header>> {
        let (mut header, start) = (Header::new_old(), *at);
        self.tape.iter().for_each(|tape| tape.start_at(start));
        loop {
            let length = self.whole.file.read_range(header.as_mut_bytes(), *at)?;
            let is_blank = header.as_bytes()[..length].iter().all(|&byte| byte == 0);
            let is_after_end = *at > start;
            *at += BLOCK;
            match (is_blank, length as u64 == BLOCK) {
                (true, true) => {}
                (true, false) if is_after_end => return Ok(None),
                (false, true) if has_tar_checksum(&header) => return Ok(Some(header)),
                _ if is_after_end => return Err(invalid("other bytes follow the tar archive")),
                (_, true) => return Err(damaged()),
                (_, false) => return Err(cut_short()),
            }
        }
    }

    /// GNU's old format lists the runs of a file with holes in its header, and in blocks after that.
    fn read_old_map(&self, header: &Header, at: &mut u64, into: &mut Extensions) -> io::Result<()> {
        let header = header.as_gnu().ok_or_else(damaged)?;
        into.sparse_size = Some(header.real_size()?);
        let mut add = |runs: &[GnuSparseHeader]| {
            for run in runs.iter().filter(|run| !run.is_empty()) {
                into.runs.extend([run.offset()?, run.length()?]);
            }
            if into.runs.len() as u64 * 8 > LARGEST_EXTENSION { Err(damaged()) } else { Ok(()) }
        };
        add(&header.sparse)?;
        let (mut has_more, mut block) = (header.is_extended(), GnuExtSparseHeader::new());
        while has_more {
            self.whole.part(*at, BLOCK).file.read_range(block.as_mut_bytes(), 0)?;
            add(block.sparse())?;
            (has_more, *at) = (block.is_extended(), *at + BLOCK);
        }
        Ok(())
    }
}

impl Iterator for Tar {
    type Item = io::Result<Member>;

    fn next(&mut self) -> Option<io::Result<Member>> {
        let mut at = self.next.take()?;
        let member = self.member(&mut at).transpose()?;
        self.next = member.is_ok().then_some(at);
        Some(member)
    }
}

impl Extensions {
    fn add_pax(&mut self, text: &[u8]) -> Option<()> {
        // Attributes in binary may not parse, and are of no interest.
        for pair in PaxExtensions::new(text).flatten() {
            let value = pair.value_bytes();
            match pair.key_bytes() {
                b"path" => self.name = Some(value.to_vec()),
                b"size" => self.size = Some(number(value)?),
                b"mtime" => self.modified = value.split(|&it| it == b'.').next().and_then(number),
                b"GNU.sparse.name" => self.sparse_name = Some(value.to_vec()),
                b"GNU.sparse.size" | b"GNU.sparse.realsize" => {
                    self.sparse_size = Some(number(value)?)
                }
                b"GNU.sparse.major" => self.has_map_in_data = value != b"0",
                b"GNU.sparse.map" | b"GNU.sparse.offset" | b"GNU.sparse.numbytes" => {
                    for digits in value.split(|&byte| byte == b',') {
                        self.runs.push(number(digits)?);
                    }
                }
                _ => {}
            }
        }
        (self.runs.len() as u64 * 8 <= LARGEST_EXTENSION).then_some(())
    }

    fn member(mut self, header: &Header, data: Stored) -> Member {
        let name = self.sparse_name.take().or(self.name.take());
        let seconds = self.modified.or_else(|| header.mtime().ok()).map(Duration::from_secs);
        let modified = seconds.and_then(|seconds| SystemTime::UNIX_EPOCH.checked_add(seconds));
        let origin = if data.access == Access::Random { Origin::Member } else { Origin::TarMember };
        Member {
            name: name.unwrap_or_else(|| header.path_bytes().into_owned()),
            origin: self
                .fill_holes(Stored { modified, ..data })
                .map_or_else(Origin::Failed, origin),
        }
    }

    fn fill_holes(&self, data: Stored) -> io::Result<Stored> {
        let Some(size) = self.sparse_size else { return Ok(data) };
        if self.has_map_in_data {
            return SparseMap::read(&data).map(|(map, data)| map.expand(data, size));
        }
        let (mut map, (runs, [])) = (SparseMap::default(), self.runs.as_chunks()) else {
            return Err(sparse::damaged());
        };
        runs.iter().try_for_each(|&[start, length]| map.add(start, length))?;
        Ok(map.expand(data, size))
    }
}

fn damaged() -> io::Error {
    invalid("a header in the archive is damaged, so what follows it is not read")
}
