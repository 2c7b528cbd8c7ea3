//! What random filters and records are made of.

/// Stands for a lone surrogate, which a `str` cannot hold.
pub const SURROGATE: char = '\u{F8FF}';

/// Each family holds names that are easily taken for one another.
pub const NAMES: &[&[&str]] = &[
    &["a", "A", "aa"],
    &["", "b", "a.b"],
    &["id", "ie", "id\0"],
    &["é", "e\u{301}", "\u{FFFD}"],
    &["q\"", "q\\", "q/"],
    &["not", "and", "urn:x:y"],
    &["😀", "\u{F8FF}", "a b"],
    &["12345678", "123456789", "12345679"],
    &["created_at_local", "created_at_locale", "created_XX_local"],
    &[
        "a name that is longer than one whole block of sixty-four bytes: one",
        "a name that is longer than one whole block of sixty-four bytes: two",
    ],
];

/// Each family holds strings that are equal, or nearly, under some rule of case.
pub const WORDS: &[&[&str]] = &[
    &["error", "ERROR", "Error!", "an error"],
    &["kiss", "\u{212A}iſS", "KİSS", "kıss", "ki\u{307}ss"],
    &["disk is ok", "DISK IS OK", "diſ\u{212A} İs o\u{212A}", "the disk is okay"],
    &["straße", "STRASSE", "STRAẞE"],
    &["ΟΔΟΣ", "οδος", "οδοσ", "ΟΔΟΣΑ"],
    &["привет, мир", "ПРИВЕТ, МИР", "Ⱥⱥ", "ⱥȺ"],
    &["", " ", "\0", "\n"],
    &["a/b\\c\"d", "A/B\\C\"D", "\\\\\\", "\\u0041", "\t\r\u{8}\u{C}"],
    &["😀", "\u{E000}", "\u{F8FF}", "\u{FFFD}", "𐐀", "𐐨"],
    &["1", "true", "null", "{\"a\":1}", "],:}", "(*)\u{7F}", "// # /*"],
];

pub const NUMBERS: &[&[&str]] = &[
    &["1", "1.0", "10e-1", "2", "-1"],
    &["0", "-0", "0.0e7", "1e-400", "-0.001"],
    &["500", "5E+2", "499.99", "503", "50", "5000"],
    &["9007199254740992", "9007199254740993", "9.007199254740993e15"],
    &["18446744073709551616", "-9223372036854775809", "1e999999999", "10e999999998"],
];

pub const TYPES: &[&str] =
    &["boolean", "empty-array", "non-empty-array", "null", "number", "object", "string"];
pub const PATTERNS: &[&str] =
    &[".*", "(?i)[a-z]+", r"\P{ASCII}+", ".{0,4}", r".*(.)\1.*", r"(?s).*\s.*"];
pub const BLANKS: &[&str] = &[" ", " ", "\t", "   ", "\n", "\r\n"];
pub const ODD_BLANKS: &[&str] = &["/* \" } */", "# \"\n", "// [\r"];

#[rustfmt::skip]
pub const JUNK: &[&[u8]] = &[
    b"\"", b"\\", b"{", b"}", b"[", b"]", b",", b":", b" ", b"\n", b"\t", b"\0", b"\x1F", b"\x0C",
    b"0", b"-", b"+", b".", b"e", b"x", b"'", b"/", b"#", b"true", b"nul", b"\\u12", b"\\ud800",
    b"\\x", b"\"\"", b"{}", b"[]", b"\x7F", b"\x80", b"\xFF", b"\xC3", b"\xC0\x80", b"\xE2\x82",
    b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"\xEF\xBB\xBF", b"\xC2\xA0",
];

/// For queries: names that differ in case or dots, and those of a record's own time and level.
pub const LOG_NAMES: &[&[&str]] = &[
    &["a", "A", "a.a"],
    &["a", "b", "B.a"],
    &["ask", "Aſ\u{212A}", "é.ASK"],
    &["*", ".", "a."],
    &["ts", "time", "level"],
    &["@t", "@l", "$date"],
    &["log", "level", "log.level"],
    &["$date", "$numberLong", "t"],
    &["severityNumber", "PRIORITY", "TS"],
];

/// Each family holds strings that a local test or a loose reading tells apart.
pub const LOG_WORDS: &[&[&str]] = &[
    &["2025-03-01T10:05:00Z", "2025-03-01 10:04:59.9", "1740823500000", "warn", "03/01"],
    &["01/Mar/2025:12:05:00 +0200", "2025-03-01 11:05:30 CET", "/Date(1740823400000)/", "ERR"],
    &["10.0.0.7", "[fd00::1]:80", "192.0.2.1, ::ffff:10.1.0.1", "10.0.0"],
    &["900ms", "2s", "1m30s", "85µs", "2"],
    &["1", "500", "5E+2", "true", "TRUE", "4", "info"],
];

pub const LOG_NUMBERS: &[&[&str]] =
    &[&["1740823500", "1740823499.5", "1.7408236e12", "30", "50", "3"]];
pub const TIMES: &[&str] = &["2025-03-01T10:05", "2025-03-01T10:05:00Z", "1740823500", "2025-03"];
pub const NETWORKS: &[&str] = &["10.0.0.0/8", "[10.0.0.7, fd00::/8]", "0.0.0.0/0", "::/0", "[]"];

/// Names and values, for a record's time and for its level.
pub const OWN_FIELDS: &[(&[&str], &[&str])] = &[
    (
        &["ts", "@t", "time", "Date"],
        &["1740823500", r#""2025-03-01 10:05""#, r#"{"$date":1e12}"#, "[2e9,1]"],
    ),
    (
        &["level", "@l", "severityNumber", "LVL"],
        &[r#""warn""#, r#""FATAL""#, "3", "20", r#"["info",50]"#],
    ),
];
