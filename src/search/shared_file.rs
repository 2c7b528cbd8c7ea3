//! A file that someone else has open too, and may read on from where the search stops.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Arc;

/// How much may stand between a record and the end of its line, and still go with it.
const LONGEST_REST: u64 = 4096;

pub(super) struct SharedFile {
    pub(super) file: Arc<File>,
    /// The offset at which its text starts.
    pub(super) start: u64,
}

impl SharedFile {
    /// Moves the position past the text searched, and past its line end if no more is on the line.
    pub(super) fn leave(self, searched: u64) -> io::Result<()> {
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
