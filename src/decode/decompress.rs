//! Decompressing member after member, up to the end or the first damage.

use std::io::{self, Read};

use super::codec::Codec;
use super::format::{self, Format};
use super::invalid;
use super::peeker::Peeker;

pub(super) struct Decompressor<R> {
    source: Peeker<R>,
    format: Format,
    codec: Codec,
    unpacking: Unpacking,
}

enum Unpacking {
    InMember,
    AfterMember,
    Damaged(String),
}

impl<R: Read> Decompressor<R> {
    pub(super) fn new(source: Peeker<R>, format: Format) -> io::Result<Self> {
        Ok(Decompressor {
            source,
            format,
            codec: Codec::new(format)?,
            unpacking: Unpacking::InMember,
        })
    }

    /// Runs the codec once, and waits for input only if it could do nothing without.
    fn step(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let step = self.codec.step(self.source.buffered(), output);
        self.source.consume(step.read);
        match step.ended {
            Ok(true) => self.unpacking = Unpacking::AfterMember,
            Err(cause) => self.unpacking = Unpacking::Damaged(cause),
            Ok(false) if step.read + step.written > 0 || self.source.fill() => {}
            Ok(false) => {
                self.source.check()?;
                let message = format!("the {} data is cut short", self.format);
                return Err(io::Error::new(io::ErrorKind::UnexpectedEof, message));
            }
        }
        Ok(step.written)
    }

    /// Moves on to the next member, if there is one. Tapes and `dd` pad with zeros.
    fn next_member(&mut self) -> io::Result<bool> {
        self.source.skip_zeros();
        let Some(format) = format::detect(&mut self.source)? else {
            self.source.check()?;
            return match self.source.buffered() {
                [] => Ok(false),
                _ => Err(invalid(format!("other bytes follow the {} data", self.format))),
            };
        };
        // zstd starts on the next frame by itself, and keeps its window's memory.
        if (self.format, format) != (Format::Zstd, Format::Zstd) {
            self.codec = Codec::new(format)?;
        }
        (self.format, self.unpacking) = (format, Unpacking::InMember);
        Ok(true)
    }
}

impl<R: Read> Read for Decompressor<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let mut written = 0;
        while written == 0 && !output.is_empty() {
            match &self.unpacking {
                Unpacking::InMember => written = self.step(output)?,
                Unpacking::AfterMember => {
                    if !self.next_member()? {
                        break;
                    }
                }
                Unpacking::Damaged(cause) => {
                    let format = self.format;
                    return Err(invalid(format!("cannot decompress the {format} data: {cause}")));
                }
            }
        }
        Ok(written)
    }
}
