//! Matching by backtracking, for what the `regex` crate cannot express.
//!
//! `fancy-regex` will not do here. It answers differently where a look-behind captures
//! (`.*(?<=(a{1,3}))b\1` on `aabaa`) or an iteration is empty (`(?:^|a){2}(?<=a)` on `a`), and its
//! dot misses a lone surrogate. Its limit counts only backtracks, so `(?:(?=a*$)a)*`
//! takes quadratic time without reaching it. This machine works on UTF-16, as Java does, and counts
//! forward steps too.

mod compile;
mod machine;
mod program;
mod subject;

use std::sync::Arc;

use self::program::Program;
use super::error::StepLimitError;
use super::linear::Linear;
use super::tree::Node;

/// The steps that any match may take.
pub(super) const BASE_STEPS: usize = 10_000_000;

/// The further steps for each UTF-16 unit, so that length alone does not reach the limit.
pub(super) const STEPS_PER_CHARACTER: usize = 200;

#[derive(Clone)]
pub(super) struct Backtracker {
    program: Arc<Program>,
    /// A looser pattern that rules out most subjects in linear time.
    sieve: Option<Linear>,
}

impl Backtracker {
    pub(super) fn new(tree: &Node) -> Backtracker {
        Backtracker { program: Arc::new(compile::compile(tree)), sieve: Linear::superset(tree) }
    }

    pub(super) fn has_sieve(&self) -> bool {
        self.sieve.is_some()
    }

    pub(super) fn matches(&self, wtf8: &[u8]) -> Result<bool, StepLimitError> {
        match &self.sieve {
            Some(sieve) if !sieve.matches(wtf8) => Ok(false),
            _ => machine::matches(&self.program, wtf8),
        }
    }
}
