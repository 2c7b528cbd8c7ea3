//! The text that a followed file holds, and reading it while the file may be changing.

use std::io::{self, ErrorKind, Read};
use std::sync::Arc;

use memchr::memmem;

use super::disk::{OpenFile, Stamp};
use super::mark::tail_of;
use crate::decode::{ArchiveFormat, ReadAt, at_most, is_plain, unpack};
use crate::search::source::{Stored, only_member};

/// Files that are alike for longer than this are admitted one at a poll, in case they are copies.
const HEAD: usize = 8 << 10;

/// What a look at a file has shown.
#[derive(Clone)]
pub(super) struct Text {
    pub(super) form: Form,
    /// The first bytes of the text, and how many it has. That is `u64::MAX` if it is not known.
    pub(super) head: Vec<u8>,
    pub(super) size: u64,
    /// Whether the file seems to end too soon, as if it were still being written.
    pub(super) is_cut: bool,
    /// Whether it is to be read just once, like the input of any search: an archive, LDIF, or
    /// something that only gives an error.
    pub(super) is_read_once: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    Compressed,
    /// Some loggers compress each old file into a zip file of its own.
    OnlyMember,
}

/// A plain file as far as a poll has seen it. If it is truncated meanwhile, this ends early, and never
/// gives the bytes of its new text for those of the old.
struct Snapshot {
    file: Arc<dyn ReadAt>,
    size: u64,
    last_bytes: Vec<u8>,
}

impl Text {
    /// Unless it `is_measured`, a compressed file is not unpacked to its end.
    pub(super) fn of(
        file: &Arc<dyn OpenFile>,
        stamp: Stamp,
        is_measured: bool,
    ) -> io::Result<Text> {
        let whole = stored(file, stamp);
        let head = whole.file.bytes(0..stamp.size.min(HEAD as u64))?;
        let plain =
            Text { form: Form::Plain, head, size: stamp.size, is_cut: false, is_read_once: false };
        if is_plain(&plain.head) {
            return Ok(Text { is_read_once: is_ldif(&plain.head), ..plain });
        }
        let Ok(mut bytes) = unpack(whole.part(0, stamp.size).reader()) else {
            return Ok(Text { is_read_once: true, ..plain });
        };
        let is_archive = bytes.archive.is_some();
        if !bytes.was_compressed {
            if bytes.archive.is_some_and(|format| is_measured && !has_end(format, &whole)) {
                return Ok(Text { is_read_once: true, is_cut: true, ..plain });
            }
            let member = (is_archive && is_measured).then(|| only_member(whole)).flatten();
            return Ok(match member {
                Some(member) => Text {
                    is_read_once: true,
                    ..Text::unpacked(Form::OnlyMember, &mut member.reader(), true)
                },
                None if is_archive && !is_measured => {
                    Text { is_read_once: true, size: u64::MAX, ..plain }
                }
                None => Text { is_read_once: is_archive, is_cut: !is_archive, ..plain },
            });
        }
        let text = Text::unpacked(Form::Compressed, &mut bytes, is_measured);
        Ok(Text { is_read_once: is_archive, ..text })
    }

    /// Damage is left for the search to meet and report.
    fn unpacked(form: Form, bytes: &mut dyn Read, is_measured: bool) -> Text {
        let (mut head, mut rest) = (Vec::new(), bytes.take(HEAD as u64));
        let mut outcome = rest.read_to_end(&mut head).map(drop);
        rest.set_limit(u64::MAX);
        if is_measured && outcome.is_ok() {
            outcome = io::copy(&mut rest, &mut io::sink()).map(drop);
        }
        let is_cut =
            is_measured && outcome.as_ref().is_err_and(|it| it.kind() == ErrorKind::UnexpectedEof);
        let is_known = is_cut || is_measured && outcome.is_ok();
        let size = if is_known { head.len() as u64 + (u64::MAX - rest.limit()) } else { u64::MAX };
        Text { form, head, size, is_cut, is_read_once: false }
    }
}

impl Form {
    /// The text in `file`. Returns `None` if that has shrunk since its `stamp` was taken.
    pub(super) fn open(self, file: &Arc<dyn OpenFile>, stamp: Stamp) -> io::Result<Option<Stored>> {
        let whole = stored(file, stamp);
        Ok(match self {
            Form::Plain => {
                let (size, range) = (stamp.size, tail_of(stamp.size));
                let last_bytes = whole.file.bytes(range.clone())?;
                (range.start + last_bytes.len() as u64 == size).then(|| Stored {
                    file: Arc::new(Snapshot { file: file.clone(), size, last_bytes }),
                    ..whole
                })
            }
            Form::Compressed => Some(whole.unpacked()),
            Form::OnlyMember => only_member(whole),
        })
    }
}

impl ReadAt for Snapshot {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let length = match at_most(buffer, self.size.saturating_sub(offset)) {
            [] => return Ok(0),
            buffer => self.file.read_at(buffer, offset)?,
        };
        Ok(if self.file.bytes(tail_of(self.size))? == self.last_bytes { length } else { 0 })
    }
}

pub(super) fn stored(file: &Arc<dyn OpenFile>, stamp: Stamp) -> Stored {
    Stored::of_file(file.clone(), stamp.size, stamp.modified)
}

/// Whether an archive has the mark that its format ends in.
fn has_end(format: ArchiveFormat, whole: &Stored) -> bool {
    const LONGEST_ZIP_END: u64 = 22 + u16::MAX as u64;
    let last = |length| {
        whole.file.bytes(whole.size.saturating_sub(length)..whole.size).unwrap_or_default()
    };
    match format {
        ArchiveFormat::Tar => last(1024) == [0; 1024],
        ArchiveFormat::Zip => memmem::rfind(&last(LONGEST_ZIP_END), b"PK\x05\x06").is_some(),
    }
}

/// LDIF that opens in any other way is found out by its framer.
fn is_ldif(head: &[u8]) -> bool {
    [&b"dn:"[..], b"version: 1\n", b"# extended LDIF"].iter().any(|start| head.starts_with(start))
}
