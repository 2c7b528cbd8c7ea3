//! One thread's use of a plan. It is told an entry's DN and then its values, and gives a verdict.

use std::sync::Arc;

use super::check::Normal;
use super::dn::DnReader;
use super::filter::Node;
use super::plan::Group;
use super::{DnError, GroupSet, LdapPlan, Position};
use crate::filter::evaluate::{Verdict, all, any};
use crate::matcher::{MatchError, Session};

pub(crate) struct EntryJudge {
    plan: Arc<LdapPlan>,
    invert: bool,
    tester: Tester,
    dn_reader: DnReader,
    normal_dn: Vec<u8>,
}

/// Runs tests on values.
struct Tester {
    /// For each test, whether a value of this entry has passed it.
    verdicts: Vec<Verdict>,
    /// For each group, one for each of its matchers.
    sessions: Vec<Vec<Session>>,
    normal: Normal,
}

impl EntryJudge {
    pub(crate) fn new(plan: &Arc<LdapPlan>, invert: bool) -> EntryJudge {
        let sessions = |group: &Group| group.matchers.iter().map(|it| it.1.session()).collect();
        let tester = Tester {
            verdicts: vec![Ok(false); plan.test_count],
            sessions: plan.groups.iter().map(sessions).collect(),
            normal: Normal::default(),
        };
        let (dn_reader, normal_dn) = Default::default();
        EntryJudge { plan: plan.clone(), invert, tester, dn_reader, normal_dn }
    }

    /// Whether any test looks at the attribute with this description.
    pub(crate) fn looks_at(&self, description: &[u8]) -> bool {
        self.plan.groups.iter().any(|group| group.covers(description))
    }

    /// Whether a test names that attribute for its JSON.
    pub(crate) fn expects_json(&self, description: &[u8]) -> bool {
        let is_for_json = |it: &&Group| !it.matchers.is_empty() && it.subject.attribute.is_some();
        self.plan.groups.iter().filter(is_for_json).any(|group| group.covers(description))
    }

    /// Starts on an entry. Its DN is parsed only if the search needs that.
    pub(crate) fn begin(&mut self, dn: &[u8]) -> Result<Position, DnError> {
        let EntryJudge { plan, tester, dn_reader, normal_dn, .. } = self;
        tester.verdicts.fill(Ok(false));
        for (place, group) in
            plan.groups.iter().enumerate().filter(|(_, it)| it.subject.includes_dn)
        {
            dn_reader.read(dn, |part| {
                if group.covers(part.name) {
                    // That a part of a name is no JSON is no fault.
                    let _ = tester.test(part.value, group, place);
                }
            })?;
        }
        if plan.region.is_everything() {
            return Ok(Position::InScope);
        }
        dn_reader.normalize(dn, normal_dn)?;
        Ok(plan.region.position(normal_dn))
    }

    /// Adds the groups that look at the attribute to those `seen`, and returns whether any needs
    /// its value too.
    pub(crate) fn test_presence(&mut self, description: &[u8], seen: &mut GroupSet) -> bool {
        let mut needs_value = false;
        for (place, group) in
            self.plan.groups.iter().enumerate().filter(|it| it.1.covers(description))
        {
            seen.insert(place);
            group.presences.iter().for_each(|&number| self.tester.verdicts[number] = Ok(true));
            needs_value |= !(group.checks.is_empty() && group.matchers.is_empty());
        }
        needs_value
    }

    /// Fails if a test names the attribute for its JSON, and the value is no object.
    pub(crate) fn test_value(
        &mut self,
        description: &[u8],
        value: &[u8],
    ) -> Result<(), MatchError> {
        let mut outcome = Ok(());
        for (place, group) in self.plan.groups.iter().enumerate() {
            if group.covers(description)
                && let Err(error) = self.tester.test(value, group, place)
                && group.subject.attribute.is_some()
            {
                outcome = Err(error);
            }
        }
        outcome
    }

    /// The verdict on an entry in scope, inverted if the search is.
    pub(crate) fn verdict(&self) -> Verdict {
        Ok(holds(&self.plan.root, &self.tester.verdicts)? != self.invert)
    }

    /// Tells which attributes are returned, unless all are.
    pub(crate) fn kept(&self) -> Option<impl Fn(&[u8]) -> bool> {
        let kept = self.plan.kept.as_ref()?;
        Some(|description: &[u8]| kept.iter().any(|it| it.covers(description)))
    }
}

impl Tester {
    /// `place` is that of the group in the plan.
    fn test(&mut self, value: &[u8], group: &Group, place: usize) -> Result<(), MatchError> {
        let Tester { verdicts, sessions, normal } = self;
        let is_open = group.checks.iter().any(|&(number, _)| verdicts[number] != Ok(true));
        if is_open && normal.set(value, group.subject.syntax) {
            for (number, _) in group.checks.iter().filter(|(_, check)| check.holds(normal)) {
                verdicts[*number] = Ok(true);
            }
        }
        for (&(number, _), session) in group.matchers.iter().zip(&mut sessions[place]) {
            let verdict = match session.matches(value) {
                Err(MatchError::StepLimit(error)) => Err(error),
                outcome => Ok(outcome?),
            };
            verdicts[number] = any([verdicts[number], verdict].into_iter());
        }
        Ok(())
    }
}

fn holds(node: &Node<usize>, verdicts: &[Verdict]) -> Verdict {
    match node {
        Node::And(parts) => all(parts.iter().map(|part| holds(part, verdicts))),
        Node::Or(parts) => any(parts.iter().map(|part| holds(part, verdicts))),
        Node::Not(part) => Ok(!holds(part, verdicts)?),
        Node::Leaf(number) => verdicts[*number],
    }
}
