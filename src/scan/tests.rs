//! The scanner against the plain reader, on every short sequence of tokens.

use std::ops::ControlFlow;

use super::strips::MIN_SEGMENT;
use super::*;
use crate::json::reader::value_end;

fn scanned_end(index: &mut Index, spacing: Spacing, text: &[u8]) -> Option<usize> {
    index.visit_values(text, spacing, |value| ControlFlow::Break(value.span().end)).break_value()
}

/// Puts every sequence of up to `longest` pieces between `before` and `after`, with a block
/// boundary in a different place each time. The texts are exact-size, for memory checkers.
fn agree_on_all(before: &str, pieces: &[&str], longest: u32, after: &str) {
    let mut indexes: Vec<Index> =
        Simd::available().map(|simd| Index::new(simd, NameSieve::new([&b"a"[..]]))).collect();
    let (mut valid, mut invalid) = (0, 0);
    for length in 0..=longest {
        for number in 0..pieces.len().pow(length) {
            let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
            let middle: String = (0..length).map(piece).collect();
            let boundary = [BLOCK, MIN_SEGMENT / 2, MIN_SEGMENT][number % 3];
            let padding = " ".repeat(boundary - before.len() - number % 17);
            let text = [&before[..1], &padding, &before[1..], &middle, after].concat();
            let bytes: Box<[u8]> = text.as_bytes().into();

            let expected = value_end(&bytes, 0).ok();
            *if expected.is_some() { &mut valid } else { &mut invalid } += 1;
            let on_one_line = expected.filter(|&end| !text[..end].contains(['\n', '\t']));
            for index in &mut indexes {
                assert_eq!(scanned_end(index, Spacing::Free, &bytes), expected, "{text}");
                assert_eq!(scanned_end(index, Spacing::Lines, &bytes), on_one_line, "{text}");
            }
        }
    }
    assert!(valid > 50 && invalid > 50, "{valid} valid, {invalid} invalid");
}

#[test]
fn punctuation_is_checked_as_the_reader_checks_it() {
    let pieces = ["{", "}", "[", "]", ",", ":", "\"a\"", "1", "\n", "\"a\":"];
    agree_on_all("{", &pieces, 5, "}");
    agree_on_all("[", &pieces, 5, "]");
    agree_on_all("{\"b\":[{\"c\":", &pieces, 4, "}]}");
}

#[test]
fn strings_are_checked_as_the_reader_checks_them() {
    let pieces = ["\\", "\"", "u", "n", "0f", "A9c", "g", "\t", "é", "\\\\\\"];
    agree_on_all("[\"", &pieces, 5, "\"]");
}

#[test]
fn words_are_checked_as_the_reader_checks_them() {
    let numbers = ["-", "+", "0", "1234567", ".", "e", "E", " "];
    agree_on_all("[", &numbers, 5, "]");
    let literals =
        ["true", "fals", "e", "null", "NaN", "Infinity", "-", ",", " ", "\u{1}", "é", "9"];
    agree_on_all("[", &literals, 4, "]");
}

#[test]
fn utf8_is_checked_as_the_standard_library_checks_it() {
    let edges = *b"a\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xF8";
    for simd in Simd::available() {
        let mut index = Index::new(simd, NameSieve::new([]));
        for number in 0..edges.len().pow(4) {
            let bytes =
                [0, 1, 2, 3].map(|place| edges[number / edges.len().pow(place) % edges.len()]);
            let padding = vec![b' '; MIN_SEGMENT - 2 - number % 7];
            let text = [b"[\"", &padding[..], &bytes, b"\"]"].concat();
            let is_valid = scanned_end(&mut index, Spacing::Free, &text).is_some();
            assert_eq!(is_valid, str::from_utf8(&bytes).is_ok(), "{simd}: {bytes:X?}");
        }
    }
}

