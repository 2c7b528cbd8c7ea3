//! Regular expressions that mean what they mean in Java 17.
//!
//! `syntax` reads a pattern into a `tree` in which flags, case and properties are already resolved
//! to sets of code points. `linear` translates the tree for the `regex` crate, and `backtrack` runs
//! what that crate cannot express.

mod backtrack;
mod error;
mod linear;
mod required;
mod set;
mod syntax;
#[cfg(test)]
mod tests;
mod tree;
mod unicode;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use self::backtrack::Backtracker;
pub use self::error::{PatternError, StepLimitError};
use self::linear::Linear;
use self::tree::Node;
use crate::text::Text;

/// A regular expression in the syntax of Java 17's `java.util.regex`, matched against whole values.
///
/// Two patterns are equal when their sources are. A clone shares the compiled form but has scratch
/// space of its own, so give each thread one.
///
/// ```
/// let pattern = jsonfilter::filters::Pattern::new(r"\d+")?;
/// assert!(pattern.matches("42")?);
/// assert!(!pattern.matches("42 apples")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    source: Arc<Text>,
    engine: Box<Engine>,
}

#[derive(Clone)]
enum Engine {
    Linear(Linear),
    Backtracking(Backtracker),
    /// The translation is exact for most subjects, and the rest backtrack.
    Either(Linear, Backtracker),
}

impl Pattern {
    /// Compiles a pattern.
    ///
    /// # Errors
    ///
    /// If Java rejects the pattern, if it is too large, or if it uses one of the few constructs
    /// whose meaning in Java is not reproduced here.
    pub fn new(source: impl Into<Text>) -> Result<Pattern, PatternError> {
        let source = source.into();
        let tree = syntax::parse(source.wtf8())?.tree;
        Ok(Pattern { source: Arc::new(source), engine: Box::new(Engine::new(&tree)) })
    }

    /// The pattern that matches a value when `source` matches any part of it.
    pub(crate) fn anywhere(source: &Text) -> Result<Pattern, PatternError> {
        let inner = source.wtf8();
        let closing = syntax::parse(inner)?.closing;
        let wrapped = [b"(?s:.*)(?:", inner, closing.as_bytes(), b")(?s:.*)"].concat();
        // What can still go wrong is size or depth, which have no one place.
        Pattern::new(Text::from_wtf8(wrapped)).map_err(|error| error.moved_to(0..inner.len()))
    }

    /// The text this pattern was compiled from.
    pub fn source(&self) -> &Text {
        &self.source
    }

    /// Whether the pattern matches the whole of `text`, like Java's `Matcher.matches`.
    ///
    /// # Errors
    ///
    /// If the pattern has to backtrack, and runs out of steps before it has an answer.
    pub fn matches(&self, text: &str) -> Result<bool, StepLimitError> {
        self.matches_wtf8(text.as_bytes())
    }

    #[inline]
    pub(crate) fn matches_wtf8(&self, wtf8: &[u8]) -> Result<bool, StepLimitError> {
        match &*self.engine {
            Engine::Linear(linear) => Ok(linear.matches(wtf8)),
            Engine::Either(linear, _) if linear.is_exact_for(wtf8) => Ok(linear.matches(wtf8)),
            Engine::Either(_, backtracker) | Engine::Backtracking(backtracker) => {
                backtracker.matches(wtf8)
            }
        }
    }

    /// What was given to [`Pattern::anywhere`], if this pattern is the one that it makes.
    pub(crate) fn sought(&self) -> Option<Text> {
        let inner = self.source().as_str()?.strip_prefix("(?s:.*)(?:")?.strip_suffix(")(?s:.*)")?;
        Some(inner.into()).filter(|inner| Pattern::anywhere(inner).as_ref() == Ok(self))
    }

    /// Folded texts, of which a folded subject must hold one from each list. Otherwise the pattern
    /// neither matches it nor gives up on it.
    pub(crate) fn required_texts(&self) -> Vec<required::Choice> {
        match (&*self.engine, syntax::parse(self.source.wtf8())) {
            (Engine::Either(_, it) | Engine::Backtracking(it), _) if !it.has_sieve() => Vec::new(),
            (_, parsed) => required::choices(&parsed.expect("it has been parsed before").tree),
        }
    }

    #[cfg(test)]
    fn can_hit_step_limit(&self) -> bool {
        !matches!(*self.engine, Engine::Linear(_))
    }
}

impl Engine {
    fn new(tree: &Node) -> Engine {
        match Linear::exact(tree) {
            Some(linear) if linear.is_always_exact() => Engine::Linear(linear),
            Some(linear) => Engine::Either(linear, Backtracker::new(tree)),
            None => Engine::Backtracking(Backtracker::new(tree)),
        }
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Pattern) -> bool {
        self.source == other.source
    }
}

impl Eq for Pattern {}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.source.hash(state);
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.source).finish()
    }
}
