//! The header that stands before each member of a zip file.

use std::io;
use std::time::{Duration, SystemTime};

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use memchr::memmem;

use super::checked::Checksum;
use crate::decode::invalid;
use crate::search::source::stored::Stored;

const FIXED_SIZE: u64 = 30;

pub(super) struct LocalHeader {
    pub(super) name: Vec<u8>,
    pub(super) method: u16,
    pub(super) is_encrypted: bool,
    pub(super) modified: Option<SystemTime>,
    pub(super) data_start: u64,
    pub(super) packed_size: u64,
    /// `None` if the writer did not know this and the size beforehand, and put them after the data.
    pub(super) checksum: Option<Checksum>,
}

impl LocalHeader {
    pub(super) fn read(zip: &Stored, offset: u64) -> io::Result<LocalHeader> {
        let fixed = zip.part(offset, FIXED_SIZE).file.bytes(0..FIXED_SIZE)?;
        if fixed.len() as u64 != FIXED_SIZE || !fixed.starts_with(b"PK\x03\x04") {
            return Err(invalid("a header in the archive is damaged"));
        }
        let field = |at: usize, width: usize| number(&fixed[at..at + width]);
        let (flags, length) = (field(6, 2), field(26, 2) + field(28, 2));
        let mut name = zip.part(offset + FIXED_SIZE, length).file.bytes(0..length)?;
        let extra = name.split_off(field(26, 2) as usize);
        let (size, packed_size) = match extra_field(&extra, 1) {
            Some(zip64) if zip64.len() >= 16 => (number(&zip64[..8]), number(&zip64[8..16])),
            _ => (field(22, 4), field(18, 4)),
        };
        let modified = match extra_field(&extra, 0x5455) {
            Some([has, times @ ..]) if has & 1 == 1 && times.len() >= 4 => {
                Some(SystemTime::UNIX_EPOCH + Duration::from_secs(number(&times[..4])))
            }
            _ => local_time(field(12, 2) as u16, field(10, 2) as u16),
        };
        Ok(LocalHeader {
            name,
            method: field(8, 2) as u16,
            is_encrypted: flags & 1 != 0,
            modified,
            data_start: offset + FIXED_SIZE + length,
            packed_size,
            checksum: (flags & 8 == 0).then_some(Checksum { crc: field(14, 4) as u32, size }),
        })
    }

    /// Finds the member's size without the table, and also gives the offset of the next header.
    pub(super) fn measured(self, zip: &Stored) -> io::Result<(LocalHeader, u64)> {
        const STEP: usize = 64 << 10;
        const LONGEST_TRAILER: usize = 24;
        if self.checksum.is_some() {
            let end = self.data_start.saturating_add(self.packed_size);
            return Ok((self, end));
        }
        // The trailer states the size of the data before it, which the same mark within them would not.
        for start in (self.data_start..zip.size).step_by(STEP) {
            let bytes = zip.file.bytes(start..start + (STEP + LONGEST_TRAILER + 2) as u64)?;
            for at in memmem::find_iter(&bytes, b"PK\x07\x08").take_while(|&at| at < STEP) {
                let (trailer, end) = (&bytes[at..], start + at as u64);
                let packed_size = end - self.data_start;
                let is_followed = |width: &usize| {
                    trailer
                        .get(8 + 2 * width..)
                        .is_some_and(|rest| b"PK".starts_with(&rest[..rest.len().min(2)]))
                };
                if let Some(width) = [4, 8].into_iter().find(is_followed)
                    && number(&trailer[8..8 + width]) == packed_size
                {
                    let (crc, size) =
                        (number(&trailer[4..8]) as u32, number(&trailer[8 + width..][..width]));
                    let checksum = Some(Checksum { crc, size });
                    return Ok((
                        LocalHeader { packed_size, checksum, ..self },
                        end + 8 + 2 * width as u64,
                    ));
                }
            }
        }
        // It goes on past the end of the file, so reading it fails there.
        Ok((LocalHeader { packed_size: zip.size, ..self }, zip.size))
    }
}

fn number(little_endian: &[u8]) -> u64 {
    little_endian.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

fn extra_field(mut fields: &[u8], id: u64) -> Option<&[u8]> {
    loop {
        let (head, rest) = fields.split_at_checked(4)?;
        let (value, rest) = rest.split_at_checked(number(&head[2..]) as usize)?;
        if number(&head[..2]) == id {
            return Some(value);
        }
        fields = rest;
    }
}

/// A time of MS-DOS has no zone. Like `unzip`, this takes it for a local one.
fn local_time(date: u16, time: u16) -> Option<SystemTime> {
    let it = zip::DateTime::try_from_msdos(date, time).ok()?;
    let [month, day, hour, minute, second] =
        [it.month(), it.day(), it.hour(), it.minute(), it.second()].map(u8::cast_signed);
    let civil = DateTime::new(it.year().cast_signed(), month, day, hour, minute, second, 0).ok()?;
    let seconds = TimeZone::system().to_timestamp(civil).ok()?.as_second().try_into().ok()?;
    Some(SystemTime::UNIX_EPOCH + Duration::from_secs(seconds))
}
