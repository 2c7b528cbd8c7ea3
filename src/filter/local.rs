//! The tests of a text anywhere and of a time, which no server knows.

use std::hash::{Hash, Hasher};

use super::{Scalar, Substring, SubstringFinder};
use crate::json::Value;
use crate::text::{Case, Text};
use crate::time::{Clock, Period, Relation, Time, TimeError};

/// Some value in an object, at any depth, contains a text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TextTest {
    pub(crate) text: Text,
    pub(crate) case: Case,
}

impl TextTest {
    pub(crate) fn substring(&self) -> Substring {
        Substring::new().contains(self.text.clone()).case(self.case)
    }

    /// Whether a value has no parts, and contains the text.
    pub(crate) fn finder(&self) -> impl FnMut(&Value) -> bool + use<> {
        let (finder, mut buffer) = (SubstringFinder::new(&self.substring()), Vec::new());
        move |value| Scalar::of(value).is_some_and(|it| finder.matches(it.text(), &mut buffer))
    }

    pub(crate) fn holds(&self, value: &Value) -> bool {
        let mut holds = self.finder();
        value.descendants().any(&mut holds)
    }
}

/// Tests are equal if they were written alike, though `15m` is another time at each reading.
#[derive(Clone, Debug)]
pub(crate) struct TimeTest {
    pub(crate) relation: Relation,
    pub(crate) written: String,
    pub(crate) period: Period,
    pub(crate) clock: Clock,
}

impl TimeTest {
    pub(crate) fn new(
        relation: Relation,
        text: &str,
        clock: &Clock,
    ) -> Result<TimeTest, TimeError> {
        let period = Period::parse(text, clock)?;
        Ok(TimeTest { relation, written: text.to_owned(), period, clock: clock.clone() })
    }

    #[inline]
    pub(crate) fn holds(&self, time: Option<Time>) -> bool {
        time.is_some_and(|time| self.relation.holds(time, self.period))
    }

    fn key(&self) -> (Relation, &str, &Clock) {
        (self.relation, &self.written, &self.clock)
    }
}

impl PartialEq for TimeTest {
    fn eq(&self, other: &TimeTest) -> bool {
        self.key() == other.key()
    }
}

impl Eq for TimeTest {}

impl Hash for TimeTest {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
