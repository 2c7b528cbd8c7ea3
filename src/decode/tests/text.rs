use super::super::{DecodeError, decode_text, plain_start};
use super::*;

fn named(label: &str) -> Option<Encoding> {
    Some(label.parse().unwrap())
}

#[test]
fn wide_text_is_known_with_or_without_a_mark() {
    for text in ["{}", "{\"日本\":\"é😀\"}\r\n", "\r\n[{}]", " {\"a\":1}", "dn: cn=a\n"] {
        for mark in ["", "\u{feff}"] {
            for (label, bytes) in wide_forms(&format!("{mark}{text}")) {
                assert_eq!(decoded(&bytes, None), clean(text), "{label}");
                assert_eq!(decoded(&bytes, named(label)), clean(text), "{label}");
                assert_eq!(plain_start(&bytes, None), None, "{label}");
            }
        }
    }
}

#[test]
fn characters_may_straddle_the_buffers() {
    let text = String::from_utf8(records(5_000)).unwrap();
    for (label, bytes) in wide_forms(&text) {
        assert!(decode_by(70_001, &bytes, None) == clean(&text), "{label}");
    }
}

#[test]
fn a_mark_overrules_the_given_encoding() {
    assert_eq!(decoded("\u{feff}é".as_bytes(), named("latin1")), clean("é"));
    assert_eq!(decoded(b"\xfe\xff\0\xe9", named("utf-16")), clean("é"));
}

#[test]
fn only_the_first_mark_is_dropped() {
    for (_, bytes) in wide_forms("\u{feff}\u{feff}{}\u{feff}") {
        assert_eq!(decoded(&bytes, None), clean("\u{feff}{}\u{feff}"));
    }
}

#[test]
fn zeros_before_utf8_are_not_wide_text() {
    for zeros in (0..10).chain([4095, 4096, 65_535, 65_536, 65_537]) {
        for text in ["", "{", "{}\n", "\n{}\n", "\n\0{\"a\":1}\n", "\n\0\0\0{\"a\":1}", "\n\0\0"] {
            let bytes = [&vec![0; zeros], text.as_bytes()].concat();
            for size in [1, 3, 1 << 16] {
                assert!(decode_by(size, &bytes, None) == clean(&bytes), "{zeros} and {text:?}");
            }
        }
    }
}

#[test]
fn zeros_before_wide_text_do_not_hide_it() {
    for zeros in 1..6 {
        let text = "\0".repeat(zeros) + "{\"é\":1}\n";
        for (label, bytes) in wide_forms(&text) {
            assert_eq!(decoded(&bytes, None), clean(&text), "{zeros} in {label}");
        }
    }
}

#[test]
fn invalid_utf8_is_untouched() {
    for bytes in [&b"{\"a\":\"\xe9\xff\"}"[..], b"\xef\xbb", b"\xff", b"\x1f", b""] {
        assert_eq!(decoded(bytes, None), clean(bytes));
        assert_eq!(decoded(bytes, named("utf8")), clean(bytes));
    }
}

#[test]
fn given_encodings_are_transcoded() {
    assert_eq!(decoded(b"\x80 caf\xe9", named("windows-1252")), clean("€ café"));
    // The second byte of this letter is a backslash.
    assert_eq!(decoded(b"\"\x95\x5c\"", named("shift_jis")), clean("\"表\""));
    assert_eq!(decoded(b"\x1b$BF|\x1b(B!", named("iso-2022-jp")), clean("日!"));
    assert_eq!(decoded(&compress(Format::Gzip, b"\xe9"), named("latin1")), clean("é"));
}

#[test]
fn malformed_text_is_replaced_in_a_stream_and_refused_in_a_whole_file() {
    for (bytes, encoding, text) in [
        (&b"a\0\n\0b\0\0\xd8c\0"[..], None, "a\nb\u{fffd}c"),
        (b"a\0\r\0\n\0\xe9\0c", None, "a\r\né\u{fffd}"),
        (b"\0\0\0\n\0\0\0b\0\x11\0\0", None, "\nb\u{fffd}"),
        (b"\r\0\0\0b\0\0\0c\0", None, "\rb\u{fffd}"),
        (b"a\nb\x95", named("shift_jis"), "a\nb\u{fffd}"),
    ] {
        assert_eq!(decoded(bytes, encoding), clean(text));
        let error = decode_text(bytes, encoding).unwrap_err();
        assert!(matches!(error, DecodeError::Malformed { line: 2, column: 2 }), "{error}");
    }
}

#[test]
fn a_whole_file_may_be_compressed() {
    let packed = compress(Format::Gzip, "a = \u{fffd}".as_bytes());
    assert_eq!(decode_text(&packed, None).unwrap(), "a = \u{fffd}");
    let error = decode_text(&packed[..15], None).unwrap_err();
    assert_eq!(error.to_string(), "the gzip data is cut short");
}

#[test]
fn labels_are_whatwg_ones_and_utf32() {
    for (label, name) in [(" Latin1 ", "windows-1252"), ("UTF-32BE", "UTF-32BE"), ("utf8", "UTF-8")]
    {
        assert_eq!(named(label).unwrap().to_string(), name);
    }
    for label in ["", "ebcdic", "replacement", "iso-2022-kr"] {
        let error = label.parse::<Encoding>().unwrap_err();
        assert!(error.to_string().starts_with(&format!("{label:?} is not an encoding")));
    }
}

#[test]
fn ordinary_heads_are_plain() {
    for head in [&b"{}\n"[..], b"\0{\"a\":1}", b"[INFO] up\n", b"dn: cn=a\n", b"{\"\xff\":1}"] {
        let starts = [None, named("utf-8"), named("latin1")].map(|given| plain_start(head, given));
        assert_eq!(starts, [Some(0), Some(0), None]);
    }
    assert_eq!(plain_start(&[0; 4096], None), None, "anything may follow");
}

#[test]
fn whatever_follows_a_plain_head_passes_untouched() {
    let pieces: [&[u8]; 10] =
        [b"\0", b"\0\0", b"{", b"\n", b"a", b"\xff", b"\xfe", b"\xef\xbb\xbf", b"\x1f", b"\x8b"];
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..3000 {
        let bytes = [(); 6].map(|()| random.choice(pieces).unwrap()).concat();
        let outcome = decode_by(64, &bytes, None);
        assert_eq!(decode_by(1, &bytes, None), outcome, "{bytes:?}");
        if let Some(start) = plain_start(&bytes[..random.usize(..=bytes.len())], None) {
            assert_eq!(outcome, clean(&bytes[start..]));
        }
    }
}