#[test]
fn every_byte_is_classed_as_the_reader_classes_it() {
    let templates = [
        "[?]",
        "[?1]]",
        "[[1?]",
        "[{?]",
        "[?}]",
        "[1?]",
        "[?1]",
        "[1?1]",
        "[\"?\"]",
        "[\"\\?\"]",
        "[\"\\u00?0\"]",
        "[?rue]",
        "[nul?]",
        "{\"\"?1}",
    ];
    for (simd, template) in Simd::available().flat_map(|simd| templates.map(|one| (simd, one))) {
        let mut index = Index::new(simd, NameSieve::new([]));
        for byte in 0..=u8::MAX {
            let text: Vec<u8> =
                template.bytes().map(|own| if own == b'?' { byte } else { own }).collect();
            let expected = value_end(&text, 0).ok().filter(|_| byte.is_ascii());
            assert_eq!(scanned_end(&mut index, Spacing::Free, &text), expected, "{text:?}");
        }
    }
}

#[test]
fn runs_of_any_length_carry_across_lanes() {
    let runs = [
        ("[1", "2", ".5]"),
        ("[1.", "5", ".5]"),
        ("[1,", " ", "]"),
        ("[\"", "\\", "\"]"),
        ("[true,\"-", "0", "\",1]"),
        ("[\",", " ", "\"1]"),
        ("{\"", "t", "\":null}"),
        ("[\"", "a", "\t\"]"),
    ];
    for (simd, (before, run, after)) in
        Simd::available().flat_map(|simd| runs.map(|run| (simd, run)))
    {
        let mut index = Index::new(simd, NameSieve::new([]));
        for length in 0..1600 {
            let text = [before, &run.repeat(length), after].concat().into_bytes();
            let expected = value_end(&text, 0).ok();
            assert_eq!(scanned_end(&mut index, Spacing::Free, &text), expected, "{simd}: {length}");
        }
    }
}

/// Passes skip the strips that have nothing for them, so what they carry may be from long before,
/// or from another text.
#[test]
fn sparse_texts_are_checked_and_their_names_found() {
    let values = ["true", "false", "null", "-0.5", "1e3", "\"é😀\"", "\"\\u00e9\\\\\"", "[{}]"];
    let names = [("id", "id"), ("screen_name", "screen_name"), ("i\\u0070", "ip")];
    let mut indexes: Vec<Index> = Simd::available()
        .map(|simd| Index::new(simd, NameSieve::new(names.map(|name| name.1.as_bytes()))))
        .collect();
    let (mut random, mut invalid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let (mut text, mut members) = (b"{".to_vec(), Vec::new());
        for _ in 0..random.usize(1..40) {
            let gap = random.usize(..900);
            let filler = match random.bool() {
                true => format!("\"x\":\"{}\",", "x".repeat(gap)),
                false => " ".repeat(gap),
            };
            let ((written, name), value) = (names[random.usize(..3)], values[random.usize(..8)]);
            text.extend(format!("{filler}\"{written}\":{value},").bytes());
            members.push((name, value, text.len() - 1 - value.len()));
        }
        *text.last_mut().unwrap() = b'}';
        let mut spoiled = text.clone();
        let (_, value, start) = members[random.usize(..members.len())];
        spoiled[start + random.usize(..=value.len())] = b"z\\\"0.\x80\xE0\x01"[random.usize(..8)];
        let end =
            value_end(&spoiled, 0).ok().filter(|&end| str::from_utf8(&spoiled[..end]).is_ok());
        invalid += usize::from(end.is_none());

        let last = |wanted| Some(members.iter().rfind(|member| member.0 == wanted)?.2);
        for index in &mut indexes {
            assert_eq!(scanned_end(index, Spacing::Lines, &spoiled), end);
            let found = index.visit_values(&text, Spacing::Lines, |object| {
                let find = |name: &str| Some(object.member(name.as_bytes(), &mut vec![])?.start());
                ControlFlow::Break(names.map(|name| find(name.1)))
            });
            assert_eq!(found.break_value(), Some(names.map(|name| last(name.1))));
        }
    }
    assert!((1000..2950).contains(&invalid), "{invalid} invalid");
}

#[test]
fn nesting_stops_at_the_limit() {
    let mut index = Index::new(Simd::best(), NameSieve::new([]));
    for (depth, expected) in [(1000, Some(2000)), (1001, None)] {
        let text = "[".repeat(depth) + &"]".repeat(depth);
        assert_eq!(scanned_end(&mut index, Spacing::Free, text.as_bytes()), expected);
    }
}
