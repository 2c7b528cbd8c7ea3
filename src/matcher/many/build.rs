//! Choosing the questions to ask, and turning the drafts into logic.

use foldhash::HashMap;

use super::draft::Draft;
use super::fields::Fields;
use super::logic::{Logic, MATCH, NO_MATCH, Source, Step};
use super::marks::Consequences;
use super::questions::{Choice, Questions, Use};
use super::{Lazy, Shared};
use crate::filter::{Kind, Test, Tree};
use crate::matcher::names::Names;

/// With more parts, some are awake on nearly every record, and would run the tests that no table answers.
const MANY_PARTS: usize = 256;
/// The marks of up to so many alternatives are looked at in turn. More have one between them, which each sets.
const LONGEST_LIST: usize = 16;
/// An alternative of more tests stays in their lists, or it would have to set a mark for each.
const MOST_CHOICES: u32 = 32;

struct Builder<'a> {
    uses: &'a [Use],
    is_asked: &'a [bool],
    steps: Vec<Step>,
    lists: Vec<u32>,
    /// Each question, with a mark that it sets.
    links: Vec<(u32, u32)>,
    first_choice: u32,
    choices: HashMap<Choice, u32>,
    test_numbers: HashMap<Tree, u32>,
    tests: Vec<(Lazy, bool)>,
    names: &'a mut Names,
}

pub(super) fn build(parts: Vec<Tree>, names: &mut Names) -> Shared {
    let mut questions = Questions::default();
    let drafts: Vec<Draft> = parts.iter().map(|part| Draft::new(part, &mut questions)).collect();
    questions.weigh();
    let (uses, mut links, mut always_awake) = (&questions.uses[..], Vec::new(), Vec::new());
    let first_part = uses.len() as u32;
    for (part, draft) in (0..).zip(&drafts) {
        match draft.cost(uses) {
            Some(_) => {
                draft.visit_wakers(uses, &mut |question| links.push((question, first_part + part)))
            }
            None => always_awake.push(first_part + part),
        }
    }
    let is_asked = worth_asking(uses, &links, parts.len());

    let first_choice = first_part + parts.len() as u32;
    let (steps, lists, choices, test_numbers, tests) = Default::default();
    let mut builder = Builder {
        uses,
        is_asked: &is_asked,
        steps,
        lists,
        links,
        first_choice,
        choices,
        test_numbers,
        tests,
        names,
    };
    let first_steps =
        drafts.into_iter().map(|it| builder.chain(it, [NO_MATCH, MATCH], true)).collect();
    let Builder { steps, lists, links, choices, tests, .. } = builder;
    let first_test_mark = first_choice + choices.len() as u32;
    Shared {
        consequences: Consequences::new(uses.len(), first_choice, links),
        fields: Fields::new(questions.into_fields(|it| is_asked[it as usize]), names),
        logic: Logic { first_steps, steps, lists, tests, first_test_mark },
        parts: parts.into_iter().map(Lazy::new).collect(),
        always_awake,
        question_count: first_part,
    }
}

/// For each question, whether it wakes one of so many `parts`, or is in a table that is worth a look.
fn worth_asking(uses: &[Use], wakers: &[(u32, u32)], parts: usize) -> Vec<bool> {
    let (mut is_asked, mut sizes) = (vec![false; uses.len()], HashMap::<_, usize>::default());
    let enough = if parts > MANY_PARTS { 2 } else { MANY_PARTS };
    wakers.iter().for_each(|&(question, _)| is_asked[question as usize] = true);
    for (Use { field, table, .. }, &is_waker) in uses.iter().zip(&is_asked) {
        *sizes.entry((field, table)).or_default() += if is_waker { enough } else { 1 };
    }
    for (Use { field, table, .. }, is_asked) in uses.iter().zip(&mut is_asked) {
        *is_asked |= table.is_some() && sizes[&(field, table)] >= enough;
    }
    is_asked
}

