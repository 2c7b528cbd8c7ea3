//! From any other encoding to UTF-8.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs::DecoderResult;

use super::encoding::{Encoding, Family};
use super::peeker::Peeker;

/// What to do about each sequence that the encoding does not allow.
pub(super) struct Malformed {
    pub(super) stand_in: &'static [u8],
    pub(super) count: Arc<AtomicU64>,
}

impl Malformed {
    fn replace(&self, output: &mut Vec<u8>) {
        self.count.fetch_add(1, Ordering::Relaxed);
        output.extend_from_slice(self.stand_in);
    }
}

pub(super) struct Transcoder<R> {
    source: Peeker<R>,
    converter: Converter,
    malformed: Malformed,
    ready: Cursor<Vec<u8>>,
    ended: bool,
}

pub(super) enum Converter {
    Whatwg(encoding_rs::Decoder),
    Utf32 { big_endian: bool },
}

impl Converter {
    pub(super) fn new(encoding: Encoding) -> Converter {
        match encoding.0 {
            Family::Whatwg(known) => Converter::Whatwg(known.new_decoder_without_bom_handling()),
            Family::Utf32 { big_endian } => Converter::Utf32 { big_endian },
        }
    }

    /// Appends to `output`, and says how much of `input` it has taken.
    pub(super) fn convert(
        &mut self,
        input: &[u8],
        is_last: bool,
        malformed: &Malformed,
        output: &mut Vec<u8>,
    ) -> usize {
        match self {
            Converter::Whatwg(decoder) => whatwg(decoder, input, is_last, malformed, output),
            Converter::Utf32 { big_endian } => {
                utf32(*big_endian, input, is_last, malformed, output)
            }
        }
    }
}

impl<R: Read> Transcoder<R> {
    pub(super) fn new(reader: R, encoding: Encoding, malformed: Malformed) -> Self {
        let converter = Converter::new(encoding);
        let source = Peeker::new(reader);
        Transcoder { source, converter, malformed, ready: Cursor::default(), ended: false }
    }

    /// Converts the bytes of one read.
    fn refill(&mut self) {
        self.ended = !self.source.fill();
        self.ready.set_position(0);
        let (input, output) = (self.source.buffered(), self.ready.get_mut());
        output.clear();
        let read = self.converter.convert(input, self.ended, &self.malformed, output);
        self.source.consume(read);
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(output)?;
            if count > 0 || output.is_empty() {
                return Ok(count);
            }
            if self.ended {
                return self.source.check().map(|()| 0);
            }
            self.refill();
        }
    }
}

/// Takes all of `input`: the decoder keeps an unfinished sequence itself.
fn whatwg(
    decoder: &mut encoding_rs::Decoder,
    input: &[u8],
    is_last: bool,
    malformed: &Malformed,
    output: &mut Vec<u8>,
) -> usize {
    let mut piece = [0; 4096];
    let mut taken = 0;
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(&input[taken..], &mut piece, is_last);
        taken += read;
        output.extend_from_slice(&piece[..written]);
        match result {
            DecoderResult::InputEmpty => return taken,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => malformed.replace(output),
        }
    }
}

/// Takes whole code units, and says how many bytes those were.
fn utf32(
    big_endian: bool,
    input: &[u8],
    is_last: bool,
    malformed: &Malformed,
    output: &mut Vec<u8>,
) -> usize {
    let (units, rest) = input.as_chunks();
    for &unit in units {
        let code = if big_endian { u32::from_be_bytes(unit) } else { u32::from_le_bytes(unit) };
        match char::from_u32(code) {
            Some(letter) => output.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes()),
            None => malformed.replace(output),
        }
    }
    if is_last && !rest.is_empty() {
        malformed.replace(output);
    }
    input.len() - rest.len()
}
