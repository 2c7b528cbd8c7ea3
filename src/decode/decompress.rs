//! Decompressing member after member, up to the end or the first damage.

use std::io::{self, ErrorKind, Read};

use lz4_flex::frame::{self, FrameDecoder};

use super::codec::{BAD_DATA, Codec};
use super::format::{self, Format};
use super::invalid;
use super::peeker::Peeker;

pub(super) struct Decompressor<R: Read> {
    /// It must own the source, and any member may turn out to be lz4. Until then it costs nothing.
    lz4: FrameDecoder<Peeker<R>>,
    format: Format,
    codec: Option<Codec>,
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
            lz4: FrameDecoder::new(source),
            format,
            codec: Codec::new(format)?,
            unpacking: Unpacking::InMember,
        })
    }

    /// Runs the codec once, and waits for input only if it could do nothing without.
    fn step(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let Some(codec) = &mut self.codec else { return self.lz4_step(output) };
        let source = self.lz4.get_mut();
        let step = codec.step(source.buffered(), output);
        source.consume(step.read);
        match step.ended {
            Ok(true) => self.unpacking = Unpacking::AfterMember,
            Err(cause) => self.unpacking = Unpacking::Damaged(cause),
            Ok(false) if step.read + step.written > 0 || source.fill() => {}
            Ok(false) => return source.check().and(Err(self.cut_short())),
        }
        Ok(step.written)
    }

    fn lz4_step(&mut self, output: &mut [u8]) -> io::Result<usize> {
        self.unpacking = match self.lz4.read(output).map_err(frame::Error::from) {
            Ok(0) => Unpacking::AfterMember,
            Ok(written) => return Ok(written),
            Err(frame::Error::IoError(error)) if error.kind() == ErrorKind::UnexpectedEof => {
                return Err(self.cut_short());
            }
            Err(frame::Error::IoError(error)) => return Err(error),
            Err(frame::Error::DictionaryNotSupported) => Unpacking::Damaged(
                "it needs a dictionary; pipe it in through `lz4 -dc -D DICTIONARY`".into(),
            ),
            // The legacy frame has no end mark, so the start of another is taken for a block's size.
            Err(frame::Error::BlockTooBig) => Unpacking::Damaged(
                "invalid data, or more after a legacy frame; for that, pipe it in through `lz4 -dc`".into(),
            ),
            Err(_) => Unpacking::Damaged(BAD_DATA.into()),
        };
        Ok(0)
    }

    fn cut_short(&self) -> io::Error {
        io::Error::new(ErrorKind::UnexpectedEof, format!("the {} data is cut short", self.format))
    }

    /// Moves on to the next member, if there is one. Tapes and `dd` pad with zeros.
    fn next_member(&mut self) -> io::Result<bool> {
        let source = self.lz4.get_mut();
        source.skip_zeros();
        let Some(format) = format::detect(source)? else {
            source.check()?;
            return match source.buffered() {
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
