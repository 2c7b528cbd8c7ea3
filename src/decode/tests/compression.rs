use std::io::Write;

use super::*;

/// Enough for any of the formats to be known by.
const LONGEST_MAGIC: usize = 10;

#[test]
fn reads_of_every_size_give_the_text() {
    let text = records(8);
    for format in FORMATS {
        let packed = compress(format, &text);
        for size in 1..=packed.len() {
            assert_eq!(decode_by(size, &packed, None), clean(&text), "{format} by {size}");
        }
    }
}

#[test]
fn text_may_be_longer_than_every_buffer() {
    let text = [records(10_000), vec![b' '; 3 << 20], records(10)].concat();
    for format in FORMATS {
        assert!(decode_by(100_000, &compress(format, &text), None) == clean(&text), "{format}");
    }
}

#[test]
fn every_member_is_read_whatever_its_format_or_padding() {
    for (first, second) in FORMATS.into_iter().flat_map(|a| FORMATS.map(|b| (a, b))) {
        let packed = [
            compress(first, b""),
            compress(first, b"{\"a\""),
            vec![0; 3],
            compress(second, b":1}\n"),
            compress(second, b""),
            vec![0; 513],
        ];
        assert_eq!(decoded(&packed.concat(), None), clean("{\"a\":1}\n"), "{first}, {second}");
    }
}

#[test]
fn trailing_bytes_are_an_error_after_the_data() {
    for format in FORMATS {
        for trailer in [&b"{}\n"[..], b"\0\0x", b"\x1f"] {
            let packed = [&compress(format, b"{}\n"), trailer].concat();
            let error = format!("other bytes follow the {format} data");
            assert_eq!(decoded(&packed, None), (b"{}\n".to_vec(), Some(error)));
        }
    }
}

#[test]
fn a_cut_at_any_length_gives_a_beginning_and_an_error() {
    let text = records(12);
    for format in FORMATS {
        let packed = compress(format, &text);
        let mut longest = 0;
        for length in LONGEST_MAGIC..packed.len() {
            let (bytes, error) = decode_by(4096, &packed[..length], None);
            assert_eq!(error, Some(format!("the {format} data is cut short")), "at {length}");
            assert!(text.starts_with(&bytes) && bytes.len() >= longest, "{format} at {length}");
            assert_eq!(decode_by(1, &packed[..length], None), (bytes.clone(), error));
            longest = bytes.len();
        }
        assert_eq!(longest, text.len(), "{format} lacked only its last byte");
    }
}

#[test]
fn a_cut_in_a_later_member_keeps_the_earlier_ones() {
    for format in FORMATS {
        let member = compress(format, b"{}\n");
        for length in 1..member.len() {
            let (bytes, error) = decode_by(64, &[&member, &member[..length]].concat(), None);
            assert!(bytes.starts_with(b"{}\n") && error.is_some(), "{format} at {length}");
        }
    }
}

#[test]
fn damage_anywhere_is_reported_or_harmless() {
    let text = records(6);
    for format in FORMATS {
        let packed = compress(format, &text);
        for place in LONGEST_MAGIC..packed.len() {
            let mut damaged = packed.clone();
            damaged[place] ^= 0x55;
            let outcome = decode_by(4096, &damaged, None);
            match &outcome.1 {
                Some(error) => assert!(error.contains(&format.to_string()), "{error}"),
                None => assert_eq!(outcome.0, text, "{format} at {place}"),
            }
            assert_eq!(decode_by(1, &damaged, None), outcome, "{format} at {place}");
        }
    }
}

#[test]
fn damage_in_the_trailer_loses_no_text() {
    let text = records(10_000);
    for format in FORMATS {
        let mut packed = compress(format, &text);
        *packed.iter_mut().nth_back(1).unwrap() ^= 0xff;
        let (bytes, error) = decode_by(1 << 20, &packed, None);
        assert!(bytes == text, "{format} gave {} of {} bytes", bytes.len(), text.len());
        assert!(error.unwrap().starts_with(&format!("cannot decompress the {format} data: ")));
    }
}

