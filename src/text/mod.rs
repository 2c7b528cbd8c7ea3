//! Strings as JSON and Java have them: Unicode text that may hold lone surrogates.

mod append;
pub(crate) mod case;
mod keys;
mod nearest;
mod pieces;
pub(crate) mod wtf8;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

pub(crate) use append::{SHORT_SPAN, append_span};
pub use case::Case;
pub(crate) use keys::KeyMap;
pub(crate) use nearest::nearest;
pub(crate) use pieces::Pieces;

/// A JSON string. Unlike a [`String`] it may hold lone surrogates, and it remembers the escapes
/// it was read with. Equality and hashing look at the characters only.
///
/// ```
/// use jsonfilter::Value;
///
/// let Value::String(text) = r#""half a pair: \uD83D""#.parse()? else { unreachable!() };
/// assert_eq!(text.as_str(), None);
/// assert_eq!(text.to_string_lossy(), "half a pair: \u{FFFD}");
/// # Ok::<(), jsonfilter::values::SyntaxError>(())
/// ```
#[derive(Clone, Default)]
pub struct Text {
    wtf8: Box<[u8]>,
    /// What stood between the quotes, when that held escapes.
    spelling: Option<Box<str>>,
}

impl Text {
    pub(crate) fn from_wtf8(wtf8: impl Into<Box<[u8]>>) -> Text {
        Text { wtf8: wtf8.into(), spelling: None }
    }

    pub(crate) fn spelled(self, spelling: &str) -> Text {
        Text { spelling: Some(spelling.into()), ..self }
    }

    pub(crate) fn unspelled(&self) -> Text {
        Text::from_wtf8(self.wtf8())
    }

    pub(crate) fn wtf8(&self) -> &[u8] {
        &self.wtf8
    }

    pub(crate) fn spelling(&self) -> Option<&str> {
        self.spelling.as_deref()
    }

    /// The characters, unless there is a lone surrogate among them.
    pub fn as_str(&self) -> Option<&str> {
        str::from_utf8(&self.wtf8).ok()
    }

    /// The characters, with U+FFFD for each lone surrogate.
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        match self.as_str() {
            Some(text) => Cow::Borrowed(text),
            None => wtf8::code_points(&self.wtf8)
                .map(|point| char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER))
                .collect(),
        }
    }

    pub(crate) fn to_lowercase(&self) -> Text {
        let mut lowered = Vec::with_capacity(self.wtf8.len());
        case::push_lowercase(&self.wtf8, &mut lowered);
        Text::from_wtf8(lowered)
    }

    pub(crate) fn to_folded(&self) -> Text {
        let mut folded = Vec::with_capacity(self.wtf8.len());
        case::push_folded(&self.wtf8, &mut folded);
        Text::from_wtf8(folded)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Text {
        Text::from_wtf8(text.as_bytes())
    }
}

impl From<String> for Text {
    fn from(text: String) -> Text {
        Text::from_wtf8(text.into_bytes())
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        self.wtf8 == other.wtf8
    }
}

impl Eq for Text {}

impl Hash for Text {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.wtf8.hash(state);
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string_lossy().fmt(f)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string_lossy().fmt(f)
    }
}

/// Cuts `text` short, with `…`, if it has more characters than `longest`.
pub(crate) fn shorten(mut text: String, longest: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(longest) {
        text = format!("{}…", &text[..end]);
    }
    text
}

/// As `==`, but with no call for the short texts that names and most values are.
#[inline(always)]
pub(crate) fn are_same(one: &[u8], other: &[u8]) -> bool {
    fn at_ends<const N: usize>(one: &[u8], other: &[u8]) -> bool {
        (one.first_chunk::<N>() == other.first_chunk())
            & (one.last_chunk::<N>() == other.last_chunk())
    }
    let length = one.len();
    if length != other.len() {
        false
    } else if length >= 8 {
        if length <= 16 { at_ends::<8>(one, other) } else { one == other }
    } else if length >= 4 {
        at_ends::<4>(one, other)
    } else {
        at_ends::<1>(one, other) & (one.get(1) == other.get(1))
    }
}
