//! Sources that stay open, fail, or must not be asked twice.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::*;

/// Asserts that `text` can be read while the pipe that carried `bytes` is still open.
#[track_caller]
fn assert_arrives(bytes: &[u8], text: &str) {
    let (pipe, mut writer) = io::pipe().unwrap();
    writer.write_all(bytes).unwrap();
    let (sender, receiver) = mpsc::channel();
    let reader = Decoder::new(pipe, None).take(text.len() as u64);
    thread::spawn(move || sender.send(drain(reader, 4096)));
    assert_eq!(receiver.recv_timeout(Duration::from_secs(60)), Ok(clean(text)), "{bytes:?}");
}

#[test]
fn a_short_line_comes_straight_through() {
    for text in ["{}", "{}\n", "\0{}\n", "\0\0{}\n", "[]", "P\n", "(\n", "1\n", "BZh\n"] {
        assert_arrives(text.as_bytes(), text);
    }
    for (_, bytes) in ["{}\n", "\u{feff}{}\n"].into_iter().flat_map(wide_forms) {
        assert_arrives(&bytes, "{}\n");
    }
}

#[test]
fn a_member_comes_through_before_the_next_begins() {
    for format in FORMATS {
        assert_arrives(&compress(format, b"{}\n"), "{}\n");
    }
}

#[test]
fn flushed_text_comes_through_before_its_member_ends() {
    // The other two encoders keep some bytes back when flushed.
    for format in [Format::Gzip, Format::Zstd] {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut encoder = encoder(format, file.as_file());
        encoder.write_all(b"{}\n").and_then(|()| encoder.flush()).unwrap();
        assert_arrives(&std::fs::read(file.path()).unwrap(), "{}\n");
    }
}

struct Failing;

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("bad sector"))
    }
}

#[test]
fn a_read_error_comes_after_the_bytes_before_it() {
    let gzip = compress(Format::Gzip, b"{}");
    for (bytes, text) in [
        (&b""[..], ""),
        (b"{", "{"),
        (b"\0\0", "\0\0"),
        (b"{}\n", "{}\n"),
        (b"{\0}\0", "{}"),
        (&gzip, "{}"),
        (&gzip[..gzip.len() - 1], "{}"),
    ] {
        let reader = Decoder::new(Cursor::new(bytes.to_vec()).chain(Failing), None);
        assert_eq!(drain(reader, 64), (text.into(), Some("bad sector".into())));
    }
}

/// Gives each piece in one read, as a terminal does; an empty piece is Ctrl-D.
struct Terminal(std::vec::IntoIter<&'static [u8]>);

impl Read for Terminal {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().expect("read once too often").read(buffer)
    }
}

#[test]
fn the_end_is_not_asked_for_twice() {
    let terminal = Terminal(vec![&b"P"[..], b""].into_iter());
    assert_eq!(drain(Decoder::new(terminal, None), 64), clean("P"));
}

#[test]
fn nothing_is_read_until_bytes_are_wanted() {
    let mut reader = Decoder::new(Terminal(Vec::new().into_iter()), None);
    assert_eq!(reader.read(&mut []).unwrap(), 0);
}
