//! What has passed on the record at hand, and what follows from that.

use crate::filter::evaluate::Verdict;
use crate::scan::{NameEnd, NameEnds};

/// A mark for each question, each part, each choice between questions and each test, numbered in that
/// order. One thread's, and reused for any filters.
#[derive(Default)]
pub(in crate::matcher) struct Marks {
    /// A mark is set if it holds the current round, so none has to be cleared.
    rounds: Vec<u32>,
    round: u32,
    /// The questions that have passed.
    passed: Vec<u32>,
    /// Only kept for its room.
    pub(super) awake: Vec<u32>,
    /// The verdicts of the tests whose marks are set.
    pub(super) verdicts: Vec<Verdict>,
    /// The least and the greatest number in each field that has any, after the field's own number.
    pub(super) numbers: Vec<(usize, f64, f64)>,
    /// The wanted members of the objects on the way to the value at hand.
    pub(super) members: Vec<(usize, NameEnd)>,
    pub(super) name_ends: NameEnds,
}

/// For each question, the marks that it sets when it passes.
pub(super) struct Consequences {
    /// Where the parts that each question wakes start in `marks`, and then where its choices do.
    starts: Vec<u32>,
    marks: Vec<u32>,
    /// The mark of the first part.
    first_part: u32,
}

impl Marks {
    /// Clears so many.
    #[inline]
    pub(super) fn begin(&mut self, count: usize) {
        if self.round == u32::MAX || self.rounds.len() < count {
            (self.rounds, self.round) = (vec![0; count.max(self.rounds.len())], 0);
        }
        self.round += 1;
        self.passed.clear();
    }

    #[inline(always)]
    pub(super) fn has(&self, mark: u32) -> bool {
        self.rounds[mark as usize] == self.round
    }

    /// Returns whether it is new.
    #[inline(always)]
    pub(super) fn set(&mut self, mark: u32) -> bool {
        std::mem::replace(&mut self.rounds[mark as usize], self.round) != self.round
    }

    #[inline(always)]
    pub(super) fn pass(&mut self, question: u32) {
        if self.set(question) {
            self.passed.push(question);
        }
    }
}

impl Consequences {
    /// Each of `links` is a question, and a mark that it sets. Those below `first_choice` are of parts.
    pub(super) fn new(
        questions: usize,
        first_choice: u32,
        mut links: Vec<(u32, u32)>,
    ) -> Consequences {
        links.sort_unstable();
        links.dedup();
        let mut starts = vec![0; 2 * questions + 1];
        for &(question, mark) in &links {
            starts[2 * question as usize + 1 + usize::from(mark >= first_choice)] += 1;
        }
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let marks = links.into_iter().map(|(_, mark)| mark).collect();
        Consequences { starts, marks, first_part: questions as u32 }
    }

    /// Sets the marks that follow from the questions that have passed. Returns the parts that they wake.
    #[inline]
    pub(super) fn draw(&self, marks: &mut Marks) -> Vec<u32> {
        let mut awake = std::mem::take(&mut marks.awake);
        let Marks { rounds, round, passed, .. } = marks;
        awake.clear();
        for &question in &*passed {
            let starts =
                self.starts[2 * question as usize..].first_chunk().expect("each has three");
            let [parts, choices, end] = starts.map(|start| start as usize);
            for &part in &self.marks[parts..choices] {
                if std::mem::replace(&mut rounds[part as usize], *round) != *round {
                    awake.push(part - self.first_part);
                }
            }
            self.marks[choices..end].iter().for_each(|&choice| rounds[choice as usize] = *round);
        }
        awake
    }
}
