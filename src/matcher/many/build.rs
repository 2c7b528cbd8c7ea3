//! Choosing the questions to ask, and turning the drafts into logic.

use foldhash::HashMap;

use super::draft::Draft;
use super::fields::Fields;
use super::logic::{Children, Logic, Node, TestList};
use super::marks::Consequences;
use super::questions::{Choice, Questions, Use};
use super::{Lazy, Shared};
use crate::filter::{Kind, Test, Tree};
use crate::matcher::names::Names;

/// A table with more questions is worth a look at its field, even if none of them wakes a part.
const LARGE_TABLE: usize = 256;
/// A question that more tests ask keeps its own mark in each choice, or it would have to set them all.
const MOST_CHOICES: u32 = 16;

struct Builder<'a> {
    uses: &'a [Use],
    is_asked: &'a [bool],
    nodes: Vec<Node>,
    /// Each question, with a mark that it sets.
    links: Vec<(u32, u32)>,
    first_choice: u32,
    choices: HashMap<Choice, u32>,
    test_numbers: HashMap<Tree, u32>,
    tests: TestList,
    names: &'a mut Names,
}

pub(super) fn build(parts: Vec<Tree>, names: &mut Names) -> Shared {
    let mut questions = Questions::default();
    let drafts: Vec<Draft> = parts.iter().map(|part| Draft::new(part, &mut questions)).collect();
    let (uses, mut links, mut always_awake) = (&questions.uses[..], Vec::new(), Vec::new());
    let first_part = uses.len() as u32;
    for (part, draft) in (0..).zip(&drafts) {
        match draft.wakers(uses) {
            Some((_, wakers)) => links.extend(wakers.into_iter().map(|it| (it, first_part + part))),
            None => always_awake.push(part),
        }
    }
    let is_asked = worth_asking(uses, &links);

    let first_choice = first_part + parts.len() as u32;
    let (choices, test_numbers, tests) = Default::default();
    let nodes = vec![Node::Mark(0); parts.len()];
    let mut builder = Builder {
        uses,
        is_asked: &is_asked,
        nodes,
        links,
        first_choice,
        choices,
        test_numbers,
        tests,
        names,
    };
    for (part, draft) in drafts.into_iter().enumerate() {
        builder.nodes[part] = builder.node(draft);
    }
    let Builder { nodes, links, choices, tests, .. } = builder;
    let mark_count = first_choice as usize + choices.len() + tests.all.len();
    Shared {
        consequences: Consequences::new(uses.len(), first_choice, links),
        fields: Fields::new(questions.into_fields(|it| is_asked[it as usize]), names),
        logic: Logic { nodes, tests, mark_count },
        parts: parts.into_iter().map(Lazy::new).collect(),
        always_awake,
    }
}

/// For each question, whether it wakes a part, or is in a table that is looked at anyway.
fn worth_asking(uses: &[Use], wakers: &[(u32, u32)]) -> Vec<bool> {
    let (mut is_asked, mut sizes) = (vec![false; uses.len()], HashMap::<_, usize>::default());
    wakers.iter().for_each(|&(question, _)| is_asked[question as usize] = true);
    for (Use { field, table, .. }, &is_waker) in uses.iter().zip(&is_asked) {
        *sizes.entry((field, table)).or_default() += if is_waker { LARGE_TABLE } else { 1 };
    }
    for (Use { field, table, .. }, is_asked) in uses.iter().zip(&mut is_asked) {
        *is_asked |= table.is_some() && sizes[&(field, table)] >= LARGE_TABLE;
    }
    is_asked
}

impl Builder<'_> {
    fn node(&mut self, draft: Draft) -> Node {
        let (drafts, junction): (_, fn(Children) -> Node) = match draft {
            Draft::All(drafts) => (drafts, Node::All),
            Draft::ExactlyOne(drafts) => (drafts, Node::ExactlyOne),
            Draft::Not(draft) => {
                let node = self.node(*draft);
                return Node::Not(self.add(vec![node]).start);
            }
            Draft::Test(tree) => return self.test(tree.clone()),
            Draft::Any(drafts) => return self.any(drafts),
            Draft::Needs(choice) if !self.are_asked(&choice) => (Vec::new(), Node::All),
            Draft::Answered(..) | Draft::Needs(_) => return self.any(vec![draft]),
        };
        let mut nodes = Vec::new();
        for draft in drafts {
            nodes.push(self.node(draft));
        }
        junction(self.add(nodes))
    }

    /// The questions that are asked become one choice, and the tests of those that are not, one test.
    fn any(&mut self, drafts: Vec<Draft>) -> Node {
        let (mut nodes, mut asked, mut unasked) = (Vec::new(), Vec::new(), Vec::new());
        for draft in drafts {
            match draft {
                Draft::Answered(_, choice) | Draft::Needs(choice) if self.are_asked(&choice) => {
                    asked.extend(choice);
                }
                Draft::Answered(tree, _) => unasked.push(tree.clone()),
                _ => nodes.push(self.node(draft)),
            }
        }
        self.finish_any(nodes, asked, unasked)
    }

    /// Kept out of the recursion, whose frames then stay small.
    #[inline(never)]
    fn finish_any(
        &mut self,
        mut nodes: Vec<Node>,
        mut asked: Choice,
        mut unasked: Vec<Tree>,
    ) -> Node {
        asked.sort_unstable();
        asked.dedup();
        let is_common = |question: &u32| self.uses[*question as usize].count > MOST_CHOICES;
        let (mut apart, mut joined): (Choice, Choice) = asked.into_iter().partition(is_common);
        // A long list that many parts share is still one look for each.
        if apart.len() > MOST_CHOICES as usize {
            joined.append(&mut apart);
        }
        nodes.extend(apart.into_iter().map(Node::Mark));
        match joined[..] {
            [] => {}
            [question] => nodes.push(Node::Mark(question)),
            _ => nodes.push(Node::Mark(self.choice(joined))),
        }
        match unasked.len() {
            0 => {}
            1 => nodes.push(self.test(unasked.remove(0))),
            _ => nodes.push(self.test(Tree::unchecked(Kind::Or(unasked)))),
        }
        if let [only] = nodes[..] { only } else { Node::Any(self.add(nodes)) }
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
    fn test(&mut self, tree: Tree) -> Node {
        // Tests of time that were written alike are equal, but may have been read at other moments.
        let is_timed = |part: &Tree| matches!(part.test(), Some(Test::Time(_)));
        let TestList { all, with_patterns } = &mut self.tests;
        let mut add = |tree: &Tree| {
            let has_pattern =
                tree.all_parts().any(|it| matches!(it.test(), Some(Test::Pattern(..))));
            self.names.add_tree(tree);
            all.push((Lazy::new(tree.clone()), has_pattern.then_some(*with_patterns as u32)));
            *with_patterns += usize::from(has_pattern);
            all.len() as u32 - 1
        };
        let has_time = tree.all_parts().any(is_timed);
        Node::Test(match has_time {
            true => add(&tree),
            false => *self.test_numbers.entry(tree).or_insert_with_key(add),
        })
    }

    /// Marks go first, since they cost least.
    #[inline(never)]
    fn add(&mut self, mut nodes: Vec<Node>) -> Children {
        nodes.sort_by_key(|node| match node {
            Node::Mark(_) => 0,
            Node::Test(_) => 2,
            _ => 1,
        });
        let start = self.nodes.len() as u32;
        self.nodes.extend(nodes);
        Children { start, end: self.nodes.len() as u32 }
    }
}
