//! What has passed on the record at hand, and what follows from that.

/// A mark for each question, each part, each choice between questions and each test, numbered in that order.
#[derive(Default)]
pub(super) struct Marks {
    /// A mark is set if it holds the current round, so none has to be cleared.
    rounds: Vec<u32>,
    round: u32,
    /// The questions that have passed are the first so many. Writing one more does no harm.
    passed: Vec<u32>,
    passed_count: usize,
}

/// The marks that each question sets when it passes: those of the parts that it wakes, and of its choices.
pub(super) struct Consequences {
    /// Where each question's start, and where the last end.
    starts: Vec<u32>,
    marks: Vec<u32>,
    first_choice: u32,
}

impl Marks {
    /// So many marks, of which so many are for `questions`.
    pub(super) fn new(count: usize, questions: usize) -> Marks {
        Marks { rounds: vec![0; count], round: 0, passed: vec![0; questions + 1], passed_count: 0 }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        if self.round == u32::MAX {
            self.rounds.fill(0);
            self.round = 0;
        }
        (self.round, self.passed_count) = (self.round + 1, 0);
    }

    #[inline(always)]
    pub(super) fn has(&self, mark: u32) -> bool {
        self.rounds[mark as usize] == self.round
    }

    /// Few are set, so there is no use in stopping at the first.
    #[inline(always)]
    pub(super) fn has_any(&self, marks: &[u32]) -> bool {
        marks.iter().fold(false, |any, &mark| any | self.has(mark))
    }

    /// Returns whether it is new.
    #[inline(always)]
    pub(super) fn set(&mut self, mark: u32) -> bool {
        std::mem::replace(&mut self.rounds[mark as usize], self.round) != self.round
    }

    #[inline(always)]
    pub(super) fn pass(&mut self, question: u32) {
        self.passed[self.passed_count] = question;
        self.passed_count += usize::from(self.set(question));
    }

    /// In the order in which they did.
    #[inline]
    pub(super) fn passed(&self) -> &[u32] {
        &self.passed[..self.passed_count]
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
        let mut starts = vec![0; questions + 1];
        links.iter().for_each(|&(question, _)| starts[question as usize + 1] += 1);
        (0..questions).for_each(|question| starts[question + 1] += starts[question]);
        Consequences {
            starts,
            marks: links.into_iter().map(|(_, mark)| mark).collect(),
            first_choice,
        }
    }

    /// Sets the marks that follow from the questions that have passed, and `awake` to those that are of parts.
    #[inline]
    pub(super) fn draw(&self, marks: &mut Marks, awake: &mut Vec<u32>) {
        let (rounds, round) = (&mut marks.rounds[..], marks.round);
        awake.clear();
        for &question in &marks.passed[..marks.passed_count] {
            let ends = self.starts[question as usize..].first_chunk().expect("each has both");
            let [start, end] = ends.map(|it| it as usize);
            for &mark in &self.marks[start..end] {
                if std::mem::replace(&mut rounds[mark as usize], round) != round
                    && mark < self.first_choice
                {
                    awake.push(mark);
                }
            }
        }
    }
}