#[test]
fn gzip_headers_may_hold_names_and_extra_fields() {
    let builder = flate2::GzBuilder::new().filename("a.log").comment("b").extra(*b"BC\x02\0xy");
    let mut encoder = builder.write(Vec::new(), flate2::Compression::best());
    encoder.write_all(b"{}\n").unwrap();
    assert_eq!(decoded(&encoder.finish().unwrap(), None), clean("{}\n"));
}

#[test]
fn skippable_frames_are_skipped() {
    for frame in [Format::Zstd, Format::Lz4].map(|format| compress(format, b"{}\n")) {
        let (first, empty) = (b"\x50\x2a\x4d\x18\x04\0\0\0abcd", b"\x5f\x2a\x4d\x18\0\0\0\0");
        let packed = [first, &frame[..], empty, &frame, first].concat();
        assert_eq!(decoded(&packed, None), clean("{}\n{}\n"));
    }
}

#[test]
fn the_legacy_frame_of_lz4_is_read() {
    assert_eq!(decoded(b"\x02\x21\x4c\x18\x04\0\0\0\x30{}\n", None), clean("{}\n"));
}

/// A frame of one stored block, whose header goes on with `header`.
fn zstd_frame(header: &[u8]) -> Vec<u8> {
    [b"\x28\xb5\x2f\xfd", header, b"\x19\0\0{}\n"].concat()
}

#[test]
#[cfg(target_pointer_width = "64")]
fn zstd_windows_may_be_as_long_as_the_program_makes_them() {
    let with_window = |log: u8| decode_by(64, &zstd_frame(&[0, (log - 10) << 3]), None);
    assert_eq!(with_window(31), clean("{}\n"));
    assert!(with_window(32).1.unwrap().starts_with("cannot decompress the zstd data"));
}

#[test]
fn a_missing_zstd_dictionary_is_named() {
    let error = decoded(&zstd_frame(&[1, 0, 7]), None).1.unwrap();
    assert!(error.contains("-D DICTIONARY"), "{error}");

    // This frame names no dictionary, but its one block reuses a Huffman table that it never had.
    let unnamed = b"\x28\xb5\x2f\xfd\0\0\x2d\0\0\x13\x40\0\x01\0";
    let error = decoded(unnamed, None).1.unwrap();
    assert!(error.contains("-D DICTIONARY"), "{error}");
}

#[test]
fn compression_nests_up_to_a_limit() {
    let utf16 = b"\xff\xfe{\0}\0".to_vec();
    let packed = FORMATS.into_iter().skip(1).fold(utf16, |bytes, format| compress(format, &bytes));
    assert_eq!(decoded(&packed, None), clean("{}"));
    let error = decoded(&compress(Format::Gzip, &packed), None).1;
    assert_eq!(error.unwrap(), "compressed more than 4 times over");
}

#[test]
fn other_formats_are_refused_with_a_remedy() {
    let tar = [&b"logs/a.json"[..], &[0; 246], b"ustar\0"].concat();
    for (bytes, remedy) in [
        (b"PK\x03\x04\x14\0".to_vec(), "unpack it with `unzip`"),
        ([&b"\x5d\0\0\x80\0"[..], &[0xFF; 8]].concat(), "lzma data"),
        ([&b"\x5d\0\0\0\x04"[..], &[0xFF; 8]].concat(), "lzma data"),
        ([&b"\x5d\0\x10\0\0\x07"[..], &[0; 8]].concat(), "lzma data"),
        (b"\x78\x9c\xab".to_vec(), "zlib data"),
        (b"\x78\x01\xab".to_vec(), "zlib data"),
        (b"x^\xab".to_vec(), "zlib data"),
        (compress(Format::Gzip, &tar), "unpack it with `tar -xf`"),
        (tar, "unpack it with `tar -xf`"),
    ] {
        let (text, error) = decoded(&bytes, None);
        assert!(text.is_empty() && error.unwrap().contains(remedy), "{remedy}");
    }
}

#[test]
fn text_that_begins_like_a_format_is_text() {
    for text in
        ["BZh9 is a banner\n{}\n", "PK\n", "P*M\n", "PAR1", "(a:b:=c)", "Object\n", "7z", "x^2\né"]
    {
        assert_eq!(decoded(text.as_bytes(), None), clean(text));
    }
}
