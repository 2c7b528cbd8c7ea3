//! Checking a member against what the zip file says of it.

use std::io::{self, Read};

use crate::decode::{Bytes, invalid};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Checksum {
    pub(super) crc: u32,
    pub(super) size: u64,
}

/// Gives all the bytes, and then fails if they were not those that were expected.
pub(super) struct Checked {
    bytes: Bytes,
    expected: Option<Checksum>,
    found: Checksum,
}

impl Checked {
    pub(super) fn new(bytes: Bytes, expected: Option<Checksum>) -> Checked {
        Checked { bytes, expected, found: Checksum::default() }
    }
}

impl Read for Checked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.bytes.read(buffer)?;
        if length == 0 && !buffer.is_empty() && self.expected.is_some_and(|it| it != self.found) {
            return Err(invalid("its checksum is wrong, so it is damaged"));
        }
        let mut crc = crc32fast::Hasher::new_with_initial(self.found.crc);
        crc.update(&buffer[..length]);
        self.found = Checksum { crc: crc.finalize(), size: self.found.size + length as u64 };
        Ok(length)
    }
}
