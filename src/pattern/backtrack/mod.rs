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
use super::tree::{Direction, Node};

/// The steps that any match may take.
pub(super) const BASE_STEPS: usize = 10_000_000;

/// The further steps for each UTF-16 unit, so that length alone does not reach the limit.
pub(super) const STEPS_PER_CHARACTER: usize = 200;

#[derive(Clone)]
pub(super) struct Backtracker {
    program: Arc<Program>,
    /// A looser pattern that rules out most subjects in linear time.
    sieve: Option<Linear>,
    /// That leaves look-aheads out. These are for those that every match must pass.
    searches: Vec<Linear>,
}

impl Backtracker {
    pub(super) fn new(tree: &Node) -> Backtracker {
        let sieve = Linear::superset(tree);
        // After a backreference, a look-ahead may start in the middle of a character.
        let bodies = if tree.has_backreference() { Vec::new() } else { look_aheads(tree) };
        let searches = bodies.into_iter().filter_map(Linear::superset_of_search).collect();
        Backtracker { program: Arc::new(compile::compile(tree)), sieve, searches }
    }

    pub(super) fn has_sieve(&self) -> bool {
        self.sieve.is_some()
    }

    pub(super) fn matches(&self, wtf8: &[u8]) -> Result<bool, StepLimitError> {
        match self.searches.iter().chain(&self.sieve).all(|sieve| sieve.matches(wtf8)) {
            true => machine::matches(&self.program, wtf8),
            false => Ok(false),
        }
    }
}

/// The bodies of the look-aheads that `node` cannot match without.
fn look_aheads(node: &Node) -> Vec<&Node> {
    match node {
        Node::Look { direction: Direction::Ahead, negated: false, body } => vec![body],
        Node::Sequence(_) | Node::Group { .. } | Node::Atomic(_) => {
            node.children().iter().flat_map(look_aheads).collect()
        }
        _ => Vec::new(),
    }
}