impl Builder<'_> {
    /// Returns the first of some steps, which go on to one of `next` as a single step would. `counts_for` says
    /// whether it helps its part to match if `draft` passes. Steps are made last to first.
    fn chain(&mut self, draft: Draft, next: [u32; 2], counts_for: bool) -> u32 {
        let [mut failed, mut passed] = next;
        match draft {
            Draft::Not(draft) => self.chain(*draft, [passed, failed], !counts_for),
            Draft::Test(tree) => self.test(tree.clone(), next, counts_for),
            Draft::Needs(choice) if !self.are_asked(&choice) => passed,
            Draft::All(mut drafts) => {
                self.sort(&mut drafts);
                while let Some(draft) = drafts.pop() {
                    passed = self.chain(draft, [failed, passed], counts_for);
                }
                passed
            }
            Draft::Any(_) | Draft::Answered(..) | Draft::Needs(_) => {
                let (asked, unasked, mut others) = self.divide(draft);
                while let Some(draft) = others.pop() {
                    failed = self.chain(draft, [failed, passed], counts_for);
                }
                self.any(asked, unasked, [failed, passed], counts_for)
            }
        }
    }

    /// For the parts of an `and`: those that need only marks go first, and of those the least likely to pass.
    /// The very least likely has woken the part, though, so it goes behind the others.
    #[inline(never)]
    fn sort(&self, drafts: &mut [Draft]) {
        let rank = |draft: &Draft| {
            (draft.has_test(self.is_asked), draft.cost(self.uses).unwrap_or(u64::MAX))
        };
        drafts.sort_by_cached_key(rank);
        let count = drafts.partition_point(|draft| rank(draft) < (false, u64::MAX));
        drafts[..count].rotate_left(count.min(1));
    }

    /// Of the alternatives in `draft`: their questions that are asked, their tests whose questions are not, and the rest.
    #[inline(never)]
    fn divide<'t>(&self, draft: Draft<'t>) -> (Choice, Vec<Tree>, Vec<Draft<'t>>) {
        let (mut asked, mut unasked, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for draft in if let Draft::Any(drafts) = draft { drafts } else { vec![draft] } {
            match draft {
                Draft::Answered(_, choice) | Draft::Needs(choice) if self.are_asked(&choice) => {
                    asked.extend(choice)
                }
                Draft::Answered(tree, _) => unasked.push(tree.clone()),
                _ => others.push(draft),
            }
        }
        (asked, unasked, others)
    }

    /// As [`Builder::chain`]. The questions become one choice, and the tests one test.
    #[inline(never)]
    fn any(
        &mut self,
        mut asked: Choice,
        mut tests: Vec<Tree>,
        [mut failed, passed]: [u32; 2],
        counts_for: bool,
    ) -> u32 {
        if let Some(test) =
            if tests.len() > 1 { Some(Tree::unchecked(Kind::Or(tests))) } else { tests.pop() }
        {
            failed = self.test(test, [failed, passed], counts_for);
        }
        asked.sort_unstable();
        asked.dedup();
        if asked.len() > LONGEST_LIST {
            let is_common = |question: &u32| self.uses[*question as usize].count > MOST_CHOICES;
            let (mut common, mut rare): (Choice, Choice) = asked.into_iter().partition(is_common);
            if common.len() >= LONGEST_LIST {
                rare.append(&mut common);
            }
            asked = common.into_iter().chain([self.choice(rare)]).collect();
        }
        let source = match asked[..] {
            [mark] => Source::Mark(mark),
            _ => Source::List(self.lists.len() as u32, (self.lists.len() + asked.len()) as u32),
        };
        self.lists.extend(asked);
        self.step(source, [failed, passed])
    }

    fn are_asked(&self, choice: &Choice) -> bool {
        choice.iter().all(|&question| self.is_asked[question as usize])
    }

    /// The mark that any of the `questions` sets.
    fn choice(&mut self, questions: Choice) -> u32 {
        let mark = self.first_choice + self.choices.len() as u32;
        *self.choices.entry(questions).or_insert_with_key(|questions| {
            self.links.extend(questions.iter().map(|&question| (question, mark)));
            mark
        })
    }

    #[inline(never)]
    fn test(&mut self, tree: Tree, next: [u32; 2], counts_for: bool) -> u32 {
        // Tests of time that were written alike are equal, but may have been read at other moments.
        let is_timed = |part: &Tree| matches!(part.test(), Some(Test::Time(_)));
        let mut add = |tree: &Tree| {
            let has_buffers =
                !tree.parts().is_empty() || matches!(tree.test(), Some(Test::Pattern(..)));
            self.names.add_tree(tree);
            self.tests.push((Lazy::new(tree.clone()), has_buffers));
            self.tests.len() as u32 - 1
        };
        let has_time = tree.all_parts().any(is_timed);
        let number = if has_time {
            add(&tree)
        } else {
            *self.test_numbers.entry(tree).or_insert_with_key(add)
        };
        self.step(Source::Test(number, counts_for), next)
    }

    fn step(&mut self, source: Source, next: [u32; 2]) -> u32 {
        self.steps.push(Step { source, next });
        self.steps.len() as u32 - 1
    }
}
