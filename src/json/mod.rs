//! Reading and writing JSON the simple way, with nothing rounded and every error placed.

mod decimal;
pub(crate) mod embedded;
mod error;
mod grammar;
pub(crate) mod locate;
mod normalize;
mod normalize_text;
pub(crate) mod number;
mod object;
pub(crate) mod ordered;
pub(crate) mod parse;
mod plain;
pub(crate) mod reader;
mod reformat;
mod runs;
mod serde;
mod short;
pub(crate) mod string;
mod token;
mod value;
mod write;

pub(crate) use error::SyntaxCause;
pub use error::SyntaxError;
pub(crate) use grammar::Grammar;
pub use normalize::Normalization;
pub(crate) use normalize_text::Normalizer;
pub use number::Number;
pub use object::Object;
pub(crate) use plain::AddedDigits;
pub use plain::DigitLimitError;
pub use reformat::{JsonStyle, TokenKind, json_tokens};
pub(crate) use runs::Run;
pub(crate) use short::ShortNumber;
pub(crate) use token::{
    Dialect, Token, is_number, is_within_valid_word, skip_blank, string_rest, word_end,
};
pub use value::{Value, ValueType};

/// How deeply arrays and objects may nest, in a record or a filter.
pub(crate) const MAX_DEPTH: usize = 1000;

/// How long a text that is made from `json` may be. Indenting it, or picking every value in it,
/// could otherwise take a thousand times its size.
pub(crate) fn growth_limit(json: &[u8]) -> usize {
    json.len().saturating_mul(16).saturating_add(64 << 20).min(usize::MAX / 2)
}
