//! A file that someone else has open too.
//!
//! In `(jsonfilter -m 1 …; cat) < file`, the second program reads on from where the first stopped,
//! as it does after grep. Blocks are read at offsets and ahead, so the position has to be set.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Arc;

use crate::decode::Blocks;

/// How much may stand between a record and the end of its line, and still go with it.
const LONGEST_REST: u64 = 4096;

pub(in crate::search) struct SharedFile {
    file: Arc<File>,
    /// The offset at which its text starts.
    start: u64,
}

impl SharedFile {
    /// It takes plain `blocks`, since only there does an offset in the text stand for one in the file.
    pub(super) fn new(file: Arc<File>, blocks: &Blocks) -> Option<SharedFile> {
        let Blocks::Plain(_, span) = blocks else { return None };
        Some(SharedFile { file, start: span.start })
    }

    /// Moves the position past the `searched` bytes, and past a line end if nothing else comes first.
    pub(in crate::search) fn seek_past(self, searched: u64) -> io::Result<()> {
        let (mut file, end) = (&*self.file, self.start + searched);
        let mut rest = Vec::new();
        file.seek(SeekFrom::Start(end))?;
        file.take(LONGEST_REST).read_to_end(&mut rest)?;
        let filler = rest.iter().take_while(|byte| b" \t,".contains(byte)).count();
        let used = match rest[filler..] {
            [b'\r', b'\n', ..] => filler + 2,
            [b'\r' | b'\n', ..] => filler + 1,
            _ => 0,
        };
        file.seek(SeekFrom::Start(end + used as u64)).map(drop)
    }
}
