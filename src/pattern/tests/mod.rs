//! `cargo test` checks the answers recorded in `tests/patterns/cases.jsonl`, and needs no Java.
//!
//! With `java` from JDK 17 on the path, the ignored tests also compare random patterns, every
//! property over every code point, and the case rules over every letter. They take a minute or two:
//!
//! ```sh
//! cargo test --lib pattern:: -- --ignored --nocapture
//! ```
//!
//! The random run tries `PATTERN_COUNT` patterns (50,000 by default) on 24 strings each. Each has
//! its own seed, counting up from `PATTERN_SEED` (0 by default). A different answer is printed as a
//! line to add to `cases.jsonl`.
//!
//! ```sh
//! PATTERN_SEED=1000000 PATTERN_COUNT=100000 \
//!     cargo test --lib random_patterns -- --ignored --nocapture
//! ```
//!
//! Four runs of 100,000 against OpenJDK 17.0.15, from seeds 0, 1000000, 2000000 and 3000000, gave
//! no different answer on 7,409,063 strings, of which 20 reached the step limit. Both sides
//! accepted 308,715 patterns and rejected 79,839, and 11,446 were refused only here.

mod differential;
mod engines;
mod errors;
mod generate;
mod jdk;
mod look_ahead;
mod recorded;
mod sweep;

use super::backtrack::Backtracker;
use super::{Pattern, StepLimitError, syntax};
use crate::text::{Text, wtf8};

/// WTF-8 for these UTF-16 units, in which neighbouring surrogates may make a pair.
fn from_utf16(units: impl IntoIterator<Item = u16>) -> Text {
    let mut bytes = Vec::new();
    for decoded in char::decode_utf16(units) {
        let point = decoded.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from);
        wtf8::push_code_point(point, &mut bytes);
    }
    Text::from_wtf8(bytes)
}

/// Reads the tests' notation for text, in which `«D83D»` is a surrogate.
fn text(notation: &str) -> Text {
    from_utf16(notation.split(['«', '»']).enumerate().flat_map(|(index, part)| match index % 2 {
        0 => part.encode_utf16().collect(),
        _ => vec![u16::from_str_radix(part, 16).unwrap()],
    }))
}

fn notation(text: &Text) -> String {
    let show = |point| char::from_u32(point).map_or_else(|| format!("«{point:X}»"), String::from);
    wtf8::code_points(text.wtf8()).map(show).collect()
}

/// A pattern, run both the usual way and by backtracking even where it need not be.
struct BothWays(Pattern, Backtracker);

impl BothWays {
    fn new(pattern: Pattern) -> BothWays {
        let backtracker = Backtracker::new(&syntax::parse(pattern.source().wtf8()).unwrap().tree);
        BothWays(pattern, backtracker)
    }

    fn answers(&self, subject: &Text) -> [Result<bool, StepLimitError>; 2] {
        [self.0.matches_wtf8(subject.wtf8()), self.1.matches(subject.wtf8())]
    }
}
