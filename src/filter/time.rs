use std::hash::{Hash, Hasher};

use crate::time::{Clock, Period, Relation, Time, TimeError};

/// A value is a time that stands so to a period.
///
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
