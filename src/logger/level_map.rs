use std::str::FromStr;

use super::scale::number;
use super::{Level, LevelError};

/// The levels that some values stand for, before any other rule.
///
/// Parsing reads pairs such as `0=debug,1=info,W=warn`. A value is a number or a text. Its case and
/// any space around it are ignored, and `3` is also `"3"` and `3.0`.
///
/// ```
/// use jsonfilter::logs::{Clock, Level, LogFields, Narrowing};
///
/// let fields = LogFields::new().level_map("30=warn,40=error".parse()?);
/// let narrowing = Narrowing::new(Clock::new()).log_fields(&fields).level(Level::Error);
/// assert!(narrowing.admits(&r#"{"level":40}"#.parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LevelMap(Vec<Entry>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Entry {
    text: String,
    /// The bits of the number that it spells.
    number: Option<u64>,
    level: Level,
}

/// Why a text is no [`LevelMap`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LevelMapError {
    /// This part lacks its value or its `=`.
    #[error("`{0:.80}` is not VALUE=LEVEL; write a list such as 0=debug,1=info,W=warn")]
    NotAPair(String),
    /// This value is given two levels.
    #[error("`{0:.80}` is given two levels")]
    Repeated(String),
    /// What follows an `=` is no level.
    #[error(transparent)]
    Level(#[from] LevelError),
}

impl LevelMap {
    /// `text` is a string's characters, or another value's spelling.
    #[inline]
    pub(super) fn get(&self, text: &[u8]) -> Option<Level> {
        if self.0.is_empty() { None } else { self.find(text.trim_ascii()) }
    }

    #[inline(never)]
    fn find(&self, text: &[u8]) -> Option<Level> {
        let as_written = self.0.iter().find(|it| it.text.as_bytes().eq_ignore_ascii_case(text));
        let as_number = || {
            let bits = number(text)?.to_bits();
            self.0.iter().find(|it| it.number == Some(bits))
        };
        as_written.or_else(as_number).map(|entry| entry.level)
    }
}

impl FromStr for LevelMap {
    type Err = LevelMapError;

    fn from_str(text: &str) -> Result<LevelMap, LevelMapError> {
        let mut map = LevelMap::default();
        for pair in text.split(',') {
            let (value, level) = (pair.rsplit_once('=').filter(|it| !it.0.trim().is_empty()))
                .ok_or_else(|| LevelMapError::NotAPair(pair.to_owned()))?;
            let (text, level) = (value.trim().to_owned(), level.trim().parse()?);
            if map.get(text.as_bytes()).is_some_and(|other| other != level) {
                return Err(LevelMapError::Repeated(text));
            }
            map.0.push(Entry { number: number(text.as_bytes()).map(f64::to_bits), text, level });
        }
        Ok(map)
    }
}
