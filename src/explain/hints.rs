//! What a sample of the records says about a filter that matched none.

use super::reason::{self, Miss, Reason};
use super::trace::{Spot, Trace};
use super::{Explainer, local, missing, text};
use crate::filter::evaluate::object_within;
use crate::filter::{Kind, Route, Test, Tree};
use crate::json::Value;

const MOST_HINTS: usize = 5;
/// A longer filter was not typed, and would take long to examine.
const MOST_TESTS: usize = 100;

impl Explainer<'_> {
    /// Up to five likely slips in a filter that matched nothing, judging by `sample`: a field that
    /// never occurs, or that never holds the type compared, and near misses such as case. The time
    /// taken grows with the sample, and a hundred records are plenty.
    pub fn hints(&self, sample: &[Value]) -> Vec<String> {
        let records: Vec<Spot> = sample.iter().map(Spot::root).collect();
        let mut reasons = match self.inside {
            _ if records.is_empty() => Vec::new(),
            Some(path) => suspects_inside(self, path, &records),
            None => suspects(self.filter, records),
        };
        reasons.truncate(MOST_HINTS);
        let (count, plural) = (sample.len(), if sample.len() == 1 { "" } else { "s" });
        let hint = |why| text::printable(&format!("in the {count} record{plural} sampled, {why}"));
        reasons.into_iter().map(hint).collect()
    }
}

fn suspects_inside(explainer: &Explainer, path: &Route, records: &[Spot]) -> Vec<String> {
    let trace = Trace::new(path, records);
    let objects: Vec<_> = trace
        .candidates()
        .filter_map(|spot| object_within(spot.value, explainer.allow_prefix))
        .collect();
    if objects.is_empty() {
        return vec![missing::objects(path, &trace, records).message];
    }
    let within =
        suspects(explainer.filter, objects.iter().map(|object| Spot::root(object)).collect());
    within.into_iter().map(|why| format!("inside `{path}`, {why}")).collect()
}

fn suspects(filter: &Tree, records: Vec<Spot>) -> Vec<String> {
    let mut messages = Vec::new();
    let mut groups = vec![(String::new(), records)];
    let mut waiting = vec![(filter, 0, true)];
    let mut tests = 0;
    while let Some((filter, group, wanted)) = waiting.pop()
        && tests < MOST_TESTS
    {
        if let (Kind::Text(test), true) = (filter.kind(), wanted) {
            tests += 1;
            let (place, scopes) = &groups[group];
            if !scopes.iter().any(|scope| test.holds(scope.value))
                && let reason = local::of_text(test, scopes)
                && reason.miss != Miss::DifferentValue
            {
                messages.push(format!("{place}{}", reason.message));
            }
        }
        if let (Kind::Pair(test), true) = (filter.kind(), wanted) {
            tests += 1;
            let (place, scopes) = &groups[group];
            let traces = [&test.path, &test.other].map(|path| Trace::new(path, scopes));
            let reason = reason::of_pair(test, traces.each_ref(), scopes);
            let is_news = reason.miss != Miss::DifferentValue;
            messages.extend(is_news.then(|| format!("{place}{}", reason.message)));
        }
        let Kind::Field(path, test) = filter.kind() else {
            let wanted = wanted != matches!(filter.kind(), Kind::Negate(_));
            waiting.extend(filter.parts().iter().rev().map(|part| (part, group, wanted)));
            continue;
        };
        // Under a negation, a test that always fails is not what keeps records out.
        if !wanted {
            continue;
        }
        tests += 1;
        let (place, scopes) = &groups[group];
        let trace = Trace::new(path, scopes);
        if let Test::Object(inner) = test
            && let objects = trace.objects()
            && !objects.is_empty()
        {
            waiting.push((inner, groups.len(), true));
            groups.push((format!("inside `{path}`, "), objects));
        } else if let Some(reason) = suspicion(path, test, &trace, scopes) {
            let message = format!("{place}{}", reason.message);
            if !messages.contains(&message) {
                messages.push(message);
            }
        }
    }
    messages
}

fn suspicion(path: &Route, test: &Test, trace: &Trace, scopes: &[Spot]) -> Option<Reason> {
    if let Test::Object(_) = test {
        return Some(missing::objects(path, trace, scopes));
    }
    let reason = reason::of_miss(path, test, trace, scopes);
    // Other values are no surprise, and a test that never matches has had its warning.
    let reason = match reason.miss {
        Miss::DifferentValue => {
            let message = foreign_syntax(test).map(str::to_owned);
            Reason { message: message.or_else(|| times_seen(path, test, trace))?, ..reason }
        }
        Miss::NeverMatches | Miss::Length => return None,
        _ => reason,
    };
    trace
        .found
        .iter()
        .all(|spot| test.holds(spot.value, path.reading) == Ok(false))
        .then_some(reason)
}

/// Shows the times that a test of a time was tried on, so that a wrong zone is plain.
fn times_seen(path: &Route, test: &Test, trace: &Trace) -> Option<String> {
    let Test::Time(test) = test else { return None };
    let times = || trace.candidates().filter_map(|spot| test.clock.read(spot.value));
    let [earliest, latest] = [times().min()?, times().max()?].map(|time| test.clock.show(time));
    let (written, start) = (&test.written, test.clock.show(test.period.first));
    Some(format!("`{path}` runs from {earliest} to {latest}, and `{written}` was read as {start}"))
}

/// What to say of a character that has a meaning in other tools, and none here.
fn foreign_syntax(test: &Test) -> Option<&'static str> {
    let Test::Equals(Value::String(text), _) = test else { return None };
    match text.as_str()? {
        text if text.starts_with('*') || text.ends_with('*') => {
            Some("no value has that `*`, which is no wildcard; see `sw`, `ew` and `co`")
        }
        text if text.contains('|') => Some("no value has that `|`; a choice is `in [a, b]`"),
        text if text.starts_with(['“', '‘']) => Some("no value has those curly quotes"),
        _ => None,
    }
}
